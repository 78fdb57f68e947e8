"""Reads and writes scheme files: YAML, which can be amended in place, and tables."""
