"""Finds the faults that make a scheme unusable. `scheme_faults` runs every check."""
