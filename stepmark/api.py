"""Every public name."""

from ingest.errors import InputError, StepmarkError
from schemes.files.writing import save_scheme
from schemes.loading import load_scheme
from stepmark.grading import grade

__all__ = [
    "InputError",
    "StepmarkError",
    "grade",
    "load_scheme",
    "save_scheme",
]
