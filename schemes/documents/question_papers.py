"""Joins a question paper to its solutions part by part, whether they come in one document or in two."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from rapidfuzz import fuzz

from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.label_candidates import label_of
from schemes.documents.label_sequences import LabelSequence, Row
from schemes.documents.question_tree import outline, questions_in
from schemes.solutions.listed_options import options_in

_SIGNATURE = re.compile(r"[A-Z.]{2,5}|(?i:signature\b.*|all the best\W*|good luck\W*)")
_CLOSING_MARK = re.compile(r"(?:^|\s)[\[(]\d{1,2}[\])]$")
_INTRODUCES = re.compile(r"[A-Z][a-z]{0,20}(?: \S{1,20}){3}|[A-Za-z]\S{0,6} = \S")
_SAME_QUESTION = 85
_MOST_DIVIDERS = 12


def paper_and_solutions(rows: Sequence[Row]) -> Draft:
    """Builds the tree of a document that may print all its questions first and their solutions afterwards."""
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
    return _paired(paper, outline(rows[divider:], {draft.id for draft in paper.walk()}))


def paper_with_scheme(questions: Sequence[Row], rows: Sequence[Row]) -> Draft:
    """Builds the tree of a question paper, with the rows of a scheme that came in another document.

    Each document's labels help to find the other's.
    """
    asked = outline(questions, [draft.id for draft in outline(rows).walk()])
    for question in asked.parts:
        _move_stems_down(question)
    numbered = _with_expected_numbers(rows, [question.id for question in asked.parts])
    known = [draft.id for draft in asked.walk()]
    solved = outline(numbered, known)
    if 2 * sum(leaf.id in known for leaf in solved.leaves()) < len(solved.leaves()):
        solved.notes.append("The question paper lacks most of the scheme's parts. Is it the right paper?")
    return _paired(asked, solved)


def _move_stems_down(question: Draft) -> None:
    """Gives the sentences after the mark that closes a part to the next part, which they introduce."""
    for part, following in pairwise(question.walk()):
        marked = [index for index, entry in enumerate(part.entries) if _CLOSING_MARK.search(entry.text)]
        after = range(marked[-1] + 1 if marked and not part.parts else len(part.entries), len(part.entries))
        start = next((index for index in after if _INTRODUCES.match(part.entries[index].text)), None)
        text = "\n".join(entry.text for entry in part.entries[start:])
        if start is not None and re.search(r"[a-z]{2}\.(?:\s|$)|=", text) and not options_in(text)[1]:
            following.entries[:0] = part.entries[start:]
            del part.entries[start:]


def _with_expected_numbers(rows: Sequence[Row], numbers: Sequence[str]) -> list[Row]:
    """Labels the rows that open with a missing question's number.

    `3 weigh the stone` is no label by itself, but it is one where question 3 is known and has no other.
    """
    placed, start = list(rows), 0
    for number in filter(str.isdigit, numbers):
        later = range(start, len(rows))
        labelled = [index for index in later if [token.name for token in rows[index].label.tokens[:1]] == [number]]
        bare = next((index for index in later if rows[index].entry.text.startswith(f"{number} ")), None)
        if not labelled and bare is not None:
            entry = replace(rows[bare].entry, text=f"Q{rows[bare].entry.text}")
            placed[bare], labelled = Row(entry, label_of(entry)), [bare]
        start = labelled[0] + 1 if labelled else start
    return placed


def _dividers(rows: Sequence[Row]) -> list[int]:
    """Finds where solutions could begin: at a heading that says so, or where the first question's number
    comes again.
    """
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


def _answers(solved: LabelSequence, asked: LabelSequence) -> bool:
    shared = {member.token.name for member in solved.members} & {member.token.name for member in asked.members}
    return solved.kind is asked.kind and len(shared) >= max(len(solved.openings) / 2, min(2, len(asked.openings)))


def _are_questions(rows: Sequence[Row], sequence: LabelSequence) -> bool:
    """Says whether numbered rows are questions, which unlike numbered instructions ask something or carry marks."""
    starts = [opening.index for opening in sequence.openings]
    spans = [rows[start:end] for start, end in zip(starts, [*starts[1:], starts[-1] + 5], strict=True)]
    return (
        sum(any(row.entry.is_marked or phrases.asks(row.entry.text) for row in span) for span in spans)
        > len(spans) * 0.6
    )


def _paired(asked: Draft, solved: Draft) -> Draft:
    """Returns the question paper's part, with what the scheme says of it."""
    asked.asked, asked.entries = asked.entries, solved.entries
    asked.notes += solved.notes
    asked.commentary = solved.commentary
    if asked.path:
        asked.opening = solved.opening
    if asked.parts and not solved.parts and solved.entries and asked.path:
        # The scheme answers the question as a whole.
        asked.asked += [entry for part in asked.parts for draft in part.walk() for entry in draft.entries]
        asked.parts = []
    answers = {part.id: part for part in solved.parts}
    if answers and asked.path:
        _keep_as_text(asked, [part for part in asked.parts if part.id not in answers and not _is_marked(part)])
    parts = [_paired(part, answers.pop(part.id, Draft(part.path, part.opening))) for part in asked.parts]
    for extra in answers.values():
        earlier = {part.id for part in solved.parts[: solved.parts.index(extra)]}
        parts.insert(max((place + 1 for place, part in enumerate(parts) if part.id in earlier), default=0), extra)
        if asked.parts:
            extra.notes.append("The question paper has no such part.")
    asked.parts = parts
    return asked


def _is_marked(part: Draft) -> bool:
    return any(entry.mark or entry.total for draft in part.walk() for entry in draft.entries)


def _keep_as_text(group: Draft, strays: Sequence[Draft]) -> None:
    """Returns to the text before them some labelled rows that have no marks and no answer, and so are no parts."""
    for stray in strays:
        index = group.parts.index(stray)
        before = [*group.parts[index - 1].walk()][-1].entries if index else group.asked
        before += [entry for draft in stray.walk() for entry in draft.entries]
        del group.parts[index]
