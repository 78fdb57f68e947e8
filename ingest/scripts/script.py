"""Defines a candidate's script, as answers filed under their questions."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ingest.text.accounts import Accounts
from ingest.text.lines import Line


@dataclass(frozen=True, slots=True)
class Answer:
    question: str
    """The id of a part or a group, or a label that the paper does not have. A second attempt is a second answer."""
    lines: tuple[Line, ...]
    crossed_out: tuple[Line, ...] = ()

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)


def crossed_out_of(lines: Iterable[Line]) -> tuple[Line, ...]:
    return tuple(replace(line, text=line.struck, struck="") for line in lines if line.struck)


@dataclass(frozen=True, slots=True)
class Script:
    candidate: str
    source: str
    answers: tuple[Answer, ...]
    """In the order written."""
    name: str = ""
    unplaced: tuple[Line, ...] = ()
    """Text that belongs to no question, for the examiner to see."""
    problems: tuple[str, ...] = ()
    id_is_certain: bool = True
    """False where the id was read by OCR, or made up for want of one."""
    lacks_transcript: bool = False
    """A vision model was asked for its pages, and failed on some."""
    id_is_made_up: bool = False
    accounts: Accounts = Accounts()  # noqa: RUF009
    """What a platform calls its candidate. `candidate` is one of these where no roll number was found."""
