"""Turns the HTML of an online editor, or a whole page, into the lines that a browser would show."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ingest.text.appearance import Look, Paragraph
from ingest.text.css import StyleSheet
from ingest.text.html_tags import BLOCKS, CELLS, TABLE_PARTS, Tag, parse_html, parse_page, unescaped
from ingest.text.inline_maths import Level
from ingest.text.labels import NUMERALS, Kind, name_of
from ingest.text.lines import Line, Origin

_SECTIONS = "pre html body hr section article main header footer aside nav details summary figure dl dt dd caption"
_BLOCKS = BLOCKS | TABLE_PARTS | set(_SECTIONS.split())
_EMPTY = frozenset("br img hr meta link input col wbr source area base embed".split())
_DRAWN = frozenset("img svg canvas iframe object embed video math".split())
_COMMENT = re.compile(r"<!--(.*?)(?:-->|\Z)", re.DOTALL)
_BY_A_PROGRAM = re.compile(r"\s*(?:\[if |\[endif|(?:Start|End)Fragment|/?wp:)|\W*$")
_STYLE = re.compile(r"<style\b[^<>]{0,500}>(.*?)(?:</style>|\Z)", re.IGNORECASE | re.DOTALL)
_NOT_TEXT = re.compile(r"<(style|script|title|xml)\b.*?(?:</\1>|\Z)", re.IGNORECASE | re.DOTALL)
_DEEPEST = 200
_COUNTED_IN = {"a": Kind.LETTER, "i": Kind.ROMAN}


def html_lines(text: str, *, whole_page: bool = False) -> list[Line]:
    """Turns HTML into lines, one for each paragraph or break.

    In a cell, a plain line break between words is kept too.
    """
    writer = _Writer(StyleSheet("\n".join(_STYLE.findall(text))))
    text = _COMMENT.sub(_as_hidden, _NOT_TEXT.sub("", text))
    between, after_break = "", True
    for item in parse_page(text.replace("\n", " ")) if whole_page else parse_html(text):
        if isinstance(item, str):
            between += item.lstrip() if after_break else item
            continue
        breaks = item.name in _BLOCKS or item.name in CELLS or item.name == "br"
        writer.write(unescaped(between.rstrip() if breaks else between))
        if item.closes:
            writer.close(item.name)
        else:
            writer.open(item)
        between, after_break = "", breaks or (after_break and not between)
    writer.write(unescaped(between))
    writer.end_line()
    return writer.lines


def _as_hidden(comment: re.Match[str]) -> str:
    return "" if _BY_A_PROGRAM.match(comment[1]) else f'<span hidden="">{comment[1].replace("<", "&lt;")}</span>'


@dataclass(slots=True)
class _List:
    count: int
    kind: Kind | None
    """None where it has bullets."""

    def next_marker(self) -> str:
        self.count += 1
        if self.kind is None:
            return ""
        most = {Kind.LETTER: 26, Kind.ROMAN: len(NUMERALS)}.get(self.kind, 0)
        return f"{name_of(self.count, self.kind if 0 < self.count <= most else Kind.NUMBER)}."


@dataclass(slots=True)
class _Writer:
    styles: StyleSheet
    lines: list[Line] = field(default_factory=list)
    paragraph: Paragraph = field(default_factory=Paragraph)
    tags: list[Tag] = field(default_factory=list)
    """The open tags, from the outermost."""
    looks: list[Look] = field(default_factory=lambda: [Look(size=12)])
    """The page's, and then that of each open tag."""
    lists: list[_List] = field(default_factory=list)
    marker: str = ""
    in_cell: bool = False

    def write(self, text: str) -> None:
        for index, part in enumerate(text.replace("\xa0", " ").split("\n")):
            if index:
                self.end_line(even_blank=True)
            self.paragraph.write(part, self.looks[-1])

    def open(self, tag: Tag) -> None:
        name = tag.name
        if name in ("p", "li", "td", "th", "tr") and self.tags and self.tags[-1].name == name:
            self.close(name)  # Their end tags may be left out.
        self._break_at(name)
        look = self.styles.look_of([*self.tags, tag], self.looks[-1])
        if name not in _EMPTY and len(self.tags) < _DEEPEST:
            self.tags.append(tag)
            self.looks.append(look)
        if name in ("ol", "ul"):
            self.lists.append(_list_of(tag))
        elif name == "li" and self.lists and look.is_seen:
            self.marker = self.lists[-1].next_marker()
        elif name in CELLS:
            self.in_cell = True
            self.paragraph.runs.append((Level.BASE, "   "))
        elif name in _DRAWN:
            self._picture(tag.attributes, look)
        elif name == "select":  # Only one of its options is shown.
            self.paragraph.floating.append(Line("", origin=Origin.UNREAD))
        elif name == "input" and tag.attributes.get("type", "text") in ("text", "number"):
            self.paragraph.write(tag.attributes.get("value", ""), look)

    def close(self, name: str) -> None:
        self._break_at(name)
        if depths := [depth for depth, tag in enumerate(self.tags) if tag.name == name]:
            del self.tags[depths[-1] :], self.looks[depths[-1] + 1 :]
        if name in ("ol", "ul") and self.lists:
            self.lists.pop()
        elif name in CELLS:
            self.in_cell = False

    def _break_at(self, name: str) -> None:
        if name == "br" or (name in _BLOCKS and not self.in_cell):
            self.end_line(even_blank=name == "br")

    def _picture(self, attributes: Mapping[str, str], look: Look) -> None:
        """Writes a picture as a figure, or as its LaTeX if it is one of Canvas's equations."""
        if (equation := attributes.get("data-equation-content")) is not None:
            self.paragraph.write(f"${equation}$", look)
        else:
            self.end_line()
            self.lines.append(Line("", origin=Origin.FIGURE))

    def end_line(self, *, even_blank: bool = False) -> None:
        if not self.paragraph.is_empty or even_blank:
            self.lines += self.paragraph.lines(self.marker)
            self.paragraph, self.marker = Paragraph(), ""


def _list_of(tag: Tag) -> _List:
    start, style = re.match(r"\d{1,4}", tag.attributes.get("start", "")), tag.attributes.get("style", "")
    counted_in = "i" if "-roman" in style else "a" if "-alpha" in style else tag.attributes.get("type", "").lower()
    return _List(
        int(start[0]) - 1 if start else 0, _COUNTED_IN.get(counted_in, Kind.NUMBER) if tag.name == "ol" else None
    )
