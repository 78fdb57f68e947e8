"""Reads what the paper says around a solution: the numbers on offer, and the model answer's conclusions."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from grader.live_steps import Reference
from grader.surroundings import Surroundings
from grader.working.proof.sources import Sources
from grader.working.proof.structure import structure_around, structure_in
from ingest.text.cue_words import BUILDS_ON_EARLIER_PART
from schemes.model.base import FIGURE
from schemes.model.parts import Part
from solver.expressions import Expr, children, numbers_in
from solver.notation.claims import Term, Working, read_working
from solver.tracing.number_sources import FAMILIAR
from solver.tracing.trace import givens_in
from solver.units.unit import OwnUnits
from solver.values.equivalence import aligned, same_expression
from solver.values.evaluate import Value, try_evaluate
from solver.values.quantities import Quantity, agrees

if TYPE_CHECKING:
    from schemes.solutions.printed_marks import ModelLine

_BUILDS_ON = re.compile(rf"(?i)\b{BUILDS_ON_EARLIER_PART}")


class Paper:
    """Reads each thing when it is first needed."""

    def __init__(
        self, reference: Reference, formulas: Sequence[Expr], around: Surroundings, own_units: OwnUnits
    ) -> None:
        """`formulas` are the solution's final formulas."""
        self._reference, self._formulas, self._around, self._own_units = reference, formulas, around, own_units
        self.question = around.part.text

    @cached_property
    def sources(self) -> Sources:
        reference = self._reference
        choices = (value for values in reference.choices.values() for value in values)
        givens = (each.value for each in reference.givens.values())
        own = (*reference.pieces, *reference.as_printed.values.values(), *givens, *choices)
        return Sources([*own, *_numbers_of(self._model), *self._stated, *self._earlier_results])

    @cached_property
    def stated(self) -> Sources:
        return Sources(self._stated)

    @cached_property
    def has_method_codes(self) -> bool:
        """Says whether the model answer has M marks. Boards that print them are strict about rounding."""
        return any(line.code == "M" for line in self._own_lines)

    @cached_property
    def final_forms(self) -> list[Expr]:
        """The final answers as the scheme writes them."""
        return [*self._formulas, *(terms[-1].expr for terms in self._model_finals if terms)]

    @cached_property
    def dropped_from_model(self) -> str:
        """The structure that reading the model answer lost from its conclusions, or nothing."""
        model, places = self._model, self._model_finals or [self._model_ends[-1:]]
        if found := next(filter(None, (structure_around(terms, model) for terms in places)), None):
            return found[1]
        last = next((line for line in reversed(model.lines) if line.strip()), "")
        return structure_in(last) or self._marked_structure() or self._dropped_formula() or self._dropped_values()

    @cached_property
    def builds_on_earlier_part(self) -> bool:
        reference, earlier = self._reference, self._around.earlier
        if not any(part.steps or re.search(r"\d", part.answer) for part in earlier):
            return False
        if _BUILDS_ON.search(self.question) or not reference.givens:
            return True
        stated, results = self.stated, Sources(self._earlier_results)
        is_unread = any(FIGURE in part.answer for part in earlier)
        data = [*reference.givens.values(), *(each.quantity for each in reference.constants)]
        unstated = [each for each in data if each.value not in FAMILIAR and not stated.hold(each)]
        # A value to be shown is both stated and an earlier result, and the candidate may use either.
        shown = [each for each in data if each.digits >= 2 and each.value not in FAMILIAR]
        short: set[Value] = {
            number.value for step in reference.steps.values() for side in step.sides for number in numbers_in(side)
        }
        short = short.union(each.value for each in data).difference(self._stated, (0, 1, 2))
        is_carried = any(map(results.hold, (*unstated, *shown))) or not short.isdisjoint(self._earlier_results)
        return is_carried or (is_unread and bool(unstated))

    def _marked_structure(self) -> str:
        """Describes a structure in which a marked line of the model answer ends."""
        marked = (line.text.rpartition("=")[2] for line in self._own_lines if line.marks)
        return next(filter(None, map(structure_in, marked)), "")

    def _dropped_formula(self) -> str:
        ends = [term.expr for term in self._model_ends if term.symbols and children(term.expr)]
        if self._reference.steps or not (self._formulas and ends):
            return ""
        pairs = (aligned([formula], ends[-1:]) for formula in self._formulas)
        is_kept = any(same_expression(wanted, said, 0.005, signed=False) for (wanted,), (said,) in pairs)
        return "" if is_kept else "a last formula that is none of its steps"

    def _dropped_values(self) -> str:
        """Describes a final value that is listed with others, as roots are, which the steps leave out."""
        finals = [term for terms in self._model_finals for term in terms]
        for before, claim in pairwise(self._model.claims):
            one, other = before.terms[-1], claim.terms[-1]
            is_list = claim.lead in (",", "or", "and") and len(claim.terms) == 1 and one.line == other.line
            if (
                is_list
                and one.number
                and other.number
                and one.unit == other.unit
                and (one in finals) != (other in finals)
            ):
                return "a list of values"
        is_pair = any("±" in term.text and not term.number for term in self._model_ends[-1:])
        return "two values joined by ±" if is_pair else ""

    def _read(self, lines: Sequence[ModelLine]) -> Working:
        return read_working("\n".join(line.text for line in lines), own_units=self._own_units)

    @cached_property
    def _own_lines(self) -> list[ModelLine]:
        return _model_lines(self._around.part)

    @cached_property
    def _model(self) -> Working:
        return self._read(self._own_lines)

    @cached_property
    def _model_ends(self) -> list[Term]:
        return [claim.terms[-1] for claim in self._model.claims]

    @cached_property
    def _model_finals(self) -> list[list[Term]]:
        """For each final value, the places where the model answer gives it."""
        values = (self._reference.as_printed.values.get(key) for key in self._reference.finals)
        return [[term for term in self._model_ends if _gives(term, value)] for value in values]

    @cached_property
    def _stated(self) -> list[Value]:
        """The numbers in the question and its stem."""
        text = f"{self._around.stem}\n{self.question}"
        givens = givens_in(text, self._own_units)
        return [*_numbers_of(read_working(text, own_units=self._own_units)), *(given.value for given in givens)]

    @cached_property
    def _earlier_results(self) -> list[Value]:
        found: list[Value] = []
        for part in self._around.earlier:
            for computed in (Reference(each, self._own_units).computed for each in part.solutions() if each.steps):
                found += [
                    each for key, value in computed.values.items() for each in (value, computed.carried.get(key, 0))
                ]
            ends = (claim.terms[-1] for claim in self._read(_model_lines(part)).claims[-1:])
            found += [term.number.value for term in ends if term.number]
        return found


def _model_lines(part: Part) -> list[ModelLine]:
    if not part.answer:
        return []
    from schemes.solutions.printed_marks import model_lines

    return model_lines(part.answer, part.marks)


def _numbers_of(working: Working) -> list[float]:
    return [number.value for claim in working.claims for term in claim.terms for number in numbers_in(term.expr)]


def _gives(term: Term, value: Value | None) -> bool:
    written = None if term.symbols else try_evaluate(term.expr, degrees=True)
    return value is not None and written is not None and agrees(Quantity(written), value, 0.01)
