"""Keeps the lines read from each picture under its digest, so that no page is read twice."""

import hashlib
import json
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ingest.text.lines import Box, Line, Origin

_FORMAT = 2


def key_of(*parts: bytes | str) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return digest.hexdigest()


def cached_lines(folder: Path | None, key: str, read: Callable[[], list[Line]]) -> list[Line]:
    """Returns the lines cached under a key, or reads and caches them.

    A damaged entry is read again, and a folder that cannot be written to costs only time.
    """
    if folder is None:
        return read()
    path = folder / key[:2] / f"{key[2:]}.json"
    with suppress(OSError, ValueError, LookupError, TypeError):
        entry = json.loads(path.read_bytes())
        if entry["format"] == _FORMAT:
            return [
                Line(
                    text, box=Box(*box), origin=Origin(origin), confidence=confidence, struck=struck, is_proofread=proof
                )
                for text, box, origin, confidence, struck, proof in entry["lines"]
            ]
    lines = read()
    rows = [(line.text, line.box, line.origin, line.confidence, line.struck, line.is_proofread) for line in lines]
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{uuid.uuid4().hex}")  # Another worker may be reading the same page.
        try:
            draft.write_text(json.dumps({"format": _FORMAT, "lines": rows}), encoding="ascii")
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    return lines
