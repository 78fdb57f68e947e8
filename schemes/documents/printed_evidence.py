"""Weighs one reading of a document against what it prints: its totals, and an unbroken sequence of labels."""

from __future__ import annotations

import re
from collections.abc import Sequence

from schemes.documents.drafts import Draft
from schemes.documents.gap_notes import missing_parts
from schemes.documents.inferred_marks import marks_of

_QUESTION_READ, _TOTAL_MET, _TOTAL_MISSED, _GAP, _GUESS = 1.0, 3.0, -2.0, -1.5, -0.7
_PAPER_MET, _STRAIN = 12.0, -0.7
_CODED_NOTE = re.compile(r"[ABMP][1-6] .{0,40}[a-z]{3} [a-z]{2}")
_TICKED_NOTE = re.compile(r"\S {3}✓{1,3} ?[a-z]{4}")
_MOST_NAMED = 8


def adds_up(draft: Draft) -> bool:
    """Says whether a total is printed for a draft, and its parts' marks reach it exactly."""
    return draft.total is not None and abs((marks_of(draft) or 0) - draft.total) < 0.01


def is_confirmed(question: Draft) -> bool:
    """Says whether a question's parts are all there, and their printed marks make its printed total."""
    return adds_up(question) and not _guessed(question) and not _gaps(question)


def question_score(question: Draft) -> float:
    leaves, guessed = question.leaves(), _guessed(question)
    score = _QUESTION_READ * (len(guessed) < len(leaves)) + _GUESS * len(guessed) + _GAP * len(_gaps(question))
    score += _STRAIN * sum(map(_is_strained, leaves))
    if question.total is None:
        return score + _TOTAL_MET * sum(leaf.marks == leaf.asked_marks for leaf in leaves) / len(leaves)
    if not adds_up(question):
        return score + _TOTAL_MISSED
    # A total that was only handed to the parts confirms nothing.
    return score + _TOTAL_MET * sum(not leaf.marks_inferred for leaf in leaves) / len(leaves)


def score(paper: Draft) -> float:
    """Scores a reading. Of two readings of one document, the higher agrees better with what is printed."""
    found = sum(map(question_score, paper.parts)) + _GAP * len(missing_parts(paper))
    # Coming near the paper's total counts for nothing, since a choice rule may be missing.
    return found + adds_up(paper) * _PAPER_MET / (1 + len(_guessed(paper)))


def doubts(paper: Draft) -> list[str]:
    """Says in sentences what keeps a reading from being sure. There are none if the printed evidence confirms it."""
    found = _faults(paper)
    if not paper.total and (unchecked := _unchecked(paper)):
        which = "the marks" if len(unchecked) == len(paper.parts) else f"question {_listed(unchecked)}"
        found.append(f"No total is printed to check {which} against. Give the paper's total with --total.")
    return found


def cannot_be_bettered(paper: Draft) -> bool:
    """Says whether a reading is sure, or is a faultless table with no totals by which another could be preferred."""
    is_table = bool(paper.parts) and all(question.opening.label and not question.total for question in paper.parts)
    return not (_faults(paper) if is_table else doubts(paper)) and not any(map(_is_strained, paper.leaves()))


def _is_strained(leaf: Draft) -> bool:
    """Says whether a part looks misread even if it adds up: its marks are disputed, or its notes are misplaced."""
    return _is_disputed(leaf) or any(
        _CODED_NOTE.match(entry.margin) or _TICKED_NOTE.search(entry.text) for entry in leaf.entries if entry.page
    )


def _is_disputed(leaf: Draft) -> bool:
    return leaf.asked_marks not in (None, leaf.marks) and bool(leaf.entries)


def _faults(paper: Draft) -> list[str]:
    found = [doubt for question in paper.parts for doubt in question.doubts]
    if paper.total and not adds_up(paper):
        found.append(f"The parts add up to {marks_of(paper) or 0:g}, but the paper's total is {paper.total:g}.")
    if wrong := [question for question in paper.parts if question.total and not adds_up(question)]:
        sums = [f"{question.id} ({marks_of(question) or 0:g}, not {question.total:g})" for question in wrong]
        found.append(f"These questions do not add up to their printed totals: {_listed(sums)}.")
    if unread := [entry.place for draft in paper.walk() for entry in draft.entries if entry.unread]:
        found += [] if adds_up(paper) else [f"Something on {unread[0]} could not be read."]
    if gaps := _gaps(paper):
        found.append(f"These parts were not found: {_listed(gaps)}.")
    if disputed := [leaf.id for leaf in paper.leaves() if _is_disputed(leaf) and not leaf.marks_assumed]:
        found.append(f"The question paper gives other marks to these parts: {_listed(disputed)}.")
    if guessed := _guessed(paper):
        found.append(f"The marks of these parts are a guess: {_listed([leaf.id for leaf in guessed])}.")
    return found


def _unchecked(paper: Draft) -> list[str]:
    """Lists the questions that nothing confirms.

    A part's own steps do not show that every part and choice rule was found. So they count only where most questions
    have a total, or the question paper's marks.
    """
    bare = [question for question in paper.parts if question.total is None]
    unasked = [question for question in bare if not any(leaf.asked_marks for leaf in question.leaves())]
    if 2 * len(unasked) < len(paper.parts):
        bare = [question for question in bare if not all(leaf.is_corroborated for leaf in question.leaves())]
    return [question.id for question in bare]


def _guessed(draft: Draft) -> list[Draft]:
    return [leaf for leaf in draft.leaves() if leaf.marks_assumed]


def _gaps(draft: Draft) -> list[str]:
    return [id for group in draft.walk() for id in missing_parts(group)]


def _listed(items: Sequence[str]) -> str:
    others = f" and {len(items) - _MOST_NAMED} more" if len(items) > _MOST_NAMED else ""
    return ", ".join(items[:_MOST_NAMED]) + others
