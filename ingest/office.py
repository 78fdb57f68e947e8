"""The zip that a Word file or an Excel workbook is."""

import io
import zipfile

from ingest.errors import InputError
from ingest.storage import ZIP_FAULTS, File, megabytes

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def open_package(file: File, kind: str, most_xml: int) -> zipfile.ZipFile:
    content = file.read()
    if not content:
        raise InputError(file.name, "it is empty (0 bytes).")
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(file.name, "it is encrypted with a password. Ask for a copy without one.")
        raise InputError(file.name, f"it is in the format of Office 2003. Open it, and save it as {file.suffix}.")
    try:
        package = zipfile.ZipFile(io.BytesIO(content))
    except (*ZIP_FAULTS, ValueError) as error:
        raise InputError(file.name, f"it is damaged, or is not {kind}.") from error
    if sum(member.file_size for member in package.infolist() if "/media/" not in member.filename) > most_xml:
        raise InputError(file.name, f"its text unpacks to more than {megabytes(most_xml)}, the limit.")
    return package
