"""Bounds how many settled marks are wrong, from a random sample that an examiner marks blind."""
