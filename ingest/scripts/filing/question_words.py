"""Weighs how far some writing echoes a question, by the words that few of the paper's questions share."""

import math
import re
from collections import Counter

from ingest.text.cue_words import COMMAND
from ingest.text.label_tree import Node, Paper
from solver.notation.vocabulary import LINKING_WORDS

_WORD = re.compile(r"\w{2,40}")
_COMMAND = re.compile(COMMAND)
_STEM = 6
_USUAL_QUESTION, _USUAL_ANSWER = 6, 15
"""The weight of the first's words, and the number of the second's. Longer ones share more words by chance."""


class QuestionWords:
    def __init__(self, paper: Paper) -> None:
        self._stems = {leaf: list(stems_of(leaf.text)) for leaf in paper.leaves}
        counts = Counter(stem for stems in self._stems.values() for stem in stems)
        self._weights = {stem: math.log(1 + 4 / count) for stem, count in counts.items()}

    def echo(self, part: Node, written: Counter[str]) -> float:
        """Returns the evidence that some stems answer a part or a group. A word of no other question gives 1.6."""
        return max(self._echo(self._stems[leaf], written) for leaf in part.leaves())

    def _echo(self, asked: list[str], written: Counter[str]) -> float:
        echoed = sum(self._weights[stem] * (1 + math.log(written[stem]) / 2) for stem in asked if stem in written)
        length = sum(self._weights[stem] for stem in asked)
        return echoed / math.sqrt(max(length / _USUAL_QUESTION, 1) * max(len(written) / _USUAL_ANSWER, 1))


def stems_of(text: str) -> Counter[str]:
    """Counts the starts of the words that could tell one question from another."""
    words = (word for word in _WORD.findall(text.casefold()) if len(word) > 2 or not word.isalpha())
    return Counter(
        word[:_STEM].removesuffix("s") for word in words if word not in LINKING_WORDS and not _COMMAND.fullmatch(word)
    )
