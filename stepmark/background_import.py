"""Reads a scheme in a worker process, so that the caller stays responsive and can cancel it.

A thread would not do: a regular expression or a PDF library holds the interpreter's lock for as long as it runs.
"""

import pickle
import threading
from pathlib import Path

from grader.batch.run_limits import seconds_to_read
from grader.batch.worker import Worker
from grader.failures import Failure
from ingest.errors import InputError, StepmarkError
from ingest.formats.file_bytes import File
from ingest.formats.plain_text import read_text
from schemes.files.yaml_writer import scheme_text
from schemes.loading import YAML_SUFFIXES, load_scheme
from schemes.scheme_limits import LARGEST_FILE


class BackgroundImport:
    """Imports one document. One thread asks for its text, and any other may cancel it."""

    def __init__(self, document: Path, question_paper: Path | None = None) -> None:
        self._files = [document, question_paper] if question_paper else [document]
        self._worker, self._lock = Worker(), threading.Lock()
        self._is_cancelled = False
        self.can_cancel = True

    def text(self) -> str:
        """Waits for the scheme file's text."""
        seconds = seconds_to_read(sum(file.stat().st_size for file in self._files))
        try:
            [text] = self._worker.run(pickle.dumps(_as_text), [self._files], seconds)
        finally:
            with self._lock:
                self.can_cancel = False
                self._worker.close()
            if self._is_cancelled:
                raise StepmarkError("The import was cancelled, and nothing has been changed.")
        if isinstance(text, Failure):
            cause = f"{self._files[0].name}: it could not be imported, as {text.cause}."
            raise StepmarkError(text.cause if text.is_input else cause)
        return str(text)

    def cancel(self) -> None:
        """Ends the worker at once. Once the document has been read, it is too late and nothing happens."""
        with self._lock:
            if self.can_cancel:
                self._is_cancelled = True
                self._worker.stop()


def _as_text(files: list[Path]) -> str:
    """Gives any scheme document as a scheme file. One that is that already keeps its comments."""
    try:
        scheme = load_scheme(*files)
    except InputError as error:
        raise InputError(Path(error.file).name, error.cause, error.place) from None
    is_yaml = files[0].suffix.lower() in YAML_SUFFIXES
    return read_text(File.of(files[0]), LARGEST_FILE) if is_yaml else scheme_text(scheme)
