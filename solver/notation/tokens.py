"""Defines tokens, the smallest pieces that working is read in."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from solver.expressions import Number


class Kind(Enum):
    NUMBER = auto()
    NAME = auto()
    """A symbol, a product of symbols, or a short unit."""
    WORD = auto()
    """A word that may name a quantity, such as `torque`."""
    LINK = auto()
    """A word that never does, such as `therefore`."""
    FUNCTION = auto()
    OPERATOR = auto()
    EQUALS = auto()
    OPEN = auto()
    CLOSE = auto()
    SIGN = auto()
    """Punctuation, and any other character."""
    END = auto()


@dataclass(slots=True)
class Token:
    kind: Kind
    text: str
    line: int
    start: int
    end: int
    spaced: bool
    """A space, or the start of the line, comes before it."""
    number: Number | None = None
