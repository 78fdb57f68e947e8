"""Tables as people and tools save them: a file to grids of text, a grid to its headings, and those to rows."""

from ingest.tables.rows import TABLE_SUFFIXES, Row, is_table, read_table

__all__ = ["TABLE_SUFFIXES", "Row", "is_table", "read_table"]
