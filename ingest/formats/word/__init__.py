"""Reads Word files into lines, with their equations, automatic numbers, tables and pictures."""

from ingest.formats.word.word_file import read_word

__all__ = ["read_word"]
