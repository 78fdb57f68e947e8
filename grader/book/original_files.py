"""Finds the file that a line was read from, and refuses it if it has changed since."""

import hashlib
from collections.abc import Callable
from functools import cached_property, lru_cache
from pathlib import Path

from grader.book.codec import digest
from grader.book.source_files import SourceRecord
from ingest.errors import InputError
from ingest.formats.file_bytes import INSIDE, File


def measure(file: File) -> tuple[str, int]:
    """Returns the digest and the size of a file's bytes."""
    found, size = hashlib.sha256(), 0
    with file.open() as stream:
        while block := stream.read(1 << 20):
            found.update(block)
            size += len(block)
    return found.hexdigest(), size


class OriginalFiles:
    """Gives the present place of a file that was marked. Another's page may have been saved under its name since."""

    def __init__(self, sources: Callable[[], list[SourceRecord]], locate: Callable[[str], str], marked: float) -> None:
        """`marked` is the time of the latest run."""
        self._sources, self._locate, self._marked = sources, locate, marked

    def __call__(self, file: str) -> str:
        # A picture in a Word file is as unchanged as that file is.
        whole = (
            file
            if file in self._digests or file.rpartition(INSIDE)[0] not in self._digests
            else file.rpartition(INSIDE)[0]
        )
        place = self._locate(whole)
        try:
            status = Path(place.partition(INSIDE)[0]).stat()
        except OSError as error:
            raise InputError(place, "there is no such file.") from error
        changed_at = max(status.st_mtime, status.st_ctime)
        now, then = _digest(place, status.st_size, changed_at), self._digests.get(whole, set())
        # An older book has one digest for all of a script's files, and then only the time can tell.
        is_known = any(not each.startswith("whole ") for each in then)
        if not (then == {now} if is_known else f"whole {digest([now])}" in then or changed_at < self._marked):
            raise InputError(place, "it has changed since it was marked. Mark it again, or put the original back.")
        return self._locate(file)

    @cached_property
    def _digests(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        for source in self._sources():
            for name, each in source.files or ((source.file, f"whole {source.content}"),):
                found.setdefault(name, set()).add(each)
        return found


@lru_cache(maxsize=64)
def _digest(file: str, _size: int, _changed_at: float) -> str:
    return measure(File(file))[0]
