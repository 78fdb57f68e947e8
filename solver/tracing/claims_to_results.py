"""Gathers claims into results.

A value that is worked over several lines, converted, repeated or rounded up is one result.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from solver.expressions import Symbol, numbers_in
from solver.notation.claims import Claim, Term
from solver.symbols import split_product
from solver.tracing.multiple_values import claims_within
from solver.tracing.numeric_terms import is_exact_form, quantity_of, sums_and_values, without_unknown_unit
from solver.tracing.pending_equations import Equations
from solver.tracing.restatements import as_celsius, repeats, take_as_conversion, take_as_size
from solver.tracing.sum_checking import check
from solver.tracing.traced_results import Calculation, Mention, Result, Stage
from solver.units.unit import unit_factors
from solver.values.evaluate import IMAGINARY, Value
from solver.values.quantities import Quantity, within

_FURTHEST_BACK = 100
"""How many results back a repeat is sought, so that the cost of an answer grows only with its length."""
_THREAD = re.compile(r"M(\d{1,2})")
_WORDS = re.compile(r"[a-z]{3,} [a-z]{3,}")
_ABOUT_THREADS = re.compile(r"bolt|stud|screw|thread|size|nominal|dia", re.IGNORECASE)
_ABOUT_LIMITS = re.compile(r"[Ii]nterval|[Cc]onfiden|\b(?:CI|SE)\b|[Ss]tandard error")


def gather(claims: Iterable[Claim], givens: Sequence[Result] = (), text: str = "") -> list[Result]:
    """Returns the results in the order reached. A given that is only restated is marked as such."""
    gatherer = _Gatherer(givens, text)
    for order, claim in enumerate(claims):
        gatherer.add(claim, order)
    return gatherer.results


class _Gatherer:
    def __init__(self, givens: Sequence[Result], text: str) -> None:
        self.givens = givens
        self.about_threads, self.about_limits = bool(_ABOUT_THREADS.search(text)), bool(_ABOUT_LIMITS.search(text))
        self.results: list[Result] = []
        self.named = {name.key: given for given in givens for name in given.names}
        self.equations = Equations(self.named)
        self.roundings: dict[Value, float] = {}
        self.claim, self.order = Claim([]), 0

    def add(self, claim: Claim, order: int) -> None:
        claim = without_unknown_unit(claim)
        self.claim, self.order = claim, order
        terms = claim.terms
        if len(terms) == 1 and self.about_threads and (thread := _THREAD.fullmatch(terms[0].text)):
            size = Quantity(float(thread[1]), unit_factors("mm")[0], 1.0)
            self._add_value([], self._mention(terms[0], size, lead="size"))
            return
        if pieces := claims_within(claim, self._is_margin):
            for piece in pieces:
                self.add(piece, order)
            return
        numeric = [term for term in terms if self._is_numeric(term)]
        names = self._names([term for term in terms if term not in numeric])
        formulas = [term for term in terms if term not in numeric and term not in names]
        symbols = [term.expr for term in names if isinstance(term.expr, Symbol)]
        if not numeric:
            self._add_symbolic(names, formulas)
        elif not formulas or not self._add_equation(numeric, formulas, names):
            self._add_numeric(symbols, numeric, formulas)

    def _is_margin(self, value: float) -> bool:
        return self.about_limits or any(each.calculations and each.value == value for each in self.results[-2:])

    def _names(self, terms: list[Term]) -> list[Term]:
        """Returns the symbols that the claim gives a value to, the chief one last.

        In `M = PL` the second is a formula.
        """
        lone = [term for term in terms if isinstance(term.expr, Symbol)]
        if not lone or (
            lone[0] is not self.claim.terms[0] and lone[0] is not self.claim.terms[-1] and not self.claim.label
        ):
            return []
        chief = next((term for term in lone[:2] if len(term.text) <= 3 or not term.text.isalpha()), lone[0])
        if chief is not lone[0] and chief.symbols[0] in self.named:
            chief = lone[0]
        others = [
            term
            for term in lone
            if term is not chief and (term is lone[0] or not split_product(term.symbols[0], self.named))
        ]
        return [*others, chief]

    def _is_numeric(self, term: Term) -> bool:
        if not term.symbols:
            return True
        imaginary = all(name in IMAGINARY and name not in self.named for name in term.symbols)
        return (
            imaginary
            and (len(term.text) > 1 or len(self.claim.terms) == 1)
            and (term is not self.claim.terms[0] or len(self.claim.terms) == 1)
        )

    def _add_symbolic(self, names: list[Term], formulas: list[Term]) -> None:
        terms = [*reversed(names), *formulas]
        for other in terms[1:]:
            self.equations.add(terms[0], other)
        if not formulas or not names or not isinstance(name := names[-1].expr, Symbol):
            return
        forms = [(formula, *self.equations.unknowns_in(formula)) for formula in formulas]
        forms = [form for form in forms if len(form[2]) == 1 and name.key not in form[2]]
        if forms and numbers_in(forms[-1][0].expr):
            result = Result(self.claim.line, [name], self.claim.label, formulas[0].expr if len(formulas) > 1 else None)
            last, result.expression, (result.unknown,) = forms[-1]
            result.unit = last.unit
            result.stages = [
                Stage(((filled,),), formula.line, formula.text)
                for formula, filled, unknowns in forms
                if unknowns == {result.unknown}
            ]
            self.results.append(result)
            if name.key not in self.named or self.named[name.key].expression is not None:
                self.named[name.key] = result

    def _add_equation(self, numeric: list[Term], formulas: list[Term], names: list[Term]) -> bool:
        """Keeps an equation for its unknown, and says whether the claim holds no result besides."""
        terms = self.claim.terms
        before = [term for term in numeric if terms.index(term) < terms.index(formulas[-1])]
        has_sum = any(term.number is None for term in numeric)
        if before:
            self.equations.add(before[-1], formulas[-1])
        elif not names or (not has_sum and names[-1].symbols[:1] and names[-1].symbols[0] in self.named):
            self.equations.add(formulas[0] if has_sum else formulas[-1], numeric[-1])
        if names:
            return False
        if has_sum:
            return len(numeric) == 1
        return (
            bool(before)
            or (
                len(formulas[0].symbols) == 1
                and not (numeric[0].unit or self.claim.label or _WORDS.match(formulas[0].text))
            )
            or not numeric[0].number
            or not numeric[0].number.value
        )

    def _add_numeric(self, names: list[Symbol], numeric: list[Term], formulas: list[Term]) -> None:
        if len(numeric) == 2 and numeric[0].number and not numeric[1].number and not numeric[1].unit and not names:
            numeric.reverse()
        result = None
        for sums, values in sums_and_values(numeric):
            if result is not None and values and repeats(quantity_of(values[0]), result.quantity) and values[0].unit:
                result.mentions += [self._mention(term) for term in values]
            elif sums:
                result = self._add_worked(
                    names if result is None or sums[0] is numeric[0] else [], sums, values, formulas
                )
            else:
                result = self._add_value(names, self._mention(values[0]), formulas)
            for term in values[1:]:
                result = result and self._restate(result, self._mention(term))

    def _add_worked(
        self, names: list[Symbol], sums: list[Term], values: list[Term], formulas: list[Term]
    ) -> Result | None:
        stages = [
            Stage(tuple((each,) for each in term.readings), term.line, term.text, certain=term.whole, unit=term.unit)
            for term in sums
        ]
        if (
            not values
            and len(sums) == 1
            and is_exact_form(sums[0])
            and (earlier := self._repeated(self._mention(sums[0]), names))
        ):
            return earlier
        unfinished = self._unfinished(names)
        result = unfinished or Result(self.claim.line, list(names), self.claim.label)
        if unfinished is None and names:
            stages = [stage for stage in self.equations.stages_for(names[-1].key) if len(stage.unknowns) == 1] + stages
        result.formula = result.formula or (
            formulas[0].expr if formulas else self.equations.formula_for(names[-1].key) if names else None
        )
        result.stages += stages
        result.stated = bool(values)
        last = None if values else check(stages[-1], None, self.roundings)
        if not values and last is None:
            return None
        result.mentions = [
            self._mention(values[0]) if last is None else self._mention(sums[-1], Quantity(last.value, sums[-1].unit))
        ]
        result.calculations = self._checked(result.stages, result.quantity)
        if formulas and result.slip and len(result.calculations) == 1:
            filled, unknowns = self.equations.unknowns_in(formulas[-1])
            by_formula = [] if unknowns else [Stage(((filled,),), formulas[-1].line, formulas[-1].text, certain=False)]
            result.calculations = self._checked([*result.stages, *by_formula], result.quantity)
        return self._keep(result)

    def _checked(self, stages: list[Stage], stated: Quantity) -> list[Calculation]:
        """Checks each stage against the stated value.

        An uncertain stage that fails is dropped where another gives the value.
        """
        found = [each for stage in stages if (each := check(stage, stated, self.roundings))]
        if any(each.holds or each.stage.certain for each in found):
            found = [each for each in found if each.holds or each.stage.certain]
        return sorted(
            found, key=lambda each: not each.stage.certain and not (each.stage.unknowns and _stand_ins(each) == 1)
        )

    def _unfinished(self, names: list[Symbol]) -> Result | None:
        """Returns the result of the same name whose working stopped at a sum a moment ago."""
        earlier = self.named.get(names[-1].key) if names else None
        if earlier is None or earlier.stated or earlier not in self.results[-2:]:
            return None
        is_word = names[-1].key.isalpha() and len(names[-1].key) > 2
        return None if is_word and self.claim.label != earlier.label else earlier

    def _add_value(self, names: list[Symbol], mention: Mention, formulas: Sequence[Term] = ()) -> Result | None:
        """Adds a value with no sum beside it: the end of earlier working, a repeat, an adopted size, or
        something new.
        """
        latest = next((result for result in self.results[:-4:-1] if not result.is_given), None)
        latest = latest if latest and latest.mentions else None
        for result in (self._unfinished(names), latest):
            if result and not result.stated and self._finish(result, names, mention):
                return result
        key = names[-1].key if names else ""
        if key and formulas and not any(name.key in formulas[-1].symbols for name in names):
            self.equations.add(next(term for term in self.claim.terms if term.expr is names[-1]), formulas[-1])
        stages = self.equations.stages_for(key) if key else []
        calculations = self._checked(stages, mention.quantity) or self._other_root(key, mention)
        if calculations and not names:
            names = self.results[-1].names
        borne_out = any(each.holds and each.stage.certain for each in calculations)
        if not borne_out:
            if latest and not self._adds_a_given(latest, mention) and take_as_size(latest, names, mention):
                return latest
            if earlier := self._repeated(mention, names, worked=any(each.holds for each in calculations)):
                return earlier
            if (
                latest
                and names
                and latest.names
                and names[-1] == latest.names[-1]
                and not (stages or formulas)
                and take_as_conversion(latest, mention)
            ):
                return latest
        if not calculations and mention.quantity.value and (names or not formulas):
            calculations = [
                each for each in self._checked(self.equations.lone_stages(), mention.quantity) if each.holds
            ]
        formula = formulas[0].expr if formulas else self.equations.formula_for(key)
        line = min([mention.line, *(each.stage.line for each in calculations if each.stage.certain)])
        return self._keep(Result(line, list(names), self.claim.label, formula, stages, calculations, [mention]))

    def _adds_a_given(self, latest: Result, mention: Mention) -> bool:
        """Says whether a value is the latest result with an allowance that the question gives, and so no rounding."""
        written = mention.quantity
        return written.digits >= 3 and any(
            given.quantity.unit == written.unit and within(written.value, latest.value + given.value, written.place / 2)
            for given in self.givens
        )

    def _other_root(self, key: str, mention: Mention) -> list[Calculation]:
        """Returns the earlier equations that a second listed value also solves, as in `x = 1 or x = 5` and
        `x = 1, 5`.
        """
        is_listed = not key and self.results and mention.lead in (",", "or", "and")
        first = self.results[-1] if is_listed else self.named.get(key)
        if (
            first is None
            or first not in self.results[-2:]
            or not first.mentions
            or repeats(mention.quantity, first.quantity)
        ):
            return []
        return [
            each
            for each in self._checked([stage for stage in first.stages if stage.unknowns], mention.quantity)
            if each.holds and not within(each.value, first.value, 0.02 * abs(first.value))
        ]

    def _finish(self, result: Result, names: list[Symbol], mention: Mention) -> bool:
        calculations = self._checked(result.stages, mention.quantity)
        same_name = bool(names) and names[-1] in result.names
        if not calculations or not (calculations[-1].holds or same_name):
            return False
        result.calculations, result.mentions, result.stated = calculations, [mention], True
        result.names += [name for name in names if name not in result.names]
        self._keep(result)
        return True

    def _repeated(self, mention: Mention, names: list[Symbol], worked: bool = False) -> Result | None:
        for earlier in (*self.results[:-_FURTHEST_BACK:-1], *self.givens):
            forms = [*earlier.mentions[:3], *([earlier.adopted] if earlier.adopted else [])]
            if not any(repeats(mention.quantity, form.quantity) for form in forms):
                continue
            renamed = bool(names) and names[-1] not in earlier.names
            if (
                earlier.is_given
                and renamed
                and mention.quantity.unit
                and not earlier.quantity.unit
                and mention.quantity.digits < 2
            ):
                continue
            if renamed and (worked or (earlier.names and not earlier.is_given and mention.quantity.figures < 3)):
                continue
            if not earlier.is_given:
                earlier.mentions.append(mention)
            self.named |= {name.key: earlier for name in names if name.key not in self.named}
            if earlier.is_given:
                return self._keep(
                    Result(
                        mention.line, list(names), self.claim.label, mentions=[mention], is_given=True, restates=earlier
                    )
                )
            return earlier
        return None

    def _restate(self, result: Result, mention: Mention) -> Result | None:
        """Adds a further value in the same chain."""
        mention = as_celsius(mention, result.mentions[-1].quantity)
        if take_as_size(result, [], mention):
            return result
        if repeats(mention.quantity, result.mentions[-1].quantity) or repeats(mention.quantity, result.quantity):
            result.mentions.append(mention)
            return result
        if take_as_conversion(result, mention):
            return result
        return self._keep(Result(mention.line, [], result.label, mentions=[mention]))

    def _keep(self, result: Result) -> Result:
        if result not in self.results[-3:]:
            self.results.append(result)
        for name in result.names:
            self.equations.mark_solved(name.key)
            self.named[name.key] = result.restates or result
        if result.calculations and not within(result.calculations[-1].value, result.value, 0):
            self.roundings[result.value] = result.quantity.rounding
        return result

    def _mention(self, term: Term, quantity: Quantity | None = None, lead: str = "") -> Mention:
        claim = self.claim
        lead = lead or (
            "≈" if term.approximate else claim.lead if term is claim.terms[0] or len(claim.terms) == 2 else ""
        )
        return Mention(
            quantity or quantity_of(term), term.line, term.text, lead, f"{claim.label} {claim.tail}".lower(), self.order
        )


def _stand_ins(calculation: Calculation) -> int:
    """Counts a calculation's numbers that were filled in for symbols.

    The more, the less it shows of the substitution.
    """
    return sum(number.is_stand_in and bool(number.written) for side in calculation.sides for number in numbers_in(side))
