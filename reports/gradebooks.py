"""Writes marks as files that Moodle, Canvas and spreadsheets import unchanged."""

import csv
import html
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Literal, NamedTuple

from grader.book.owners import Owner
from grader.results import CandidateResult, Results
from reports.wording import counted, figure, listed

Gradebook = Literal["moodle", "canvas", "csv"]
OwnerOf = Callable[[str], Owner]

_WAYS_OUT = {
    "moodle": (
        "they have no ID number, and a participant number is not one. Export --to moodle-worksheet, or mark again "
        "with a --class-list"
    ),
    "canvas": "Canvas's import takes no id of theirs. Mark again from a download that is not anonymous",
}
_RUNS_AS_FORMULA = re.compile(r"\s*[=+\-@]")
# Canvas takes a heading with these words for one of its own columns, and ignores it.
_CANVAS_OWN = re.compile(r"\b(final|current) (score|grade|points)\b", re.IGNORECASE)


def write_gradebook(
    results: Results, kind: Gradebook, item: str, path: Path, owners: Sequence[Owner] = ()
) -> list[str]:
    """Writes a gradebook file of the given kind, and returns a warning for whatever the platform could not match.

    `item` names the exam's column. A candidate who is not among `owners` is taken to bear a roll number.
    """
    rows, encoding = _FORMATS[kind]
    known = {owner.candidate: owner for owner in owners}
    with path.open("w", newline="", encoding=encoding, errors="replace") as file:
        csv.writer(file).writerows(
            rows(results, " ".join(item.split()), lambda id: known.get(id) or Owner(id, roll_number=id))
        )
    return [] if kind == "csv" else list(_warnings(kind, owners))


def _moodle_id(owner: Owner) -> str:
    return owner.roll_number or ("" if owner.is_invented else owner.accounts.email)


def _canvas_ids(owner: Owner) -> list[str]:
    """Returns Canvas's own number, the SIS id and the login. In `ID`, a roll number could match the wrong student."""
    if owner.is_invented:
        return ["", "", ""]
    login = "" if owner.roll_number or owner.accounts.canvas else owner.accounts.email
    return [as_text(id) for id in (owner.accounts.canvas, owner.roll_number, login)]


def _moodle(results: Results, item: str, owner_of: OwnerOf) -> Iterator[Sequence[str]]:
    """Yields the rows of a Moodle grade import.

    One unknown student, or one cell that is not a number, stops Moodle's whole import. So an absentee's is blank.
    """
    yield ["ID number", as_text(item), as_text(f"{item} feedback")]
    for candidate in results.candidates:
        if id := _moodle_id(owner_of(candidate.id)):
            yield [as_text(id), figure(candidate.total), feedback(candidate)]
    for absentee, _ in results.absent:
        if id := _moodle_id(owner_of(absentee)):
            yield [as_text(id), "", ""]


def _canvas(results: Results, item: str, owner_of: OwnerOf) -> Iterator[Sequence[str]]:
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", as_text(_CANVAS_OWN.sub(r"\1 mark", item))]
    yield ["Points Possible", "", "", "", "", figure(results.max)]
    marked = ((candidate.id, candidate.name, figure(candidate.total)) for candidate in results.candidates)
    for id, name, total in chain(marked, ((id, name, "") for id, name in results.absent)):
        if any(ids := _canvas_ids(owner_of(id))):
            yield [as_text(name or id), *ids, "", total]


def _warnings(kind: Gradebook, owners: Sequence[Owner]) -> Iterator[str]:
    present = [owner for owner in owners if owner.source]
    yield from left_out(
        [each for each in present if each.is_invented], "their ids are made up. Use `stepmark identify`"
    )
    written = {each for each in present if (_moodle_id(each) if kind == "moodle" else any(_canvas_ids(each)))}
    yield from left_out([each for each in present if each not in written and not each.is_invented], _WAYS_OUT[kind])
    if doubted := [each.candidate for each in present if each in written and each.query]:
        yield f"{kind.title()} may not know {listed(doubted)}: check each id before you import the file."
    if kind == "moodle" and (
        addressed := [each.candidate for each in present if each in written and not each.roll_number]
    ):
        mixed = "" if len(addressed) == len(written) else " The others have ID numbers, so give a class list with both."
        yield f"The first column holds email addresses, for {listed(addressed, 3)}. Map it to Email address.{mixed}"


def left_out(owners: Sequence[Owner], why: str) -> list[str]:
    return [f"Left out {listed([owner.candidate for owner in owners])}: {why}."] if owners else []


def _plain(results: Results, _item: str, _owner_of: OwnerOf) -> Iterator[Sequence[str]]:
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
        uncounted = " ".join(f"Q{answer.question}" for answer in candidate.answers if not answer.counted)
        who = [as_text(candidate.id), as_text(candidate.name)]
        yield [*who, *totals, str(to_review), uncounted, *(marks.get(id, "") for id in leaves)]
    for id, name in results.absent:
        yield [as_text(id), as_text(name), "", "", figure(results.max), "", "", *[""] * len(leaves)]


def feedback(candidate: CandidateResult) -> str:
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


def as_text(text: str) -> str:
    """Makes text safe for a CSV cell.

    A spreadsheet runs a cell that starts like a formula, unless it has an apostrophe in front.
    """
    printable = "".join(character if character.isprintable() else " " for character in text)
    return f"'{printable}" if _RUNS_AS_FORMULA.match(printable) else printable


class _Format(NamedTuple):
    rows: Callable[[Results, str, OwnerOf], Iterator[Sequence[str]]]
    encoding: str


# Excel needs the byte-order mark to know UTF-8; an importer could take it for part of the first heading.
_FORMATS = {
    "moodle": _Format(_moodle, "utf-8"),
    "canvas": _Format(_canvas, "utf-8"),
    "csv": _Format(_plain, "utf-8-sig"),
}
