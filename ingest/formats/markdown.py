"""Reads a script in plain text or Markdown as it would be shown."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ingest.text.html import html_lines
from ingest.text.html_tags import is_html
from ingest.text.lines import Line, Origin, hidden_line

_PICTURE = re.compile(r"!\[[^\]\n]{0,200}\]\([^)\n]*\)")
_STRUCK = re.compile(r"~~([^~]+)~~")
_STRUCK_LETTERS = re.compile("(?:[^~\u0335-\u0337][\u0335-\u0337]){1,2000}")
"""Plain text is struck out by a combining stroke after each letter."""
_NO_STROKES = dict.fromkeys(range(0x335, 0x338))
_TITLED_LINK = re.compile(r'\[([^\[\]\n]{0,200})\]\([^\s()]{0,500} "([^"\n]{0,2000})"\)')
_RULE = re.compile(r"\s*(?:[-=*_]{3,}|```\w*)\s*")
_LINK_AS_COMMENT = re.compile(r" {0,3}\[[^\]]{0,200}\]: {0,3}(?:#|<>)(.*)")


def text_lines(text: str, *, is_markdown: bool) -> list[Line]:
    """Returns the lines of a script. Only in Markdown do comments and HTML hide anything."""
    has_html = is_markdown and ("<!--" in text or is_html(text))
    lines = html_lines(text) if has_html else map(Line, text.removesuffix("\n").split("\n"))
    return [
        replace(shown, number=number) for number, line in enumerate(lines, 1) for shown in _shown(line, is_markdown)
    ]


def _shown(line: Line, is_markdown: bool) -> Iterator[Line]:
    if is_markdown and (comment := _LINK_AS_COMMENT.fullmatch(line.text)):
        yield from hidden_line(comment[1].strip(' ()"'))
        return
    text = "" if _RULE.fullmatch(line.text) else line.text.replace("\xa0", " ").rstrip()
    text = _STRUCK_LETTERS.sub(lambda run: f"~~{run[0].translate(_NO_STROKES)}~~", text)
    struck = " ".join([line.struck, *_STRUCK.findall(text)]).strip()
    text, pictures = _PICTURE.subn("", _STRUCK.sub("", text))
    titles = [link[2] for link in _TITLED_LINK.finditer(text)] if is_markdown else []
    text = _TITLED_LINK.sub(r"\1", text) if titles else text
    if text.strip() or not pictures:
        yield replace(line, text=text.rstrip(), struck=struck)
    yield from hidden_line(" ".join(titles))
    if pictures:
        yield Line("", origin=Origin.FIGURE)
