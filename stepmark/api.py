"""Every public name."""

from ingest.errors import InputError, StepmarkError
from schemes.loading import load_scheme
from stepmark.grading import grade

__all__ = [
    "InputError",
    "StepmarkError",
    "grade",
    "load_scheme",
]
