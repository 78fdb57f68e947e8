"""Works out how text in an OpenDocument file looks, and how its lists are numbered."""

import re
from dataclasses import replace
from xml.etree.ElementTree import Element

from ingest.text.appearance import Look, colour_of
from ingest.text.inline_maths import Level
from ingest.text.labels import Kind, name_of

_SIZE = re.compile(r"(\d{1,4}(?:\.\d{1,9})?)(pt|%)")
_KINDS = {"a": Kind.LETTER, "i": Kind.ROMAN}
_DEEPEST = 20


class Styles:
    def __init__(self, *parts: Element) -> None:
        self._styles = {each.get("name"): each for part in parts for each in part.iter("style")}
        self._lists = {each.get("name"): each for part in parts for each in part.iter("list-style")}

    def settings(self, element: Element) -> dict[str, str]:
        """Returns the properties of an element's style, with those that it inherits."""
        found: dict[str, str] = {}
        name = element.get("style-name")
        for _ in range(_DEEPEST):
            if name is None or (style := self._styles.get(name)) is None:
                break
            found = {key: value for properties in style for key, value in properties.items()} | found
            name = style.get("parent-style-name")
        return found

    def look_of(self, element: Element, outer: Look) -> Look:
        style = self.settings(element)
        size = _SIZE.fullmatch(style.get("font-size", ""))
        strike = style.get("text-line-through-style")
        fill = style.get("fill-color", "") if style.get("fill") == "solid" else ""
        is_automatic = style.get("use-window-font-color") == "true"
        return replace(
            outer,
            is_hidden=outer.is_hidden or "none" in (style.get("display"), element.get("display")),
            is_struck=outer.is_struck if strike is None else strike != "none",
            level=_level(style["text-position"]) if "text-position" in style else outer.level,
            size=float(size[1]) * (outer.size / 100 if size[2] == "%" else 1) if size else outer.size,
            ink=None if is_automatic else colour_of(style.get("color", "")) or outer.ink,
            ground=colour_of(style.get("background-color", "")) or colour_of(fill) or outer.ground,
        )

    def _list_level(self, style: str, depth: int) -> Element | None:
        levels = self._lists.get(style, ())
        return next((level for level in levels if level.get("level") == str(depth + 1)), None)

    def first_number(self, style: str, depth: int) -> int:
        level = self._list_level(style, depth)
        return whole(level, "start-value") if level is not None else 1

    def marker(self, style: str, depth: int, count: int) -> str:
        level = self._list_level(style, depth)
        if level is None or not level.get("num-format"):
            return "•"
        kind = _KINDS.get(level.get("num-format", "").lower(), Kind.NUMBER) if 0 < count <= 26 else Kind.NUMBER
        return level.get("num-prefix", "") + name_of(count, kind) + level.get("num-suffix", "")


def whole(element: Element, attribute: str) -> int:
    """Returns a count, which is 1 unless it is given."""
    written = element.get(attribute, "")
    return int(written) if re.fullmatch(r"[0-9]{1,9}", written) else 1


def _level(position: str) -> Level:
    if position.startswith(("sub", "-")):
        return Level.LOWERED
    return Level.BASE if position.startswith("0") else Level.RAISED
