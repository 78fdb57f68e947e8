"""Turns Markdown and HTML into plain paragraphs. LaTeX is left as it is."""

import re
from itertools import zip_longest

from ingest.text.html_tags import BLOCKS, STYLES, Markup, Tag, parse_html, table_rows, unescaped
from ingest.text.labels import NUMERALS
from schemes.model.base import FIGURE

_PICTURE = re.compile(r"!\[[^\]\n]*\]\([^)\n]*\)|\\includegraphics(?:\[[^\]]*\])?\{[^}]*\}")
_STYLE = re.compile(
    r"~~.*?~~ ?|\*\*|^#{1,6} +|^> +"
    r"|(?<![\w*)])\*(?=[A-Za-z][^*=]*\*(?![\w(]))([^*]*)\*"
)
_ITEM = re.compile(r"(?:^|(?<=[\s,]))\(?(\d{1,2}|[ivx]{1,4})[.)] ?(?=[A-Za-z])")
_RUN_ON = re.compile(r"(?<=\$) (?=\d\) [A-Z])")
_CAPTION = re.compile(r"(?i)fig(?:ure)?\b\.?:? ?(?:\d*\W?\w?\W?|(?-i:[A-Z])[^=]{0,50})")


def is_emphasised(line: str) -> bool:
    return bool(re.match(r"(?:- )?(?:#+ |\*\*|<(?:b|strong|h\d)>)", line.strip()))


def paragraphs(markup: str, run_on_lists: bool = False) -> list[str]:
    """Splits markup into plain paragraphs.

    With `run_on_lists`, a list that has lost its line breaks is divided at its numbers.
    """
    markup = _PICTURE.sub(f"\n{FIGURE}\n", _RUN_ON.sub("\n", _without_html(markup)))
    texts = [unescaped(_STYLE.sub(lambda style: style[1] or "", line.strip())).strip() for line in markup.split("\n")]
    texts = [FIGURE if _CAPTION.fullmatch(text) else text for text in texts]
    return [item for text in texts if text for item in (_items(text) if run_on_lists else [text])]


def _without_html(text: str) -> str:
    """Lays out each table that is closed, and replaces the other tags."""
    markup: Markup = []
    start = None
    for item in parse_html(text):
        markup.append(item)
        if isinstance(item, str) or item.name != "table":
            continue
        if start is None and not item.closes:
            start = len(markup) - 1
        elif start is not None and item.closes:
            markup[start:], start = ["\n".join(["", *_table_lines(markup[start:]), ""])], None
    return "".join(item if isinstance(item, str) else _in_place_of(item) for item in markup)


def _in_place_of(tag: Tag) -> str:
    """Returns the text that replaces a tag.

    `<sup>` and `<sub>` stay for the solver to read, and so does a capital `<B>`, which is a mean value.
    """
    if tag.name == "img":
        return f"\n{FIGURE}\n"
    if tag.name in BLOCKS or tag.name == "br":
        return "\n"
    is_style = tag.name in STYLES or tag.name in ("html", "body")
    return "" if is_style and tag.written.lstrip("</").startswith(tag.name) else tag.written


def _table_lines(table: Markup) -> list[str]:
    """Writes an HTML table as lines with tabs between cells. Lists that stand side by side are paired item by item."""
    rows = [[paragraphs(cell, run_on_lists=True) for cell in row] for row in table_rows(table)]
    return ["\t".join(items) for cells in rows for items in zip_longest(*cells, fillvalue="")]


def _items(text: str) -> list[str]:
    starts: list[int] = []
    for item in _ITEM.finditer(text):
        if item[1] in (str(len(starts) + 1), *NUMERALS[len(starts) : len(starts) + 1]):
            starts.append(item.start())
    if len(starts) < 2:
        return [text]
    items = (text[start:end].strip(" ,") for start, end in zip([0, *starts], [*starts, None], strict=True))
    return [item for item in items if item]
