"""Defines the mark scheme, reads and writes its YAML file, and imports one from a document."""
