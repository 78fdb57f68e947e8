"""Turns the HTML of an online editor, or a whole page, into lines."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ingest.text.html_tags import BLOCKS, CELLS, STRUCK, TABLE_PARTS, parse_html, unescaped
from ingest.text.inline_maths import Level, on_one_line
from ingest.text.lines import Line, Origin

_BLOCKS = BLOCKS | TABLE_PARTS | {"pre", "html", "body", "hr"}
_LEVELS = {"sup": Level.RAISED, "sub": Level.LOWERED}
_UNSEEN = re.compile(r"<!--.*?(?:-->|\Z)|<![^<>]*>|<(head|style|script)\b.*?(?:</\1>|\Z)", re.IGNORECASE | re.DOTALL)


def html_lines(text: str, *, whole_page: bool = False) -> list[Line]:
    """Turns HTML into lines, one for each paragraph or break.

    In a cell, a plain line break between words is kept too.
    """
    if whole_page:
        text = _UNSEEN.sub("", text).replace("\n", " ")
    writer, between, after_break = _Writer(), "", True
    for item in parse_html(text):
        if isinstance(item, str):
            between += item.lstrip() if after_break else item
            continue
        breaks = item.name in _BLOCKS or item.name in CELLS or item.name == "br"
        writer.write(unescaped(between.rstrip() if breaks else between))
        if item.closes:
            writer.close(item.name)
        else:
            writer.open(item.name, item.attributes)
        between, after_break = "", breaks or (after_break and not between)
    writer.write(unescaped(between))
    writer.end_line()
    return writer.lines


@dataclass(slots=True)
class _Writer:
    lines: list[Line] = field(default_factory=list)
    runs: list[tuple[Level, str]] = field(default_factory=list)
    struck: str = ""
    level: Level = Level.BASE
    striking: list[str] = field(default_factory=list)
    """The open tags, from the outermost that strikes out."""
    counts: list[int | None] = field(default_factory=list)
    """For each open list, its items so far, or None where it has bullets."""
    marker: str = ""
    in_cell: bool = False

    def write(self, text: str) -> None:
        for index, part in enumerate(text.replace("\xa0", " ").split("\n")):
            if index:
                self.end_line(even_blank=True)
            if self.striking:
                self.struck += part
            elif part:
                self.runs.append((self.level, part))

    def open(self, name: str, attributes: Mapping[str, str]) -> None:
        self._break_at(name)
        strikes = name in STRUCK or any("line-through" in value for value in attributes.values())
        if (strikes or self.striking) and name not in ("br", "img", "hr"):
            self.striking.append(name)
        if name in _LEVELS:
            self.level = _LEVELS[name]
        elif name in ("ol", "ul"):
            start = re.match(r"\d{1,4}", attributes.get("start", ""))
            self.counts.append(None if name == "ul" else int(start[0]) - 1 if start else 0)
        elif name == "li" and self.counts and self.counts[-1] is not None:
            self.counts[-1] += 1
            self.marker = f"{self.counts[-1]}. "
        elif name in CELLS:
            self.in_cell = True
            self.write("   ")
        elif name == "img":
            self._picture(attributes)

    def close(self, name: str) -> None:
        self._break_at(name)
        if name in self.striking[-1:]:
            self.striking.pop()
        if name in _LEVELS:
            self.level = Level.BASE
        elif name in ("ol", "ul") and self.counts:
            self.counts.pop()
        elif name in CELLS:
            self.in_cell = False

    def _break_at(self, name: str) -> None:
        if name == "br" or (name in _BLOCKS and not self.in_cell):
            self.end_line(even_blank=name == "br")

    def _picture(self, attributes: Mapping[str, str]) -> None:
        """Writes a picture as a figure, or as its LaTeX if it is one of Canvas's equations."""
        if (equation := attributes.get("data-equation-content")) is not None:
            self.write(f"${equation}$")
        else:
            self.end_line()
            self.lines.append(Line("", origin=Origin.FIGURE))

    def end_line(self, *, even_blank: bool = False) -> None:
        if self.runs or self.struck or even_blank:
            self.lines.append(Line((self.marker + on_one_line(self.runs).strip()).strip(), struck=self.struck.strip()))
            self.runs, self.struck, self.marker = [], "", ""
