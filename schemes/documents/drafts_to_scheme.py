"""Builds a scheme from the finished drafts of its parts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, TypeVar

from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.figures import drawing_worth, is_mostly_a_picture
from schemes.documents.marking_policy import policy_of
from schemes.documents.page_strips import region_of
from schemes.documents.titles import title_of
from schemes.model.parts import Part, Scheme, Solution
from schemes.solutions.coded_routes import with_whole_routes
from schemes.solutions.earlier_parts import data_from, with_carried
from schemes.solutions.model_answers import solved
from schemes.solutions.printed_marks import ModelLine
from schemes.validation.choice_faults import choice_faults
from schemes.validation.solution_faults import solution_faults

_Solved = TypeVar("_Solved", bound=Solution)


def scheme_from(paper: Draft) -> Scheme:
    questions = tuple(_part(question, (), []) for question in paper.parts)
    choice = _choice(paper, questions)
    return Scheme(
        title=title_of(paper),
        marks=paper.marks,
        policy=policy_of(paper),
        notes=tuple(paper.notes),
        doubts=tuple(paper.doubts),
        questions=questions,
        **choice,
    )


def _part(draft: Draft, above: Sequence[Draft], earlier: list[Part]) -> Part:
    """Builds a part from its draft. `earlier` gathers the leaves of the question so far."""
    parts = tuple(_part(inner, (*above, draft), earlier) for inner in draft.parts)
    choice = _choice(draft, parts)
    part = Part(
        id=draft.id,
        marks=draft.marks,
        marks_assumed=draft.marks_assumed,
        text=draft.question,
        page=draft.opening.page,
        line=draft.opening.number,
        region=() if draft.parts else region_of([draft.opening, *draft.entries]),
        question_region=region_of(draft.asked),
        notes=tuple(dict.fromkeys(draft.notes)),
        parts=parts,
        **choice,
    )
    if draft.parts:
        return part
    family = [*above, draft]
    stems = [group.question for group in above if not phrases.choice_offered(group.question)]
    leaf = part.model_copy(
        update={
            "text": "\n".join(filter(None, (*stems, draft.question))),
            "answer": _answer_text(draft.lines),
            "key": draft.key,
            "options": draft.options,
            "outcome": next(filter(None, (member.outcome for member in reversed(family))), None),
            "bloom": next(filter(None, (member.bloom for member in reversed(family))), None),
        }
    )
    # The stem's data are the leaf's givens too, but the stem is written only once.
    leaf = leaf.model_copy(update={"text": f"{leaf.text}\n{data_from(earlier, leaf)}".strip()})
    leaf = _usable(_solved(leaf, draft.lines) if draft.lines else leaf)
    leaf = with_carried(leaf.model_copy(update={"text": draft.question}), earlier)
    earlier.append(leaf)
    routes = tuple(_on_page(route, leaf.page) for route in leaf.routes)
    return _on_page(leaf, leaf.page).model_copy(update={"routes": routes})


def _solved(leaf: Part, lines: Sequence[ModelLine]) -> Part:
    found = solved(leaf, with_whole_routes(lines, leaf.marks))
    if not is_mostly_a_picture(found, lines):
        return found
    note = "Much of the model answer is a picture. Half the marks are kept for it, so every answer will be referred."
    noted = leaf.model_copy(update={"notes": (*leaf.notes, note)})
    return solved(noted, [*lines, drawing_worth(math.ceil(leaf.max_marks / 2))])


def _on_page(solution: _Solved, page: int | None) -> _Solved:
    """Clears the page of each step that is on its part's page."""
    steps = tuple(step.model_copy(update={"page": None}) if step.page == page else step for step in solution.steps)
    return solution.model_copy(update={"steps": steps})


def _usable(leaf: Part) -> Part:
    """Drops a solution that loading would refuse, with a note, and leaves it for the examiner to write."""
    for fault in (fault for solution in (leaf, *leaf.routes) for fault in solution_faults(solution, leaf, {})):
        notes = (*leaf.notes, f"Its model answer could not be used, so every answer will be referred: {fault.cause}")
        return leaf.model_copy(update={**dict(Solution()), "routes": (), "answer": "", "notes": notes})
    return leaf


def _choice(group: Draft, parts: Sequence[Part]) -> dict[str, Any]:
    for fault in choice_faults(group.choice, parts, group.id or "the paper"):
        group.notes.append(f"Its choice rule could not be used, so every part counts: {fault.cause}")
        return {}
    return group.choice.model_dump(exclude_defaults=True)


def _answer_text(lines: Sequence[ModelLine]) -> str:
    """Writes the model answer with its marks beside it, so that it can be edited and read again."""
    return "\n".join(f"{line.text}  {_mark_text(line)}".strip() for line in lines)


def _mark_text(line: ModelLine) -> str:
    if line.marks is None:
        return ""
    rule = {True: " ft", False: " cao", None: ""}[line.follow_through]
    return f"{line.code}{line.marks:g}{rule}" if line.code else f"[{line.marks:g}]{rule}"
