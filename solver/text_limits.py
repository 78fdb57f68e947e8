"""Sets the longest and deepest text that the solver will read, far above any real answer."""

DEEPEST_NESTING = 40
LONGEST_EXPRESSION = 500
"""In tokens."""
LONGEST_TEXT = 50_000
"""In characters."""
