"""Marks the text of one answer against one leaf, by whichever of its solutions serves the candidate best."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, partial

from grader.answer_limits import why_too_large
from grader.awards import Award, Marking, Outcome
from grader.earlier_answers import EarlierAnswers, may_follow_on
from grader.guidance import guidance_doubts
from grader.reasons import Condition, Reason
from grader.referral import BY_A_MARKER, concluded, examined
from grader.rule_effects import policy_for, ruled
from grader.surroundings import surroundings_of
from grader.trust.self_test import SelfTest
from grader.working.follow_through import CarryingMarker
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme, Solution
from schemes.solutions.apportioning import apportion, rounded

_Mark = Callable[[str, EarlierAnswers | None], Marking]
_SPEAKS_OF_DRAWING = re.compile(r"(?i:\b(?:sketch|diagram|fig\b|figure\b|plot|graph|drawn|layout))|\b[SB][FM]D\b")


class Marker:
    """Marks answers against one scheme. It prepares each leaf when it is first met, so keep one for a whole batch."""

    def __init__(self, scheme: Scheme, original: Marker | None = None) -> None:
        """Where `scheme` is another with new numbers, `original` marks that other, whose parts must be trusted too."""
        self.scheme = scheme
        self.self_test: SelfTest = SelfTest(scheme, self._untested, original.self_test if original else None)
        self._own_units = own_units(scheme.units)
        self._prepared: dict[str, list[tuple[Solution, list[_Mark]]]] = {}

    def mark(self, leaf: str, text: str, earlier: Mapping[str, str] | None = None) -> Marking:
        """Marks text that is taken to be all that the examiner would see.

        `grader.scanned.scanned_answers` doubts that of scans. `earlier` holds the candidate's answers to other leaves,
        of which those before this one in its question count for follow-through.
        """
        distrust = self.self_test.doubts(leaf) if text.strip() else []
        return concluded(
            examined(
                self._following_on(leaf, text, earlier or {}), frozenset({Condition.TRUSTED, Condition.SEEN}), *distrust
            )
        )

    def explain(self, leaf: str, text: str, earlier: Mapping[str, str] | None = None) -> list[str]:
        """Describes how the working was read and explained, for each of the leaf's solutions that has steps."""
        answers, around = earlier or {}, surroundings_of(self.scheme, leaf)
        texts = {part.id: answers[part.id] for part in around.earlier if answers.get(part.id, "").strip()}
        before = EarlierAnswers(texts, lambda id: self._following_on(id, answers[id], answers))
        solutions = [each for each in around.part.solutions() if each.steps and not each.is_algebra]
        lines = []
        for number, solution in enumerate(solutions if not why_too_large(text) else (), 1):
            lines += [f"Route {number}"] * (len(solutions) > 1)
            lines += CarryingMarker(solution, around, self.scheme.policy, self._own_units).explain(text, before)
        return lines

    def _following_on(self, leaf: str, text: str, answers: Mapping[str, str]) -> Marking:
        @cache
        def marking_of(id: str) -> Marking:
            written = text if id == leaf else answers[id]
            alone = self._untested(id, written)
            if not answers or not may_follow_on(self.scheme.by_id[id], alone):
                return alone
            before = (part.id for part in surroundings_of(self.scheme, id).earlier)
            texts = {each: answers[each] for each in before if answers.get(each, "").strip()}
            return self._untested(id, written, EarlierAnswers(texts, marking_of)) if texts else alone

        return marking_of(leaf)

    def _untested(self, leaf: str, text: str, earlier: EarlierAnswers | None = None) -> Marking:
        part = self.scheme.by_id[leaf]
        if not text.strip():
            blank = Award("answer", "Answer", 0, part.max_marks, Outcome.WITHHELD, "Nothing is written.")
            return examined(Marking((blank,)), BY_A_MARKER)
        if cause := why_too_large(text):
            return _unmarked(part, Reason.LEFT_TO_EXAMINER, cause)
        if leaf not in self._prepared:
            self._prepared[leaf] = [(solution, self._markers(part, solution)) for solution in part.solutions()]
        markings = []
        for solution, markers in self._prepared[leaf]:
            marking = sum((mark(text, earlier) for mark in markers), Marking())
            if solution.drawing:
                marking += self._refer_drawing(solution, marking, text)
            markings.append(self._out_of(part, solution, marking))
            if markings[-1].marks >= part.max_marks and markings[-1].confidence == 1:
                break
        if not markings:
            return _unmarked(part, Reason.SCHEME_FAULT, "The scheme has no solution for this part.")
        best = max(markings, key=lambda marking: (marking.marks, marking.confidence))
        policy = policy_for(part, self.scheme.policy)
        best = ruled(part, text, best, policy)
        return replace(best, doubts=(*best.doubts, *guidance_doubts(part, policy, text, best)))

    def _out_of(self, part: Part, solution: Solution, marking: Marking) -> Marking:
        """Scales a marking to the part's marks, where its solution's marks do not add up to them.

        Under a board that gives whole marks, steps that share a mark are given whole marks too.
        """
        smallest = self.scheme.policy.smallest_mark
        has_fractions = smallest >= 1 and solution.steps and any(award.max % smallest for award in marking.awards)
        if solution.key or not marking.awards or (abs(solution.allotted - part.max_marks) < 0.02 and not has_fractions):
            return marking
        weights = [award.max if solution.allotted else 1 for award in marking.awards]
        most = apportion(part.max_marks * sum(weights) / (solution.allotted or sum(weights)), weights, smallest)
        shares = [
            award.marks / award.max if award.max else float(award.outcome is Outcome.AWARDED)
            for award in marking.awards
        ]
        scaled = (
            replace(award, max=top, marks=top if share == 1 else rounded(share * top, smallest))
            for award, top, share in zip(marking.awards, most, shares, strict=True)
        )
        return replace(marking, awards=tuple(scaled))

    def _markers(self, part: Part, solution: Solution) -> list[_Mark]:
        policy = policy_for(part, self.scheme.policy)
        if solution.key:
            from grader.multiple_choice import mark_option

            return [_on_its_own(partial(mark_option, part, solution.key, policy=policy))]
        markers: list[_Mark] = []
        if solution.is_algebra:
            from grader.algebra import AlgebraMarker

            markers.append(AlgebraMarker(solution, surroundings_of(self.scheme, part.id), policy).mark)
        elif solution.steps:
            markers.append(
                CarryingMarker(solution, surroundings_of(self.scheme, part.id), policy, self._own_units).mark
            )
        if solution.points:
            from grader.prose import PointMarker

            stem = surroundings_of(self.scheme, part.id).stem
            markers.append(_on_its_own(PointMarker(solution.points, part.text, part.answer, policy, stem).mark))
        if len(markers) == 2:
            markers = [partial(_mark_mixed, solution, markers[0], markers[1])]
        return markers

    def _refer_drawing(self, solution: Solution, rest: Marking, text: str) -> Marking:
        """Refers a drawing's marks to the examiner.

        Where the answer speaks of its drawing, the suggestion is that it is as good as the rest.
        """
        most = sum(award.max for award in rest.awards)
        share = rest.marks / most if most and _SPEAKS_OF_DRAWING.search(text) else 0
        reason, smallest = "A drawing is marked by the examiner.", self.scheme.policy.smallest_mark
        return Marking(
            tuple(
                Award(
                    f"drawing {number}",
                    each.shows,
                    rounded(share * each.marks, smallest),
                    each.marks,
                    Outcome.REFERRED,
                    reason,
                    referral=Reason.DRAWING,
                )
                for number, each in enumerate(solution.drawing, 1)
            )
        )


def _on_its_own(mark: Callable[[str], Marking]) -> _Mark:
    """Adapts a marker that has no use for the earlier answers."""
    return lambda text, _earlier: mark(text)


def _unmarked(part: Part, code: Reason, sentence: str) -> Marking:
    return Marking((Award("answer", "Answer", 0, part.max_marks, Outcome.REFERRED, sentence, referral=code),))


def _mark_mixed(
    solution: Solution, mark_working: _Mark, mark_points: _Mark, text: str, earlier: EarlierAnswers | None
) -> Marking:
    from grader.points_with_working import beside_right_working

    working, remarks = mark_working(text, earlier), mark_points(text, earlier)
    is_mostly_working = working.marks >= sum(award.max for award in remarks.awards)
    if is_mostly_working and all(award.marks == award.max for award in working.awards):
        remarks = beside_right_working(remarks, solution.points, text)
    return working + remarks
