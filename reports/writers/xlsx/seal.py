"""Tells a workbook that is just as Stepmark wrote it from one that has been saved since, without unpacking a sheet."""

import zlib
from pathlib import Path
from zipfile import BadZipFile, ZipFile


def seal(path: Path) -> None:
    """Puts a checksum of the sheets in the zip's comment, which leaves every part as XlsxWriter wrote it."""
    with ZipFile(path, "a") as archive:
        archive.comment = _checksum(archive)


def is_untouched(path: Path) -> bool:
    try:
        # Release 0.1 kept the checksum in the document's properties.
        with ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
            return _checksum(archive) in archive.comment + properties.read(2**12)
    except (BadZipFile, KeyError, zlib.error):
        return False


def _checksum(archive: ZipFile) -> bytes:
    checksums = " ".join(f"{member.CRC:x}" for member in archive.infolist() if member.filename.startswith("xl/"))
    return f"stepmark-{zlib.crc32(checksums.encode()):08x}".encode()
