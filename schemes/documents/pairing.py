"""A question paper and its solutions, in one document or in two, joined part by part."""

from __future__ import annotations

import re
from collections.abc import Sequence

from rapidfuzz import fuzz

from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.outline import outline, questions_in
from schemes.documents.runs import Row, Run

_SIGNATURE = re.compile(r"[A-Z.]{2,5}|(?i:signature\b.*|all the best\W*|good luck\W*)")
_SAME_QUESTION = 85
_MOST_DIVIDERS = 12


def paper_and_solutions(rows: Sequence[Row]) -> Draft:
    """The tree of a document that may print all its questions first and their solutions afterwards."""
    whole = questions_in(rows)
    best, divider = whole.score if whole else 0, None
    for index in _dividers(rows)[:_MOST_DIVIDERS]:
        asked, solved = questions_in(rows[:index]), questions_in(rows[index:])
        if (
            asked
            and solved
            and _answers(solved, asked)
            and _are_questions(rows, asked)
            and asked.score + solved.score >= best
        ):
            best, divider = asked.score + solved.score + 1, index
    if divider is None:
        return outline(rows)
    end = divider
    while _SIGNATURE.fullmatch(rows[end - 1].entry.text) and not rows[end - 1].label.tokens:
        end -= 1
    paper = outline(rows[:end])
    return paired(paper, outline(rows[divider:], {draft.id for draft in paper.walk()}))


def _dividers(rows: Sequence[Row]) -> list[int]:
    """Where solutions could begin: at a heading that says so, or where the first question's number comes again."""
    headings = [
        index
        for index, row in enumerate(rows)
        if phrases.SOLUTIONS_HEADING.fullmatch(row.entry.text)
        and not phrases.ANSWER_MARKER.match(
            row.entry.text.lower().replace("solutions", "", 1).replace("answers", "", 1)
        )
    ]
    firsts = [
        (index, row.label)
        for index, row in enumerate(rows)
        if row.label.tokens and row.label.tokens[0].name in ("1", "i")
    ]
    asked = [label.tokens[-1].rest for _, label in firsts]
    again = [
        index
        for place, (index, label) in enumerate(firsts)
        if label.prefix.startswith(("ans", "sol"))
        or (
            phrases.asks(asked[place])
            and any(fuzz.ratio(asked[place], text) >= _SAME_QUESTION for text in asked[:place])
        )
    ]
    return sorted({*headings, *again})


def _answers(solved: Run, asked: Run) -> bool:
    shared = {member.token.name for member in solved.members} & {member.token.name for member in asked.members}
    return solved.kind is asked.kind and len(shared) >= max(len(solved.openings) / 2, min(2, len(asked.openings)))


def _are_questions(rows: Sequence[Row], run: Run) -> bool:
    """Unlike numbered instructions, they ask something or carry marks."""
    starts = [opening.index for opening in run.openings]
    spans = [rows[start:end] for start, end in zip(starts, [*starts[1:], starts[-1] + 5], strict=True)]
    return (
        sum(any(row.entry.is_marked or phrases.asks(row.entry.text) for row in span) for span in spans)
        > len(spans) * 0.6
    )


def paired(asked: Draft, solved: Draft) -> Draft:
    """The question paper's part, with what the scheme says of it."""
    asked.asked, asked.entries = asked.entries, solved.entries
    asked.notes += solved.notes
    if asked.path:
        asked.opening = solved.opening
    if asked.parts and not solved.parts and solved.entries and asked.path:
        # The scheme answers the question as a whole.
        asked.asked += [entry for part in asked.parts for draft in part.walk() for entry in draft.entries]
        asked.parts = []
    answers = {part.id: part for part in solved.parts}
    parts = [paired(part, answers.pop(part.id, Draft(part.path, part.opening))) for part in asked.parts]
    for extra in answers.values():
        earlier = {part.id for part in solved.parts[: solved.parts.index(extra)]}
        parts.insert(max((place + 1 for place, part in enumerate(parts) if part.id in earlier), default=0), extra)
        if asked.parts:
            extra.notes.append("The question paper has no such part.")
    asked.parts = parts
    return asked
