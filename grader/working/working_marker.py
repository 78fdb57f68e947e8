"""Marks one answer against one solution's steps: traces it, explains it, prices the explanation and proves it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice, takewhile

from grader.answer_limits import past_a_limit
from grader.awards import Doubt, Marking, Slip
from grader.live_steps import Reference
from grader.reasons import Reason
from grader.referral import BY_A_MARKER, examined, unproved
from grader.surroundings import Surroundings
from grader.working.answer import Answer
from grader.working.checkpoints import Checkpoints
from grader.working.comparing import Comparer
from grader.working.explanation import Explanation, Verdict
from grader.working.first_error import first_error_line
from grader.working.pricing import Pricing
from grader.working.proof.case import Case
from grader.working.proof.derivations import Derivation
from grader.working.proof.paper import Paper
from grader.working.proof.prover import Prover
from grader.working.search import explanations
from grader.working.weights import Weight
from schemes.model.parts import Solution
from schemes.model.policy import Policy
from solver.tracing.trace import givens_in
from solver.tracing.traced_results import Result, given_result
from solver.units.unit import OwnUnits


class WorkingMarker:
    """Marks answers to one solution."""

    def __init__(
        self,
        solution: Solution,
        around: Surroundings,
        policy: Policy,
        own_units: OwnUnits,
        carried: Mapping[str, str] | None = None,
    ) -> None:
        """`carried` names the part that each given comes from, where the solution holds the candidate's value."""
        self.reference = Reference(solution, own_units)
        self._steps, self._policy, self._own_units, self._carried = solution.steps, policy, own_units, carried or {}
        self._comparer = Comparer(self.reference, policy.tolerance)
        self._checkpoints = Checkpoints(
            [step for step in solution.steps if step.shows],
            around.part.text,
            self.reference.names,
            alone=not (self.reference.steps or solution.points),
        )
        formulas = [self._checkpoints.sides[step.name][-1] for step in self._checkpoints.finals]
        self._paper = Paper(self.reference, formulas, around, own_units)
        self._prover = Prover(self.reference, self._paper)
        self._givens = _givens(self.reference, around, own_units)

    def mark(self, text: str, earlier: Mapping[str, str]) -> Marking:
        """Marks one answer. `earlier` holds the candidate's answers to the earlier parts, where they are to hand."""
        answer = self.read(text)
        if answer.trace.working.refused:
            return past_a_limit(self._steps, *min(answer.trace.working.refused.items()))
        others = self.explanations(answer)
        case = Case(self.reference, answer, next(others), earlier, self._paper.sources)
        awards = self.priced(case.explanation, answer).awards
        is_complete = all(each.marks == each.max for each in awards if each.step in case.explanation.checkpoints)
        derivation = Derivation(self._checkpoints, case, is_complete)
        rounded_down = (award.line for award in awards if award.slip is Slip.ROUNDED_DOWN)
        errors = filter(None, (first_error_line(case), derivation.first_error_line, *rounded_down))
        marking = Marking(
            awards,
            first_error_line=min(errors, default=None),
            reached=self._prover.reached(case),
            own_values=tuple(self._own_values(case)),
        )
        doubts = (*derivation.doubts(), *self._prover.doubts(case, marking, derivation.final_terms))
        return examined(marking, BY_A_MARKER, *doubts, *islice(self._rivals(case, marking, others), 1))

    def read(self, text: str) -> Answer:
        return Answer(text, self._givens, self._own_units, self._checkpoints.variables)

    def explanations(self, answer: Answer) -> Iterator[Explanation]:
        return explanations(self.reference, self._checkpoints, self._comparer, answer, self._carried)

    def priced(self, explanation: Explanation, answer: Answer) -> Marking:
        return Marking(Pricing(explanation, answer, self.reference, self._policy, self._carried).awards(self._steps))

    def _rivals(self, case: Case, marking: Marking, others: Iterator[Explanation]) -> Iterator[Doubt]:
        """Yields a doubt for each explanation that is nearly as good as the best, and gives another mark."""
        for other in takewhile(lambda each: each.score > case.explanation.score - Weight.CLOSE_RIVAL, others):
            marks = self.priced(other, case.answer).marks
            if abs(marks - marking.marks) > self._policy.smallest_mark / 2:
                keys = (key for key, each in other.readings.items() if each != case.readings[key])
                noun, change = (
                    next((self.reference.steps[key].noun for key in keys), "a formula"),
                    marks - marking.marks,
                )
                sentence = f"The working for {noun} can be read another way, which changes the mark by {change:+g}."
                yield unproved(Reason.RIVAL_EXPLANATION, sentence)

    def _own_values(self, case: Case) -> Iterator[tuple[str, str]]:
        """Yields the values that are not the scheme's. The conclusion stands for a final step that is not reached."""
        for key, step in self.reference.steps.items():
            match = case.matches.get(key)
            if match and (match.result.adopted or case.readings[key].verdict is not Verdict.RIGHT):
                values = dict.fromkeys((match.carried, match.value))
                yield from ((step.step.name, f"{value:.10g} {step.step.unit}") for value in values)
            elif not match and key in self.reference.finals:
                yield from ((step.step.name, str(each.quantity)) for each in case.answer.conclusion[-1:])


def _givens(reference: Reference, around: Surroundings, own_units: OwnUnits) -> list[Result]:
    """Returns the scheme's givens and the question's other values, unnamed, as a candidate's symbols are their own."""
    givens = [given_result(quantity) for quantity in reference.givens.values()]
    known = {given.value for given in givens}
    return givens + [
        Result(0, mentions=given.mentions, is_given=True)
        for given in givens_in(around.part.text, own_units)
        if given.value not in known
    ]
