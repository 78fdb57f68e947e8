"""Checks that a final answer is asserted, and is not denied, only bounded, withdrawn or one of several."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from grader.awards import Doubt
from grader.reasons import Reason
from grader.referral import unproved
from solver.notation.claims import Term
from solver.notation.flattening import plain_text

_CLAUSE_END = re.compile(r"[,;:⇒→]|\.(?!\d)|\b(?:so|hence|thus|therefore|because|since|but|and|which|as|if)\b", re.I)
_DENIES = re.compile(
    r"\b(?:not|never|cannot|neither|nor|unlikely|except|than)\b|n['’]t\b|\b(?:isnt|cant)\b|≠|!=|=/=", re.I
)
_BOUNDS = re.compile(
    r"(?:(?<![-=])[<>]=?|[≤≥]|\b(?:at (?:least|most)|up to|over|under|above|below|within|exceeds?|between))\W{0,3}$",
    re.I,
)
_BOUNDS_AFTER = re.compile(
    r"^\W*(?:or (?:more|less|so|above|below|higher|lower|greater|fewer)|at (?:least|most))\b", re.I
)
_WITHDRAWS = re.compile(
    r"\b(?:wrong|incorrect|mistake|oops|scratch that|cross(?:ed)? (?:\w+ )?out|disregard|take (?:\w+ )?back|withdraw"
    r"|(?:ignore|cancel|forget) (?:this|that|it|all|my|(?:the )?(?:above|last|first|previous))|on second thoughts?"
    r"|no wait|actually|correction)\b|^\W*no\b[,.!]",
    re.I,
)
_HEDGES = re.compile(
    r"\b(?:(?:not sure|unsure)(?! (?:how|what) to\b)"
    r"|(?:do|can)n?['’]?t (?:decide|(?:know|remember) (?:which|if|whether))"
    r"|one of (?:these|them|the two)|either|whichever"
    r"|maybe|perhaps|possibly|probably|guess(?:ing)?|might be|could be)\b",
    re.I,
)


def unasserted(terms: Sequence[Term], lines: Sequence[str]) -> Iterator[Doubt]:
    """The doubts about one final answer. `terms` are the places where it is written."""
    clauses = [(term, *_clause_around(term, lines)) for term in terms]
    for term, before, after in clauses:
        if _DENIES.search(f"{before} {after}") and not _BOUNDS.search(before):
            yield unproved(Reason.NOT_ASSERTED, f"Line {term.line} may deny or only bound {term.text}.")
    if clauses and all(_BOUNDS.search(before) or _BOUNDS_AFTER.match(after) for _, before, after in clauses):
        yield unproved(Reason.NOT_ASSERTED, f"Line {terms[-1].line} gives {terms[-1].text} only as a bound.")


def second_thoughts(lines: Sequence[str]) -> Iterator[Doubt]:
    """A doubt for the first line that takes something back or will not commit to it."""
    for number, line in enumerate(lines, 1):
        if _WITHDRAWS.search(line):
            yield unproved(Reason.NOT_ASSERTED, f"Line {number} may withdraw some of the answer.")
            return
        if _HEDGES.search(line):
            yield unproved(Reason.SEVERAL_ANSWERS, f"Line {number} may leave a choice of answers.")
            return


def _clause_around(term: Term, lines: Sequence[str]) -> tuple[str, str]:
    line, (start, end) = lines[term.line - 1], term.span
    return _CLAUSE_END.split(plain_text(line[:start]))[-1], _CLAUSE_END.split(plain_text(line[end:]))[0]
