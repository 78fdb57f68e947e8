"""Marks answers against a scheme, audits the scheme, adds up totals, and keeps it all in the mark book."""
