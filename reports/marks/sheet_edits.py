"""Reads back what an examiner has typed into `marks.xlsx`: on the Review sheet, or over a mark on the Marks sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.decisions import Comment, SetMarks
from grader.results import AnswerResult, Results
from reports.filled_sheets import RefusedCell, read_mark, refusal
from reports.marks.marks_sheet import TOTAL
from reports.marks.review_sheet import ACCEPT, COMMENT
from reports.marks.row_stamps import Stamp, basis_of
from reports.marks.typed_cells import TypedCell, text_of, typed_cells
from reports.wording import figure


@dataclass(frozen=True, slots=True)
class ReviewEdit:
    cell: str
    """Such as `Review!H7`."""
    change: SetMarks | Comment


def read_review(path: Path, results: Results) -> list[ReviewEdit]:
    """Returns the edits that `results` does not already reflect. If any is refused, the error lists each such cell."""
    edits, causes = _sift(path, results)
    if causes:
        raise refusal(path, causes)
    return edits


def holds_edits(path: Path, results: Results) -> bool:
    """Says whether writing over the sheet would lose something that an examiner typed."""
    return path.exists() and any(_sift(path, results))


def _sift(path: Path, results: Results) -> tuple[list[ReviewEdit], list[str]]:
    typed = typed_cells(path, {leaf.id for leaf in results.scheme.leaves()})
    wanted = {each.candidate for each in typed}
    scripts = {each.id: each.answers for each in (results.candidates if wanted else ()) if each.id in wanted}
    edits: dict[tuple[str, str, type], ReviewEdit] = {}
    causes = []
    for each in typed:
        try:
            if change := _change(each, scripts.get(each.candidate, ()), results):
                first = edits.setdefault(
                    (each.candidate, each.question, type(change)), ReviewEdit(each.address, change)
                )
                if first.change != change:
                    raise RefusedCell(f"{first.cell} says otherwise for the same answer.")
        except RefusedCell as cause:
            causes.append(f"{each.address}: {cause}")
    return list(edits.values()), causes


def _change(typed: TypedCell, script: Sequence[AnswerResult], results: Results) -> SetMarks | Comment | None:
    stamp = _checked_stamp(typed, results)
    answer = next((answer for answer in script if answer.question == typed.question), None)
    change = _asked_for(typed, stamp, answer, results) if answer else None
    if answer and not change:
        return None
    in_row = [answer] if answer and stamp.version is not None else script
    if stamp.run != results.run and stamp.basis != basis_of(in_row, results):
        raise RefusedCell("this row has been marked again since this sheet was written. Use the newest sheet for it.")
    if answer is None:
        raise RefusedCell(f"{typed.candidate} has no answer to {typed.question}.")
    if not _is_as_written(answer, stamp):
        raise RefusedCell(f"this answer has changed since the sheet was written, and now has {figure(answer.marks)}.")
    return change


def _is_as_written(answer: AnswerResult, stamp: Stamp) -> bool:
    """Says whether an answer is still as its row showed it.

    A suggestion may move as Stepmark learns from other answers. Only a decision or new text makes a row stale.
    """
    if stamp.version is not None:
        return stamp.version == answer.version
    return not answer.decided or stamp.marks.get(answer.question) == answer.marks


def _checked_stamp(typed: TypedCell, results: Results) -> Stamp:
    stamp = typed.stamp
    if stamp is None:
        raise RefusedCell("Stepmark did not write this row. To change any other mark, type over it on the Marks sheet.")
    if stamp.exam != results.exam:
        raise RefusedCell("this row is from another exam's sheet.")
    if stamp.candidate != typed.candidate or (stamp.version is not None and typed.question not in stamp.marks):
        raise RefusedCell(f"this row was written for {stamp.candidate}, and has been changed or only partly sorted.")
    if typed.heading == TOTAL:
        raise RefusedCell("a total cannot be typed over. Change the marks of a part, or make an adjustment.")
    return stamp


def _asked_for(typed: TypedCell, stamp: Stamp, answer: AnswerResult, results: Results) -> SetMarks | Comment | None:
    """Returns the change that a typed cell asks for, or None if the answer is so already."""
    if typed.heading == COMMENT:
        text = text_of(typed.value)
        return (
            Comment(typed.candidate, typed.question, text, version=answer.version) if text != answer.comment else None
        )
    if not text_of(typed.value):
        raise RefusedCell("the mark has been cleared. Type 0 to give none.")
    accepted = text_of(typed.value).lower() == ACCEPT
    marks = read_mark(stamp.marks.get(typed.question) if accepted else typed.value, results.scheme, typed.question)
    if answer.decided and marks == answer.marks and not (answer.review or answer.flags):
        return None
    return SetMarks(typed.candidate, typed.question, marks, version=answer.version)
