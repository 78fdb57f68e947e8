"""Finds the structure that is lost when mathematics is read as loose values: relations, tuples and the like."""

from __future__ import annotations

import re
from collections.abc import Sequence

from solver.notation.claims import Term, Working
from solver.notation.flattening import plain_text

_ITEM = r"[-+]? ?[\w.√π/^∞]{1,20}"
_KINDS = {
    "a matrix": re.compile(rf"matrix\}}|\\binom|\[ ?\[|\[ ?{_ITEM}(?:[ ,]{{1,2}}{_ITEM}){{1,9}} ?;"),
    "a pair, interval or set": re.compile(
        rf"(?<!\w)[(\[{{<⟨] ?{_ITEM}(?:(?:, |,(?!\d{{3}}\b|\d\d,)| ?; ?){_ITEM}){{1,9}} ?[)\]}}>⟩]|[∪∩∈]"
    ),
    "a vector": re.compile(
        r"(?<![A-Za-z])[iîı] ?[-+] ?[\d.]{0,12} ?[jkĵ]\b|(?<![A-Za-z])[jĵk] ?[-+] ?[\d.]{0,12} ?[ikj]\b"
    ),
    "a chemical equation": re.compile(
        r"[A-Z][a-z]?\d?(?: ?\([aqslg]{1,2}\))? ?(?:→|-{1,2}>|⇌) ?\d{0,2} ?[A-Z][a-z]?[\dA-Z]"
    ),
    "an inequality": re.compile(r"[<≤⩽]=? ?[A-Za-z] ?[<≤⩽]"),
    "a time or ratio": re.compile(r"\d:\d|\d : \d|\d ?[ap]\.?m\b"),
}
_RELATION_BEFORE = re.compile(r"(?:(?<![-=])[<>]=?|[≤≥≠⩽⩾]) ?$")
_RELATION_AFTER = re.compile(r" ?(?:[<>]=?|[≤≥≠]) ?[A-Za-zα-ω]\b")


def structure_around(terms: Sequence[Term], working: Working) -> tuple[int, str] | None:
    """Returns the line and kind of a structure that a value is only a piece of.

    `terms` are the places where it is written.
    """
    found = [(term.line, _kind_around(term, working.lines[term.line - 1])) for term in terms]
    return found[-1] if found and (found[-1][1] if len(found) == 1 else all(kind for _, kind in found)) else None


def _kind_around(term: Term, line: str) -> str:
    before, after = plain_text(line[: term.span[0]]), plain_text(line[term.span[1] :])
    if _RELATION_BEFORE.search(before) or _RELATION_AFTER.match(after):
        return "an inequality"
    if kind := structure_in(line):
        return kind
    return "" if term.whole else "an expression that was not read whole"


def structure_in(line: str) -> str:
    """Returns the kind of the first structure on a line that loose values would not keep, or nothing."""
    texts = (line, plain_text(line))
    return next((kind for kind, pattern in _KINDS.items() if any(map(pattern.search, texts))), "")
