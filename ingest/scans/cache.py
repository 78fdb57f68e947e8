"""Keeps the lines read from each picture under its digest, so that no page is read twice."""

import hashlib
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import msgspec

from ingest.text.lines import Line

_T = TypeVar("_T")


def key_of(*parts: bytes | str) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return digest.hexdigest()


def cached_lines(folder: Path | None, key: str, read: Callable[[], list[Line]]) -> list[Line]:
    """Returns the lines cached under a key, or reads and caches them."""
    return _cached(folder, key, list[Line], read)


def cached_numbers(folder: Path | None, key: str, find: Callable[[], list[int]]) -> list[int]:
    return _cached(folder, key, list[int], find)


def _cached(folder: Path | None, key: str, kind: type[_T], make: Callable[[], _T]) -> _T:
    """Returns a stored value, or makes and stores it.

    A damaged entry is made again, and a folder that cannot be written to costs only time.
    """
    if folder is None:
        return make()
    path = folder / key[:2] / f"{key[2:]}.json"
    with suppress(OSError, msgspec.DecodeError):
        return msgspec.json.decode(path.read_bytes(), type=kind)
    value = make()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{uuid.uuid4().hex}")  # Another worker may be reading the same page.
        try:
            draft.write_bytes(msgspec.json.encode(value, enc_hook=float))  # The hook takes NumPy's numbers.
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    return value
