"""Defines the ids that platforms know a candidate by. Each is of its own kind, and none is a roll number."""

import re
from dataclasses import astuple, dataclass, fields

CANVAS_TEST_STUDENT = re.compile(r"student,? ?test|test ?student", re.IGNORECASE)
"""The name under which a teacher tries a course out."""


@dataclass(frozen=True, slots=True)
class Accounts:
    moodle: str = ""
    """Moodle's participant number, which holds for one assignment."""
    canvas: str = ""
    """Canvas's own user id."""
    anonymous: str = ""
    """What Canvas calls the student while an assignment is graded anonymously."""
    email: str = ""
    """An email address or a login."""

    def with_kinds(self) -> list[str]:
        """Returns each id with its kind, so that ids of two kinds are never equal."""
        named = ((kind.name, getattr(self, kind.name)) for kind in fields(self))
        return [f"{kind} {id.casefold() if kind == 'email' else id}" for kind, id in named if id]

    def roll_number(self, candidate: str) -> str:
        """Returns a candidate's id, unless that is only one of these."""
        return "" if candidate in (self.moodle, self.canvas, self.anonymous, self.email) else candidate

    def filled_from(self, other: "Accounts") -> "Accounts":
        return Accounts(*(mine or theirs for mine, theirs in zip(astuple(self), astuple(other), strict=True)))
