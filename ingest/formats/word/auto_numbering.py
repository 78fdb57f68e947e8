"""Works out the numbers that Word puts before paragraphs.

They are in no paragraph's text, and are often the question labels.
"""

import re
from collections import defaultdict
from xml.etree.ElementTree import Element

from ingest.formats.xml_parts import setting
from ingest.text.labels import NUMERALS, Kind, name_of


class Numbering:
    def __init__(self, numbering: Element, styles: dict[str, Element]) -> None:
        self._styles = styles
        self._lists = {each.get("numId"): each for each in numbering.iterfind("num")}
        self._patterns = {each.get("abstractNumId", ""): each for each in numbering.iterfind("abstractNum")}
        by_style = {setting(each, "styleLink"): id for id, each in self._patterns.items()}
        self._linked = {
            id: by_style[link]
            for id, each in self._patterns.items()
            if (link := setting(each, "numStyleLink")) and link in by_style
        }
        self._counts: defaultdict[str, dict[int, int]] = defaultdict(dict)
        self._begun: set[tuple[str, int]] = set()

    def next_marker(self, paragraph: Element) -> tuple[str, int]:
        """Returns the paragraph's number or bullet, and how deep in its list it is."""
        list_id, depth = self._setting(paragraph, "numId"), _whole(self._setting(paragraph, "ilvl"), 0)
        if list_id not in self._lists or (level := self._level(list_id, depth)) is None:
            return "", 0
        if setting(level, "numFmt") == "bullet":
            return "•", depth
        # Lists of one pattern count on from each other, unless one says to start again.
        counts = self._counts[self._pattern_id(list_id)]
        restart = setting(self._lists[list_id], f"lvlOverride[@ilvl='{depth}']/startOverride")
        if restart and (list_id, depth) not in self._begun:
            counts[depth] = _whole(restart, 1)
        else:
            counts[depth] = counts[depth] + 1 if depth in counts else _whole(setting(level, "start"), 1)
        self._begun.add((list_id, depth))
        for deeper in [other for other in counts if other > depth]:
            del counts[deeper]

        def numeral(place: re.Match[str]) -> str:
            outer = self._level(list_id, int(place[1]) - 1)
            count = counts.setdefault(int(place[1]) - 1, _whole(setting(outer, "start"), 1))
            return _numeral(count, setting(outer, "numFmt"))

        return re.sub(r"%([1-9])", numeral, setting(level, "lvlText")), depth

    def _setting(self, paragraph: Element, name: str) -> str:
        element: Element | None = paragraph
        for _ in range(10):
            if element is None or setting(element, f"pPr/numPr/{name}"):
                break
            element = self._styles.get(setting(element, "pPr/pStyle") or setting(element, "basedOn"))
        return setting(element, f"pPr/numPr/{name}")

    def _pattern_id(self, list_id: str) -> str:
        """Finds a list's pattern. One that only names a list style stands for the pattern that defines the style."""
        id = setting(self._lists[list_id], "abstractNumId")
        return self._linked.get(id, id)

    def _level(self, list_id: str, depth: int) -> Element | None:
        own = self._lists[list_id].find(f"lvlOverride/lvl[@ilvl='{depth}']")
        pattern = self._patterns.get(self._pattern_id(list_id))
        return own if own is not None or pattern is None else pattern.find(f"lvl[@ilvl='{depth}']")


def _whole(text: str, default: int) -> int:
    return int(text) if re.fullmatch(r"[0-9]{1,6}", text) else default


def _numeral(count: int, format: str) -> str:
    if format.endswith("Letter"):
        numeral = name_of((count - 1) % 26 + 1, Kind.LETTER)
    elif format.endswith("Roman"):
        numeral = name_of(count, Kind.ROMAN if 0 < count <= len(NUMERALS) else Kind.NUMBER)
    else:
        numeral = "" if format == "none" else str(count)
    return numeral.upper() if format.startswith("upper") else numeral
