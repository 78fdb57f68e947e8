"""Claims to results. A value that is worked over several lines, converted, repeated or rounded up is one result."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from solver.claims import Claim, Term
from solver.evaluate import IMAGINARY, Value, try_evaluate
from solver.printing import to_text
from solver.quantities import Quantity, within
from solver.symbols import split_product
from solver.tracing.checking import check
from solver.tracing.equations import Equations
from solver.tracing.results import Calculation, Mention, Result, Stage
from solver.tree import Binary, Call, Expr, Measured, Negation, Number, Symbol, numbers_in, plain_number, walk
from solver.units import unit_factors
from solver.vocabulary import ADOPTING_WORDS

_THREAD = re.compile(r"M(\d{1,2})")
_ABOUT_THREADS = re.compile(r"bolt|stud|screw|thread|size|nominal|dia", re.IGNORECASE)


def gather(claims: Iterable[Claim], givens: Sequence[Result] = (), text: str = "") -> list[Result]:
    """The results in the order reached. A given that is only restated is not among them."""
    gatherer = _Gatherer(givens, bool(_ABOUT_THREADS.search(text)))
    for order, claim in enumerate(claims):
        gatherer.add(claim, order)
    return gatherer.results


def repeats(new: Quantity, old: Quantity) -> bool:
    """Is it the same value, perhaps converted or rounded?"""
    if new.unit and old.unit:
        converted = old.to(new.unit)
        if converted is None:
            return new.value == old.value and new.digits >= 5
        old = converted
    elif (new.unit and new.unit.is_percent) or (old.unit and old.unit.is_percent):
        if not within(new.value, old.value, 0):
            old = old.to(new.unit) or old
    gap = abs(new.value - old.value)
    if gap <= 1e-9 * abs(old.value):
        return True
    inexact = not (isinstance(old.value, float) and old.value.is_integer() and abs(old.value) < 1000)
    coarser = new if new.rounding >= old.rounding else old
    is_cut_short = abs(new.value) < abs(old.value) and gap < new.place and new.figures >= 3
    return (
        inexact
        and gap <= 0.03 * abs(old.value)
        and coarser.figures >= 2
        and (within(new.value, old.value, coarser.rounding) or is_cut_short)
    )


class _Gatherer:
    def __init__(self, givens: Sequence[Result], about_threads: bool) -> None:
        self.givens, self.about_threads = givens, about_threads
        self.results: list[Result] = []
        self.named = {name.key: given for given in givens for name in given.names}
        self.equations = Equations(self.named)
        self.roundings: dict[Value, float] = {}
        self.claim, self.order = Claim([]), 0

    def add(self, claim: Claim, order: int) -> None:
        self.claim, self.order = claim, order
        terms = claim.terms
        if len(terms) == 1 and self.about_threads and (thread := _THREAD.fullmatch(terms[0].text)):
            size = Quantity(float(thread[1]), unit_factors("mm")[0], 1.0)
            self._add_value([], self._mention(terms[0], size, lead="size"))
            return
        if (
            isinstance(both := terms[-1].expr, Binary)
            and both.operator == "±"
            and both.left == Number(0)
            and len(terms) <= 2
        ):
            for signed in (both.right, Negation(both.right)):
                self.add(
                    replace(claim, terms=[*terms[:-1], replace(terms[-1], expr=signed, number=plain_number(signed))]),
                    order,
                )
            return
        if len(terms) <= 2 and (pieces := _several_values(claim)):
            for piece in pieces:
                self.add(
                    replace(
                        claim,
                        terms=[
                            replace(terms[-1], expr=piece, other=None, number=plain_number(piece), text=to_text(piece))
                        ],
                    ),
                    order,
                )
            return
        numeric = [term for term in terms if self._is_numeric(term)]
        names = self._names([term for term in terms if term not in numeric])
        formulas = [term for term in terms if term not in numeric and term not in names]
        symbols = [term.expr for term in names if isinstance(term.expr, Symbol)]
        if not numeric:
            self._add_symbolic(names, formulas)
        elif not formulas or not self._add_equation(numeric, formulas, names):
            self._add_numeric(symbols, numeric, formulas)

    def _names(self, terms: list[Term]) -> list[Term]:
        """The symbols that the claim gives a value to, the chief one last. In `M = PL` and `N = W` the second is a formula."""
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
        """Keep an equation for its unknown. True if the claim holds no result besides."""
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
            or (len(formulas[0].symbols) == 1 and not numeric[0].unit and not self.claim.label)
            or not numeric[0].number
            or not numeric[0].number.value
        )

    def _add_numeric(self, names: list[Symbol], numeric: list[Term], formulas: list[Term]) -> None:
        if len(numeric) == 2 and numeric[0].number and not numeric[1].number and not numeric[1].unit and not names:
            numeric.reverse()
        result = None
        for sums, values in self._runs(numeric):
            if result is not None and values and repeats(_quantity(values[0]), result.quantity) and values[0].unit:
                result.mentions += [self._mention(term) for term in values]
            elif sums:
                result = self._add_worked(
                    names if result is None or sums[0] is numeric[0] else [], sums, values, formulas
                )
            else:
                result = self._add_value(names, self._mention(values[0]), formulas)
            for term in values[1:]:
                result = result and self._restate(result, self._mention(term))

    def _runs(self, numeric: list[Term]) -> list[tuple[list[Term], list[Term]]]:
        """Split where a sum carries on from a value, as in `2 + 3 = 5 × 4 = 20`."""
        runs: list[tuple[list[Term], list[Term]]] = [([], [])]
        for term in numeric:
            sums, values = runs[-1]
            is_value = term.number is not None or (bool(sums) and term is numeric[-1] and _is_exact_form(term))
            if is_value:
                values.append(term)
            elif values or (sums and _carries_on(sums[-1], term)):
                runs.append(([term], []))
            else:
                sums.append(term)
        return runs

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
            and _is_exact_form(sums[0])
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
        """An uncertain stage that fails is dropped where another gives the value."""
        found = [each for stage in stages if (each := check(stage, stated, self.roundings))]
        if any(each.holds or each.stage.certain for each in found):
            found = [each for each in found if each.holds or each.stage.certain]
        return sorted(
            found, key=lambda each: not each.stage.certain and not (each.stage.unknowns and _stand_ins(each) == 1)
        )

    def _unfinished(self, names: list[Symbol]) -> Result | None:
        """The result of the same name whose working stopped at a sum a moment ago."""
        earlier = self.named.get(names[-1].key) if names else None
        is_finished = earlier is None or earlier.stated or earlier not in self.results[-2:]
        return (
            None
            if is_finished or (names[-1].key.isalpha() and len(names[-1].key) > 2 and self.claim.label != earlier.label)
            else earlier
        )

    def _add_value(self, names: list[Symbol], mention: Mention, formulas: Sequence[Term] = ()) -> Result | None:
        """A value with no sum beside it: the end of earlier working, a repeat, an adopted size, or something new."""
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
        borne_out = any(each.holds and each.stage.certain for each in calculations)
        if not borne_out:
            if latest and self._adopts(latest, names, mention):
                return latest
            if earlier := self._repeated(mention, names, worked=any(each.holds for each in calculations)):
                return earlier
            if (
                latest
                and names
                and latest.names
                and names[-1] == latest.names[-1]
                and not stages
                and self._misconverts(latest, mention)
            ):
                return latest
        if not calculations and mention.quantity.value:
            calculations = [
                each for each in self._checked(self.equations.lone_stages(), mention.quantity) if each.holds
            ]
        formula = formulas[0].expr if formulas else self.equations.formula_for(key)
        line = min([mention.line, *(each.stage.line for each in calculations if each.stage.certain)])
        return self._keep(Result(line, list(names), self.claim.label, formula, stages, calculations, [mention]))

    def _other_root(self, key: str, mention: Mention) -> list[Calculation]:
        """In `x = 1 or x = 5` the second value solves the same equation."""
        first = self.named.get(key)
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
        for earlier in (*reversed(self.results), *self.givens):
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
        """A further value in the same chain."""
        if self._adopts(result, [], mention):
            return result
        if repeats(mention.quantity, result.mentions[-1].quantity) or repeats(mention.quantity, result.quantity):
            result.mentions.append(mention)
            return result
        if self._misconverts(result, mention):
            return result
        return self._keep(Result(mention.line, [], result.label, mentions=[mention]))

    def _misconverts(self, result: Result, mention: Mention) -> bool:
        old, new = result.mentions[-1].quantity, mention.quantity
        if (
            result.is_given
            or not (old.unit and new.unit)
            or old.unit.dimension != new.unit.dimension
            or old.unit == new.unit
        ):
            return False
        converted = old.to(new.unit)
        if converted and within(new.value, converted.value, 0.006 * abs(new.value) + new.rounding + converted.rounding):
            result.mentions.append(mention)
        else:
            result.misconverted = mention
        return True

    def _adopts(self, result: Result, names: list[Symbol], mention: Mention) -> bool:
        """`17.5 mm say 18 mm`: a rounder value close by, which is carried forward in its place."""
        if (
            result.is_given
            or mention.line > result.mentions[-1].line + 2
            or (result.adopted and mention.lead != "size" and not names)
        ):
            return False
        old = (
            result.quantity.to(mention.quantity.unit)
            if mention.quantity.unit and result.quantity.unit
            else result.quantity
        )
        new = mention.quantity
        if old is None or isinstance(old.value, complex) or isinstance(new.value, complex) or old.value <= 0:
            return False
        if (
            not 0.85 * old.value <= new.value <= max(1.25 * old.value, math.ceil(old.value))
            or abs(new.value - old.value) <= 0.002 * old.value
        ):
            return False
        announced = mention.lead in ("size", "say") or not ADOPTING_WORDS.isdisjoint(mention.words.split())
        same_name = bool(names) and names[-1] in result.names
        hinted = mention.lead in ("≈", "⇒") or same_name
        rounder = new.place > old.place or new.rounding > old.rounding
        if (
            (names and not same_name)
            or not (announced or (hinted and rounder))
            or (old.value.is_integer() and not rounder and mention.lead != "say")
        ):
            return False
        if result.adopted and repeats(new, result.adopted.quantity):
            return True
        result.adopted = mention
        if not result.quantity.unit and new.unit and mention.lead != "size":
            first = result.mentions[0]
            result.mentions[0] = Mention(
                Quantity(old.value, new.unit, old.place), first.line, first.text, first.lead, first.words, first.order
            )
        return True

    def _keep(self, result: Result) -> Result:
        if result not in self.results[-3:]:
            self.results.append(result)
        for name in result.names:
            self.equations.settle(name.key)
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
            quantity or _quantity(term), term.line, term.text, lead, f"{claim.label} {claim.tail}".lower(), self.order
        )


def _stand_ins(calculation: Calculation) -> int:
    """How many of its numbers were filled in for symbols. The more, the less it shows of the substitution."""
    return sum(number.is_stand_in and bool(number.written) for side in calculation.sides for number in numbers_in(side))


def _several_values(claim: Claim) -> list[Expr]:
    """The sizes of `36 × 18 mm`, or the ratios within `1 : 2 : 4`."""
    expr = claim.terms[-1].expr
    if isinstance(expr, Call) and expr.function == "ratio" and len(expr.arguments) > 2:
        return [Call("ratio", pair) for pair in pairwise(expr.arguments)]
    sizes = []
    while isinstance(expr, Binary) and expr.operator == "*" and plain_number(expr.right):
        sizes, expr = [expr.right, *sizes], expr.left
    last = sizes[-1] if sizes and plain_number(expr) else None
    if (
        not isinstance(last, Measured)
        or not last.unit.is_length
        or (claim.equated and "section" not in claim.label.lower())
    ):
        return []
    return [size if isinstance(size, Measured) else Measured(size, last.unit) for size in (expr, *sizes)]


def _quantity(term: Term) -> Quantity:
    if term.number:
        return Quantity(term.number.value, term.unit, term.number.place)
    value = try_evaluate(term.expr, IMAGINARY if term.symbols else {}, degrees=True)
    places = [number.place for number in numbers_in(term.expr)]
    unit = term.unit
    return Quantity(
        math.nan if value is None else value, unit, max(places, default=0.0) if isinstance(value, complex) else 0.0
    )


def _is_exact_form(term: Term) -> bool:
    """A value that is as finished as it can be: `41/3`, `4√3/7`, `162π`, `3 + j4`, `5∠30°`."""
    nodes = [node for node in walk(term.expr) if not isinstance(node, Measured | Negation)]
    numbers = [node for node in nodes if isinstance(node, Number)]
    operators = [node.operator for node in nodes if isinstance(node, Binary)]
    if "∠" in operators or term.symbols:
        return len(numbers) <= 2
    irrational = any(isinstance(node, Symbol) or (isinstance(node, Call) and node.function == "sqrt") for node in nodes)
    is_fraction = len(nodes) == 3 and (
        operators == ["/"] or (isinstance(nodes[0], Call) and nodes[0].function == "ratio")
    )
    return all(number.value.is_integer() for number in numbers) and (
        is_fraction or (irrational and len(numbers) <= 3 and "^" not in operators)
    )


def _carries_on(before: Term, after: Term) -> bool:
    old, new = (try_evaluate(term.expr, degrees=True) for term in (before, after))
    first = next(iter(numbers_in(after.expr)), None)
    if old is None or new is None or first is None or within(new, old, 0.01 * abs(old)):
        return False
    return within(first.value, old, max(first.place / 2 if not first.value.is_integer() else 0, 0.002 * abs(old)))
