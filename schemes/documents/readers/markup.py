"""Markdown and HTML, to plain paragraphs. LaTeX is left as it is."""

import html
import re
from itertools import zip_longest

from ingest.labels import NUMERALS
from schemes.base import FIGURE

_PICTURE = re.compile(r"!\[[^\]\n]*\]\([^)\n]*\)|<img\b[^>]*>|\\includegraphics(?:\[[^\]]*\])?\{[^}]*\}")
_BLOCK = re.compile(r"</?(?:p|div|br|li|ol|ul|h[1-6]|center|blockquote)\b[^<>]*>", re.IGNORECASE)
_STYLE = re.compile(
    r"</?(?:b|i|u|em|strong|span|font|a|html|body)(?: +[\w-]+=[^<>]*)?>|~~.*?~~ ?|\*\*|^#{1,6} +|^> +"
    r"|(?<![\w*)])\*(?=[A-Za-z][^*=]*\*(?![\w(]))([^*]*)\*"
)
_TABLE = re.compile(r"<table\b.*?</table>", re.IGNORECASE | re.DOTALL)
_ROW = re.compile(r"<tr\b[^>]*>(.*?)(?=<tr\b|</table>)", re.IGNORECASE | re.DOTALL)
_CELL = re.compile(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", re.IGNORECASE | re.DOTALL)
_ITEM = re.compile(r"(?:^|(?<=[\s,]))\(?(\d{1,2}|[ivx]{1,4})[.)] ?(?=[A-Za-z])")
_RUN_ON = re.compile(r"(?<=\$) (?=\d\) [A-Z])")
_CAPTION = re.compile(r"(?i)fig(?:ure)?\b\.?:? ?(?:\d*\W?\w?\W?|(?-i:[A-Z])[^=]{0,50})")


def is_emphasised(line: str) -> bool:
    return bool(re.match(r"(?:- )?(?:#+ |\*\*|<(?:b|strong|h\d)>)", line.strip()))


def html_rows(table: str) -> list[list[str]]:
    return [_CELL.findall(row) for row in _ROW.findall(table)]


def paragraphs(markup: str, run_on_lists: bool = False) -> list[str]:
    """With `run_on_lists`, a list that has lost its line breaks is divided at its numbers."""
    markup = _TABLE.sub(lambda table: "\n" + "\n".join(_table_lines(table[0])) + "\n", markup)
    markup = _BLOCK.sub("\n", _PICTURE.sub(f"\n{FIGURE}\n", _RUN_ON.sub("\n", markup)))
    texts = [
        html.unescape(_STYLE.sub(lambda style: style[1] or "", line.strip())).strip() for line in markup.split("\n")
    ]
    texts = [FIGURE if _CAPTION.fullmatch(text) else text for text in texts]
    return [item for text in texts if text for item in (_items(text) if run_on_lists else [text])]


def _table_lines(table: str) -> list[str]:
    """Lists that stand side by side are paired item by item."""
    rows = [[paragraphs(cell, run_on_lists=True) for cell in row] for row in html_rows(table)]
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
