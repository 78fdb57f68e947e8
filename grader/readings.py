"""Marking an answer whose lines may have been read from a picture."""

from collections.abc import Sequence
from dataclasses import replace

from grader.awards import Marking, Outcome
from grader.marker import Marker
from ingest.lines import Line, Origin


def mark_lines(marker: Marker, leaf: str, lines: Sequence[Line]) -> Marking:
    marking = marker.mark(leaf, "\n".join(line.text for line in lines))
    if all(line.origin is Origin.TYPED for line in lines):
        return marking
    awards = (
        replace(award, outcome=Outcome.REFERRED) if award.outcome is Outcome.WITHHELD else award
        for award in marking.awards
    )
    return replace(marking, awards=tuple(awards))
