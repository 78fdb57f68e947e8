"""Writes the sections of the moderation report, in words and tables."""
