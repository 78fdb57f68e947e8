"""Finds labels that OCR may have missed.

Such an answer runs on from the one above, and its part would get a silent zero.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ingest.scripts.filing.label_layout import Layout
from ingest.scripts.filing.possible_labels import Label
from ingest.scripts.ids_from_pages import is_identity_line
from ingest.scripts.script import Answer
from ingest.text.label_tree import Node, Paper
from ingest.text.lines import Box, Line, Origin

_MOST_GUESSES = 4
"""Of the parts passed over, where nothing on the page shows that a label was missed."""


@dataclass(frozen=True, slots=True)
class Miss:
    start: int | None
    """The line that may be a label, where one stands out."""
    answers: tuple[Answer, ...]
    """For each unanswered part that it may have named, what the examiner should look at."""


class _Stretch(NamedTuple):
    """The lines from one label to the next."""

    label: Label | None
    indices: range
    following: Label | None


def missed_labels(lines: Sequence[Line], labels: Sequence[Label], paper: Paper) -> list[Miss]:
    if not any(label.spot.is_ocr for label in labels):
        return []
    search = _Search(lines, labels, paper)
    starts = [0, *(label.spot.index for label in labels), len(lines)]
    stretches = map(_Stretch, [None, *labels], map(range, starts, starts[1:]), [*labels, None])
    return [miss for stretch in stretches for miss in search.misses(stretch) if miss.answers]


class _Search:
    def __init__(self, lines: Sequence[Line], labels: Sequence[Label], paper: Paper) -> None:
        self._lines, self._layout, self._ids = lines, Layout(lines, labels), [label.id for label in labels]
        named = [label.node for label in labels if label.node]
        headings = {group for node in named for group in node.ancestors()}
        answered = {leaf for node in named if node not in headings for leaf in node.leaves()}
        self._unanswered = [leaf for leaf in paper.leaves if leaf not in answered]

    def misses(self, stretch: _Stretch) -> Iterator[Miss]:
        lines = [self._lines[index] for index in stretch.indices]
        if found := [miss for index in stretch.indices if (miss := self._miss_at(index, stretch))]:
            yield from found
        elif stretch.label is None:
            first_label = self._lines[stretch.indices.stop]
            above = [line for line in lines if line.shares_page_with(first_label) and not is_identity_line(line)]
            if not all(line.is_proofread or line.origin is Origin.TYPED for line in above):
                yield Miss(None, _pictures(self._near(stretch)[:_MOST_GUESSES], above))
        elif not self._layout.is_print and len(lines) > 1:  # In handwriting any line may have been a label.
            yield Miss(None, _pictures(self._passed_over(stretch)[:_MOST_GUESSES], lines[1:]))

    def _miss_at(self, index: int, stretch: _Stretch) -> Miss | None:
        line, *rest = self._lines[index : stretch.indices.stop]
        label = stretch.label if index == stretch.indices.start else None
        if line.origin is Origin.TYPED or (label and not self._may_be_misread(label, line)):
            return None
        alike = self._layout.named_like(line, self._unanswered)
        if len(alike) == 1:
            return Miss(index, (Answer(alike[0].id, (replace(line, may_be_label=True), *rest)),))
        is_in_place = self._layout.is_print if label else stretch.label and self._layout.may_hide_label(index)
        if alike or (is_in_place and not (label and line.is_proofread)):
            return Miss(index, _pictures(alike or self._near(stretch), [line, *rest]))
        return None

    def _may_be_misread(self, label: Label, line: Line) -> bool:
        """Says whether a label may be misread: the paper has no such part, it is used twice, or only its start was made
        out.
        """
        is_cut_short = bool(label.rest) and self._layout.labels_stand_alone and not line.is_proofread
        return not label.node or self._ids.count(label.id) > 1 or is_cut_short

    def _passed_over(self, stretch: _Stretch) -> list[Node]:
        """Returns the unanswered parts between a label and the next, or the very next part where the script ends or
        goes back.
        """
        after, until = (each.node.order if each and each.node else -1 for each in (stretch.label, stretch.following))
        return [part for part in self._unanswered if after < part.order < max(until, after + 2)]

    def _near(self, stretch: _Stretch) -> list[Node]:
        """Returns the unanswered parts that were passed over, or lie in the questions on either side.

        Failing these, a printed label may be any.
        """
        questions = {each.id.partition(".")[0] for each in (stretch.label, stretch.following) if each}
        passed = self._passed_over(stretch)
        near = [part for part in self._unanswered if part in passed or part.id.partition(".")[0] in questions]
        return self._unanswered if self._layout.is_print and not near else near


def _pictures(parts: Sequence[Node], lines: Sequence[Line]) -> tuple[Answer, ...]:
    """Files only a picture of the lines under each guessed part, so that no mark is suggested for it."""
    first = lines[0]
    boxes = [line.box for line in lines if line.box and line.shares_page_with(first)]
    place = Box.around(boxes) if boxes else None
    picture = Line("", first.file, first.page, place, origin=Origin.UNREAD, confidence=0, may_be_label=True)
    return tuple(Answer(part.id, (picture,)) for part in parts)
