"""Defines one reason why a scheme cannot be used, and where it lies."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from schemes.model.parts import Place


class Fault(NamedTuple):
    place: Place
    cause: str


def within(*outer: str | int, faults: Iterable[Fault]) -> Iterator[Fault]:
    return (Fault((*outer, *fault.place), fault.cause) for fault in faults)
