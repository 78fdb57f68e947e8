"""Marking working step by step."""

from grader.awards import Award, Marking, Outcome
from grader.reference import Reference
from schemes.model import Solution
from schemes.policy import Policy
from solver.claims import read_working
from solver.quantities import Quantity, agrees
from solver.units import OwnUnits


class WorkingMarker:
    """Made once for a solution, and used for every answer to it."""

    def __init__(self, solution: Solution, question: str, policy: Policy, own_units: OwnUnits) -> None:
        self.reference, self.policy = Reference(solution, own_units), policy

    def mark(self, text: str) -> Marking:
        terms = [term for claim in read_working(text).claims for term in claim.terms]
        awards = []
        for key, step in self.reference.steps.items():
            value, marks = self.reference.computed.values.get(key), step.step.marks
            for term in terms:
                written = term.number and Quantity(term.number.value, term.unit or step.unit, term.number.place).to(
                    step.unit
                )
                if written and value is not None and agrees(written, value, self.policy.tolerance):
                    awards.append(Award(key, step.title, marks, marks, Outcome.AWARDED, "Right.", term.line, term.text))
                    break
            else:
                awards.append(Award(key, step.title, 0, marks, Outcome.WITHHELD, f"No working for {step.title}."))
        return Marking(tuple(awards))
