"""Files a script's lines under their questions: finds what might be a label, chooses which are, and gathers the lines
under each.
"""

from ingest.scripts.filing.line_openings import label_at_start
from ingest.scripts.filing.lines_to_answers import Filing, file_lines

__all__ = ["Filing", "file_lines", "label_at_start"]
