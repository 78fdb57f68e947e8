"""Checks that a final answer is asserted, and is not denied, only bounded, withdrawn or one of several."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from grader.awards import Doubt
from grader.reasons import Reason
from grader.referral import unproved
from ingest.text.cue_words import AFTER_A_BOUND, BEFORE_A_BOUND, DENIES, HEDGES, STARTS_CLAUSE, WITHDRAWS
from solver.notation.claims import Term
from solver.notation.flattening import plain_text

_CLAUSE_END = re.compile(rf"(?i)[,;:⇒→]|\.(?!\d)|\b{STARTS_CLAUSE}\b")
_DENIES = re.compile(rf"(?i){DENIES}|≠|!=|=/=")
_BOUNDS = re.compile(rf"(?i)(?:(?<![-=])[<>]=?|[≤≥]|\b{BEFORE_A_BOUND})\W{{0,3}}$")
_BOUNDS_AFTER = re.compile(rf"(?i)^\W*{AFTER_A_BOUND}\b")
_WITHDRAWS = re.compile(rf"(?i)\b{WITHDRAWS}\b|^\W*no\b[,.!]")
_HEDGES = re.compile(rf"(?i)\b{HEDGES}\b")


def unasserted(terms: Sequence[Term], lines: Sequence[str]) -> Iterator[Doubt]:
    """Yields the doubts about one final answer. `terms` are the places where it is written."""
    clauses = [(term, *_clause_around(term, lines)) for term in terms]
    for term, before, after in clauses:
        if _DENIES.search(f"{before} {after}") and not _BOUNDS.search(before):
            yield unproved(Reason.NOT_ASSERTED, f"Line {term.line} may deny or only bound {term.text}.")
    if clauses and all(_BOUNDS.search(before) or _BOUNDS_AFTER.match(after) for _, before, after in clauses):
        yield unproved(Reason.NOT_ASSERTED, f"Line {terms[-1].line} gives {terms[-1].text} only as a bound.")


def second_thoughts(lines: Sequence[str]) -> Iterator[Doubt]:
    """Yields a doubt for the first line that takes something back or will not commit to it."""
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
