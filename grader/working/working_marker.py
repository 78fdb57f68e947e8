"""Marking working step by step.

attempt (the candidate's traced working) → judging (a verdict on each step) → awarding (marks and reasons) → proof
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from grader.awards import Award, Marking, Outcome, Slip
from grader.live_steps import Reference
from grader.reasons import Reason
from grader.referral import BY_A_MARKER, examined
from grader.surroundings import Surroundings
from grader.working.attempt import Attempt
from grader.working.awarding import Awarder
from grader.working.checkpoints import CheckpointMarker
from grader.working.first_error import first_error_line
from grader.working.judging import judge
from grader.working.matching import Matcher
from grader.working.proof.case import Case
from grader.working.proof.paper import Paper
from grader.working.proof.prover import Prover
from grader.working.verdicts import SOUND, Standing, Verdict
from schemes.model.parts import Solution
from schemes.model.policy import Policy
from solver.notation.claims import Term
from solver.tracing.trace import givens_in
from solver.tracing.traced_results import Result, given_result
from solver.units.unit import OwnUnits


class WorkingMarker:
    """Made once for a solution, and used for every answer to it."""

    def __init__(
        self,
        solution: Solution,
        around: Surroundings,
        policy: Policy,
        own_units: OwnUnits,
        carried: Mapping[str, str] | None = None,
    ) -> None:
        """`carried` names the part that each given comes from, where the solution holds the candidate's value."""
        self.carried = carried or {}
        question = around.part.text
        self.steps, self.own_units = solution.steps, own_units
        self.reference = Reference(solution, own_units)
        self.matcher = Matcher(self.reference, policy.tolerance)
        self.awarder = Awarder(self.reference, policy)
        self.checkpoints = CheckpointMarker(
            [step for step in solution.steps if step.shows],
            question,
            policy,
            self.reference.names,
            alone=not (self.reference.steps or solution.points),
        )
        formulas = [self.checkpoints.sides[step.name][-1] for step in self.checkpoints.finals]
        self.prover = Prover(self.reference, Paper(self.reference, formulas, around, own_units))
        self.givens = _givens(self.reference, question, own_units)

    def mark(self, text: str, earlier: Mapping[str, str]) -> Marking:
        attempt = Attempt(text, self.givens, self.own_units, self.checkpoints.variables)
        if attempt.trace.working.refused:
            return self._refer(*min(attempt.trace.working.refused.items()))
        verdicts = judge(self.reference, self.matcher, attempt) if self.reference.steps else {}
        marking, finished = self._mark_values(verdicts, attempt) if verdicts else (Marking(), False)
        formulas: list[Term] = []
        if self.checkpoints.steps:
            derived, formulas = self.checkpoints.mark(attempt.trace.working, finished and attempt.shows_working)
            marking += derived
        order = {step.name: index for index, step in enumerate(self.steps)}
        marking = replace(marking, awards=tuple(sorted(marking.awards, key=lambda award: order[award.step])))
        case = Case(self.reference, attempt, verdicts)
        doubts = self.prover.doubts(case, marking, formulas)
        if self.carried and earlier:
            doubts = [doubt for doubt in doubts if doubt.code is not Reason.EARLIER_PART or case.errors]
        marking = replace(marking, reached=self.prover.reached(case), own_values=tuple(self._own_values(case)))
        return examined(marking, BY_A_MARKER, *doubts)

    def _own_values(self, case: Case) -> Iterator[tuple[str, str]]:
        for key, step in self.reference.steps.items():
            match = case.matches.get(key)
            if match and (self.carried or match.result.adopted or case.verdicts[key].standing is not Standing.RIGHT):
                values = dict.fromkeys((match.carried, match.value))
                yield from ((step.step.name, f"{value:.10g} {step.step.unit}") for value in values)
            elif not match and key in self.reference.finals:
                yield from ((step.step.name, str(each.quantity)) for each in case.attempt.conclusion[-1:])

    def _mark_values(self, verdicts: dict[str, Verdict], attempt: Attempt) -> tuple[Marking, bool]:
        sources = {
            self.reference.steps[key].step.name: sorted({self.carried[each] for each in above & self.carried.keys()})
            for key, above in self.reference.ancestors.items()
        }
        verdicts = {
            key: replace(verdict, standing=Standing.FOLLOWED)
            if verdict.standing is Standing.RIGHT and sources[self.reference.steps[key].step.name]
            else verdict
            for key, verdict in verdicts.items()
        }
        awards = tuple(
            replace(award, reason=f"Follows correctly from your answer to {' and '.join(sources[award.step])}.")
            if award.followed_through and sources[award.step]
            else award
            for award in self.awarder.awards(verdicts, attempt).values()
            if award.max or award.slip or not self.awarder.total
        )
        lines = [
            first_error_line(verdicts, attempt, self.reference),
            *(award.line for award in awards if award.slip is Slip.ROUNDED_DOWN),
        ]
        marking = Marking(awards, first_error_line=min(filter(None, lines), default=None))
        reached = all(verdicts[key].standing in SOUND | {Standing.SLIPPED} for key in self.reference.finals)
        return marking, reached and all(verdict.standing is not Standing.WRONG for verdict in verdicts.values())

    def _refer(self, line: int, cause: str) -> Marking:
        reason = f"Line {line} was not worked out, because {cause}."
        return Marking(
            tuple(
                Award(
                    step.name,
                    step.title or step.name,
                    0,
                    step.marks,
                    Outcome.REFERRED,
                    reason,
                    line,
                    referral=Reason.UNEXPLAINED_LINE,
                )
                for step in self.steps
            )
        )


def _givens(reference: Reference, question: str, own_units: OwnUnits) -> list[Result]:
    """The scheme's givens and the question's other values, unnamed, as a candidate's symbols are their own."""
    givens = [given_result(quantity) for quantity in reference.givens.values()]
    known = {given.value for given in givens}
    return givens + [
        Result(0, mentions=given.mentions, is_given=True)
        for given in givens_in(question, own_units)
        if given.value not in known
    ]
