"""Defines the options that say how scans are to be read."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal
from urllib.parse import urlsplit

from ingest.errors import StepmarkError

Split = int | Literal["cover"]

KEY_VARIABLE = "STEPMARK_VISION_KEY"
READER_VERSION = 7
"""Raise it when a change to the reader should make stored readings stale."""


@dataclass(frozen=True, slots=True)
class Endpoint:
    """An OpenAI-compatible vision model. Its key is read from the environment at each request, and never kept."""

    url: str
    """The API's base address, which usually ends in `/v1`."""
    model: str
    timeout: float = 180.0
    """Seconds to wait for one reply."""

    def __post_init__(self) -> None:
        try:
            address = urlsplit(self.url)
            usable = address.scheme in ("http", "https") and bool(address.hostname) and address.port != 0
        except ValueError:
            usable = False
        if not usable or not self.url.isascii() or not self.url.isprintable() or " " in self.url:
            raise StepmarkError("The vision model's address must be an http:// or https:// URL, usually ending in /v1.")
        if "@" in address.netloc or address.query:
            raise StepmarkError(f"The vision model's address must hold no key or query. Put a key in {KEY_VARIABLE}.")
        if not self.model.strip():
            raise StepmarkError("Name the vision model as well as its address.")

    @property
    def notice(self) -> str:
        """Tells the user what is sent, and where."""
        return (
            f"A picture of each scanned page and pasted picture, with any name or id on it, will be sent to {self.url} "
            f'for the model "{self.model}" to transcribe.'
        )


@dataclass(frozen=True, slots=True)
class ScanOptions:
    cache: Path | None = None
    """A folder where each page's reading is kept, under a digest of its picture."""
    vision: Endpoint | None = None
    split: Split | None = None
    """Each PDF holds a whole class: so many pages to a script, or a new script at each cover page."""

    def __post_init__(self) -> None:
        if self.split not in (None, "cover") and not (isinstance(self.split, int) and self.split > 0):
            raise StepmarkError(f'A PDF is split by "cover" or by a number of pages, not by "{self.split}".')

    @property
    def fingerprint(self) -> str:
        """Gives a text that changes whenever the same picture could be read differently."""
        return f"{READER_VERSION} {self.vision.url} {self.vision.model}" if self.vision else str(READER_VERSION)
