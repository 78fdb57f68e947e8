"""Limits on what a mark book takes, set well above real use."""

MAX_NOTE_LENGTH = 10_000
"""Characters in a comment or a corrected line."""
