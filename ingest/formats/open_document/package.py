"""Opens an OpenDocument file, and reads the names and attributes of its elements."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from zipfile import ZipFile

from odfdo import Document, Element
from odfdo.security import SecurityError

from ingest.errors import InputError
from ingest.formats.file_bytes import ZIP_FAULTS, File, open_package
from ingest.formats.xml_parts import DECLARES_ENTITIES, read_part

_DAMAGE = (*ZIP_FAULTS, SyntaxError, LookupError, TypeError, ValueError, SecurityError)
"""odfdo has no error of its own for a damaged file, and parses each part only when it is first used."""


@contextmanager
def opened(file: File, kind: str, most_xml: int) -> Iterator[tuple[Document, ZipFile]]:
    """Gives a `text` or `spreadsheet` document with its zip. Damage that is met inside the block refuses the file."""
    described = f"an OpenDocument {kind}"
    with open_package(file, described, most_xml) as package:
        if read_part(package, "META-INF/manifest.xml", file.name).find(".//encryption-data") is not None:
            raise InputError(file.name, "it is encrypted with a password. Ask for a copy without one.")
        try:
            document = Document(io.BytesIO(file.read()))
            for part in ("content.xml", "styles.xml"):
                is_left_out = part == "styles.xml" and part not in package.NameToInfo  # The standard allows that.
                xml = Document(kind).styles.serialize() if is_left_out else package.read(part)
                document.set_part(part, _only_elements(xml, file.name))
            if not document.get_type().startswith(kind):
                raise InputError(file.name, f"it is not {described}.")
            yield document, package
        except _DAMAGE as error:
            raise InputError(file.name, f"it is damaged, or is not {described}.") from error


def _only_elements(xml: bytes, name: str) -> bytes:
    """Refuses entities, and drops XML's comments, on which odfdo fails."""
    if b"<!ENTITY" in xml:
        raise InputError(name, DECLARES_ENTITIES)
    first, *others = xml.split(b"<!--")
    return first + b"".join(each.partition(b"-->")[2] for each in others)


def tag_of(element: Element) -> str:
    """Returns a tag such as `text:p`. It is empty for some program's own extension."""
    try:
        return element.tag
    except ValueError:
        return ""


def attribute(element: Element, name: str) -> str:
    return element.get_attribute_string(name) or ""


def whole(element: Element, name: str) -> int:
    """Returns a count, which is 1 unless it is given."""
    count = element.get_attribute_integer(name)
    return 1 if count is None or count < 0 else count
