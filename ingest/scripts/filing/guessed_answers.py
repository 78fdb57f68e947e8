"""Makes the answers that refer a part whose label may have been missed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ingest.scripts.filing.possible_labels import Label
from ingest.scripts.script import Answer
from ingest.text.label_tree import Node
from ingest.text.lines import Box, Line, Origin


class Stretch(NamedTuple):
    """The lines from one label to the next."""

    label: Label | None
    indices: range
    following: Label | None

    def passed_over(self, parts: Sequence[Node]) -> list[Node]:
        """Returns the parts between its two labels, or the very next part where the script ends or goes back."""
        after, until = (each.node.order if each and each.node else -1 for each in (self.label, self.following))
        return [part for part in parts if after < part.order < max(until, after + 2)]


@dataclass(frozen=True, slots=True)
class Miss:
    start: int | None
    """The line that may be a label, where one stands out."""
    answers: tuple[Answer, ...]
    """For each unanswered part that it may have named, what the examiner should look at."""


def guess(part: Node, lines: Sequence[Line]) -> Answer:
    return Answer(part.id, (replace(lines[0], may_be_label=True), *lines[1:]))


def pictures_for(parts: Sequence[Node], lines: Sequence[Line]) -> tuple[Answer, ...]:
    """Files only a picture of the lines under each guessed part, so that no mark is suggested for it."""
    first = lines[0]
    boxes = [line.box for line in lines if line.box and line.shares_page_with(first)]
    place = Box.around(boxes) if boxes else None
    picture = Line("", first.file, first.page, place, origin=Origin.UNREAD, confidence=0, may_be_label=True)
    return tuple(Answer(part.id, (picture,)) for part in parts)
