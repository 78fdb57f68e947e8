"""Holds a candidate's traced working, and finds which of its values are put forward."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from functools import cached_property

from grader.working.hedging import guesses
from grader.working.weights import Tolerance
from ingest.text.cue_words import ANNOUNCES_ANSWER, CONCLUDES, OPERATION, SIGN_CONVENTION
from solver.expressions import Number, children, numbers_in, symbols_in, walk
from solver.notation.vocabulary import CHECK_WORD
from solver.tracing.graph import Graph
from solver.tracing.number_sources import COMMON
from solver.tracing.trace import Trace
from solver.tracing.traced_results import Result
from solver.units.unit import OwnUnits
from solver.values.equation_solving import Equation
from solver.values.evaluate import Value, try_evaluate
from solver.values.quantities import Quantity, within

_ANNOUNCES = re.compile(rf"(?i){ANNOUNCES_ANSWER}")
_OPERATION = re.compile(rf"(?i)\b{OPERATION}")
_NUMBER = re.compile(r"\d[\d,.]*")
_WORD = re.compile(r"[A-Za-z]{2,}")
_CONCLUDES = re.compile(rf"(?i)^\W*{CONCLUDES}\b")
_SIGN_CONVENTION = re.compile(rf"(?i){SIGN_CONVENTION}")
CHECKS = re.compile(rf"\b(?:{CHECK_WORD}|proof)", re.IGNORECASE)


class Answer:
    def __init__(self, text: str, givens: Sequence[Result], own_units: OwnUnits, variables: Collection[str]) -> None:
        self.trace = Trace(text, givens, own_units, variables)
        self.lines = self.trace.working.lines
        self.guesses = guesses(self.trace)
        self.results = [result for result in self.trace.results if not result.is_given and result not in self.guesses]

    @cached_property
    def shows_working(self) -> bool:
        """There is a sum, an equation or a formula, and not only values."""
        sums = any(result.has_working and (result.stated or len(self.lines) > 1) for result in self.results)
        in_words = any(_OPERATION.search(line) and len(_NUMBER.findall(line)) >= 2 for line in self.lines)
        reasoned = sum(len(_WORD.findall(line)) for line in self.lines) >= 8 and len(self.results) >= 5
        return sums or self.has_formulas or in_words or reasoned or bool(self.trace.working.unread) or self._is_chained

    @property
    def _is_chained(self) -> bool:
        """A long value comes from an earlier one by a sum that is put in words, or not at all."""
        links = self.graph.links if len(self.results) > 1 else {}
        chained = (each for each, linked in links.items() if any(not source.is_given for source in linked.inputs))
        return any(each.quantity.digits >= 3 for each in chained)

    @cached_property
    def states_convention(self) -> bool:
        """It says what its signs mean, so they need not be the scheme's."""
        return any(_SIGN_CONVENTION.search(line) for line in self.lines)

    @cached_property
    def has_formulas(self) -> bool:
        return any(
            term.symbols and children(term.expr)
            for claim in self.trace.working.claims
            if claim.equated
            for term in claim.terms
        )

    @cached_property
    def formulas(self) -> dict[str, int]:
        """The line on which each symbol is given by a formula in other symbols."""
        return {
            claim.subject.key: claim.line
            for claim in self.trace.working.claims
            if claim.subject
            and claim.terms[-1].symbols
            and (children(claim.terms[-1].expr) or len(claim.terms[-1].text) > 1)
        }

    @cached_property
    def equations(self) -> list[tuple[Equation, str, int]]:
        """Those in a single unknown that has not simply been given a value, each with that unknown and its line."""
        ends = ((claim.terms[0], claim.terms[-1]) for claim in self.trace.working.claims if len(claim.terms) > 1)
        return [
            ((left.expr, right.expr), min(unknowns), left.line)
            for left, right in ends
            if len(unknowns := {*left.symbols, *right.symbols}) == 1
            and any(term.symbols and children(term.expr) for term in (left, right))
        ]

    @cached_property
    def numbers(self) -> dict[float, int]:
        """Every number written, with the first line that holds it."""
        terms = [term for claim in self.trace.working.claims for term in claim.terms]
        found = ((number.value, term.line) for term in reversed(terms) for number in numbers_in(term.expr))
        return dict(found)

    @cached_property
    def strange_numbers(self) -> list[float]:
        """The numbers that come from nowhere: in a sum, or stated and used as if they were data."""
        in_sums = (number.value for linked in self.graph.links.values() for number in linked.untraced)
        stated = (abs(each.value) for each in self.results if not each.has_working and self.is_used(each))
        return [value for value in dict.fromkeys((*in_sums, *stated)) if value in self.numbers and value not in COMMON]

    @property
    def graph(self) -> Graph:
        return self.trace.graph

    def is_used(self, result: Result) -> bool:
        return any(result in linked.inputs for linked in self.graph.links.values())

    def uses(self, value: Value | None, probe: Value | None = None) -> bool:
        """Says whether a value is written or worked out in a sum.

        With `probe`, it is sought in an equation at that point.
        """
        if value is None or Quantity(value).digits < 2 or value in COMMON:
            return False
        return any(
            within(piece, value, Tolerance.SAME * abs(value))
            for piece in (self._pieces(probe) if probe else self._plain_pieces)
        )

    @cached_property
    def _plain_pieces(self) -> list[Value]:
        return self._pieces(None)

    def _pieces(self, probe: Value | None) -> list[Value]:
        data = {given.value for given in self.trace.givens}
        values = (
            try_evaluate(node, dict.fromkeys(each.stage.unknowns, probe) if probe else {}, degrees=each.degrees)
            for result in self.results
            for each in result.calculations[:1]
            for side in each.sides
            for node in walk(side)
            if (symbols_in(node) if probe else not isinstance(node, Number) or Quantity(node.value).digits >= 3)
        )
        return [value for value in values if value is not None and value not in data]

    @cached_property
    def announced(self) -> list[Result]:
        """The values on the last line that calls itself the answer, if no more sums follow it."""
        last_sum = max((result.line for result in self.results if result.calculations), default=0)
        lines = [number for number, line in enumerate(self.lines, 1) if number >= last_sum and _ANNOUNCES.search(line)]
        return self._on_line(lines[-1]) if lines else []

    @cached_property
    def conclusion(self) -> list[Result]:
        """The values on the closing line. A check of the answer is not a conclusion."""
        if self.announced:
            return self.announced
        numbers = sorted({mention.line for result in self.trace.results for mention in result.mentions}, reverse=True)
        for number in numbers:
            found = self._on_line(number)
            if not any(CHECKS.search(line) for line in self.lines[max(number - 2, 0) : number]) and any(
                not each.is_given for each in found
            ):
                return found
        return self._on_line(numbers[0]) if numbers and len(self.trace.results) == 1 else []

    def _on_line(self, number: int) -> list[Result]:
        """Returns the result of a line's last sum and what follows that, or else all the line's values."""
        found = [
            result
            for result in self.trace.results
            if result not in self.guesses
            and any(
                mention.line == number
                for mention in (*result.mentions, *filter(None, [result.adopted, result.misconverted]))
            )
        ]
        worked = [result for result in found if result.calculations and result.stated and result.last_line == number]
        after = (
            [
                result
                for result in found
                if result.mentions[-1].order >= worked[-1].mentions[0].order and not result.is_given
            ]
            if worked
            else found
        )
        return sorted(after, key=lambda result: (result in worked, result.mentions[-1].order))

    def concludes_with(self, result: Result) -> bool:
        return result in self.conclusion and bool(_CONCLUDES.match(self.lines[result.mentions[-1].line - 1]))
