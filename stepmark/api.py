"""Every public name."""

from ingest.errors import InputError, StepmarkError
from ingest.scans import Endpoint, ScanOptions
from schemes.files.writing import save_scheme
from schemes.loading import load_scheme
from stepmark.checking import Check, audit, check
from stepmark.exam import Exam
from stepmark.exporting import Export, export
from stepmark.grading import grade
from stepmark.importing import Imported, import_scheme
from stepmark.moderating import Moderation, load_second_marks, moderate
from stepmark.practice import Practice

__all__ = [
    "Check",
    "Endpoint",
    "Exam",
    "Export",
    "Imported",
    "InputError",
    "Moderation",
    "Practice",
    "ScanOptions",
    "StepmarkError",
    "audit",
    "check",
    "export",
    "grade",
    "import_scheme",
    "load_scheme",
    "load_second_marks",
    "moderate",
    "save_scheme",
]
