"""Marking: recomputing and auditing a scheme, awarding marks, totals, batches and the mark book."""
