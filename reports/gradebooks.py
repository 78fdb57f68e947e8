"""Writes marks as files that Moodle, Canvas and spreadsheets import unchanged."""

import csv
import html
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from grader.results import CandidateResult, Results
from reports.wording import counted, figure

Gradebook = Literal["moodle", "canvas", "csv"]

_RUNS_AS_FORMULA = re.compile(r"\s*[=+\-@]")
# Canvas takes a heading with these words for one of its own columns, and ignores it.
_CANVAS_OWN = re.compile(r"\b(final|current) (score|grade|points)\b", re.IGNORECASE)


def write_gradebook(results: Results, kind: Gradebook, item: str, path: Path) -> None:
    """Writes a gradebook file of the given kind. `item` names the exam's column."""
    rows, encoding = _FORMATS[kind]
    with path.open("w", newline="", encoding=encoding, errors="replace") as file:
        csv.writer(file).writerows(rows(results, " ".join(item.split())))


def _moodle(results: Results, item: str) -> Iterator[Sequence[str]]:
    """Yields the rows of a Moodle grade import.

    One cell that is not a number stops Moodle's whole import, so an absentee's is blank.
    """
    yield ["ID number", _as_text(item), _as_text(f"{item} feedback")]
    for candidate in results.candidates:
        yield [_as_text(candidate.id), figure(candidate.total), _feedback(candidate)]
    for id, _ in results.absent:
        yield [_as_text(id), "", ""]


def _canvas(results: Results, item: str) -> Iterator[Sequence[str]]:
    """Yields the rows of a Canvas grade import, with `ID` left blank.

    `ID` is Canvas's own number, where a roll number could match the wrong student.
    """
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", _as_text(_CANVAS_OWN.sub(r"\1 mark", item))]
    yield ["Points Possible", "", "", "", "", figure(results.max)]
    for candidate in results.candidates:
        yield [_as_text(candidate.name or candidate.id), "", _as_text(candidate.id), "", "", figure(candidate.total)]
    for id, name in results.absent:
        yield [_as_text(name or id), "", _as_text(id), "", "", ""]


def _plain(results: Results, _item: str) -> Iterator[Sequence[str]]:
    leaves = [leaf.id for leaf in results.scheme.leaves()]
    yield [
        "candidate",
        "name",
        "total",
        "raw total",
        "out of",
        "to review",
        "not counted",
        *(f"Q{id}" for id in leaves),
    ]
    for candidate in results.candidates:
        marks = {answer.question: figure(answer.marks) for answer in candidate.answers}
        totals = map(figure, (candidate.total, candidate.raw_total, results.max))
        to_review = sum(answer.review for answer in candidate.answers)
        left_out = " ".join(f"Q{answer.question}" for answer in candidate.answers if not answer.counted)
        who = [_as_text(candidate.id), _as_text(candidate.name)]
        yield [*who, *totals, str(to_review), left_out, *(marks.get(id, "") for id in leaves)]
    for id, name in results.absent:
        yield [_as_text(id), _as_text(name), "", "", figure(results.max), "", "", *[""] * len(leaves)]


def _feedback(candidate: CandidateResult) -> str:
    """Writes a candidate's marks and comments as Moodle feedback, which is shown as HTML."""
    parts = [
        f"Q{answer.question}: {figure(answer.marks)}/{figure(answer.max)}"
        + ("" if answer.counted else ", not counted")
        + (f" ({html.escape(' '.join(answer.comment.split()), quote=False)})" if answer.comment else "")
        for answer in candidate.answers
    ]
    if waiting := sum(answer.review for answer in candidate.answers):
        parts.append(f"provisional, with {counted(waiting, 'answer')} to review")
    return "; ".join(parts)


def _as_text(text: str) -> str:
    """Makes text safe for a CSV cell.

    A spreadsheet runs a cell that starts like a formula, unless it has an apostrophe in front.
    """
    printable = "".join(character if character.isprintable() else " " for character in text)
    return f"'{printable}" if _RUNS_AS_FORMULA.match(printable) else printable


class _Format(NamedTuple):
    rows: Callable[[Results, str], Iterator[Sequence[str]]]
    encoding: str


# Excel needs the byte-order mark to know UTF-8; an importer could take it for part of the first heading.
_FORMATS = {
    "moodle": _Format(_moodle, "utf-8"),
    "canvas": _Format(_canvas, "utf-8"),
    "csv": _Format(_plain, "utf-8-sig"),
}
