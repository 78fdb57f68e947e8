"""Turns what a scheme says to allow, ignore or reject into wordings of its points."""

import re
from collections.abc import Sequence

from schemes.solutions.prose.ideas import Idea

_QUOTES = re.compile(r"(?<!\w)[‘'\"“]|[’'\"”](?!\w)")
_BY_ITSELF = re.compile(r" (?:unqualified|alone|on its own|by itself)$")
_BEFORE_EXAMPLES = re.compile(r"^[\w ]{1,30}? (?:such as|e\.?g\.?),? ")
_AND_SO_ON = re.compile(r",? etc\.?$")
_NEXT_ITEM = re.compile(r", | OR ")
_EITHER = re.compile(r", | or | OR | / ")
_LABEL = re.compile(r"[B-HJ-Z](?: ?[:=–-])? (?=[a-z]{3})|A ?[:=–-] ")
_LONGEST_EXAMPLE = 4


def add_remark(kind: str, wording: str, ideas: Sequence[Idea]) -> None:
    """Adds a remark's wordings to the last of the ideas, under `kind`: `also`, `ignore` or `reject`.

    "Allow size for length" gives the nearest idea that says "length" another wording, with one word for the other.
    """
    wording = _QUOTES.sub("", wording)
    instead, _, replaced = wording.rpartition(" for ")
    words = re.compile(rf"(?i)(?<!\w){re.escape(replaced)}(?!\w)")
    idea = next((idea for idea in reversed(ideas) if words.search(idea.text)), None) if instead else None
    if idea is None:
        for example in examples_in(wording):
            label = _LABEL.match(ideas[-1].text) if kind == "also" and not _LABEL.match(example) else None
            ideas[-1].add(kind, f"{label[0]}{example}" if label else example)
        return
    for other in filter(None, _EITHER.split(instead)):
        idea.add(kind, other if kind == "ignore" else other.join(words.split(idea.text.rstrip(" ;."))))


def examples_in(wording: str) -> list[str]:
    """Returns each item of "speed, mass, time etc" or of "shades such as pale or dark", or else the whole wording."""
    wording = _BY_ITSELF.sub("", _QUOTES.sub("", wording))
    listed = _BEFORE_EXAMPLES.sub("", _AND_SO_ON.sub("", wording))
    items = [item.strip() for item in (_NEXT_ITEM if wording.startswith(listed) else _EITHER).split(listed)]
    is_list = all(0 < len(item.split()) <= _LONGEST_EXAMPLE and item.count("(") == item.count(")") for item in items)
    return items if is_list else [wording]
