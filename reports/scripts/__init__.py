"""Writes marked scripts: a cover sheet, then the candidate's own pages with a margin of ticks, marks and reasons."""
