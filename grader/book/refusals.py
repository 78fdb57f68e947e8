"""Checks an examiner's changes, and refuses those that a mark book will not take."""

import math
from collections.abc import Sequence
from difflib import get_close_matches
from sqlite3 import Connection

from grader.book import decision_log
from grader.book.filed_answers import Lines
from grader.decisions import (
    Adjustment,
    AgreedMark,
    AnswerChange,
    ChooseOption,
    Comment,
    Confirm,
    ConflictError,
    CorrectLine,
    Drop,
    FileRegion,
    Grace,
    Move,
    Scale,
    SecondMark,
    SetMarks,
    SpotCheck,
)
from grader.multiple_choice import offered_options
from grader.results import AnswerResult
from grader.script_pages import is_in_file
from grader.totals import least_marks
from ingest.errors import StepmarkError
from ingest.text.labels import question_id
from ingest.text.lines import Line
from schemes.model.parts import Part, Scheme, right_choices

MAX_NOTE_LENGTH = 10_000
"""Characters in a comment or a corrected line."""


class RefusedError(StepmarkError):
    pass


def part_named(scheme: Scheme, label: str, *, leaf: bool) -> Part:
    part = scheme.by_id.get(label) or scheme.by_id.get(question_id(label))
    if part is None:
        near = get_close_matches(question_id(label), scheme.by_id, 1)
        raise RefusedError(f'the scheme has no question "{label}".' + (f" Did you mean {near[0]}?" if near else ""))
    if leaf and part.parts:
        raise RefusedError(f"{part.id} is a group. Name one of {', '.join(each.id for each in part.leaves())}.")
    return part


def check_answer_change(scheme: Scheme, change: AnswerChange, answer: AnswerResult | None, lines: Lines) -> None:
    if isinstance(change, SetMarks | SecondMark | AgreedMark | SpotCheck):
        part = scheme.by_id[change.question]
        step = change.step if isinstance(change, SetMarks) else None
        check_marks(scheme, part, change.marks, part.max_marks if step is None else _step_max(answer, step))
    elif isinstance(change, ChooseOption) and change.option:
        _check_option(scheme.by_id[change.question], change.option)
    elif not (answer or lines or isinstance(change, FileRegion)):
        raise RefusedError("nothing is written here.")
    if isinstance(change, SpotCheck) and (answer is None or answer.review or answer.decided):
        raise RefusedError("its mark is not one that Stepmark has settled, so it is not for a spot check.")
    if isinstance(change, Confirm) and change.step is not None:
        _step_max(answer, change.step)
    if isinstance(change, Comment | CorrectLine) and len(change.text) > MAX_NOTE_LENGTH:
        raise RefusedError(f"the text has {len(change.text):,} characters, and the limit is {MAX_NOTE_LENGTH:,}.")
    if isinstance(change, CorrectLine):
        _check_lines((change.line,), lines)
    if isinstance(change, Move):
        _check_lines(change.lines or (1,), lines)
        if change.to == change.question:
            raise RefusedError("it is there already.")


def _check_option(part: Part, option: str) -> None:
    if not part.key:
        raise RefusedError("it is not a multiple-choice question.")
    offered, chosen = offered_options(part, part.key), right_choices(option)
    if len(chosen) != 1 or not chosen[0] <= offered or not option.isprintable():
        raise RefusedError(f'"{option[:20]}" is not among its options, {", ".join(sorted(offered)).upper()}.')


def check_region(region: FileRegion, lines: Sequence[Line]) -> None:
    left, top, right, bottom = region.box
    if not (all(map(math.isfinite, region.box)) and left < right and top < bottom and region.page >= 1):
        raise RefusedError("a region is a page, counted from 1, and a box: its left, top, right and bottom.")
    files = {line.file for line in lines if is_in_file(line, region)}
    if not files:
        raise RefusedError(
            f'its script has no pages in "{region.file}".' if region.file else "its script has no pages."
        )
    if len(files) > 1:
        raise RefusedError("its script is in several files, so name the one that the page is in.")


def check_marks(scheme: Scheme, part: Part, marks: float, most: float) -> None:
    least = least_marks(part, most, scheme.policy)
    if not least <= marks <= most:
        raise RefusedError(f"{marks:g} is not a mark from {least:g} to {most:g}.")


def _step_max(answer: AnswerResult | None, step: str) -> float:
    steps = {award.step: award.max for award in answer.marking.awards if award.max} if answer else {}
    if step not in steps:
        known = ", ".join(f'"{name}"' for name in steps) or "none"
        raise RefusedError(f'it has no step "{step}" that carries marks. It has {known}.')
    return steps[step]


def _check_lines(numbers: tuple[int, ...], lines: Lines) -> None:
    if len(set(numbers)) < len(numbers):
        raise RefusedError("a line is named twice.")
    for number in numbers:
        if not 1 <= number <= len(lines):
            raise RefusedError(f"it has no line {number}. It has {len(lines)}.")


def check_adjustment(change: Adjustment, why: str) -> None:
    if not why.strip():
        raise RefusedError("an adjustment needs a reason.")
    if isinstance(change, Drop) and change.credit not in ("none", "attempted", "all"):
        raise RefusedError(f'credit is "none", "attempted" or "all", not "{change.credit}".')
    if isinstance(change, Scale):
        _check_positive("a scaling factor", change.factor)
    if isinstance(change, Grace):
        _check_positive("a grace mark", change.marks)
        _check_positive("a pass mark", 1 if change.pass_mark is None else change.pass_mark)


def _check_positive(what: str, figure: float) -> None:
    if not (math.isfinite(figure) and 0 < figure < 1e6):
        raise RefusedError(f"{what} is a number above 0 and below a million, not {figure:g}.")


def check_undo(db: Connection, action: int, *, alone: bool) -> None:
    if not alone:
        raise RefusedError("an undo is an action of its own.")
    found = next(decision_log.entries(db, "action = ?", (action,)), None)
    if found is None:
        raise RefusedError(f"there is no action {action}.")
    if found.decision.undone:
        raise RefusedError(f"action {action} has been undone already.")


def check_is_latest(db: Connection, action: int) -> None:
    if (later := decision_log.decided_since(db, action)) and isinstance(later.change, AnswerChange):
        cause = f"{later.by} has decided on it since, in action {later.action}, so action {action} is not undone."
        raise ConflictError({0: f"{cause} Look at it again."}, [later.change])
