"""One answer with the verdicts on it: what each check of the proof is given."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from grader.live_steps import Reference
from grader.working.attempt import Attempt
from grader.working.verdicts import SOUND, Match, Standing, Verdict
from solver.notation.claims import Term
from solver.tracing.graph import Graph
from solver.tracing.traced_results import Mention, Result
from solver.values.evaluate import Value

_LOST = (Standing.MISSING, Standing.SET_UP, Standing.WRONG)


@dataclass(frozen=True)
class Case:
    reference: Reference
    attempt: Attempt
    verdicts: dict[str, Verdict]

    @property
    def graph(self) -> Graph:
        return self.attempt.trace.graph

    @cached_property
    def matches(self) -> dict[str, Match]:
        return {key: verdict.match for key, verdict in self.verdicts.items() if verdict.match}

    @cached_property
    def credited(self) -> dict[str, Match]:
        """The results that are paid as right, or as following from the candidate's own values."""
        return {key: match for key, match in self.matches.items() if self.verdicts[key].standing in SOUND}

    @cached_property
    def finals(self) -> dict[str, Match]:
        """The credited results that the question asks for."""
        return {key: match for key, match in self.credited.items() if key in self.reference.finals}

    @cached_property
    def lost(self) -> list[str]:
        """The steps that carry marks and are missing, unfinished or wrong in method."""
        steps = self.reference.steps
        return [key for key, verdict in self.verdicts.items() if verdict.standing in _LOST and steps[key].step.marks]

    @cached_property
    def missing(self) -> list[str]:
        return [key for key in self.lost if self.verdicts[key].standing is Standing.MISSING]

    @cached_property
    def errors(self) -> dict[str, Verdict]:
        return {key: verdict for key, verdict in self.verdicts.items() if verdict.diagnosis}

    @cached_property
    def explained(self) -> set[Result]:
        """The results that are taken for steps, and all that those rest on."""
        return {each for match in self.matches.values() for each in self.graph.path_to(match.result)}

    @cached_property
    def faulty(self) -> set[Result]:
        """The results in which an error was found, and all that those rest on."""
        return {
            each
            for key in self.errors.keys() & self.matches.keys()
            for each in self.graph.path_to(self.matches[key].result)
        }

    @cached_property
    def own_values(self) -> list[Value]:
        """What the scheme's steps come to from the candidate's own values, as with an error or another assumption."""
        assumed = {
            key: each
            for key, values in self.reference.choices.items()
            for each in values[::-1]
            if each in self.attempt.numbers
        }
        wrong = {key: match.value for key, match in self.matches.items() if key in self.errors}
        return list(self.reference.compute(assumed | wrong).values.values()) if assumed or wrong else []

    def term_of(self, mention: Mention) -> Term:
        terms = self.attempt.trace.working.claims[mention.order].terms
        return next((term for term in terms if (term.line, term.text) == (mention.line, mention.text)), terms[-1])
