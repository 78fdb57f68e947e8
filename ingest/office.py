"""The zip that a Word file or an Excel workbook is."""

import io
import zipfile

from ingest.errors import InputError
from ingest.storage import ZIP_FAULTS, File, check_compression, megabytes

COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
"""How a file of Office 2003 starts, and a later one that is encrypted."""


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
