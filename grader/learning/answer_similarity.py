"""Decides when two answers are the same, and measures how alike two written answers are."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from grader.learning.answer_words import is_written, wording_of
from grader.learning.class_answers import ClassAnswer
from grader.reasons import Reason
from schemes.model.parts import Part

Vector = NDArray[np.float64]

BEYOND_THE_TEXT = (
    Reason.EARLIER_PART,
    Reason.DRAWING,
    Reason.MAY_BE_MISREAD,
    Reason.MAY_BE_MISFILED,
    Reason.UNSEEN_WRITING,
)
"""Doubts about one candidate's own script, which the same text in another script does not answer."""

_PAIR = 0.9
_POINT = 0.9
_SPACE_BY_A_SIGN = re.compile(r"(?<=[^\w\s]) | (?=[^\w\s])")


def plain_text(part: Part, text: str) -> str:
    """Returns an answer without its spacing, and without its case if it is written. In working, case tells symbols."""
    lines = (" ".join(line.split()) for line in text.split("\n"))
    plain = " ".join(lines).casefold().strip(" .") if is_written(part) else "\n".join(filter(None, lines))
    return _SPACE_BY_A_SIGN.sub("", plain)


def same_answers(part: Part, class_answers: Sequence[ClassAnswer]) -> list[list[ClassAnswer]]:
    """Groups answers whose plain text is the same."""
    found = defaultdict(list)
    for class_answer in class_answers:
        found[plain_text(part, class_answer.text)].append(class_answer)
    return list(found.values())


class Likeness:
    """Measures how alike answers are. Each answer is a unit vector of its words, word pairs and points."""

    def __init__(self, part: Part, class_answers: Sequence[ClassAnswer]) -> None:
        found = [_features(part, class_answer) for class_answer in class_answers]
        self.size = len(found)
        self.words = np.array([sum(weight == 1 for weight in features.values()) for features in found], dtype=float)
        self._vectors: list[dict[str, float]] = []
        holders, weights = defaultdict(list), defaultdict(list)
        for index, features in enumerate(found):
            length = math.hypot(*features.values())
            self._vectors.append({feature: weight / length for feature, weight in features.items()})
            for feature, weight in self._vectors[-1].items():
                holders[feature].append(index)
                weights[feature].append(weight)
        self._holders = {feature: (np.array(holders[feature]), np.array(weights[feature])) for feature in holders}

    def to(self, index: int) -> Vector:
        """Returns how like every answer is to this one, from 0 to 1."""
        return self._dot(self._vectors[index])

    def to_blend(self, weights: Vector) -> Vector:
        """Returns how like every answer is to all the others, each counted by its weight."""
        blend = {feature: float(values @ weights[rows]) for feature, (rows, values) in self._holders.items()}
        return self._dot(blend) - weights

    def _dot(self, vector: dict[str, float]) -> Vector:
        products = np.zeros(self.size)
        for feature, weight in vector.items():
            rows, values = self._holders[feature]
            products[rows] += weight * values
        return products


def _features(part: Part, class_answer: ClassAnswer) -> dict[str, float]:
    features = {"": 0.1}  # So that an answer without words has a direction too.
    for statement in filter(None, wording_of(part, class_answer.text, class_answer.marking).keys.split("\n")):
        keys = statement.split("\t")
        features |= dict.fromkeys(map("+".join, pairwise(keys)), _PAIR) | dict.fromkeys(keys, 1.0)
    for award in class_answer.marking.awards:
        if award.marks > 0 and award.max:
            features[f"made {award.title}"] = _POINT * award.marks / award.max
    return features
