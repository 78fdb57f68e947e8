"""Parses the XML parts of a Word file, or the formulas of an OpenDocument one, without their namespaces."""

import zipfile
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import ZIP_FAULTS, open_member

DECLARES_ENTITIES = "it declares XML entities, which no document does."


class _Builder(TreeBuilder):
    def __init__(self, file: str) -> None:
        super().__init__()
        self._file, self._depth = file, 0

    def start(self, tag: str, attributes: dict[str, str]) -> Element:
        self._depth += 1
        if self._depth > file_limits.DEEPEST_WORD_NESTING:
            raise InputError(
                self._file, f"its contents are nested more than {file_limits.DEEPEST_WORD_NESTING} deep, the limit."
            )
        return super().start(_local(tag), {_local(name): value for name, value in attributes.items()})

    def end(self, tag: str) -> Element:
        self._depth -= 1
        return super().end(_local(tag))

    def doctype(self, *_: object) -> None:
        raise InputError(self._file, DECLARES_ENTITIES)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def read_part(package: zipfile.ZipFile, part: str, file: str) -> Element:
    """Parses one XML part of a file, or returns an empty element where there is no such part."""
    if part not in package.NameToInfo:
        return Element("missing")
    parser = XMLParser(target=_Builder(file))
    try:
        with open_member(package, package.getinfo(part), file) as stream:
            parser.feed(stream.read())
        root: Element = parser.close()
    except (ParseError, LookupError, ValueError, *ZIP_FAULTS) as error:
        raise InputError(file, "it is damaged.") from error
    return root


def setting(element: Element | None, path: str, default: str = "") -> str:
    found = None if element is None else element.find(path)
    return default if found is None else found.get("val", "true")


def is_on(element: Element | None, path: str) -> bool:
    return setting(element, path, "false") not in ("false", "0", "off")
