"""A script's lines to its answers: what might be a label, which of those are, and what then goes under each."""

from ingest.filing.answers import Filing, file_lines
from ingest.filing.openings import label_at_start

__all__ = ["Filing", "file_lines", "label_at_start"]
