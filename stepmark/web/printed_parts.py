"""Pictures a part as it is printed in the scheme or in the question paper."""

import threading
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from flask import Response, abort, request

from ingest.errors import InputError
from ingest.page_crops import band_picture
from schemes.model.documents import Band, Document
from schemes.model.parts import Scheme

PDF_LOCK = threading.Lock()
"""PyMuPDF is not safe to use from two threads."""


def bands_of(scheme: Scheme, leaf: str, *, asked: bool, folders: Sequence[Path] = ()) -> list[Band]:
    """Returns a leaf's region of the scheme or, with its groups' stems, of the question paper.

    It is empty if the document is not where it was, nor in one of `folders`.
    """
    if leaf not in scheme.by_id or not _file(scheme.question_paper if asked else scheme.document, folders):
        return []
    if not asked:
        return list(scheme.by_id[leaf].region)
    family = (part for part in scheme.by_id.values() if f"{leaf}.".startswith(f"{part.id}."))
    return [band for part in family for band in part.question_region]


def picture(scheme: Scheme, leaf: str, number: int, *, asked: bool, folders: Sequence[Path] = ()) -> Response:
    """Serves one band of a leaf. It is asked for by number, so the browser never names a file or a place."""
    bands = bands_of(scheme, leaf, asked=asked, folders=folders)
    document = scheme.question_paper if asked else scheme.document
    if number >= len(bands) or not document or not (file := _file(document, folders)):
        abort(404, "That part has no such picture.")
    try:
        drawn = _drawn(str(file), document.digest, bands[number])
    except InputError as error:
        abort(404, f"The page cannot be shown: {error.cause}")
    response = Response(drawn, mimetype="image/png", headers={"Cache-Control": "private, no-cache"})
    response.add_etag()
    response.make_conditional(request)
    return response


def _file(document: Document | None, folders: Sequence[Path]) -> Path | None:
    if document is None:
        return None
    path = Path(document.file)
    places = (path, *(folder / path.name for folder in folders))
    return next((place for place in places if _holds(place, document.digest)), None)


def _holds(path: Path, digest: str) -> bool:
    try:
        return path.is_file() and _digest(path, path.stat().st_mtime_ns) == digest
    except (OSError, ValueError):
        return False


@lru_cache(maxsize=16)
def _digest(path: Path, _changed: int) -> str:
    return Document.of(path).digest


@lru_cache(maxsize=128)
def _drawn(file: str, _digest: str, band: Band) -> bytes:
    with PDF_LOCK:
        return band_picture(file, *band)
