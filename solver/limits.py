"""Bounds on what the solver will read, set far above any real answer."""

DEEPEST_NESTING = 40
LONGEST_EXPRESSION = 500
"""In tokens."""
LONGEST_TEXT = 50_000
"""In characters."""
