"""Works out how text in an OpenDocument file looks, and how its lists are numbered."""

import re
from dataclasses import replace
from functools import cache

from odfdo import Document, Element

from ingest.formats.open_document.package import attribute, tag_of, whole
from ingest.text.appearance import Look, colour_of
from ingest.text.inline_maths import Level
from ingest.text.labels import Kind, name_of

_SIZE = re.compile(r"(\d{1,4}(?:\.\d{1,9})?)(pt|%)")
_KINDS = {"a": Kind.LETTER, "i": Kind.ROMAN}
_DEEPEST = 20
_PROPERTIES = """fo:color fo:background-color fo:font-size text:display table:display draw:fill draw:fill-color
style:text-line-through-style style:text-position style:use-window-font-color""".split()


class Styles:
    def __init__(self, document: Document) -> None:
        styles = document.get_styles()
        self._styles = {attribute(each, "style:name"): each for each in styles if tag_of(each) == "style:style"}
        self._lists = {attribute(each, "style:name"): each for each in styles if tag_of(each) == "text:list-style"}
        self.settings = cache(self._settings)

    def _settings(self, name: str) -> dict[str, str]:
        """Returns the properties of a style that bear on what is seen, with those that it inherits."""
        found: dict[str, str] = {}
        for _ in range(_DEEPEST):
            if (style := self._styles.get(name)) is None:
                break
            own = {key: value for area in _areas(style) for key in _PROPERTIES if (value := attribute(area, key))}
            found, name = own | found, attribute(style, "style:parent-style-name")
        return found

    def look_of(self, element: Element, outer: Look) -> Look:
        prefix = tag_of(element).partition(":")[0]
        if prefix not in ("text", "table", "draw"):
            return outer
        look = self.look_in(attribute(element, f"{prefix}:style-name"), outer)
        return replace(look, is_hidden=True) if attribute(element, "text:display") == "none" else look

    def look_in(self, name: str, outer: Look) -> Look:
        if not (style := self.settings(name)):
            return outer
        size = _SIZE.fullmatch(style.get("fo:font-size", ""))
        strike, position = style.get("style:text-line-through-style"), style.get("style:text-position")
        fill = style.get("draw:fill-color", "") if style.get("draw:fill") == "solid" else ""
        is_automatic = style.get("style:use-window-font-color") == "true"
        return replace(
            outer,
            is_hidden=outer.is_hidden or style.get("text:display") == "none",
            is_struck=outer.is_struck if strike is None else strike != "none",
            level=_level(position) if position else outer.level,
            size=float(size[1]) * (outer.size / 100 if size[2] == "%" else 1) if size else outer.size,
            ink=None if is_automatic else colour_of(style.get("fo:color", "")) or outer.ink,
            ground=colour_of(style.get("fo:background-color", "")) or colour_of(fill) or outer.ground,
        )

    def _list_level(self, style: str, depth: int) -> Element | None:
        levels = _areas(self._lists[style]) if style in self._lists else ()
        return next((level for level in levels if whole(level, "text:level") == depth + 1), None)

    def first_number(self, style: str, depth: int) -> int:
        level = self._list_level(style, depth)
        return whole(level, "text:start-value") if level is not None else 1

    def marker(self, style: str, depth: int, count: int) -> str:
        level = self._list_level(style, depth)
        if level is None or not (numerals := attribute(level, "style:num-format")):
            return "•"
        kind = _KINDS.get(numerals.lower(), Kind.NUMBER) if 0 < count <= 26 else Kind.NUMBER
        return attribute(level, "style:num-prefix") + name_of(count, kind) + attribute(level, "style:num-suffix")


def _areas(style: Element) -> list[Element]:
    return [child for child in style.children if tag_of(child)]


def _level(position: str) -> Level:
    if position.startswith(("sub", "-")):
        return Level.LOWERED
    return Level.BASE if position.startswith("0") else Level.RAISED
