"""Checks one answer, or a scheme itself, without an exam folder."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from grader.awards import Award, Marking
from grader.marker import Marker
from grader.reasons import Referral
from grader.referral import referrals
from ingest.errors import StepmarkError
from ingest.text.label_tree import Paper
from ingest.text.labels import question_id
from ingest.text.lines import Line
from schemes.error_wording import did_you_mean
from schemes.loading import load_scheme
from schemes.model.parts import Part, Scheme

if TYPE_CHECKING:
    from grader.audit import Audit


@dataclass(frozen=True, slots=True)
class Check:
    """One answer's marks. Each award's `line` counts `lines` from 1."""

    question: str
    lines: tuple[str, ...]
    marks: float
    max: float
    awards: tuple[Award, ...]
    first_error_line: int | None
    review: bool
    """An examiner would be asked to look, so `marks` is a suggestion."""
    doubts: tuple[str, ...]
    referrals: tuple[Referral, ...] = ()
    """Why an examiner would be asked to look, the weightiest reason first."""
    explanation: tuple[str, ...] = ()
    """Where it is asked for: how each line of working was read, the best explanation and the runner-up."""


def check(
    scheme: Scheme | str | Path,
    question: str,
    answer: str,
    *,
    settings: Mapping[str, str] | None = None,
    earlier: Mapping[str, str] | None = None,
    explain: bool = False,
) -> Check:
    """Marks the text of one answer.

    A group's id marks each of its parts: on the lines under that part's label, or on the whole text if it has no
    labels. `earlier` gives the candidate's answers to earlier parts, by id, for follow-through.
    """
    loaded = _loaded(scheme)
    loaded = loaded.model_copy(update={"policy": loaded.policy.with_settings(settings)}) if settings else loaded
    part = loaded.by_id.get(question_id(question))
    if part is None:
        hint = did_you_mean(question_id(question), loaded.by_id) or " `stepmark show` lists its parts."
        raise StepmarkError(f'The scheme has no question "{question}".{hint}')
    marker, marking = Marker(loaded), Marking()
    referred: list[Referral] = []
    explanation: list[str] = []
    answers = {question_id(id): text for id, text in (earlier or {}).items()} | _by_part(loaded, part, answer)
    for leaf in part.leaves():
        own = marker.mark(leaf.id, answers[leaf.id], answers)
        if explain:
            found = marker.explain(leaf.id, answers[leaf.id], answers)
            explanation += [
                f"Part {leaf.id}",
                *(found or ["It has no numerical steps, so only its marks are explained."]),
            ]
        if own.needs_review(loaded.policy.refer_below):
            place = "" if leaf is part else f"{leaf.id}: "
            referred += (Referral(doubt.code, place + doubt.reason) for doubt in referrals(own))
        named = tuple(
            replace(award, step=f"{leaf.id} {award.step}", title=f"{leaf.id}: {award.title}") for award in own.awards
        )
        marking += own if leaf is part else replace(own, awards=named)
    return Check(
        question=part.id,
        lines=tuple(answer.split("\n")),
        marks=marking.marks,
        max=sum(leaf.max_marks for leaf in part.leaves()),
        awards=marking.awards,
        first_error_line=marking.first_error_line,
        review=bool(referred),
        doubts=tuple(doubt.reason for doubt in marking.doubts),
        referrals=tuple(dict.fromkeys(referred)),
        explanation=tuple(explanation),
    )


def _by_part(scheme: Scheme, group: Part, answer: str) -> dict[str, str]:
    """Returns each leaf's text. Other parts' lines are left blank, so that every line keeps its number."""
    leaves = [leaf.id for leaf in group.leaves()]
    if len(leaves) == 1:
        return {leaves[0]: answer}
    from ingest.scripts.filing.lines_to_answers import file_lines

    lines = [Line(text, number=number) for number, text in enumerate(answer.split("\n"), 1)]
    filed = file_lines([Line(f"Q{group.id}"), *lines], Paper(dict.fromkeys(scheme.by_id, ""))).answers
    if not any(each.question in leaves for each in filed):
        return dict.fromkeys(leaves, answer)
    texts = {leaf: [""] * len(lines) for leaf in leaves}
    for each in filed:
        for leaf in (leaf for leaf in leaves if f"{leaf}.".startswith(f"{each.question}.")):
            for line in (line for line in each.lines if line.number):
                texts[leaf][(line.number or 0) - 1] = line.text
    return {leaf: "\n".join(text).rstrip() for leaf, text in texts.items()}


def audit(scheme: Scheme | str | Path) -> Audit:
    """Recomputes a scheme, and lists its own mistakes and the parts that fail their self-test."""
    from grader.audit import audit_scheme

    loaded = _loaded(scheme)
    return replace(audit_scheme(loaded), untrusted=Marker(loaded).self_test.failures())


def _loaded(scheme: Scheme | str | Path) -> Scheme:
    return scheme if isinstance(scheme, Scheme) else load_scheme(scheme)
