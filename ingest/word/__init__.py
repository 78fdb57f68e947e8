"""Word files to lines, with their equations, automatic numbers, tables and pictures."""

from ingest.word.document import read_word

__all__ = ["read_word"]
