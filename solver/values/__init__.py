"""Evaluates, solves and compares quantities, formulas and equations."""
