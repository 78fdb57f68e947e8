"""Shares a part's marks among its sections, and a section's among its points."""

import math
from collections.abc import Sequence

from schemes.solutions.prose.ideas import Idea, Section

_ENOUGH_OF_A_PARAGRAPH = 0.6
"""A model answer says more than an answer that earns full marks needs to."""


def section_marks(sections: Sequence[Section], marks: float | None) -> list[float]:
    stated = [_stated(section) for section in sections]
    sizes = [section.any or len(section.ideas) for section in sections]
    if marks is None:
        return [size if given is None else given for given, size in zip(stated, sizes, strict=True)]
    left = marks - sum(given or 0 for given in stated)
    unstated = [size for given, size in zip(stated, sizes, strict=True) if given is None]
    if unstated and left > 0:
        shares = iter(share(left, unstated))
        return [next(shares) if given is None else given for given in stated]
    if not unstated and left == 0:
        return [given or 0 for given in stated]
    return share(marks, [given or (1 if left else 0) for given in stated] if any(stated) else sizes)


def how_many_count(section: Section, ideas: Sequence[Idea], marks: float) -> int:
    """Returns how many of the ideas it takes to earn the marks."""
    halves, count = max(1, int(marks * 2)), len(ideas)
    if section.any:
        return min(count, section.any)
    if section.each:
        return min(count, max(1, round(marks / section.each)))
    if count >= marks >= 1 and all(idea.line.text.endswith(";") for idea in ideas):
        return int(marks)  # A board ends each point of one mark with a semicolon.
    if section.is_list and all(len(idea.text.split()) <= 4 for idea in ideas) and halves <= count <= halves + 1:
        return halves
    if not section.is_list and count > 3 and count != marks:
        enough = min(count * _ENOUGH_OF_A_PARAGRAPH, marks if marks >= 3 else halves)
        nearby = range(2, count) if len({idea.line for idea in ideas}) == 1 else ()
        even = [some for some in nearby if halves % some == 0 and abs(some - enough) <= 1]
        return min(even, key=lambda some: abs(some - enough), default=min(math.ceil(enough), halves))
    return min(count, int(marks) if marks >= 3 else halves)


def share(marks: float, sizes: Sequence[float]) -> list[float]:
    """Divides the marks in proportion to the sizes: in whole marks if that is exact, or else in halves, and
    adding up.
    """
    exact = [marks * size / sum(sizes) for size in sizes]
    shares = [math.floor(amount * 2) / 2 for amount in exact]
    shortest_first = sorted(range(len(sizes)), key=lambda index: (shares[index] > 0, shares[index] - exact[index]))
    for index in shortest_first:
        shares[index] = round(shares[index] + min(0.5, marks - sum(shares)), 4)
    return shares


def _stated(section: Section) -> float | None:
    """Returns what the model answer says that the section is worth."""
    count = min(section.any or len(section.ideas), len(section.ideas))
    printed = [idea.marks for idea in section.ideas if idea.marks is not None]
    if section.any and len(printed) == len(section.ideas) > 1:
        return sum(sorted(printed, reverse=True)[:count])
    if section.any and len(printed) > 1 and len(set(printed)) == 1:
        return printed[0] * count
    if section.each and section.any:
        return section.each * count
    return section.marks
