"""Marks a table of statements, each to be called true or false, by the order in which the verdicts are given."""

import re
from collections.abc import Sequence

from grader import referral
from grader.awards import Award, Marking, Outcome
from grader.prose.english import small_words as small
from grader.prose.english.thesaurus import stem
from grader.reasons import Reason
from ingest.text.cue_words import VERDICT
from schemes.model.points import Point, PointList
from schemes.solutions.prose.sentences import without_bullet

_VERDICT = re.compile(rf"(?<![^\W\d])(?:(?i:{VERDICT})|[TFYN])(?![^\W\d])")
_MEANINGS = dict.fromkeys(("t", "y", "yes", "correct", "✓", "✔"), "true") | dict.fromkeys(
    ("f", "n", "no", "incorrect", "not true", "✗", "✘"), "false"
)
_ROW_LABEL = re.compile(r"\d{1,2}|[ivx]{1,4}|[a-h]")


class VerdictTable:
    """Compares an answer's verdicts with the right one for each row."""

    def __init__(self, points: Sequence[Point], question: str) -> None:
        self._points, self._asked = points, _stems(question)

    @classmethod
    def of(cls, items: Sequence[Point | PointList], question: str) -> "VerdictTable | None":
        points = [item for item in items if isinstance(item, Point) and _VERDICT.fullmatch(without_bullet(item.says))]
        return cls(points, question) if len(points) == len(items) > 1 else None

    def mark(self, text: str) -> Marking:
        verdicts = list(_VERDICT.finditer(text))
        rows = zip(self._points, [*verdicts, *[None] * len(self._points)], strict=False)
        awards = tuple(_award(number, point, verdict, text) for number, (point, verdict) in enumerate(rows, 1))
        *labels, rest = _VERDICT.split(text)
        if len(verdicts) == len(self._points) and not _stems(rest) and "?" not in text and self._are_in_order(labels):
            return referral.examined(Marking(awards), referral.BY_A_MARKER)
        doubt = referral.unproved(Reason.UNEXPLAINED_LINE, "Check which verdict belongs to which statement.")
        return referral.examined(Marking(awards), referral.BY_A_MARKER, doubt)

    def _are_in_order(self, labels: Sequence[str]) -> bool:
        """Says whether the words before the verdicts are nothing, the rows' numbers, or name its rows in order."""
        words = [_stems(label) for label in labels]
        if all(len(each) == 1 and _ROW_LABEL.fullmatch(each[0]) for each in words):
            return len({each[0] for each in words}) == len(words) and words == sorted(words)
        asked = iter(self._asked)
        known = [[word for word in each if word in self._asked] for each in words]
        is_plain = (small.DENIALS | small.HEDGES).isdisjoint(word for each in words for word in each)
        return not any(words) or (is_plain and all(each and all(word in asked for word in each) for each in known))


def _award(number: int, point: Point, verdict: re.Match[str] | None, text: str) -> Award:
    is_right = verdict is not None and _meaning(verdict[0]) == _meaning(without_bullet(point.says))
    reason = "The verdict is right." if is_right else "The verdict is wrong." if verdict else "No verdict is given."
    outcome = Outcome.AWARDED if is_right else Outcome.WITHHELD
    line, evidence = (text.count("\n", 0, verdict.start()) + 1, verdict[0]) if verdict else (None, "")
    marks = point.marks * is_right
    return Award(
        f"point {number}", f"Row {number}", marks, point.marks, outcome, reason, line, evidence, expected=point.says
    )


def _meaning(verdict: str) -> str:
    return _MEANINGS.get(verdict.lower(), verdict.lower())


def _stems(text: str) -> list[str]:
    return [stem(word) for word in re.findall(r"[^\W_]{1,40}", text.lower()) if word != "and"]
