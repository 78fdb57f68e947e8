"""Holds what the paper says around one part: its question, its model answer, and the parts before it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import takewhile

from schemes.model.parts import Part, Scheme


@dataclass(frozen=True, slots=True)
class Surroundings:
    part: Part
    stem: str = ""
    """The text of its groups and of the earlier parts of its question, whose data it may use."""
    earlier: tuple[Part, ...] = ()
    """The earlier parts of its question, whose results it may use."""


def surroundings_of(scheme: Scheme, leaf: str) -> Surroundings:
    question = scheme.by_id.get(leaf.partition(".")[0], scheme.by_id[leaf])
    before = list(takewhile(lambda part: part.id != leaf, question.walk()))
    stem = "\n".join(part.text for part in before if part.text)
    return Surroundings(scheme.by_id[leaf], stem, tuple(part for part in before if not part.parts))
