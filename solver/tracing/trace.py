"""Traces a text's working, from its claims to its results and their graph."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Sequence
from functools import cached_property

from solver.errors import TooLargeError, UndefinedError
from solver.notation.claims import Term, read_working
from solver.notation.vocabulary import NUMBER_WORDS
from solver.tracing.claims_to_results import gather
from solver.tracing.graph import Choose, Graph
from solver.tracing.traced_results import Mention, Result, given_result
from solver.units.unit import OwnUnits
from solver.values.evaluate import evaluate, try_evaluate
from solver.values.quantities import Quantity

_COUNTS = {word: count for word, count in NUMBER_WORDS.items() if count > 2} | {"dozen": 12}
"""`One` and `two` are too common in sentences to be data."""


class Trace:
    def __init__(
        self,
        text: str,
        givens: Sequence[Result] = (),
        own_units: OwnUnits | None = None,
        variables: Collection[str] = (),
        choose: Choose | None = None,
    ) -> None:
        self.givens, self._choose = givens, choose
        self.working = read_working(text, variables=variables, own_units=own_units)
        for term in (term for claim in self.working.claims for term in claim.terms):
            if cause := _too_large(term):
                self.working.refused[term.line] = cause
        self.results = [
            result
            for result in gather(self.working.claims, givens, text)
            if not result.mentions or math.isfinite(abs(result.value))
        ]

    @cached_property
    def graph(self) -> Graph:
        """Links the results on first need. Linking is most of the cost, and right answers seldom need it."""
        return Graph(self.givens, self.results, self._choose)


def _too_large(term: Term) -> str:
    if term.symbols or term.number or not ("^" in term.text or "!" in term.text):
        return ""
    try:
        evaluate(term.expr)
    except TooLargeError as error:
        return str(error)
    except UndefinedError:
        pass  # It is only wrong.
    return ""


def givens_in(question: str, own_units: OwnUnits | None = None) -> list[Result]:
    """Returns every value that a question states, with its symbol if it has one."""
    givens = []
    for claim in read_working(question, own_units=own_units).claims:
        term = claim.terms[-1]
        value = term.number.value if term.number else None if term.symbols else try_evaluate(term.expr, degrees=True)
        if value is not None:
            quantity = Quantity(value, term.unit, term.number.place if term.number else 0.0)
            mention = Mention(quantity, 0, term.text, claim.lead, claim.tail.lower())
            givens.append(
                Result(0, [claim.subject] if claim.subject else [], claim.label, mentions=[mention], is_given=True)
            )
    counts = [_COUNTS[word] for word in re.findall(r"[a-z]+", question.lower()) if word in _COUNTS]
    return givens + [given_result(Quantity(float(count))) for count in dict.fromkeys(counts)]
