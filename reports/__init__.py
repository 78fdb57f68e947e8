"""Writes what an examiner takes away: the mark sheet, moderation report, marked scripts and gradebook files."""
