"""Writes files whole or not at all, and says plainly why one could not be written."""

import errno
import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ingest.errors import InputError

DISK_FULL = "the disk is full. Make some room and try again; nothing has been lost."
READ_ONLY = "it cannot be written, as it or its folder is read-only. Nothing has been changed."
_IN_USE = "it is open in another program, such as Excel. Close it and try again; nothing has been lost."
_DRAFT = ".draft-"
_UNDECODED = re.compile("[\ud800-\udfff]")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a draft to write, which takes the place of `path` once it is whole."""
    draft = path.with_name(f"{_DRAFT}{secrets.token_hex(4)}-{path.name}")
    try:
        with explaining_failure(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            yield draft
            with draft.open("rb+") as written:
                os.fsync(written.fileno())
            try:
                draft.replace(path)
            except PermissionError as error:
                raise InputError(path, _IN_USE) from error
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def explaining_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise InputError(path, DISK_FULL) from error
        if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
            raise InputError(path, READ_ONLY) from error
        raise InputError(path, f"it cannot be written: {error.strerror or error}.") from error


def refuse_if_open(path: Path) -> None:
    """Refuses to replace a sheet that is open.

    Excel and LibreOffice leave an owner file beside a sheet while it is open, and would save over a new one.
    """
    for owner in (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#")):
        if owner.exists():
            raise InputError(path, f"{_IN_USE} If it is not open anywhere, delete {owner.name} beside it.")


def legible(path: str) -> str:
    """Returns a path as text that can be stored and shown.

    Bytes that are no text in the system's encoding are escaped.
    """
    return _UNDECODED.sub(lambda byte: f"%{ord(byte[0]) & 0xFF:02X}", path)


def refuse_illegible(path: str | Path) -> None:
    if (shown := legible(str(path))) != str(path):
        raise InputError(shown, "its name is not text in this system's encoding. Rename it.")


def sweep_drafts(folder: Path) -> None:
    """Removes what a killed run left half written."""
    for draft in folder.glob(f"{_DRAFT}*"):
        with suppress(OSError):
            draft.unlink()
