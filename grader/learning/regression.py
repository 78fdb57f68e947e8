"""Estimates the marks that the examiner would give, by Gaussian process regression on those that they gave.

An answer's share of the marks is taken to be a first guess from the scheme, plus the examiner's severity, plus a
trend in a few measures of the answer, plus something that like answers have in common.
"""

from dataclasses import dataclass

import numpy as np

from grader.learning.answer_similarity import Likeness, Vector

# How far each of those is expected to vary, as a variance.
_SEVERITY = 0.05
_TREND = 0.002
_WORDING = 0.12
_WHIM = 0.025

_TRUST_IN_SCHEME = 0.45
_TRUST_IN_PEERS = 0.11
_TRUST_IN_LENGTH = 0.05
_USUAL_SHARE = 0.6
_SMALLEST_CLASS = 10
"""Fewer different answers than this say nothing of one another."""


@dataclass(frozen=True, slots=True)
class Estimate:
    shares: Vector
    likeness: Vector
    """A row for each answer, and a column for each marked one."""


def estimate_unaided(likeness: Likeness, by_scheme: Vector) -> Vector:
    """Returns each answer's share of the marks before any are given, from its classmates and its length."""
    return _unaided(_measures(likeness, by_scheme), by_scheme).clip(0, 1)


def estimate(likeness: Likeness, by_scheme: Vector, marked: list[int], given: Vector) -> Estimate:
    measures = _measures(likeness, by_scheme)
    guess = by_scheme + (1 - _TRUST_IN_SCHEME) * (_USUAL_SHARE - by_scheme)
    guess += _standing(measures)
    # A few marks say little, so the unaided estimate gives way to the guess only as more are given.
    unaided = _unaided(measures, by_scheme)
    guess = unaided + (guess - unaided) * min(1, len(marked) / 8)
    alike = np.column_stack([likeness.to(index) for index in marked]).clip(0, 1)
    shared = _SEVERITY + _TREND * measures @ measures[marked].T + _WORDING * alike
    weights = shared @ np.linalg.inv(shared[marked] + _WHIM * np.eye(len(marked)))
    return Estimate((guess + weights @ (given - guess[marked])).clip(0, 1), alike)


def _unaided(measures: Vector, by_scheme: Vector) -> Vector:
    return by_scheme + _standing(measures) if len(by_scheme) >= _SMALLEST_CLASS else by_scheme


def _standing(measures: Vector) -> Vector:
    """Returns the share of the marks that an answer gains or loses by its place in the class."""
    standing: Vector = measures[:, 1:] @ np.array([_TRUST_IN_PEERS, _TRUST_IN_LENGTH])
    return standing


def _measures(likeness: Likeness, by_scheme: Vector) -> Vector:
    """Returns each answer's marks, its likeness to those that the scheme favours, and its length, in standard units."""
    favoured = likeness.to_blend(by_scheme - 0.6 * by_scheme.mean()) / likeness.size
    measures = np.column_stack([by_scheme, favoured, np.log1p(likeness.words)])
    standard: Vector = (measures - measures.mean(axis=0)) / np.maximum(measures.std(axis=0), [0.2, 0.005, 0.2])
    return standard.clip(-3, 3)
