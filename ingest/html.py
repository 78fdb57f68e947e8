"""The HTML of an online editor to lines. Only known tags count, since `a<b` in working is not one."""

import html
import re
from dataclasses import dataclass, field

from ingest.lines import Line, Origin
from ingest.notation import Level, on_one_line

_BLOCKS = {"p", "div", "li", "ol", "ul", "tr", "table", "tbody", "thead", "pre", "blockquote", "html", "body", "hr"}
_BLOCKS |= {f"h{level}" for level in range(1, 7)}
_STRUCK = {"s", "strike", "del"}
_LEVELS = {"sup": Level.RAISED, "sub": Level.LOWERED}
_OTHERS = {"br", "img", "td", "th", "span", "b", "i", "u", "em", "strong", "a", "font", "code", "mark", "ins", "o:p"}
_NAMES = "|".join(sorted(_BLOCKS | _STRUCK | _OTHERS | set(_LEVELS)))
_ATTRIBUTE = r"""\s+[\w:-]+=(?:"[^"]*"|'[^']*'|[^\s"'<>]+)"""
_TAG = re.compile(rf"<(?P<closes>/?)(?P<name>{_NAMES})(?P<attributes>(?:{_ATTRIBUTE})*+)\s*/?>", re.IGNORECASE)
_SURE_SIGN = re.compile(rf"</(?:{_NAMES})>|<br\s*/?>|<img\s|^\s*<p>", re.IGNORECASE)
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6});")
_UNSEEN = re.compile(r"<!--.*?(?:-->|\Z)|<![^<>]*>|<(head|style|script)\b.*?(?:</\1>|\Z)", re.IGNORECASE | re.DOTALL)


def is_html(text: str) -> bool:
    return "<" in text and bool(_SURE_SIGN.search(text))


def unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def html_lines(text: str, *, whole_page: bool = False) -> list[Line]:
    """A line for each paragraph or break. In a cell, a plain line break between words is kept too."""
    if whole_page:
        text = _UNSEEN.sub("", text).replace("\n", " ")
    writer, at, after_break = _Writer(), 0, True
    for tag in _TAG.finditer(text):
        name, between = tag["name"].lower(), text[at : tag.start()]
        breaks = name in _BLOCKS or name in ("br", "td", "th")
        between = between.lstrip() if after_break else between
        writer.write(between.rstrip() if breaks else between)
        if tag["closes"]:
            writer.close(name)
        else:
            writer.open(name, tag["attributes"])
        at, after_break = tag.end(), breaks or (after_break and not between)
    writer.write(text[at:].lstrip() if after_break else text[at:])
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
        for index, part in enumerate(unescaped(text).replace("\xa0", " ").split("\n")):
            if index:
                self.end_line(even_blank=True)
            if self.striking:
                self.struck += part
            elif part:
                self.runs.append((self.level, part))

    def open(self, name: str, attributes: str) -> None:
        self._break_at(name)
        if (name in _STRUCK or "line-through" in attributes or self.striking) and name not in ("br", "img", "hr"):
            self.striking.append(name)
        if name in _LEVELS:
            self.level = _LEVELS[name]
        elif name in ("ol", "ul"):
            start = re.search(r"start=\W?(\d{1,4})", attributes)
            self.counts.append(None if name == "ul" else int(start[1]) - 1 if start else 0)
        elif name == "li" and self.counts and self.counts[-1] is not None:
            self.counts[-1] += 1
            self.marker = f"{self.counts[-1]}. "
        elif name in ("td", "th"):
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
        elif name in ("td", "th"):
            self.in_cell = False

    def _break_at(self, name: str) -> None:
        if name == "br" or (name in _BLOCKS and not self.in_cell):
            self.end_line(even_blank=name == "br")

    def _picture(self, attributes: str) -> None:
        """Canvas shows an equation as a picture, and keeps its LaTeX beside it."""
        if equation := re.search(r'data-equation-content="([^"]*)"', attributes):
            self.write(f"${equation[1]}$")
        else:
            self.end_line()
            self.lines.append(Line("", origin=Origin.FIGURE))

    def end_line(self, *, even_blank: bool = False) -> None:
        if self.runs or self.struck or even_blank:
            self.lines.append(Line((self.marker + on_one_line(self.runs).strip()).strip(), struck=self.struck.strip()))
            self.runs, self.struck, self.marker = [], "", ""
