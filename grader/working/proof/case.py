"""Holds an answer with its best explanation, as each check of the proof is given them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from grader.live_steps import Reference
from grader.working.answer import Answer
from grader.working.comparing import Match
from grader.working.explanation import SOUND, Explanation, StepReading, Verdict
from grader.working.proof.mental_steps import MentalSteps
from grader.working.proof.sources import Sources
from solver.notation.claims import Term
from solver.tracing.graph import Graph
from solver.tracing.trace import givens_in
from solver.tracing.traced_results import Mention, Result
from solver.values.evaluate import Value

_LOST = (Verdict.MISSING, Verdict.SET_UP, Verdict.WRONG)
_MOST_DATA, _RECENT = 12, 6


@dataclass(frozen=True)
class Case:
    reference: Reference
    answer: Answer
    explanation: Explanation
    earlier: Mapping[str, str]
    """The candidate's answers to the earlier parts, where they are to hand."""
    sources: Sources
    """The numbers that the paper offers."""
    _mental_steps: dict[Result, MentalSteps] = field(default_factory=dict)

    @property
    def readings(self) -> Mapping[str, StepReading]:
        return self.explanation.readings

    @property
    def graph(self) -> Graph:
        return self.answer.trace.graph

    @cached_property
    def matches(self) -> dict[str, Match]:
        return {key: reading.match for key, reading in self.readings.items() if reading.match}

    @cached_property
    def credited(self) -> dict[str, Match]:
        """The results that are paid as right, or as following from the candidate's own values."""
        return {key: match for key, match in self.matches.items() if self.readings[key].verdict in SOUND}

    @cached_property
    def finals(self) -> dict[str, Match]:
        """The credited results that the question asks for."""
        return {key: match for key, match in self.credited.items() if key in self.reference.finals}

    @cached_property
    def lost(self) -> list[str]:
        """The steps that carry marks and are missing, unfinished or wrong in method."""
        steps = self.reference.steps
        return [key for key, reading in self.readings.items() if reading.verdict in _LOST and steps[key].step.marks]

    @cached_property
    def missing(self) -> list[str]:
        return [key for key in self.lost if self.readings[key].verdict is Verdict.MISSING]

    @cached_property
    def errors(self) -> dict[str, StepReading]:
        return {key: reading for key, reading in self.readings.items() if reading.fault}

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
        own = self.explanation.own
        is_own = self.errors or own.keys() & self.reference.givens.keys()
        return list(self.reference.compute(own, self.explanation.sizes).values.values()) if is_own else []

    @cached_property
    def earlier_values(self) -> list[Value]:
        """Every value in the candidate's answers to the earlier parts."""
        return [each.value for text in self.earlier.values() for each in givens_in(text)]

    @cached_property
    def own_sources(self) -> Sources:
        """The paper's numbers, with those that an error or an earlier part makes the candidate's own."""
        skipped = [reading.instead for reading in self.errors.values() if reading.instead]
        links = (linked for each in self.faulty if (linked := self.graph.links.get(each)))
        wrong = [
            *(each.value for each in self.faulty if each.mentions),
            *(n.value for each in links for n in each.untraced),
        ]
        return self.sources.with_more([*skipped, *wrong, *self.own_values, *self.earlier_values])

    def to_hand(self, result: Result) -> list[Result]:
        """Returns the data and the latest results, from which a step may be taken in the head."""
        sources = self.graph.sources
        earlier = [each for each in sources[: sources.index(result)] if each.mentions and not each.is_given]
        near = (*self.answer.trace.givens[:_MOST_DATA], *earlier[-_RECENT:])
        return [each for each in near if 1e-40 < abs(each.value) < 1e40]

    def mental_steps(self, result: Result) -> MentalSteps:
        if result not in self._mental_steps:
            self._mental_steps[result] = MentalSteps([abs(each.value) for each in self.to_hand(result)])
        return self._mental_steps[result]

    def term_of(self, mention: Mention) -> Term:
        terms = self.answer.trace.working.claims[mention.order].terms
        return next((term for term in terms if (term.line, term.text) == (mention.line, mention.text)), terms[-1])
