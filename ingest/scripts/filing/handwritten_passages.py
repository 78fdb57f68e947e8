"""Divides handwriting into passages where a new answer may start, and guesses which unanswered parts each is for."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from ingest.scripts.filing.guessed_answers import Miss, Stretch, guess, pictures_for
from ingest.scripts.filing.label_layout import Layout
from ingest.scripts.filing.non_answers import is_section_heading
from ingest.scripts.filing.possible_parts import Possible, PossibleParts, Sign
from ingest.scripts.ids_from_pages import is_identity_line
from ingest.text.label_tree import Node, Paper
from ingest.text.lines import Line, Origin

_LONGEST_HEADING = 40
"""Letters. More writing than this under no label may be an answer."""
_SHORTEST_ANSWER = 8
"""Letters. Less than this under a rule is a page number."""
_WORD = re.compile(r"[A-Za-z]{3}")
_ITEM = re.compile(r"[•*+→-]|\(?(?:[a-h]|[ivx]{1,4})\)")


class Passages:
    def __init__(self, lines: Sequence[Line], paper: Paper, unanswered: Sequence[Node], layout: Layout) -> None:
        self._lines, self._keyed, self._layout = lines, paper.keyed, layout
        self._unwritten = [leaf for leaf in unanswered if leaf.id not in paper.keyed]
        self._possible = PossibleParts(paper, self._unwritten, layout)

    def misses(self, stretch: Stretch) -> Iterator[Miss]:
        """Yields each passage of a stretch, with the unanswered parts that it could answer."""
        starts = [index for index in stretch.indices[bool(stretch.label) :] if self._starts_passage(index, stretch)]
        for first, end in pairwise([stretch.indices.start, *starts, stretch.indices.stop]):
            if indices := [index for index in range(first, end) if _may_be_answer(self._lines[index])]:
                sign = Sign.SET_OFF if first in starts else self._opening_sign(stretch, indices)
                yield from self._weighed(indices, sign, stretch)

    def _starts_passage(self, index: int, stretch: Stretch) -> bool:
        """Says whether a line is set off as an answer is, and is no item of a list, page number or label alone."""
        line, *rest = self._lines[index : stretch.indices.stop]
        follows_label = stretch.label and not stretch.label.rest and index == stretch.indices.start + 1
        opens_answer = follows_label and _WORD.match(line.text)
        if not line.is_set_off or (not line.numbers and (opens_answer or _ITEM.match(line.text))):
            return False
        passage = [line, *takewhile(lambda each: not each.is_set_off, rest)]
        has_more = len(passage) > 1 or len(line.text.split()) > 1
        return _letters(passage) >= _SHORTEST_ANSWER or bool(line.numbers and has_more)

    def _opening_sign(self, stretch: Stretch, indices: Sequence[int]) -> Sign | None:
        """Returns how a stretch opens, or None where that is a choice, a heading or a cover."""
        lines = [self._lines[index] for index in indices]
        if not (label := stretch.label) or label.spot.is_choice:
            is_on_cover = not label and not self._lines[stretch.indices.stop].shares_page_with(lines[-1])
            return Sign.SET_OFF if _letters(lines) > _LONGEST_HEADING and not is_on_cover else None
        if not label.node or (label.id in self._keyed and _letters(lines) > _LONGEST_HEADING):
            return Sign.SET_OFF if label.rest or len(lines) > 1 else None
        return Sign.LABEL_USED_TWICE if self._layout.is_used_twice(label) else Sign.LABEL

    def _weighed(self, indices: Sequence[int], sign: Sign | None, stretch: Stretch) -> list[Miss]:
        """Weighs a passage as a whole, and each of its lines as the start of an answer whose label left no sign."""
        host, passed = (stretch.label.node, stretch.passed_over(self._unwritten)) if stretch.label else (None, [])
        lines = [self._lines[index] for index in indices]
        within = [
            _miss(indices[at], self._possible.of([line], Sign.NONE, host, passed), lines[at:])
            for at, line in enumerate(lines)
            if (at or not (sign or host)) and len(line.text.split()) > 1
        ]
        if not sign:
            return within
        whole = _miss(indices[0], self._possible.of(lines, sign, host, passed), lines)
        return [*within, whole] if sign is Sign.LABEL else [whole, *within]


def _may_be_answer(line: Line) -> bool:
    return line.origin is not Origin.TYPED and not (is_identity_line(line) or is_section_heading(line))


def _miss(start: int, parts: Possible, lines: Sequence[Line]) -> Miss:
    """Files a passage under the likeliest parts, and only its picture under the others."""
    return Miss(start, (*(guess(part, lines) for part in parts.likeliest), *pictures_for(parts.others, lines)))


def _letters(lines: Sequence[Line]) -> int:
    return sum(letter.isalnum() for line in lines for letter in line.text)
