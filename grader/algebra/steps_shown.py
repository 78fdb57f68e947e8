"""Finds which of the scheme's steps an answer shows, and which it tries with wrong numbers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from schemes.model.steps import Step
from solver.algebra.compare import Value, compare
from solver.algebra.keys import as_expression
from solver.algebra.likeness import filled_blanks, has_factors, has_terms, is_written_alike, outline
from solver.algebra.matching import Match, Wanted, say_the_same
from solver.algebra.meanings import cases_in, is_equation, meaning_of
from solver.algebra.model_checkpoints import ModelAnswer
from solver.algebra.problems import Problem
from solver.algebra.soundness import Checked, shorthand_in
from solver.algebra.step_ways import is_template, results_of
from solver.algebra.truth import expanded, holds
from solver.expressions import Expr, Number, Symbol, children, substitute, walk
from solver.notation.algebra.algebra_statements import Chain, Statement
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import Region
from solver.values.kinds.lists import Assignment, Listing
from solver.values.sampling import variables
from solver.values.symbolic import has_calculus
from solver.values.terms import is_sum
from solver.values.verdicts import SAME


@dataclass(frozen=True, slots=True)
class Progress:
    seen: dict[int, Checked] = field(default_factory=dict)
    """For each step that the answer shows, by index, the statement that does."""
    tried: dict[int, Checked] = field(default_factory=dict)
    """The same for each other step whose shape a statement has."""
    near: set[int] = field(default_factory=set)
    """Those of the tried steps whose sum the statement has, but for one number or its signs."""


class Landmarks:
    """What to look for in an answer, for each step. It is prepared once for a task."""

    def __init__(self, steps: Sequence[Step], model: ModelAnswer, problem: Problem) -> None:
        self._problem, self._final = problem, model.final
        self._ways: list[list[list[Wanted]]] = []
        self._terms: dict[int, list[Expr]] = {}
        self._results_by_step: list[list[Chain]] = []
        before = [chain for each in problem.statements for chain in each.chains]
        for index, (step, checkpoint) in enumerate(zip(steps, model.steps, strict=True)):
            ways = [self._results(tuple(each for each in way if self._is_telling(each))) for way in checkpoint.ways]
            is_last, is_method = index == len(steps) - 1, step.code in ("M", "C")
            self._ways.append(
                [
                    [Wanted(each, problem, self._is_restated(each, before, is_last), is_method) for each in way]
                    for way in ways
                    if way
                ]
            )
            self._results_by_step.append([chain for way in ways for chain in way])
            if not steps[-1].marks:
                self._terms[index] = [way[0].members[0] for way in ways if len(way) == 1 and not way[0].signs]
            before += [chain for way in ways for chain in way]

    def can_be_seen(self, index: int) -> bool:
        """Says whether a step states anything to look for, and is more than a method in words."""
        return bool(self._ways[index])

    def is_about(self, index: int, statement: Statement) -> bool:
        """Says whether a statement gives a value to the name that a step finds."""
        names = {chain.name for chain in self._results_by_step[index]} - {""}
        return any(chain.name in names for chain in statement.chains)

    def states_a_value(self, index: int) -> bool:
        """Says whether a step works something out, and is no equation on the way to it."""
        results = self._results_by_step[index][:1]
        return any(chain.is_equality and (chain.name or not is_equation(chain)) for chain in results)

    def is_a_sum(self, index: int) -> bool:
        """Says whether a step is plain arithmetic, whose result is given no name."""
        chains = self._results_by_step[index]
        return bool(chains) and all(
            each.signs and not each.inherited and not variables(*each.members) for each in chains
        )

    def leads_to(self, earlier: int, later: int) -> bool:
        """Says whether a step is on the way to a later one, and is not done beside it as two factorisings are."""
        if not self._results_by_step[earlier] or not self._results_by_step[later]:
            return True
        first, second = self._results_by_step[earlier][0], self._results_by_step[later][0]
        if not (self.states_a_value(earlier) and self.states_a_value(later)):
            is_a_system = variables(*first.members) == variables(*second.members) and len(variables(*first.members)) > 1
            return not is_a_system or say_the_same(_ends(first), _ends(second))
        one, other = first.members[-1], second.members[-1]
        if not variables(one) or not variables(other) or first.name in variables(other):
            return True
        return bool(holds(one, other, {})) or has_terms(other, one) or has_factors(other, one)

    def shares_a_piece(self, steps: Iterable[int], written: Iterable[Expr]) -> bool:
        """Says whether any bracket or power of these steps, other than the question's own, is among what is written."""
        pieces = [
            node
            for index in steps
            for chain in self._results_by_step[index]
            for member in chain.members
            for node in walk(member)
            if variables(node) and any(map(is_sum, children(node))) and not is_sum(node)
        ]
        given = [node for member in self._problem.members for node in walk(member)]
        return any(node in pieces and node not in given for expr in written for node in walk(expr))

    def progress(self, checked: Sequence[Checked], answer: Value | None) -> Progress:
        written = [(chain, each) for each in checked for chain in cases_in(each.statement) if not self.is_copy(chain)]
        if shorthand := shorthand_in(checked, self._problem.letters):
            written += [
                (replace(chain, members=tuple(expanded(member, shorthand) for member in chain.members)), each)
                for chain, each in written
                if variables(chain.members[-1]) & shorthand.keys()
            ]
        written += [(chain, checked[-1]) for chain in self._blanks_filled_by(answer) if checked]
        written += [(Chain((end,)), each) for each in checked for end in _ends_of_a_range(each.statement)]
        progress = Progress()
        for index, ways in enumerate(self._ways):
            found = [_least(_best(wanted, written) for wanted in way) for way in ways]
            match, where = max(found, key=lambda each: each[0], default=(Match.NONE, None))
            if self._terms.get(index) and isinstance(answer, Formula) and checked:
                is_there = any(has_terms(answer.expr, each) for each in self._terms[index])
                match, where = Match.SAME if is_there else Match.NONE, checked[-1]
            if where and match:
                (progress.seen if match is Match.SAME else progress.tried)[index] = where
                progress.near.update([index] * (match is Match.NEAR))
        return progress

    def _is_telling(self, statement: Statement) -> bool:
        is_mention = not statement.chains[0].signs and isinstance(statement.members[0], Symbol)
        return not is_mention and not all(map(self.is_copy, statement.chains))

    def is_copy(self, chain: Chain) -> bool:
        """Says whether a chain only repeats the question."""
        printed = (each for statement in self._problem.statements for each in statement.chains)
        if not chain.signs and children(chain.members[0]):
            return any(is_written_alike(chain.members[0], each) for each in self._problem.members)
        return any(
            each.signs and each.signs == chain.signs and all(map(is_written_alike, each.members, chain.members))
            for each in printed
        )

    @staticmethod
    def _results(way: tuple[Statement, ...]) -> list[Chain]:
        results = results_of(way) if way else []
        return [chain for each in results for chain in (each.chains if is_template(each) else cases_in(each))]

    def _is_restated(self, chain: Chain, before: Sequence[Chain], is_last: bool) -> bool:
        """Says whether a chain has the same meaning as an earlier one or the final answer, in another shape."""
        is_an_identity = chain.signs and not chain.name and variables(*chain.members) and not is_equation(chain)
        if is_template(Statement(0, (chain,))) or (is_an_identity and not has_calculus(chain.members[0])):
            return True
        value = meaning_of(Statement(0, (chain,)))
        if isinstance(value, Region):
            others = (self._final, *(meaning_of(Statement(0, (each,))) for each in before if not each.is_equality))
            return any(isinstance(each, Region) and compare(value, each) == SAME for each in others)
        last = chain.members[-1]
        if chain.signs and any(each.signs and say_the_same(_ends(chain), _ends(each)) for each in before):
            return True
        if value is None or not children(last) or as_expression(value) is None:
            final = self._final
            answers = (
                final.items
                if isinstance(final, Listing)
                else final.values
                if isinstance(final, Assignment)
                else [final]
            )
            return not is_last and any(value and each and compare(each, value) == SAME for each in answers)
        target = as_expression(self._final) if self._final and not is_last else None
        return any(holds(last, other, {}) for other in (*(each.members[-1] for each in before), target) if other)

    def _blanks_filled_by(self, answer: Value | None) -> Iterator[Chain]:
        """Yields `a = 2` and `b = 3` for the answer `2(x + 3)²`, where the question asks for the form `a(x + b)²`."""
        form = self._problem.form
        if form is None or not isinstance(answer, Formula):
            return
        if outline(substitute(form.expr, dict.fromkeys(form.blanks, Number(2.0)))) == outline(answer.expr):
            for name, value in (filled_blanks([form.expr], [answer.expr], form.blanks) or {}).items():
                yield Chain((Symbol(name, name), value), ("=",))


_Found = tuple[Match, Checked | None]


def _best(wanted: Wanted, written: Sequence[tuple[Chain, Checked]]) -> _Found:
    """Returns the first statement that matches best."""
    best: _Found = (Match.NONE, None)
    for chain, checked in written:
        if (match := wanted.match(chain)) > best[0]:
            best = (match, checked)
        if match is Match.SAME:
            break
    return best


def _least(found: Iterable[_Found]) -> _Found:
    """Returns the least that was found of a way's results. With only some of them, the step is only tried."""
    results = list(found)
    worst, best = (pick(results[::-1], key=lambda each: each[0]) for pick in (min, max))
    return worst if worst[0] or best[0] is not Match.SAME else (Match.SHAPE, best[1])


def _ends_of_a_range(statement: Statement) -> list[Expr]:
    """Returns the critical values that a solved inequality shows."""
    chains = [chain for chain in statement.chains if not chain.is_equality]
    members = [member for chain in chains for member in chain.members]
    is_solved = all(isinstance(each, Symbol) or not variables(each) for each in members)
    return [each for each in members if not variables(each)] if is_solved else []


def _ends(chain: Chain) -> tuple[Expr, Expr]:
    return chain.members[0], chain.members[-1]
