"""Writes and reads the hidden cell at the end of a row.

It says what Stepmark wrote there, so that edits can be told and checked.
"""

from collections.abc import Iterable, Mapping

import msgspec

from grader.book.codec import digest
from grader.results import AnswerResult, Results

STAMP_HEADING = "Stepmark"
FORMAT = 1


class Stamp(msgspec.Struct, array_like=True, frozen=True):
    format: int
    exam: str
    run: int
    candidate: str
    marks: Mapping[str, float]
    total: float | None = None
    """On the Marks sheet."""
    version: str | None = None
    """On the Review sheet, that of the row's answer."""
    basis: str | None = None
    """From `basis_of`. By it the row is known to hold still, after the scripts have been marked again."""

    def text(self) -> str:
        return msgspec.json.encode(self).decode()


def basis_of(answers: Iterable[AnswerResult], results: Results) -> str:
    """Returns a digest of what a row's marks rest on: its answers' text, and their parts of the scheme."""
    return digest([(answer.text, results.fingerprints.get(answer.question, results.run)) for answer in answers])


def read_stamp(text: object) -> Stamp | None:
    try:
        stamp = msgspec.json.decode(str(text), type=Stamp)
    except msgspec.DecodeError:
        return None
    return stamp if stamp.format == FORMAT else None
