"""Groups like answers, and orders answers by how much their marks would teach."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from grader.learning.answer_similarity import Likeness, is_written, same_answers
from grader.learning.class_answers import ClassAnswer
from schemes.model.parts import Part

_ALIKE = 0.75
_MOST_GROUPS = 500
"""Each takes a pass over the answers. Beyond them, only answers that are the same are grouped."""
_MOST_TELLING = 40
_MOST_MARKED = 300
_MOST_COMPARED = 120
"""The most telling are chosen from this many of the most doubtful, so the cost does not grow with the cohort."""


def group_alike(part: Part, class_answers: Sequence[ClassAnswer]) -> list[list[str]]:
    """Groups candidates whose answers say the same: the largest group first, each led by its most typical answer."""
    groups = same_answers(part, class_answers)
    if is_written(part) and len(groups) > 1:
        groups = _merged(groups, Likeness(part, [group[0] for group in groups]))
    return [[class_answer.candidate for class_answer in group] for group in sorted(groups, key=len, reverse=True)]


def _merged(groups: list[list[ClassAnswer]], likeness: Likeness) -> list[list[ClassAnswer]]:
    """Merges groups of like answers.

    Answers that the scheme marks differently are never merged: one word may be the difference.
    """
    sizes = np.array([len(group) for group in groups], dtype=float)
    marks = np.array([group[0].marking.marks for group in groups])
    free = np.ones(len(groups), dtype=bool)
    merged: list[list[ClassAnswer]] = []
    for leader in np.argsort(-(likeness.to_blend(sizes) + sizes), kind="stable").tolist():
        if not free[leader]:
            continue
        members = [leader]
        free[leader] = False
        if len(merged) < _MOST_GROUPS:
            members += np.flatnonzero(free & (marks == marks[leader]) & (likeness.to(leader) >= _ALIKE)).tolist()
            free[members] = False
        merged.append([class_answer for member in members for class_answer in groups[member]])
    return merged


def most_telling_first(part: Part, class_answers: Sequence[ClassAnswer]) -> list[str]:
    """Orders the candidates whose answers are unmarked, with those whose marks would teach the most about the rest
    first.
    """
    groups = same_answers(part, class_answers)
    marked = {
        index for index, group in enumerate(groups) if any(class_answer.examiner is not None for class_answer in group)
    }
    doubt = [len(group) * (1.1 - group[0].marking.confidence) for group in groups]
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
