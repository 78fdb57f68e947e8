"""Reads tables as people and tools save them: a file into grids of text, and each grid into headings and rows."""

from ingest.formats.tables.table_rows import TABLE_SUFFIXES, Row, is_table, read_table

__all__ = ["TABLE_SUFFIXES", "Row", "is_table", "read_table"]
