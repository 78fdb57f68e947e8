"""Orders answers by how much their marks would teach."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from grader.awards import Marking
from grader.learning.answer_similarity import Likeness, same_answers
from grader.learning.answer_words import is_written
from grader.learning.class_answers import ClassAnswer
from schemes.model.parts import Part

_MOST_TELLING = 40
_MOST_MARKED = 300
_MOST_COMPARED = 120
"""The most telling are chosen from this many of the most doubtful, so the cost does not grow with the cohort."""


def most_telling_first(
    part: Part, class_answers: Sequence[ClassAnswer], suggested: Mapping[str, Marking] | None = None
) -> list[str]:
    """Orders the candidates whose answers are unmarked, with those whose marks would teach the most first.

    An answer is the more doubtful, the further its likeness to others has moved its `suggested` marks.
    """
    groups = same_answers(part, class_answers)
    marked = {
        index for index, group in enumerate(groups) if any(class_answer.examiner is not None for class_answer in group)
    }
    doubt = [len(group) * _doubt(part, group[0], suggested or {}) for group in groups]
    order = sorted(set(range(len(groups))) - marked, key=lambda index: (-doubt[index], index))
    if is_written(part) and len(order) > 2:
        known, unknown = sorted(marked)[:_MOST_MARKED], order[:_MOST_COMPARED]
        pool = sorted([*known, *unknown])
        place = {index: at for at, index in enumerate(pool)}
        likeness = Likeness(part, [groups[index][0] for index in pool])
        places = [[place[index] for index in each] for each in (known, unknown)]
        telling = [pool[at] for at in _telling(likeness, [doubt[index] for index in pool], *places)]
        order = list(dict.fromkeys(telling + order))
    by_turn = defaultdict(list)  # An answer's repeats teach nothing more, so they come after every first.
    for index in [*order, *sorted(marked)]:
        for turn, class_answer in enumerate(groups[index], index in marked):
            if class_answer.examiner is None:
                by_turn[min(turn, 1)].append(class_answer.candidate)
    return by_turn[0] + by_turn[1]


def _doubt(part: Part, class_answer: ClassAnswer, suggested: Mapping[str, Marking]) -> float:
    by_scheme = class_answer.marking
    moved = abs(suggested.get(class_answer.candidate, by_scheme).marks - by_scheme.marks)
    return 1.1 - by_scheme.confidence + moved / (part.max_marks or 1)


def _telling(likeness: Likeness, doubt: list[float], marked: list[int], unmarked: list[int]) -> list[int]:
    """Picks in turn the answer that is most like the doubtful ones which no marked answer resembles."""
    weights = np.array(doubt)
    typical = likeness.to_blend(weights) + weights
    known = np.zeros(likeness.size)
    for index in marked:
        known = np.maximum(known, likeness.to(index))
    chosen: list[int] = []
    left = np.array(unmarked)
    for _ in range(min(_MOST_TELLING, len(unmarked))):
        chosen.append(int(left[np.argmax((typical * (1 - known) ** 2)[left])]))
        left = left[left != chosen[-1]]
        known = np.maximum(known, likeness.to(chosen[-1]))
    return chosen
