"""Chooses where a document prints its marks, by trying each source and keeping the one that adds up."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations, islice, product

from schemes.documents import printed_evidence
from schemes.documents.choice_rules import infer_missing_choice
from schemes.documents.drafts import Draft
from schemes.documents.gap_notes import missing_parts
from schemes.documents.inferred_marks import infer_marks, marks_of
from schemes.documents.margin_marks import margin_marks
from schemes.documents.mark_sources import Source

_MOST_EXCEPTIONS, _MOST_TRIALS = 3, 64
_LARGEST_SUM = 1.5
"""A sum that is more than this many times any part's own number has probably taken in an alternative."""
_MOST_LISTED = 3
"""A total, and the marks of more points than are asked for, may add up to this many times the total."""
_MOST_LEAVES = 16
"""In a longer question, some choice of exceptions would reach any total by chance."""


def fitted(paper: Draft) -> Draft:
    """Returns the paper with marks for every part, from the source that agrees best with its totals."""
    leaves = paper.leaves()
    column = {leaf.id: _agreeing(leaf, in_column) for leaf in leaves if (in_column := _in_column(leaf))}
    # A column of marks that most parts have outranks the amounts in the text beside it.
    has_column = 2 * len(column) > len(leaves)
    tried = [column, {}] if has_column else [{}]
    by_source = [{leaf.id: leaf.sources[source] for leaf in leaves if source in leaf.sources} for source in Source]
    filling = [marks | column for marks in by_source if has_column]
    replacing = [marks for marks in by_source if _is_habit(marks, paper) and (_is_testable(paper) or not has_column)]
    tried += [
        marks for index, marks in enumerate(filling + replacing) if marks not in tried + (filling + replacing)[:index]
    ]
    marks = max(tried, key=lambda marks: printed_evidence.score(_with_marks(paper, marks)))
    for question, read in zip(paper.parts, _with_marks(paper, marks).parts, strict=True):
        if question.total and not printed_evidence.is_confirmed(read):
            marks = marks | _exceptions(question, marks)
    return _with_marks(paper, marks)


def _in_column(leaf: Draft) -> float | None:
    """Returns what a part's column of marks leaves in no doubt: its one number, or else its words or its codes."""
    sources = leaf.sources
    if Source.WORDS in sources and not any(_is_plain(entry.margin) or entry.total for entry in leaf.entries):
        return sources[Source.WORDS]
    return sources.get(Source.ONLY_NUMBER if Source.NUMBERS in sources else Source.CODES)


def _is_plain(margin: str) -> bool:
    return bool(margin_marks(margin)) and "=" not in margin


def _agreeing(leaf: Draft, marks: float) -> float:
    """Prefers the question paper's marks, where some reading of the scheme gives them too."""
    return leaf.asked_marks if leaf.asked_marks and leaf.asked_marks in leaf.sources.values() else marks


def _is_habit(marks: Mapping[str, float], paper: Draft) -> bool:
    """Says whether a source may be the house style: most parts have it, or there are totals to test it by."""
    return bool(marks) and (_is_testable(paper) or 2 * len(marks) > len(paper.leaves()))


def _is_testable(paper: Draft) -> bool:
    return bool(paper.total) or any(question.total for question in paper.parts)


def _with_marks(paper: Draft, marks: Mapping[str, float]) -> Draft:
    """Returns a copy in which some parts have these marks, and the others what is printed for them or implied."""
    copy = _given(paper, marks)
    infer_marks(copy)
    infer_missing_choice(copy)
    return copy


def _given(draft: Draft, marks: Mapping[str, float]) -> Draft:
    copy = draft.copy()
    for leaf in copy.leaves():
        if leaf.id in marks and marks[leaf.id] != leaf.marks_as_read:
            leaf.marks, leaf.marks_refitted = marks[leaf.id], True
    return copy


