"""Reads choice rules: "any three", compulsory questions, sections, and questions joined by OR."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from ingest.text.cue_words import COUNT, read_count
from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.inferred_marks import marks_of
from schemes.model.parts import Choice

_COMPULSORY = re.compile(
    r"(?i)((?>\b(?:question|q)s?\.? ?(?:no|number)?s?\.? ?|and |& |, ?)+\d+ ?)+"
    r"(?:\w+ ){0,2}(?:compulsory|mandatory)"
)
_IN_ALL = re.compile(rf"(?i)\b({COUNT}) (?:full )?questions in all")
_OF_THE_REST = re.compile(rf"(?i)\bany ({COUNT})")
_FROM_EACH = re.compile(rf"(?i)\b({COUNT})(?: full)?(?: questions?)? from each (?:section|part|module|unit|group)")


def read_choices(paper: Draft) -> None:
    for group in paper.walk():
        if group.parts:
            group.choice = _choice(group)
            group.equal_parts = bool(group.choice.choose)
    choosing = [question for question in paper.parts if any(draft.choice.choose for draft in question.walk())]
    if len(choosing) >= max(3, len(paper.parts) - 1):
        for question in paper.parts:
            question.equal_parts = question.equal_parts or all(not part.parts for part in question.parts)


def _choice(group: Draft) -> Choice:
    ids = [part.id for part in group.parts]
    rubric = " ".join(group.question.split("\n")) if not group.path else group.question
    sections = _ids(_sections(group))
    rubrics = {part.section: part.rubric for part in group.parts if part.section}
    from_each = _FROM_EACH.search(" ".join([rubric, *rubrics.values()]))
    choose_from = {
        name: count
        for name, text in rubrics.items()
        if not _FROM_EACH.search(text) and (count := phrases.choice_offered(text)) and count < len(sections[name])
    }
    compulsory = tuple(id for found in _COMPULSORY.finditer(rubric) for id in re.findall(r"\d+", found[0]) if id in ids)
    choose = _count(group, len(compulsory)) if not choose_from else None
    either = _either(group.parts)
    if choose and (choose >= len(ids) or (group.path and sum(map(len, either)) < len(ids))):
        choose, either = (choose, ()) if choose < len(ids) else (None, either)
    if choose and either and choose >= len(ids) - sum(len(joined) - 1 for joined in either):
        choose = None
    if from_each and not choose and not either and not choose_from:
        count = read_count(from_each[1])
        choose_from = {name: count for name, members in sections.items() if count < len(members)}
    least = read_count(from_each[1]) if from_each and choose and len(sections) > 1 else 0
    return Choice(
        choose=choose,
        compulsory=compulsory if choose or choose_from else (),
        sections=sections if choose_from or least else {},
        from_each_section=least,
        choose_from=choose_from,
        either=either,
    )


def _count(group: Draft, compulsory: int) -> int | None:
    """Reads how many parts count. "Any three of the rest" leaves the compulsory ones to be added."""
    text = " ".join(group.question.split("\n"))
    if in_all := _IN_ALL.search(text):
        return read_count(in_all[1])
    if compulsory and (rest := _OF_THE_REST.search(text)):
        return read_count(rest[1]) + compulsory * bool(re.search(r"(?i)remaining|\brest\b|other|\bfrom q", text))
    return next(filter(None, map(phrases.choice_offered, group.question.split("\n"))), None)


def _either(parts: Sequence[Draft]) -> tuple[tuple[str, ...], ...]:
    joined: list[list[str]] = []
    for part in parts:
        if part.follows_or and joined:
            joined[-1].append(part.id)
        else:
            joined.append([part.id])
    return tuple(tuple(ids) for ids in joined if len(ids) > 1)


def infer_missing_choice(paper: Draft) -> None:
    """Gives a choice rule to a question that has lost it: one that is worth more than the others, which all say
    "attempt any".
    """
    totals = {marks_of(question) for question in paper.parts if question.choice.choose}
    for question in paper.parts:
        each = {part.marks for part in question.parts}
        if not question.equal_parts or question.choice.offers_choice or len(totals) != 1 or len(each) != 1:
            continue
        count = (max(total or 0 for total in totals)) / (each.pop() or 1)
        if count.is_integer() and 0 < count < len(question.parts):
            question.choice = Choice(choose=int(count))
            question.notes.append(
                f"No choice rule is printed. Any {count:g} parts count, "
                "which makes it worth the same as the other questions."
            )


def choose_to_fit(paper: Draft, section_totals: Mapping[str, float]) -> None:
    """Gives a choice rule to questions of equal worth, where a printed total shows that only some of them count.

    A section's total shows which questions. The paper's does not, so a rule from it leaves the import unsure.
    """
    sections = _sections(paper)
    for name, questions in sections.items():
        if name not in paper.choice.choose_from and (count := _fitting(questions, section_totals.get(name))):
            _choose_from(paper, {**paper.choice.sections, **_ids(sections)}, name, count)
    excess = (marks_of(paper) or 0) - (paper.total or math.inf)
    if excess <= 0 or paper.choice.offers_choice or any(leaf.marks_assumed for leaf in paper.leaves()):
        return
    if not sections and (count := _fitting(paper.parts, paper.total)):
        paper.choice = Choice(choose=count)
        paper.doubts.append(
            f"No choice rule is printed. Any {count} questions count, which makes the paper add up. "
            "Say if one is compulsory."
        )


def _sections(group: Draft) -> dict[str, list[Draft]]:
    return {name: list(parts) for name, parts in groupby(group.parts, lambda part: part.section) if name}


def _ids(sections: Mapping[str, Sequence[Draft]]) -> dict[str, tuple[str, ...]]:
    return {name: tuple(part.id for part in parts) for name, parts in sections.items()}


def _fitting(questions: Sequence[Draft], total: float | None) -> int | None:
    """Returns how many of some questions make a total, if they are all worth the same and fewer than all do."""
    each, *others = {question.total or marks_of(question) for question in questions}
    count = (total or 0) / (each or math.inf)
    return int(count) if not others and count.is_integer() and 0 < count < len(questions) else None


def _choose_from(paper: Draft, sections: dict[str, tuple[str, ...]], name: str, count: int) -> None:
    if not paper.choice.choose and not paper.choice.either:
        paper.choice = paper.choice.model_copy(
            update={"sections": sections, "choose_from": {**paper.choice.choose_from, name: count}}
        )
        paper.notes.append(f"No choice rule is printed for section {name}. Any {count} count, which makes its total.")
