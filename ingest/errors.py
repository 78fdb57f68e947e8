"""Defines the errors that the user can put right. Anything else that is raised is a bug."""

from pathlib import Path


class StepmarkError(Exception):
    """Reports something that the user can put right. Its message is fit to show as it stands."""


class InputError(StepmarkError):
    """A file cannot be used. The message names the file, the place if there is one, and the cause."""

    def __init__(self, file: str | Path, cause: str, place: int | str | None = None) -> None:
        super().__init__(file, cause, place)
        self.file, self.cause, self.place = str(file), cause, place

    def __str__(self) -> str:
        place = "" if self.place is None else f":{self.place}" if isinstance(self.place, int) else f", {self.place}"
        return f"{self.file}{place}: {self.cause}"
