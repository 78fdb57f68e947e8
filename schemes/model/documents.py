"""Defines the documents that a scheme was imported from, and a part's region of one."""

from __future__ import annotations

import hashlib
import os
from pathlib import Path
from typing import Annotated

from pydantic import Field, PositiveInt

from schemes.model.base import Model

_Share = Annotated[float, Field(ge=0, le=1)]
Band = tuple[PositiveInt, _Share, _Share]
"""A page, and the top and foot of a strip across it, as shares of its height."""


class Document(Model):
    file: str = Field(description="The PDF, from the scheme file's folder.")
    digest: str = Field(description="The start of its SHA-256. A file that differs is never shown.")

    @classmethod
    def of(cls, path: Path) -> Document:
        with path.open("rb") as file:
            return cls(file=str(path.resolve()), digest=hashlib.file_digest(file, "sha256").hexdigest()[:16])

    def seen_from(self, folder: Path) -> Document:
        """Returns it as a scheme file in that folder names it."""
        try:
            return self.model_copy(update={"file": Path(os.path.relpath(self.file, folder.resolve())).as_posix()})
        except ValueError:  # It is on another drive.
            return self

    def found_from(self, folder: Path) -> Document:
        return self.model_copy(update={"file": os.path.normpath(folder.resolve() / self.file)})
