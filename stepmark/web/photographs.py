"""Transcribes a student's photograph. The photograph is not kept."""

import tempfile
import threading
from pathlib import Path

from flask import abort

from ingest.any_file import read_lines
from ingest.errors import InputError
from stepmark.web.limits import LONGEST_ANSWER

_SIGNATURES = {b"\xff\xd8\xff": ".jpg", b"\x89PNG\r\n\x1a\n": ".png"}
_ONE_AT_A_TIME = threading.Lock()
_IN_HAND = threading.BoundedSemaphore(4)
"""Fewer than the server's threads, so that a queue of photographs never holds up those who type."""


def transcribe(photograph: bytes) -> str:
    suffix = next((suffix for signature, suffix in _SIGNATURES.items() if photograph.startswith(signature)), None)
    if suffix is None:
        abort(415, "That is not a JPEG or PNG picture.")
    if not _IN_HAND.acquire(blocking=False):
        abort(503, "Several photographs are being read just now. Try again in a few seconds.", retry_after=5)
    try:
        with _ONE_AT_A_TIME, tempfile.TemporaryDirectory() as folder:
            path = Path(folder, f"photograph{suffix}")
            path.write_bytes(photograph)
            text = "\n".join(line.text for line in read_lines(path) if line.text)
    except InputError as error:
        abort(422, f"The photograph cannot be used: {error.cause}")
    finally:
        _IN_HAND.release()
    if not text:
        abort(422, "No writing was found. Try again from directly above the page, in good light.")
    return text[:LONGEST_ANSWER]
