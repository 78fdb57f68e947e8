"""Finds labels that OCR may have missed.

Such an answer runs on from the one above, and its part would get a silent zero.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile
from typing import NamedTuple

from ingest.scripts.filing.label_layout import Layout
from ingest.scripts.filing.non_answers import is_section_heading
from ingest.scripts.filing.possible_labels import Label
from ingest.scripts.filing.possible_parts import Possible, PossibleParts, Sign
from ingest.scripts.ids_from_pages import is_identity_line
from ingest.scripts.script import Answer
from ingest.text.label_tree import Node, Paper
from ingest.text.lines import Box, Line, Origin

_MOST_GUESSES = 4
"""Of the parts passed over, where nothing on the page shows that a label was missed."""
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
        ends = [*(label.spot.index for label in labels[1:]), len(lines)]
        named = [
            label.node for label, end in zip(labels, ends, strict=True) if label.node and not self._is_bare(label, end)
        ]
        headings = {group for node in named for group in node.ancestors()}
        answered = {leaf for node in named if node not in headings for leaf in node.leaves()}
        self._unanswered = [leaf for leaf in paper.leaves if leaf not in answered]
        self._keyed = paper.keyed
        unwritten = [leaf for leaf in self._unanswered if leaf.id not in paper.keyed]
        self._possible = PossibleParts(paper, unwritten, self._layout)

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
        elif not (self._layout.is_print or self._layout.sets_labels_off):
            # Where nothing sets labels off, any line of handwriting may have been one.
            question = stretch.label.id.partition(".")[0] + "."
            passed = [
                each for each in self._passed_over(stretch) if self._layout.keeps_order or each.id.startswith(question)
            ]
            if any(map(self._layout.is_spaced_like_label, stretch.indices[1:])):
                yield Miss(None, pictures_for(passed[:_MOST_GUESSES], lines[1:]))

    def missing_choices(self, labels: Sequence[Label]) -> Iterator[Miss]:
        """Yields the multiple-choice parts whose numbers were not found in handwriting. So little is easily missed."""
        if not self._layout.is_print:
            choices = [label for label in labels if label.id in self._keyed]
            lines = [self._lines[label.spot.index] for label in choices] or self._lines
            yield Miss(None, pictures_for([leaf for leaf in self._unanswered if leaf.id in self._keyed], lines))

    def _is_bare(self, label: Label, end: int) -> bool:
        """Says whether a handwritten label has nothing under it. It may then be only the number of a page."""
        has_writing = label.rest or self._lines[label.spot.index].struck or end > label.spot.index + 1
        return not (has_writing or self._layout.is_print or label.spot.is_choice)

    def _misses_in_handwriting(self, stretch: _Stretch) -> Iterator[Miss]:
        """Yields each passage that could answer an unanswered part, with those parts."""
        label, (start, stop) = stretch.label, (stretch.indices.start, stretch.indices.stop)
        starts = [index for index in range(start + bool(label), stop) if self._starts_passage(index, stop)]
        for first, end in pairwise([start, *starts, stop]):
            if indices := [index for index in range(first, end) if self._is_handwritten_answer(index)]:
                sign = Sign.SET_OFF if first in starts else self._opening_sign(stretch, indices)
                yield from self._misses_in_passage(indices, sign, stretch)

    def _misses_in_passage(self, indices: Sequence[int], sign: Sign | None, stretch: _Stretch) -> list[Miss]:
        """Weighs a passage as a whole, and each of its lines as the start of an answer whose label left no sign."""
        host, passed = (stretch.label.node, self._passed_over(stretch)) if stretch.label else (None, [])
        lines = [self._lines[index] for index in indices]
        within = [
            Miss(indices[at], _suggested(self._possible.of([line], Sign.NONE, host, passed), lines[at:]))
            for at, line in enumerate(lines)
            if (at or not (sign or host)) and len(line.text.split()) > 1
        ]
        if not sign:
            return within
        whole = Miss(indices[0], _suggested(self._possible.of(lines, sign, host, passed), lines))
        return [*within, whole] if sign is Sign.LABEL else [whole, *within]

    def _starts_passage(self, index: int, stop: int) -> bool:
        """Says whether a line is set off as an answer is, and is no item of a list, page number or label alone."""
        line, *rest = self._lines[index:stop]
        if not line.is_set_off or (_ITEM.match(line.text) and not line.numbers):
            return False
        passage = [line, *takewhile(lambda each: not each.is_set_off, rest)]
        has_more = len(passage) > 1 or len(line.text.split()) > 1
        return _letters(passage) >= _SHORTEST_ANSWER or bool(line.numbers and has_more)

    def _is_handwritten_answer(self, index: int) -> bool:
        line = self._lines[index]
        return line.origin is not Origin.TYPED and not (is_identity_line(line) or is_section_heading(line))

    def _opening_sign(self, stretch: _Stretch, indices: Sequence[int]) -> Sign | None:
        """Returns how a stretch opens, or None where that is a choice, a heading or a cover."""
        lines = [self._lines[index] for index in indices]
        if not (label := stretch.label) or label.spot.is_choice:
            is_on_cover = not label and not self._lines[stretch.indices.stop].shares_page_with(lines[-1])
            return Sign.SET_OFF if _letters(lines) > _LONGEST_HEADING and not is_on_cover else None
        if not label.node or (label.id in self._keyed and _letters(lines) > _LONGEST_HEADING):
            return Sign.SET_OFF if label.rest or len(lines) > 1 else None
        return Sign.LABEL_USED_TWICE if self._ids.count(label.id) > 1 else Sign.LABEL

    def _miss_at(self, index: int, stretch: _Stretch) -> Miss | None:
        line, *rest = self._lines[index : stretch.indices.stop]
        label = stretch.label if index == stretch.indices.start else None
        if line.origin is Origin.TYPED or (label and label.spot.is_choice):
            return None
        if label and not self._may_be_misread(label, line):
            return None
        alike = self._layout.named_like(
            line, (part for part in self._unanswered if not label or part is not label.node)
        )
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


def _suggested(parts: Possible, lines: Sequence[Line]) -> tuple[Answer, ...]:
    """Files a passage under the likeliest parts, and only its picture under the others."""
    return (*(_guess(part, lines) for part in parts.likeliest), *pictures_for(parts.others, lines))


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
