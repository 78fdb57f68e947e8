"""Tells which question some writing is about, by the words that few of the paper's questions share."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence

from ingest.text.label_tree import Node, Paper
from ingest.text.lines import Line

_WORD = re.compile(r"[^\W\d_]{4,}")
_STEM = 6
_ENOUGH = 0.25
"""Of the weight of a question's words."""
_FEWEST_WORDS = 2
_FAR_MORE = 1.5


class QuestionWords:
    def __init__(self, paper: Paper) -> None:
        self._stems = {leaf: _stems(leaf.text) for leaf in paper.leaves}
        counts = Counter(stem for stems in self._stems.values() for stem in stems)
        self._weights = {stem: math.log((1 + len(paper.leaves)) / count) for stem, count in counts.items()}

    def likeliest(self, lines: Sequence[Line], parts: Iterable[Node], rival: Node | None = None) -> Node | None:
        """Returns the part whose question the lines echo far more than any other's, or than a rival's."""
        written = _stems(" ".join(line.text for line in lines))
        ranked = sorted(((self._share(part, written), part) for part in parts), key=lambda each: -each[0])
        others = [self._share(leaf, written) for leaf in rival.leaves()] if rival else [each[0] for each in ranked[1:]]
        return ranked[0][1] if ranked and ranked[0][0] >= max(_ENOUGH, _FAR_MORE * max(others, default=0)) else None

    def closest(self, lines: Sequence[Line], parts: Iterable[Node]) -> Node | None:
        """Returns the part whose question the lines echo most, however little that is."""
        written = _stems(" ".join(line.text for line in lines))
        best = max(parts, key=lambda part: self._share(part, written), default=None)
        return best if best and self._share(best, written) else None

    def _share(self, part: Node, written: set[str]) -> float:
        stems = self._stems[part]
        echoed = [self._weights[stem] for stem in stems & written]
        return sum(echoed) / sum(self._weights[stem] for stem in stems) if len(echoed) >= _FEWEST_WORDS else 0


def _stems(text: str) -> set[str]:
    return {word[:_STEM].removesuffix("s") for word in _WORD.findall(text.casefold())}
