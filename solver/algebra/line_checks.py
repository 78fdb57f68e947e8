"""Checks algebra line by line: is each statement true, does it follow from a slip above it, or is it the slip?"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from solver.algebra.carried_errors import OwnResults
from solver.algebra.keys import Key, is_supposed, without_trial_values
from solver.algebra.meanings import MOST_ITEMS, cases_in, meaning_of
from solver.algebra.own_letters import OwnLetters
from solver.algebra.premises import Premises
from solver.algebra.problems import Problem
from solver.algebra.slips import Diagnosis, diagnose, diagnose_inequality, wrong_sum
from solver.algebra.soundness import Checked, Soundness
from solver.algebra.statement_words import TRYING
from solver.algebra.truth import (
    Meanings,
    expanded,
    holds,
    indefinite_integrals,
    is_start_of_series,
    resolved,
    solutions,
)
from solver.expressions import Call, Expr, Symbol, children, walk
from solver.notation.algebra.algebra_statements import Chain, Statement
from solver.values.kinds.arrays import Array, has_arrays
from solver.values.kinds.equations import Equation
from solver.values.kinds.families import added_constants, differ_by_constant
from solver.values.kinds.inequalities import Region, compare_regions
from solver.values.sampling import main_variable, variables
from solver.values.special_symbols import IMAGINARY_UNIT, UNIT_VECTORS, name_of
from solver.values.symbolic import has_calculus
from solver.values.terms import ZERO, as_number, calls_in, is_sum
from solver.values.verdicts import SAME, Differs

MOST_STATEMENTS = 60
_MOST_SLIPS = 3
_DOES_NOT_FOLLOW = Diagnosis("this does not follow from what comes before it.")


@dataclass(frozen=True, slots=True)
class _Link:
    soundness: Soundness
    diagnosis: Diagnosis | None = None
    cases: frozenset[int] | None = None
    """The solutions that it is true of, if not all."""


def check_lines(statements: Sequence[Statement], problem: Problem, key: Key) -> list[Checked]:
    """Says how sound each statement is. Past the limits, the rest are unchecked."""
    checker = _Checker(problem, key)
    checked: list[Checked] = []
    for statement in statements:
        is_spent = len(checked) >= MOST_STATEMENTS or len(checker.slips) >= _MOST_SLIPS
        checked.append(Checked(statement, Soundness.UNCHECKED) if is_spent else checker.check(statement))
    return checked


class _Checker:
    def __init__(self, problem: Problem, key: Key) -> None:
        self.problem, self.key = problem, key
        self.slips: list[Diagnosis | None] = []
        self.cases = [dict(case) for case in key.cases]
        self.assumed: dict[str, Expr] = dict(problem.definitions)
        """The names that the question or the candidate defines."""
        self.results = OwnResults()
        self.own = self.results.values
        self.letters = OwnLetters(key, problem.letters)
        self.supposed: dict[str, Expr] = {}
        self.premises = Premises(problem, key)
        self.regions = [(region, Soundness.SOUND) for region in problem.regions]
        self.above: tuple[Statement, Soundness] | None = None

    def check(self, statement: Statement) -> Checked:
        if self.above and self.above[0].line != statement.line:
            self.supposed = {}
        first = statement.chains[0]
        if is_supposed(statement, self.key.free) or (first.name and TRYING.search(statement.before)):
            self.supposed[first.name] = first.members[-1]
            self.above = (statement, Soundness.REMARK)
            return Checked(statement, Soundness.REMARK)
        whole, statement = statement, without_trial_values(statement, self.key.free)
        value = meaning_of(statement, as_interval=bool(self.key.regions))
        if isinstance(value, Region):
            links = [self._region(value, statement)]
        elif len(statement.chains) > MOST_ITEMS or not all(chain.is_equality for chain in statement.chains):
            links = [_Link(Soundness.UNCHECKED)]
        else:
            links = [link for chain in self._chains(statement) for link in self._links(chain, statement)]
        worst = max(links, key=lambda link: link.soundness, default=_Link(Soundness.REMARK))
        if len({link.diagnosis for link in links if link.diagnosis}) > 1 and len(statement.chains) > 1:
            worst = _Link(Soundness.SLIP, _DOES_NOT_FOLLOW)  # No one change mends it.
        is_mentioned = statement.is_in_sentence and not any(chain.signs for chain in statement.chains)
        if worst.soundness is Soundness.SLIP and is_mentioned and len(statement.chains) > 1:
            worst = _Link(Soundness.REMARK)  # Numbers in a sentence need not be the roots.
        partial = [link.cases for link in links if link.cases is not None]
        self.slips += [worst.diagnosis] if worst.soundness is Soundness.SLIP else []
        self.remember(statement, worst.soundness)
        false_link = next((place for place, link in enumerate(links, 1) if link.diagnosis), 0)
        narrows = bool(partial) and len(frozenset().union(*partial)) < len(self.cases)
        return Checked(whole, worst.soundness, worst.diagnosis, narrows, false_link)

    def remember(self, statement: Statement, soundness: Soundness) -> None:
        """Makes a statement something that later ones may follow from."""
        soundness = Soundness.FOLLOWS if soundness is Soundness.SLIP else soundness
        self.above = (statement, soundness)
        if isinstance(region := meaning_of(statement, as_interval=bool(self.key.regions)), Region):
            self.regions += [(region, soundness)] if soundness is not Soundness.REMARK else []
            return
        chains = [chain for chain in self._chains(statement) if chain.signs and chain.is_equality]
        names = [chain.name for chain in chains]
        for chain in (each for each in chains if each.name):
            if names.count(chain.name) > 1:
                self.results.roots[chain.name] = [each.members[-1] for each in chains if each.name == chain.name]
            else:
                self.own[chain.name] = _formula_in(chain)
        self.premises.add(map(_claim_of, chains), soundness, "or" in statement.joins or len(set(names)) == 1)

    def _chains(self, statement: Statement) -> list[Chain]:
        """Returns a statement's chains, one for each sign of a ±. Bare roots are given the name of the unknown."""
        chains = cases_in(statement)
        unknowns = [name for name in self.cases[0] if self.cases[0][name] != self.cases[-1].get(name)]
        are_bare = not any(chain.signs or has_arrays(chain.members[0]) for chain in chains)
        if len(chains) > 1 and len(unknowns) == 1 and are_bare:
            return [Chain((Symbol(unknowns[0]), *chain.members), ("=",)) for chain in chains]
        return chains

    def _links(self, chain: Chain, statement: Statement) -> Iterator[_Link]:
        if chain.inherited and self.above:
            yield _Link(self.above[1] if self.above[1] is Soundness.FOLLOWS else Soundness.REMARK)
        elif not chain.signs or (statement.opens_with_equals and not statement.before):
            yield self._alone(chain.members[0], statement)
        chain = self._without_quoted_formula(chain)
        for index, (left, right) in enumerate(pairwise(chain.members), 1):
            if index < chain.inherited:
                continue
            is_series = self.problem.conventions.series or "…" in statement.after
            if is_series and is_start_of_series(left, right):
                yield _Link(Soundness.SOUND)
                continue
            if indefinite_integrals(left) and isinstance(right, Call) and right.function == "between":
                right = right.arguments[0]  # The limits are often written only on the bracket.
            link = self._link(Equation(left, right), is_first=index == 1 and not (chain.inherited and children(left)))
            if link.soundness > Soundness.FOLLOWS and index == chain.inherited and self._is_target(right):
                link = _Link(Soundness.SOUND)  # Its `=` goes on from the question, and not from the line above.
            yield _Link(Soundness.UNCHECKED) if "…" in statement.after and link.diagnosis else link

    def _without_quoted_formula(self, chain: Chain) -> Chain:
        """Drops the `a/(1 - r)` from `S = a/(1 - r) = 18/(1/3)`, which is checked by what is put into it."""
        if len(chain.members) < 3 or chain.inherited or not chain.name:
            return chain
        formula, substituted = chain.members[1:3]
        is_quoted = self._strange_letters(Equation(formula, ZERO)) - variables(substituted)
        if not is_quoted or not children(substituted) or holds(formula, substituted, self.cases[0]):
            return chain
        return replace(chain, members=(chain.members[0], *chain.members[2:]), signs=chain.signs[1:])

    def _alone(self, expr: Expr, statement: Statement) -> _Link:
        """Judges an expression that is equated to nothing."""
        if not children(expr) and not statement.opens_with_equals:
            return _Link(Soundness.REMARK)
        known = (*self.problem.expressions, *self.key.expressions)
        if self._is_target(expr) or any(expr == each or holds(each, expr, self.assumed) for each in known):
            return _Link(Soundness.SOUND)
        if not statement.opens_with_equals and statement.is_in_sentence:
            return _Link(Soundness.REMARK)
        above = self.above[0].chains[-1] if self.above else None
        if self.above and above and holds(above.members[-1], expr, {}):
            return _Link(max(self.above[1], Soundness.SOUND))
        source = self.key.target
        if above and not statement.before and len(statement.chains) == 1 and not above.signs and self.above:
            source = above.members[-1] if self._is_target(above.members[-1]) or source is None else source
        if self.slips and source and self.results.explain(Equation(source, expr), self.key, self.cases):
            return _Link(Soundness.FOLLOWS)
        if source is None or not variables(expr) <= variables(source) or holds(source, expr, self.assumed) is None:
            return _Link(Soundness.UNCHECKED)
        diagnosis = diagnose(Equation(source, expr), [self.assumed], in_right_side=True)
        if diagnosis or (statement.opens_with_equals and not statement.before):
            return _Link(Soundness.SLIP, diagnosis or _DOES_NOT_FOLLOW)
        return _Link(Soundness.UNCHECKED)

    def _is_target(self, expr: Expr) -> bool:
        target = self.key.target
        if target is None:
            return False
        variable = main_variable(target)
        if not added_constants(target, self.problem.letters | {variable}):
            is_comparable = variables(target) or not indefinite_integrals(expr)
            return bool(is_comparable and holds(target, expr, self.cases[0]))
        if indefinite_integrals(expr):
            return bool(holds(target, expr, self.cases[0]))
        value = resolved(expr, self.cases[0])
        return value is not None and not isinstance(value, Array) and bool(differ_by_constant(target, value, variable))

    def _link(self, claim: Equation, is_first: bool) -> _Link:
        """Judges one `=`. Only the first of a chain can give a value to a name."""
        left, right = claim.left, claim.right
        if holds(left, right, {}):
            return _Link(Soundness.SOUND)
        truth = [holds(left, right, case | self.supposed) for case in self.cases]
        if any(truth):
            self.letters.note(claim)
            true_of = frozenset(index for index, each in enumerate(truth) if each)
            return _Link(Soundness.SOUND, cases=None if all(truth) else true_of)
        is_the_answer = is_first and (name_of(left) or has_arrays(right)) and self._is_target(right)
        if is_the_answer or self._holds_at_the_point(claim):
            return _Link(Soundness.SOUND)
        strange = self._strange_letters(claim)
        if link := self._in_own_letters(claim, strange, name_of(left) if is_first else ""):
            return link
        is_false = not strange and set(truth) == {False} and self._can_be_false(claim)
        soundness = self._entailed(claim)
        # A false equation may be one case of a true one. A false rewriting is only false.
        if soundness is not None and not (is_false and soundness is Soundness.SOUND and not is_first):
            return _Link(Soundness.FOLLOWS if is_false else soundness)
        link = self._fault(claim, is_false, is_first)
        self.results.slips += [claim] if link.soundness is Soundness.SLIP else []
        return link

    def _holds_at_the_point(self, claim: Equation) -> bool:
        point = self.problem.point
        is_evaluated = point and not variables(claim.right) & point.keys()
        return bool(is_evaluated and holds(claim.left, claim.right, self.cases[0] | point))

    def _in_own_letters(self, claim: Equation, strange: frozenset[str], name: str) -> _Link | None:
        """Judges a claim that defines a `name`, or is true once the candidate's letters are understood."""
        value = claim.right
        if name and name not in variables(value) and not self._is_in_use(name):
            is_a_root = len(self.cases) > 1 and not variables(value) and self._is_a_root(value)
            return _Link(Soundness.SOUND) if is_a_root else self._define(name, value)
        may_rename = (strange or not self.slips) and not calls_in(claim.left, "abs", "arg")
        if may_rename and self.letters.identify(claim, strange, self.cases):
            self.letters.note(claim)
            return _Link(Soundness.SOUND)
        is_their_own = name in self.assumed and name not in self.problem.definitions
        is_used_afresh = is_their_own and not variables(value) and not is_sum(value)
        return _Link(Soundness.UNCHECKED) if is_used_afresh else None

    def _is_a_root(self, value: Expr) -> bool:
        """Says whether a number is one of those that an unknown of the scheme's has, whatever it is called here."""
        first, last = self.key.cases[0], self.key.cases[-1]
        names = [name for name in first if first[name] != last.get(name)]
        return any(holds(case[name], value, {}) for case in self.key.cases for name in names if name in case)

    def _is_in_use(self, name: str) -> bool:
        stem = name.rstrip("'")
        is_derived = stem != name and (stem in self.cases[0] or stem in self.own)
        return is_derived or name in self.cases[0] or self.premises.mention(name)

    def _define(self, name: str, meaning: Expr) -> _Link:
        is_carried = holds(meaning, meaning, self.own) and variables(meaning) & self.own.keys() - self.assumed.keys()
        if not is_carried:
            self.assumed[name] = meaning
        for case in self.cases:
            case[name] = meaning
        return _Link(Soundness.REMARK)

    def _strange_letters(self, claim: Equation) -> frozenset[str]:
        familiar = {*self.cases[0], *self.key.free, *self.problem.letters, *(each.key for each in UNIT_VECTORS)}
        familiar |= {name for each in self.key.equations for name in each.variables}
        familiar |= variables(*self.key.cases[0].values())
        familiar |= {f"d{name}" for name in familiar}
        return frozenset(name for name in claim.variables if name.rstrip("'") not in familiar)

    def _can_be_false(self, claim: Equation) -> bool:
        """Says whether every letter of a claim has a known value, or may have any."""
        left = variables(*(expanded(side, self.cases[0] | self.supposed) for side in (claim.left, claim.right)))
        return left <= self.key.free | {each.key for each in UNIT_VECTORS}

    def _entailed(self, claim: Equation) -> Soundness | None:
        """Returns how sound a claim is if it follows from the question, the model answer or the lines above."""
        is_tainted = self.premises.is_tainted or bool(self.slips)
        if holds(claim.left, claim.right, self.assumed | self.own | self.supposed):
            return Soundness.FOLLOWS if is_tainted else Soundness.SOUND
        if is_tainted and self.results.explain(claim, self.key, self.cases):
            return Soundness.FOLLOWS
        return self.premises.support(claim)

    def _fault(self, claim: Equation, is_false: bool, is_first: bool) -> _Link:
        """Decides whether a claim that does not follow is a slip, or may only be something that was not understood."""
        if not claim.variables and not has_arrays(claim.left) and not has_calculus(claim.left):
            is_wrong = holds(claim.left, claim.right, {}) is False
            is_complex = IMAGINARY_UNIT in walk(claim.difference)
            diagnosis = diagnose(claim, [{}], in_right_side=True) if is_complex else wrong_sum(claim)
            return _Link(Soundness.SLIP, diagnosis or _DOES_NOT_FOLLOW) if is_wrong else _Link(Soundness.UNCHECKED)
        if calls_in(claim.left, "arg") and not is_false:
            return _Link(Soundness.UNCHECKED)
        above = self.premises.last_like(claim) if is_first else None
        diagnosis = next(filter(None, self._diagnoses(claim, is_false, above)), None)
        is_rewriting = not is_first and variables(claim.right) == variables(claim.left)
        is_wrong = is_rewriting and holds(claim.left, claim.right, {}) is False and claim.right != ZERO
        is_next_line = above is not None and len(claim.variables) == 1 and bool(solutions((above,)))
        is_formula = is_first and name_of(claim.left) and variables(claim.right) & self.key.free
        if self.slips and is_formula and diagnosis in (None, *self.slips):
            return _Link(Soundness.UNCHECKED)  # A formula may rest on the slip in a way that is not written down.
        if diagnosis or is_false or is_wrong or is_next_line:
            return _Link(Soundness.SLIP, diagnosis or _DOES_NOT_FOLLOW)
        return _Link(Soundness.UNCHECKED)

    def _diagnoses(self, claim: Equation, is_false: bool, above: Equation | None) -> Iterable[Diagnosis | None]:
        if above and (found := solutions((above,))):
            cases: list[Meanings] = [{name: as_number(value) for name, value in point.items()} for point in found]
            yield diagnose(claim, cases, above)
        if is_false and name_of(claim.left) and len(self.cases) > 1:
            yield from (diagnose(claim, [case], above) for case in self.cases)
        if is_false:
            yield diagnose(claim, [case | self.supposed for case in self.cases], above)
            yield diagnose(claim, [self.assumed | self.own], in_right_side=True) if self.own else None
        elif variables(claim.left) == variables(claim.right) and above is None and not self.premises.given:
            yield diagnose(claim, [{}], in_right_side=True)

    def _region(self, region: Region, statement: Statement) -> _Link:
        if any(compare_regions(each, region) == SAME for each in (*self.key.regions, *self.problem.regions)):
            return _Link(Soundness.SOUND)
        if statement.is_aside or all(each.sign == "≠" for each in region.inequalities):
            return _Link(Soundness.REMARK)
        if not variables(*region.sides):
            is_true = any(all(each.holds("x", 0) for each in case) for case in region.cases)
            return _Link(Soundness.SOUND if is_true else Soundness.UNCHECKED)
        names = variables(*region.sides)
        alike = [each for each in self.regions if variables(*each[0].sides) == names or "□" in names]
        if not alike or (self.key.target is not None and not self.key.regions):
            return _Link(Soundness.UNCHECKED)
        above, soundness = alike[-1]
        verdict = compare_regions(above, region)
        if not isinstance(verdict, Differs):
            return _Link(soundness if verdict == SAME else Soundness.UNCHECKED)
        return _Link(Soundness.SLIP, diagnose_inequality(above, region) or _DOES_NOT_FOLLOW)


def _formula_in(chain: Chain) -> Expr:
    """Returns what a chain makes its name stand for. In `y' = 3x² - 12 = 0` that is the formula, and not the 0."""
    formulas = [each for each in chain.members[1:] if variables(each)]
    return formulas[-1] if formulas and chain.name.endswith("'") else chain.members[-1]


def _claim_of(chain: Chain) -> Equation:
    """Returns what a chain says of its letters."""
    is_set = chain.name and _formula_in(chain) is not chain.members[-1]
    return Equation(_formula_in(chain) if is_set else chain.members[0], chain.members[-1])
