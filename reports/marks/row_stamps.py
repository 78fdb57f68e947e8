"""Writes and reads the hidden cell at the end of a row.

It says what Stepmark wrote there, so that edits can be told and checked.
"""

from collections.abc import Mapping

import msgspec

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

    def text(self) -> str:
        return msgspec.json.encode(self).decode()


def read_stamp(text: object) -> Stamp | None:
    try:
        stamp = msgspec.json.decode(str(text), type=Stamp)
    except msgspec.DecodeError:
        return None
    return stamp if stamp.format == FORMAT else None
