"""Reads a file's bytes, whether it is on disk, inside a zip, or was sent to a worker that shares no disk."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import IO

from ingest import file_limits
from ingest.errors import InputError

COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
"""How a file of Office 2003 starts, and a later one that is encrypted."""

INSIDE = "!/"
"""Stands between the name of a zip and the name of its member: `class.zip!/0429.pdf`."""
ENCRYPTED = "it is encrypted with a password. Unpack the zip, and give the folder."

_NAMED_IN_UTF8 = 0x800
_MEMBER = re.compile(r"(.*\.(?:zip|docx|docm))!/(.+)", re.IGNORECASE | re.DOTALL)
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeDecodeError)


@dataclass(frozen=True, slots=True)
class File:
    name: str
    """A path, or a member of a zip. It is all that is needed to find the file again."""
    content: bytes | None = field(default=None, repr=False)

    @classmethod
    def of(cls, file: "File | Path | str") -> "File":
        return file if isinstance(file, File) else cls(str(file))

    @property
    def pure_path(self) -> PurePosixPath:
        return PurePosixPath(self.name.replace("\\", "/"))

    @property
    def suffix(self) -> str:
        return self.pure_path.suffix.lower()

    @property
    def path(self) -> Path | None:
        """Returns its path on disk, if it can be opened there without loading it whole."""
        return Path(self.name) if self.content is None and not _MEMBER.fullmatch(self.name) else None

    def read(self, limit: int = file_limits.LARGEST_FILE) -> bytes:
        with self.open(limit) as stream:
            return stream.read()

    def start(self, length: int = 1024) -> bytes:
        with self.open() as stream:
            return stream.read(length)

    def refuse_if_empty(self) -> None:
        if not self.start(1):
            raise InputError(self.name, "it is empty (0 bytes).")

    def packed(self) -> "File":
        return File(self.name, self.read())

    @contextmanager
    def open(self, limit: int = file_limits.LARGEST_FILE) -> Iterator[IO[bytes]]:
        try:
            size, stream = self._size_and_stream()
            with stream:
                if size > limit:
                    raise InputError(self.name, f"it holds {megabytes(size)}, and the limit is {megabytes(limit)}.")
                yield stream
        except FileNotFoundError as error:
            raise InputError(self.name, "there is no such file.") from error
        except OSError as error:
            raise InputError(self.name, f"it cannot be read: {error.strerror or error}.") from error
        except (zipfile.BadZipFile, zlib.error, EOFError) as error:
            raise InputError(self.name, "it is damaged, and cannot be unpacked. Download it again.") from error

    def _size_and_stream(self) -> tuple[int, IO[bytes]]:
        if self.content is not None:
            return len(self.content), io.BytesIO(self.content)
        if not (inside := _MEMBER.fullmatch(self.name)):
            return Path(self.name).stat().st_size, Path(self.name).open("rb")
        archive = open_zip(File(inside[1]))
        try:
            member = archive.getinfo(inside[2])
        except KeyError as error:
            raise FileNotFoundError(self.name) from error
        return member.file_size, open_member(archive, member, self.name)


def open_zip(file: File) -> zipfile.ZipFile:
    try:
        if path := file.path:
            status = path.stat()
            return _opened(path) if status.st_size < file_limits.MEGABYTE else _large_zip(path, status.st_mtime_ns)
        return _opened(io.BytesIO(file.read()))
    except OSError as error:
        raise InputError(file.name, f"it cannot be read: {error.strerror or error}.") from error
    except ZIP_FAULTS as error:
        raise InputError(file.name, "it is damaged or cut short, and cannot be unpacked.") from error


@lru_cache(maxsize=1)
def _large_zip(path: Path, _modified: int) -> zipfile.ZipFile:
    """Opens a zip and keeps it open, since reading its index again for each member would cost the square of their
    number.
    """
    return _opened(path)


def _opened(file: Path | IO[bytes]) -> zipfile.ZipFile:
    """Opens a zip. Names that are valid UTF-8 are read as such, since macOS and others leave out the flag."""
    archive = zipfile.ZipFile(file)
    for member in archive.infolist():
        if not member.flag_bits & _NAMED_IN_UTF8 and not member.filename.isascii():
            with suppress(UnicodeError):
                member.filename = member.filename.encode("cp437").decode()
                archive.NameToInfo[member.filename] = member
    return archive


def is_encrypted(member: zipfile.ZipInfo) -> bool:
    return bool(member.flag_bits & 1)


def check_compression(member: zipfile.ZipInfo, name: str) -> None:
    if member.file_size > max(10 * file_limits.MEGABYTE, member.compress_size * file_limits.GREATEST_COMPRESSION):
        raise InputError(name, f"it unpacks to more than {file_limits.GREATEST_COMPRESSION} times its size, the limit.")


def open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> IO[bytes]:
    if is_encrypted(member):
        raise InputError(name, ENCRYPTED)
    check_compression(member, name)
    try:
        return archive.open(member)
    except ZIP_FAULTS as error:
        raise InputError(name, f"it cannot be unpacked ({error}). Unpack the zip, and give the folder.") from error


def megabytes(size: int) -> str:
    return f"{size / file_limits.MEGABYTE:,.0f} MB"


def open_package(file: File, kind: str, most_xml: int) -> zipfile.ZipFile:
    file.refuse_if_empty()
    content = file.read()
    if content.startswith(COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(file.name, "it is encrypted with a password. Ask for a copy without one.")
        raise InputError(file.name, f"it is in the format of Office 2003. Open it, and save it as {file.suffix}.")
    try:
        package = zipfile.ZipFile(io.BytesIO(content))
    except (*ZIP_FAULTS, ValueError) as error:
        raise InputError(file.name, f"it is damaged, or is not {kind}.") from error
    texts = [member for member in package.infolist() if "/media/" not in member.filename]
    if sum(member.file_size for member in texts) > most_xml:
        raise InputError(file.name, f"its text unpacks to more than {megabytes(most_xml)}, the limit.")
    for member in texts:
        check_compression(member, file.name)
    return package
