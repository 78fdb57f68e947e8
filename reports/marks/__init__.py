"""Writes `marks.xlsx`: a module for each of its sheets, and one for the formulas of its totals."""
