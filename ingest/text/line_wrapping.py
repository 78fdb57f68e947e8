"""Tells from its words whether a row of a page carries on the line above it."""

import re

_OPENS_ITEM = re.compile(
    r"[•▪◦●■➢✓→⇒∴*–-] |\(?(?:\d{1,2}|[a-zA-Z]|[ivx]{2,4})[.)](?: |$)|\d{1,2} ?\(?[a-z]\)"
    r"|(?:Q|Ans|Question|Answer)\W*\d|OR$|Total (?:for|\[)"
)
_OPENS_EQUATION = re.compile(r"(?:[A-Z][^=.]{0,40}|[^\s=]{1,12} ?)=")
_LEFT_HANGING = re.compile(
    r"(?:[-+−×*/=≈,(·÷]|\d x|\b(?:the|an?|of|and|or|is|are|to|in|by|for|with|so|as|at|that|then|gives|say))$"
)


def reads_on(before: str, after: str) -> bool:
    """Says whether the words of one line continue on the next, since a line may also reach the margin by chance."""
    if _LEFT_HANGING.search(before[-8:]):
        return not _OPENS_ITEM.match(after) or before[-1] in "=+×/("
    if _OPENS_ITEM.match(after) or (_OPENS_EQUATION.match(after) and not after.startswith("=")):
        return False
    opens_sentence = after[0].isupper() and after[1:2].islower()
    ends_working = "=" in before and not before[-1].isdigit()
    return not (before[-1] in ".:?!" and not after[0].islower()) and not (opens_sentence and ends_working)
