"""Finds a paper's printed options, and reads which one a candidate ticked or circled."""

import re
from collections.abc import Iterator, Sequence

from ingest.formats.pdf.page import Page
from ingest.scripts.booklets.layout import PrintedOption, Region
from ingest.text.lines import Box

_OPTION = re.compile(r"(?:[^\w\s(] ?)?\(?([A-Ea-e])(?:[.)]|\s|$)")
# In points.
_TICK_BOX = 36
"""How far to the left of its letter an option's box may stand."""
_LETTER = 14
_LARGEST_TICK = 24


def find_options(page: Page, region: Region) -> Iterator[PrintedOption]:
    """Yields the options in a region: the last run of letters from A that open pieces of its print."""
    run: list[PrintedOption] = []
    best: list[PrintedOption] = []
    for piece in (piece for row in page.rows for piece in row if region.box.holds_middle_of(piece.box)):
        if found := _OPTION.match(piece.text):
            option = PrintedOption(region.part, found[1].upper(), page.number, piece.box)
            if option.letter == "A":
                run = [option]
            elif ord(option.letter) == ord("A") + len(run):
                run.append(option)
            best = run if len(run) >= max(len(best), 2) else best
    yield from best


def option_marked(mark: Box, options: Sequence[PrintedOption]) -> PrintedOption | None:
    """Returns the option that a mark lies on or beside."""
    x, y = (mark.left + mark.right) / 2, (mark.top + mark.bottom) / 2

    def distance(option: PrintedOption) -> float:
        box = option.box
        return max(box.left - x, x - box.right, 0) / _TICK_BOX + abs((box.top + box.bottom) / 2 - y) / box.height

    nearest = min(options, key=distance, default=None)
    return nearest if nearest and distance(nearest) < 1.6 else None


def plainly_chooses(mark: Box, option: PrintedOption, *, is_ring: bool) -> bool:
    """Says whether a mark is a ring round an option's letter, or a tick or cross in the box before it.

    A stroke through the option itself may rule it out, and a long line through its box takes a cross back.
    """
    letter = option.box._replace(right=option.box.left + _LETTER / 2)
    is_level = abs(mark.top + mark.bottom - letter.top - letter.bottom) < 1.2 * letter.height
    if is_ring:
        return is_level and mark.holds_middle_of(letter) and mark.height < 2.6 * letter.height
    is_small = max(mark.width, mark.height) < _LARGEST_TICK and mark.width < 1.5 * mark.height
    return is_level and is_small and letter.left - _TICK_BOX < mark.left and mark.right < letter.left + 2
