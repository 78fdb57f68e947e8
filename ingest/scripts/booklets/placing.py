"""Gives each word on a sheet to the region, and perhaps the answer line, that it was written in."""

from collections.abc import Sequence
from typing import NamedTuple

from ingest.scripts.booklets.layout import AnswerLine, Region
from ingest.scripts.booklets.writing import Word
from ingest.text.lines import Box

# In points.
_NEAR = 30
"""A word outside every region joins one as near as this."""
_RUNS_OVER = 40
"""How far into the next region an answer may run. That much is taken up by the next question's print."""
_ON_THE_EDGE = 10
_LINE_GAP = 12


class Placing(NamedTuple):
    words: dict[Region | None, list[Word]]
    """Those under None are in no region."""
    run_into: dict[Region, list[Word]]
    """The words that lie well inside each region, and were given to the answer above."""


def place(words: Sequence[Word], regions: Sequence[Region], lines: Sequence[AnswerLine]) -> Placing:
    """Places words, which come from the top down. Writing that runs over a region's edge stays with its answer."""
    placing = Placing({}, {})
    homes: dict[Word, Region | None] = {}
    for word in words:
        home = region_of(word.box, regions)
        depth = word.middle - home.box.top if home else 0
        if depth < _RUNS_OVER and not line_under(word, lines) and (above := _answer_above(word, homes, home)):
            if home and depth > _ON_THE_EDGE:
                placing.run_into.setdefault(home, []).append(word)
            home = above
        homes[word] = home
        placing.words.setdefault(home, []).append(word)
    return placing


def line_under(word: Word, lines: Sequence[AnswerLine]) -> AnswerLine | None:
    """Returns the answer line that a word is written on. A long answer may run past its end."""

    def overlap(line: AnswerLine) -> float:
        return min(line.box.right, word.box.right) - max(line.box.left, word.box.left)

    level = (line for line in lines if line.box.top <= word.middle <= line.box.bottom)
    best = max(level, key=overlap, default=None)
    return best if best and overlap(best) > 0.4 * min(word.box.width, best.box.width) else None


def region_of(box: Box, regions: Sequence[Region]) -> Region | None:
    """Returns the smallest region that holds a box, as one may be drawn inside another."""
    around = [region for region in regions if region.box.holds_middle_of(box)]
    around = around or [each for each in regions if each.box.touches(box, _NEAR) and box.bottom > each.box.top]
    return min(around, key=lambda region: region.box.width * region.box.height, default=None)


def _answer_above(word: Word, homes: dict[Word, Region | None], own: Region | None) -> Region | None:
    """Returns the region of the writing that a word directly follows, if that is another region higher up."""
    for other, home in reversed(homes.items()):
        is_higher = home and (not own or home.box.bottom <= own.box.top + 1)
        if is_higher and not other.is_speck and other.box.touches(word.box, _LINE_GAP):
            return home
    return None
