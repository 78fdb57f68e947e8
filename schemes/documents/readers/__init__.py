"""Reads each kind of scheme document into entries. `by_file_type` picks the reader."""
