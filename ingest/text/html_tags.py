"""Parses HTML into its tags and the text between them, for scripts and mark schemes alike.

Only well-formed tags that we know count, since `a<b and c>d` in working is not one. Every other `<` is escaped before
the parser sees it.
"""

import html
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from html.parser import HTMLParser

BLOCKS = frozenset("p div li ol ul center blockquote h1 h2 h3 h4 h5 h6".split())
STYLES = frozenset("b i u em strong span font a".split())
TABLE_PARTS = frozenset("table thead tbody tr".split())
CELLS = frozenset({"td", "th"})
STRUCK = frozenset({"s", "strike", "del"})
_OTHERS = frozenset("html body pre hr br img sup sub code mark ins small o:p".split())

_NAMES = "|".join(sorted(BLOCKS | STYLES | TABLE_PARTS | CELLS | STRUCK | _OTHERS))
_NEVER_SYMBOLS = "|".join(sorted((BLOCKS | TABLE_PARTS | CELLS | {"img"}) - {"p"}))
_ATTRIBUTE = r"""\s++[\w:-]++(?:\s*+=\s*+(?:"[^"]*+"|'[^']*+')|=[^\s"'<>]++)|\s++hidden(?![\w-])"""
_KNOWN_TAG = re.compile(
    # An attribute may lack a value, as in `<td nowrap>`, only where the tag's name cannot be a symbol.
    rf"(</?(?:(?:{_NAMES})(?:{_ATTRIBUTE})*+|(?:{_NEVER_SYMBOLS})(?:{_ATTRIBUTE}|\s++[a-z-]++)++)\s*+/?>)",
    re.IGNORECASE,
)
_SURE_SIGN = re.compile(rf"</(?:{_NAMES})>|<br\s*/?>|<img\s|^\s*<p>", re.IGNORECASE)
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6});")


@dataclass(frozen=True, slots=True)
class Tag:
    name: str
    """In lower case."""
    closes: bool
    attributes: Mapping[str, str]
    written: str


Markup = list[Tag | str]
"""Tags and text in their order. The text is as it was written, with its entities, so no `&lt;` can become a tag."""


def is_html(text: str) -> bool:
    """Tells whether a cell surely holds HTML."""
    return "<" in text and bool(_SURE_SIGN.search(text))


def unescaped(text: str) -> str:
    """Replaces each entity that has its semicolon. The `&times` of a LaTeX table is not one."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def parse_html(text: str) -> Markup:
    """Divides any text into tags and what lies between them. Nothing is dropped."""
    pieces = _KNOWN_TAG.split(text)
    if len(pieces) == 1:
        return [text] if text else []
    parser = _Parser()
    for index, piece in enumerate(pieces):
        parser.written = piece
        parser.feed(piece if index % 2 else html.escape(piece, quote=False))
    parser.close()
    return parser.markup


def parse_page(text: str) -> Markup:
    """Divides a whole page into tags and text as a browser does, to which any name makes a tag."""
    parser = _Parser()
    parser.feed(text.replace("<![", "<!"))  # `HTMLParser` fails on a marked section that it does not know.
    parser.close()
    return [html.escape(item, quote=False) if isinstance(item, str) else item for item in parser.markup]


def as_written(markup: Iterable[Tag | str]) -> str:
    """Puts parsed HTML together again."""
    return "".join(item if isinstance(item, str) else item.written for item in markup)


def table_rows(markup: Markup) -> list[list[str]]:
    """Gives the HTML inside each cell of each row. A cell's or a row's end tag may be left out."""
    rows: list[list[Markup]] = []
    cell: Markup = []
    for item in markup:
        if isinstance(item, str) or item.name not in TABLE_PARTS | CELLS:
            cell.append(item)
            continue
        cell = []
        if item.name == "tr" and not item.closes:
            rows.append([])
        elif item.name in CELLS and not item.closes and rows:
            rows[-1].append(cell)
    return [[as_written(cell) for cell in row] for row in rows]


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.markup: Markup = []
        self.written = ""
        """What is being fed. `HTMLParser` does not keep the spelling of an end tag."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.markup.append(Tag(tag, False, {name: value or "" for name, value in attrs}, self.written))

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)

    def handle_endtag(self, tag: str) -> None:
        self.markup.append(Tag(tag, True, {}, self.written))

    def handle_data(self, data: str) -> None:
        self.markup.append(data)
