"""Reads typed files: PDF, Word, tables, plain text, and the folders and zips that hold them."""
