"""Finds labels that OCR may have missed.

Such an answer runs on from the one above, and its part would get a silent zero.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from ingest.scripts.filing.label_layout import Layout
from ingest.scripts.filing.possible_labels import Label
from ingest.scripts.filing.question_words import QuestionWords
from ingest.scripts.ids_from_pages import is_identity_line
from ingest.scripts.script import Answer
from ingest.text.label_tree import Node, Paper
from ingest.text.lines import Box, Line, Origin

_MOST_GUESSES = 4
"""Of the parts passed over, where nothing on the page shows that a label was missed."""
_MOST_SUGGESTED = 2
_LONGEST_HEADING = 40
"""Letters. More writing than this under no label may be an answer."""
_ITEM = re.compile(r"[•*+→-]|\(?(?:[a-h]|[ivx]{1,4})\)")
_SHORTEST_ANSWER = 8
"""Letters. Less than this under a rule is a page number."""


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
    misses = [miss for stretch in stretches for miss in search.misses(stretch)]
    return [miss for miss in (*misses, *search.missing_choices(labels)) if miss.answers]


class _Search:
    def __init__(self, lines: Sequence[Line], labels: Sequence[Label], paper: Paper) -> None:
        self._lines, self._layout, self._ids = lines, Layout(lines, labels), [label.id for label in labels]
        named = [label.node for label in labels if label.node]
        headings = {group for node in named for group in node.ancestors()}
        answered = {leaf for node in named if node not in headings for leaf in node.leaves()}
        self._unanswered = [leaf for leaf in paper.leaves if leaf not in answered]
        self._keyed, self._words = paper.keyed, QuestionWords(paper)
        self._unwritten = [leaf for leaf in self._unanswered if leaf.id not in paper.keyed]

    def misses(self, stretch: _Stretch) -> Iterator[Miss]:
        lines = [self._lines[index] for index in stretch.indices]
        found = [miss for index in stretch.indices if (miss := self._miss_at(index, stretch))]
        yield from found
        if not self._layout.is_print:
            yield from self._misses_in_handwriting(stretch)
        if found:
            return
        if stretch.label is None:
            first_label = self._lines[stretch.indices.stop]
            above = [line for line in lines if line.shares_page_with(first_label) and not is_identity_line(line)]
            if not all(line.is_proofread or line.origin is Origin.TYPED for line in above):
                yield Miss(None, pictures_for(self._near(stretch)[:_MOST_GUESSES], above))
        elif len(lines) > 1 and not (self._layout.is_print or self._layout.sets_labels_off):
            # Where nothing sets labels off, any line of handwriting may have been one.
            yield Miss(None, pictures_for(self._passed_over(stretch)[:_MOST_GUESSES], lines[1:]))

    def missing_choices(self, labels: Sequence[Label]) -> Iterator[Miss]:
        """Yields the multiple-choice parts whose numbers were not found in handwriting. So little is easily missed."""
        if not self._layout.is_print:
            choices = [label for label in labels if label.id in self._keyed]
            lines = [self._lines[label.spot.index] for label in choices] or self._lines
            yield Miss(None, pictures_for([leaf for leaf in self._unanswered if leaf.id in self._keyed], lines))

    def _misses_in_handwriting(self, stretch: _Stretch) -> Iterator[Miss]:
        """Yields the writing that is set off but has no label, stands under none, or echoes another part's question."""
        label, (start, stop) = stretch.label, (stretch.indices.start, stretch.indices.stop)
        starts = [index for index in range(start + bool(label), stop) if self._lines[index].is_set_off]
        for first, end in pairwise([start, *starts, stop]):
            lines = [line for line in self._lines[first:end] if line.origin is not Origin.TYPED]
            if first in starts and end > first:
                if _letters(lines) >= _SHORTEST_ANSWER and not _ITEM.match(lines[0].text):
                    yield Miss(first, self._guesses(lines))
            elif label and label.node and not label.spot.is_choice:
                if part := self._words.likeliest(lines, self._unwritten, rival=label.node):
                    yield Miss(first, (_guess(part, lines),))
            elif label and not label.node:
                yield Miss(None, self._guesses(lines) if lines else ())
            elif _letters(lines := [line for line in lines if not is_identity_line(line)]) > _LONGEST_HEADING:
                unlabelled = lines[bool(label) :]
                if label or self._lines[stop].shares_page_with(lines[-1]) or self._is_about_a_part(lines):
                    yield Miss(None, self._guesses(unlabelled) if unlabelled else ())

    def _is_about_a_part(self, lines: Sequence[Line]) -> bool:
        return self._words.likeliest(lines, self._unwritten) is not None

    def _guesses(self, lines: Sequence[Line]) -> tuple[Answer, ...]:
        """Files writing under the part that its label or its words point to, or else shows it under every one."""
        alike = self._layout.named_like(lines[0], self._unwritten)
        if part := self._words.likeliest(lines, self._unwritten):
            return (_guess(part, lines), *pictures_for(alike, lines))
        figures = re.match(r"\W{0,2}(\d{0,3})", lines[0].text)
        alike = alike or [part for part in self._unwritten if figures and _lacks_a_figure(figures[1], part.id)]
        if 0 < len(alike) <= _MOST_SUGGESTED:
            return tuple(_guess(part, lines) for part in alike)
        closest = self._words.closest(lines, self._unwritten)
        return (*([_guess(closest, lines)] if closest else ()), *pictures_for(self._unwritten, lines))

    def _miss_at(self, index: int, stretch: _Stretch) -> Miss | None:
        line, *rest = self._lines[index : stretch.indices.stop]
        label = stretch.label if index == stretch.indices.start else None
        if line.origin is Origin.TYPED or (label and label.spot.is_choice):
            return None
        if label and not self._may_be_misread(label, line):
            return None
        alike = self._layout.named_like(line, self._unanswered)
        if len(alike) == 1:
            return Miss(index, (_guess(alike[0], [line, *rest]),))
        is_in_place = self._layout.is_print if label else stretch.label and self._layout.may_hide_label(index)
        if alike or (is_in_place and not (label and line.is_proofread)):
            return Miss(index, pictures_for(alike or self._near(stretch), [line, *rest]))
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


def _lacks_a_figure(read: str, id: str) -> bool:
    return bool(read) and id.isdecimal() and read in (id[1:], id[:-1])


def _letters(lines: Sequence[Line]) -> int:
    return sum(letter.isalnum() for line in lines for letter in line.text)


def _guess(part: Node, lines: Sequence[Line]) -> Answer:
    return Answer(part.id, (replace(lines[0], may_be_label=True), *lines[1:]))


def pictures_for(parts: Sequence[Node], lines: Sequence[Line]) -> tuple[Answer, ...]:
    """Files only a picture of the lines under each guessed part, so that no mark is suggested for it."""
    first = lines[0]
    boxes = [line.box for line in lines if line.box and line.shares_page_with(first)]
    place = Box.around(boxes) if boxes else None
    picture = Line("", first.file, first.page, place, origin=Origin.UNREAD, confidence=0, may_be_label=True)
    return tuple(Answer(part.id, (picture,)) for part in parts)
