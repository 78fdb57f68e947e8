"""Finds the unanswered parts that a passage of handwriting could answer, by its label's ink and by its words.

Evidence is in natural logarithms of the odds. A part is ruled out only where another reading is far likelier, so a
passage that points nowhere could answer any.
"""

import re
from collections.abc import Collection, Sequence
from enum import Enum
from typing import NamedTuple

from ingest.scripts.filing.label_layout import Layout
from ingest.scripts.filing.question_words import QuestionWords, stems_of
from ingest.text.label_tree import Node, Paper
from ingest.text.lines import Line

_RULED_OUT = 2.0
"""How far behind the likeliest reading a part must be."""
_INK = 0.5
"""The weight of the network's log likelihoods, which are too sure of themselves."""
_NO_LIKENESS = -6.0
_ONE_SLIP = 2.5
"""What it adds to be one letter or figure away from the label as it was read."""
_IN_ORDER = 1.0
_LIST_ITEM = re.compile(r"\W{0,3}\d(?!\w)")


class Sign(Enum):
    """Tells how a passage opens. The value is the evidence that it belongs where it was filed."""

    LABEL = 0.0
    LABEL_USED_TWICE = -2.0
    SET_OFF = _NO_LIKENESS
    """It starts in the margin or under a rule, with no label that the paper has."""
    NONE = _NO_LIKENESS + 3.5
    """It is any other line of an answer."""


class Possible(NamedTuple):
    likeliest: list[Node]
    """The one or two that stand out, if any do."""
    others: list[Node]


class PossibleParts:
    def __init__(self, paper: Paper, unanswered: Sequence[Node], layout: Layout) -> None:
        self._unanswered, self._layout, self._words = unanswered, layout, QuestionWords(paper)

    def of(self, lines: Sequence[Line], sign: Sign, host: Node | None, passed_over: Collection[Node]) -> Possible:
        """Returns the parts that are not ruled out. `host` is the part that holds the passage."""
        written = stems_of(" ".join(line.text for line in lines))
        evidence = {
            part: self._likeness(lines[0], part, sign, host)
            + self._words.echo(part, written)
            + _IN_ORDER * (part in passed_over)
            for part in self._unanswered
            if part is not host
        }
        best = max([sign.value + (self._words.echo(host, written) if host else 0), *evidence.values()])
        possible = [part for part in evidence if evidence[part] > best - _RULED_OUT]
        ranked = [*sorted(evidence.values(), reverse=True), *[_NO_LIKENESS] * 3]
        least = max(ranked[0] - _RULED_OUT / 2, ranked[2], _NO_LIKENESS + _IN_ORDER)
        return Possible(
            [part for part in possible if evidence[part] > least],
            [part for part in possible if evidence[part] <= least],
        )

    def _likeness(self, line: Line, part: Node, sign: Sign, host: Node | None) -> float:
        """Returns the evidence that a line opens with a part's label: 0 where it plainly does."""
        if sign is Sign.NONE and _LIST_ITEM.match(line.text):
            return _NO_LIKENESS
        question, _, below = part.id.partition(".")
        ink = next((_INK * odds for number, odds in line.numbers if str(number) == question), _NO_LIKENESS)
        ink = max(ink, _NO_LIKENESS)
        if sign is Sign.LABEL:  # The ink tells only of the number, so the rest of a label stands as it was read.
            return ink if host and below == host.id.partition(".")[2] else _NO_LIKENESS
        return min(ink + _ONE_SLIP * max(2 - self._layout.slips_from_label(line, part), 0), 0)