def _exceptions(question: Draft, marks: Mapping[str, float]) -> dict[str, float]:
    """Finds the fewest parts that make a question add up when read another way, if only one choice of them does."""
    trial = _given(question, marks)
    leaves = trial.leaves()
    if len(leaves) > _MOST_LEAVES:
        return {}
    usual = {leaf: leaf.marks_as_read for leaf in leaves}
    others = {
        leaf: sorted({*leaf.sources.values(), original.marks_as_read or 0} - {usual[leaf], 0})
        for leaf, original in zip(leaves, question.leaves(), strict=True)
    }
    unread = [leaf for leaf in leaves if usual[leaf] is None]
    doubtful = [leaf for leaf in leaves if others[leaf] and leaf not in unread]
    for count in range(_MOST_EXCEPTIONS + 1):
        fits = []
        for chosen in combinations(doubtful, count):
            changed = [*unread, *chosen]
            for values in islice(product(*(others[leaf] for leaf in changed)), _MOST_TRIALS):
                for leaf, value in (usual | dict(zip(changed, values, strict=True))).items():
                    leaf.marks = value
                if marks_of(trial) == question.total:
                    fits.append({leaf.id: leaf.marks or 0 for leaf in changed})
        if fits:
            return fits[0] if len(fits) == 1 else {}
    return {}


def flag_unconfirmed(paper: Draft) -> None:
    """Flags the marks that could be read in more than one way, where no total decides, and those that one contradicts.

    A part's own steps confirm its marks even then.
    """
    alone = [leaf.sources[Source.ONLY_NUMBER] for leaf in paper.leaves() if Source.ONLY_NUMBER in leaf.sources]
    most = _LARGEST_SUM * max(alone) if 2 * len(alone) > len(paper.leaves()) else math.inf
    before_gaps = _before_gaps(paper)
    for question in paper.parts:
        if printed_evidence.adds_up(question) or (question.total is None and printed_evidence.adds_up(paper)):
            continue
        for leaf in question.leaves():
            if leaf.marks_assumed or leaf.is_corroborated:
                continue
            if question.total:
                cause = f"question {question.id} does not add up"
            elif leaf.asked_marks not in (None, leaf.marks):
                cause = f"the question paper gives it {leaf.asked_marks:g}"
            elif _is_ambiguous(leaf) or (leaf.marks == leaf.sources.get(Source.NUMBERS) and (leaf.marks or 0) > most):
                cause = "they can be read in more than one way, and no total decides"
            elif leaf in before_gaps:
                cause = "the part after it was not found, and may have been read as part of it"
            elif _is_unchecked_sum(leaf):
                cause = "they are a sum of several on the page, and no total confirms it"
            else:
                continue
            leaf.marks_assumed = True
            leaf.notes.append(f"Its marks may be misread: {cause}.")


def _before_gaps(paper: Draft) -> list[Draft]:
    """Lists the leaves after which a label is missing."""
    groups = [group for group in paper.walk() if missing_parts(group)]
    return [
        before.leaves()[-1]
        for group in groups
        for count, before in enumerate(group.parts[:-1], 1)
        if len(missing_parts(replace(group, parts=group.parts[: count + 1])))
        > len(missing_parts(replace(group, parts=group.parts[:count])))
    ]


def _is_unchecked_sum(leaf: Draft) -> bool:
    """Says whether a part of a PDF has only its steps' plain marks, among which a total or an alternative may hide."""
    is_printed_whole = leaf.marks in (_in_column(leaf), leaf.asked_marks) or any(entry.total for entry in leaf.entries)
    steps = [line for line in leaf.lines if line.marks and not line.code]
    return bool(leaf.opening.page) and not is_printed_whole and len(steps) > 1 and leaf.marks == leaf.step_marks


def _is_ambiguous(leaf: Draft) -> bool:
    """Says whether a part's marks are neither the one number that is printed for it, nor the sum of one route."""
    in_margin = [leaf.sources.get(source) for source in (Source.NUMBERS, Source.CODES, Source.LARGEST_NUMBER)]
    if any(in_margin):
        numbers, codes, largest = in_margin
        is_their_total = leaf.marks == largest and (numbers or 0) <= _MOST_LISTED * (largest or 0)
        return leaf.marks not in (numbers, codes, _in_column(leaf)) and not is_their_total and not leaf.asked
    return leaf.marks_refitted and len({*leaf.sources.values(), leaf.step_marks} - {0}) > 1
