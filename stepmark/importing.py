"""Turns a mark scheme document into a scheme file that the examiner can edit."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from grader.marker import Marker
from grader.trust.seals import seal, with_standing_vouches
from grader.trust.self_test import Untrusted
from ingest.errors import InputError
from ingest.scans import ScanOptions
from schemes.files.yaml_writer import scheme_text, write_whole
from schemes.loading import load_scheme
from schemes.model.base import GUIDANCE
from schemes.model.parts import Part, Scheme
from schemes.model.points import every_point
from stepmark.outline import doubts_of

_HEADING = """\
# Imported by Stepmark. Each `notes` says what was guessed, or could not be read.
# Steps and points decide the marks. Delete a part's to have them found again in its `answer`.
"""
_ROUTINE = re.compile(r"is a guess|spread evenly|has a figure|be read \(")


@dataclass(frozen=True, slots=True)
class Imported:
    scheme: Scheme
    to_check: dict[str, list[str]]
    """Each note on something guessed or unread, with the places that it concerns. The routine ones come last."""
    untrusted: tuple[Untrusted, ...] = ()
    """The parts that fail their self-test."""
    doubts: tuple[str, ...] = ()
    """Why the parts or their marks may be wrong. There are none if the document's own totals confirm them."""


def import_scheme(
    document: str | Path,
    output: str | Path,
    *,
    question_paper: str | Path | None = None,
    overwrite: bool = False,
    scans: ScanOptions | None = None,
    total: float | None = None,
) -> Imported:
    """Writes a document's scheme as YAML. A file that holds anything else is replaced only if `overwrite` is set.

    `total` is what the paper is known to be worth, and helps to choose among the ways of reading the document.
    """
    output = Path(output)
    if output.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(output, "a scheme file's name must end in .yaml.")
    if total is not None and not 0 < total < math.inf:
        raise InputError(Path(document), f"its total must be a number above 0, not {total:g}.")
    scheme = with_standing_vouches(load_scheme(document, question_paper, scans=scans, total=total), _seals_in(output))
    text = _HEADING + scheme_text(scheme, output.parent)
    if output.is_file() and not overwrite and output.read_bytes() != text.encode():
        raise InputError(output, "it already exists, and may hold your edits. Choose another name, or add --force.")
    imported = Imported(scheme, _to_check(scheme), Marker(scheme).self_test.failures(), tuple(doubts_of(scheme)))
    write_whole(text, output)  # Last, so that an interrupted import has written nothing.
    return imported


def _seals_in(earlier: Path) -> dict[str, str]:
    """Returns the parts that an earlier import's file vouches for.

    A file that is missing or unusable vouches for none.
    """
    try:
        return {leaf.id: seal(leaf) for leaf in load_scheme(earlier).leaves() if leaf.vouched}
    except InputError:
        return {}


def _to_check(scheme: Scheme) -> dict[str, list[str]]:
    places = {note: ["the paper"] for note in scheme.notes}
    for part in scheme.by_id.values():
        where = f" (page {part.page})" if part.page else f" (line {part.line})" if part.line else ""
        for note in dict.fromkeys(_notes_in(part)):
            if not note.startswith(GUIDANCE):
                places.setdefault(note, []).append(part.id + where)
    return dict(sorted(places.items(), key=lambda note: bool(_ROUTINE.search(note[0]))))


def _notes_in(part: Part) -> list[str]:
    items = (
        item
        for solution in part.solutions()
        for item in (*solution.steps, *solution.points, *every_point(solution.points), *solution.drawing)
    )
    return [note for item in (part, *items) for note in item.notes]
