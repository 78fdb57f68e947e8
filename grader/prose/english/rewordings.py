"""Says a short point in other words, by the phrases in `rewordings.txt`: "exothermic" is "gives out heat"."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from grader.prose.english.thesaurus import lines_of, stem

_WORD = re.compile(r"[A-Za-z]{1,30}(?:-[a-z]{1,30})?")
_OPTIONAL = re.compile(r"\([^()]{0,100}\)")
_FORMS_OF_BE = {"are": "is", "remain": "is", "remains": "is", "stay": "is", "stays": "is"}


class Rewording(NamedTuple):
    text: str
    is_exact: bool
    """It means just what the point does, so it can prove it."""


class _Phrase(NamedTuple):
    stems: list[str]
    written: str
    others: list[str]
    is_exact: bool


def rewordings(point: str) -> Iterator[Rewording]:
    """Yields the point with one phrase put for another. Words in brackets are left as they are."""
    words = list(_WORD.finditer(_OPTIONAL.sub(lambda aside: " " * len(aside[0]), point)))
    stems = [_stem(word[0]) for word in words]
    for start, first in enumerate(stems):
        for phrase in _phrases().get(first, ()):
            end = start + len(phrase.stems)
            if stems[start:end] == phrase.stems:
                before, after = point[: words[start].start()], point[words[end - 1].end() :]
                texts = (_put(other, phrase.written, before, after) for other in phrase.others)
                yield from (Rewording(" ".join(text.split()), phrase.is_exact) for text in texts if text)


def _put(other: str, written: str, before: str, after: str) -> str:
    """Writes `other` where `written` stood between `before` and `after`. Empty if a * has no words to stand for."""
    if "*" not in written:
        return f"{before}{other}{after}"
    rest, before, after = (before, "", after) if written.startswith("*") else (after, before, "")
    return f"{before}{other.replace('*', rest)}{after}" if rest.strip() else ""


def _stem(word: str) -> str:
    return stem(_FORMS_OF_BE.get(word.lower(), word.lower()))


@cache
def _phrases() -> dict[str, list[_Phrase]]:
    """Returns the phrases by the stem of their first word. One with a * inside it is only ever put for others."""
    found: dict[str, list[_Phrase]] = {}
    for line in lines_of("rewordings.txt"):
        phrases = line.removeprefix("= ").split(" | ")
        for written in (each for each in phrases if "*" not in each[1:-1]):
            stems = [_stem(word) for word in _WORD.findall(written)]
            others = [other for other in phrases if other != written]
            found.setdefault(stems[0], []).append(_Phrase(stems, written, others, line.startswith("= ")))
    return found
