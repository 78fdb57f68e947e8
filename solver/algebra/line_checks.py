"""Checks algebra line by line: is each statement true, does it follow from a slip above it, or is it the slip?"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import combinations, islice, pairwise, permutations

from solver.algebra.keys import Key, is_supposed
from solver.algebra.meanings import MOST_ITEMS, meaning_of, with_heads
from solver.algebra.problems import Problem
from solver.algebra.slips import Diagnosis, diagnose, diagnose_inequality, wrong_sum
from solver.algebra.truth import Meanings, entails, expanded, holds, resolved, solutions
from solver.expressions import Call, Expr, Number, Symbol, children, product, walk
from solver.notation.algebra.statements import Chain, Statement
from solver.values.fitting import fit
from solver.values.kinds.arrays import Array, has_arrays
from solver.values.kinds.equations import Equation
from solver.values.kinds.families import added_constants, differ_by_constant
from solver.values.kinds.regions import Region, compare_regions
from solver.values.sampling import main_variable, points, variables
from solver.values.special_symbols import IMAGINARY_UNIT, UNIT_VECTORS, name_of
from solver.values.symbolic import has_calculus
from solver.values.terms import ZERO, as_number, cases_of, derivative_of
from solver.values.verdicts import SAME, Differs

MOST_STATEMENTS = 60
_MOST_SLIPS = 3
_PREMISES_TRIED = 7
_DOES_NOT_FOLLOW = Diagnosis("this does not follow from what comes before it.")


class Standing(IntEnum):
    """A statement stands as its worst link does."""

    REMARK = 0
    """It defines a name, tries a value or states a side condition, so it cannot be wrong."""
    SOUND = 1
    FOLLOWS = 2
    """It is not true, but it follows from the lines above it."""
    UNCHECKED = 3
    SLIP = 4


@dataclass(frozen=True, slots=True)
class Checked:
    statement: Statement
    standing: Standing
    diagnosis: Diagnosis | None = None
    narrows: bool = False
    """It is true of only some of the solutions."""


@dataclass(frozen=True, slots=True)
class _Link:
    standing: Standing
    diagnosis: Diagnosis | None = None
    cases: frozenset[int] | None = None
    """The solutions that it is true of, if not all."""


def check_lines(statements: Sequence[Statement], problem: Problem, key: Key) -> list[Checked]:
    """Says how each statement stands. Past the limits, the rest are unchecked."""
    checker = _Checker(problem, key)
    checked: list[Checked] = []
    for statement in statements:
        is_spent = len(checked) >= MOST_STATEMENTS or len(checker.slips) >= _MOST_SLIPS
        checked.append(Checked(statement, Standing.UNCHECKED) if is_spent else checker.check(statement))
    return checked


class _Checker:
    def __init__(self, problem: Problem, key: Key) -> None:
        self.problem, self.key = problem, key
        self.slips: list[Diagnosis | None] = []
        self.cases = [dict(case) for case in key.cases]
        self.assumed: dict[str, Expr] = dict(problem.definitions)
        """The names that the question or the candidate defines."""
        self.own: dict[str, Expr] = {}
        """The last value that the candidate gave to each name, right or wrong."""
        self.supposed: dict[str, Expr] = {}
        boundaries = [Equation(each.left, each.right) for region in problem.regions for each in region.inequalities]
        self.given = [*problem.equations, *(each for each in boundaries if not isinstance(each.left, Symbol))]
        self.premises: list[tuple[Equation, Standing]] = []
        self.regions = [(region, Standing.SOUND) for region in problem.regions]
        self.above: tuple[Statement, Standing] | None = None

    def check(self, statement: Statement) -> Checked:
        if self.above and self.above[0].line != statement.line:
            self.supposed = {}
        first = statement.chains[0]
        if is_supposed(statement, self.key.free):
            self.supposed[first.name] = first.members[-1]
            self.above = (statement, Standing.REMARK)
            return Checked(statement, Standing.REMARK)
        value = meaning_of(statement, as_interval=bool(self.key.regions))
        if isinstance(value, Region):
            links = [self._region(value, statement)]
        elif len(statement.chains) > MOST_ITEMS or not all(chain.is_equality for chain in statement.chains):
            links = [_Link(Standing.UNCHECKED)]
        else:
            links = [link for chain in self._chains(statement) for link in self._links(chain, statement)]
        worst = max(links, key=lambda link: link.standing, default=_Link(Standing.REMARK))
        partial = [link.cases for link in links if link.cases is not None]
        self.slips += [worst.diagnosis] if worst.standing is Standing.SLIP else []
        self.remember(statement, worst.standing)
        narrows = bool(partial) and len(frozenset().union(*partial)) < len(self.cases)
        return Checked(statement, worst.standing, worst.diagnosis, narrows)

    def remember(self, statement: Statement, standing: Standing) -> None:
        """Makes a statement something that later ones may follow from."""
        standing = Standing.FOLLOWS if standing is Standing.SLIP else standing
        self.above = (statement, standing)
        if isinstance(region := meaning_of(statement, as_interval=bool(self.key.regions)), Region):
            self.regions += [(region, standing)] if standing is not Standing.REMARK else []
            return
        chains = [chain for chain in self._chains(statement) if chain.signs and chain.is_equality]
        names = [chain.name for chain in chains]
        self.own |= {chain.name: chain.members[-1] for chain in chains if chain.name and names.count(chain.name) == 1}
        claims = [self._plain(Equation(chain.members[0], chain.members[-1])) for chain in chains]
        found = [claim for claim in claims if claim and claim.variables and not holds(claim.left, claim.right, {})]
        if len(found) > 1 and ("or" in statement.joins or len(set(names)) == 1):
            found = [Equation(product([each.difference for each in found]), ZERO)]
        self.premises += [(claim, standing) for claim in found]

    def _chains(self, statement: Statement) -> list[Chain]:
        """Returns a statement's chains, one for each sign of a ±. Bare roots are given the name of the unknown."""
        chains = [case for chain in with_heads(statement.chains) for case in _cases(chain)]
        unknowns = [name for name in self.cases[0] if self.cases[0][name] != self.cases[-1].get(name)]
        if (
            len(chains) > 1
            and len(unknowns) == 1
            and not any(chain.signs or has_arrays(chain.members[0]) for chain in chains)
        ):
            return [Chain((Symbol(unknowns[0]), *chain.members), ("=",)) for chain in chains]
        return chains

    def _links(self, chain: Chain, statement: Statement) -> Iterator[_Link]:
        if chain.inherited and self.above:
            yield _Link(self.above[1] if self.above[1] is Standing.FOLLOWS else Standing.REMARK)
        elif not chain.signs or (statement.opens_with_equals and not statement.before):
            yield self._alone(chain.members[0], statement)
        for index, (left, right) in enumerate(pairwise(chain.members), 1):
            if index < chain.inherited:
                continue
            link = self._link(Equation(left, right), is_first=index == 1 and not (chain.inherited and children(left)))
            if link.standing > Standing.FOLLOWS and index == chain.inherited and self._is_target(right):
                link = _Link(Standing.SOUND)  # Its `=` goes on from the question, and not from the line above.
            yield link

    def _alone(self, expr: Expr, statement: Statement) -> _Link:
        """Judges an expression that is equated to nothing."""
        if not children(expr) and not statement.opens_with_equals:
            return _Link(Standing.REMARK)
        known = (*self.problem.expressions, *self.key.expressions)
        if self._is_target(expr) or any(expr == each or holds(each, expr, {}) for each in known):
            return _Link(Standing.SOUND)
        if not statement.opens_with_equals and statement.is_in_sentence:
            return _Link(Standing.REMARK)
        above = self.above[0].chains[-1] if self.above else None
        if self.above and above and holds(above.members[-1], expr, {}):
            return _Link(max(self.above[1], Standing.SOUND))
        source = self.key.target
        if above and not statement.before and len(statement.chains) == 1 and not above.signs and self.above:
            source = above.members[-1] if self._is_target(above.members[-1]) or source is None else source
        if source is None or not variables(expr) <= variables(source) or holds(source, expr, self.assumed) is None:
            return _Link(Standing.UNCHECKED)
        diagnosis = diagnose(Equation(source, expr), [self.assumed], in_right_side=True)
        if diagnosis or (statement.opens_with_equals and not statement.before):
            return _Link(Standing.SLIP, diagnosis or _DOES_NOT_FOLLOW)
        return _Link(Standing.UNCHECKED)

    def _is_target(self, expr: Expr) -> bool:
        target, value = self.key.target, resolved(expr, self.cases[0])
        if target is None or value is None:
            return False
        variable = main_variable(target)
        if not isinstance(value, Array) and added_constants(target, self.problem.letters | {variable}):
            return bool(differ_by_constant(target, value, variable))
        return bool(holds(target, expr, self.cases[0]))

    def _link(self, claim: Equation, is_first: bool) -> _Link:
        left, right = claim.left, claim.right
        if holds(left, right, {}):
            return _Link(Standing.SOUND)
        truth = [holds(left, right, case | self.supposed) for case in self.cases]
        if any(truth):
            true_of = frozenset(index for index, each in enumerate(truth) if each)
            return _Link(Standing.SOUND, cases=None if all(truth) else true_of)
        name = name_of(left)
        if is_first and (name or has_arrays(right)) and self._is_target(right):
            return _Link(Standing.SOUND)
        is_new = is_first and bool(name) and name not in variables(right) and not self._is_in_use(name)
        strange = self._strange_letters(claim)
        if is_new:
            return self._define(name, right)
        if strange and self._identify(claim, strange):
            return self._link(claim, is_first=False)
        is_false = not strange and False in truth and self._can_be_false(claim)
        standing = self._entailed(claim)
        if standing is not None:
            return _Link(Standing.FOLLOWS if is_false else standing)
        return self._fault(claim, is_false, is_first)

    def _is_in_use(self, name: str) -> bool:
        equations = (*self.given, *self.key.equations, *(premise for premise, _ in self.premises))
        stem = name.rstrip("'")
        is_derived = stem != name and (stem in self.cases[0] or stem in self.own)
        return is_derived or name in self.cases[0] or any(name in each.variables for each in equations)

    def _define(self, name: str, meaning: Expr) -> _Link:
        is_carried = holds(meaning, meaning, self.own) and variables(meaning) & self.own.keys() - self.assumed.keys()
        if not is_carried:
            self.assumed[name] = meaning
        for case in self.cases:
            case[name] = meaning
        return _Link(Standing.REMARK)

    def _strange_letters(self, claim: Equation) -> frozenset[str]:
        familiar = {*self.cases[0], *self.key.free, *self.problem.letters, *(each.key for each in UNIT_VECTORS)}
        familiar |= {name for each in self.key.equations for name in each.variables}
        return frozenset(name for name in claim.variables if name.rstrip("'") not in familiar)

    def _identify(self, claim: Equation, strange: frozenset[str]) -> bool:
        """Finds what the candidate's own letters stand for, if anything makes the claim true, and remembers it."""
        for naming in islice(self._namings(claim, sorted(strange)), 24):
            if all(holds(claim.left, claim.right, case | naming) for case in self.cases):
                for case in self.cases:
                    case.update(naming)
                return True
        return False

    def _namings(self, claim: Equation, strange: list[str]) -> Iterator[dict[str, Expr]]:
        left, right = (resolved(side, self.cases[0]) for side in (claim.left, claim.right))
        if left and right and not isinstance(left, Array) and not isinstance(right, Array):
            free = variables(left, right) - set(strange)
            demands = [(left, right, point) for point in islice(points(free), len(strange) + 3)]
            if free and (found := fit(demands, dict.fromkeys(strange, 0.7))):
                yield {name: Number(round(value.real, 9)) for name, value in found.items()}
        unknowns = [name for name in self.key.cases[0] if name not in self.problem.letters or len(self.cases) > 1]
        for names in permutations(unknowns, len(strange)):
            yield dict(zip(strange, map(Symbol, names), strict=True))
        if len(strange) == 1 and strange[0][1:] in ("1", "2") and strange[0][0] in self.cases[0]:
            stem, order = strange[0][0], int(strange[0][1])  # `y1` and `y2` for derivatives, `x1` and `x2` for roots.
            yield {strange[0]: derivative_of(Symbol(stem), order)}
            yield from ({strange[0]: case[stem]} for case in self.cases if stem in case)

    def _can_be_false(self, claim: Equation) -> bool:
        """Says whether every letter of a claim has a known value, or may have any."""
        left = variables(*(expanded(side, self.cases[0] | self.supposed) for side in (claim.left, claim.right)))
        return left <= self.key.free | {each.key for each in UNIT_VECTORS}

    def _plain(self, claim: Equation) -> Equation | None:
        """Returns a claim in numbers and unknowns alone."""
        sides = [resolved(side, {}) for side in (claim.left, claim.right)]
        left, right = (None if isinstance(side, Array) else side for side in sides)
        return Equation(left, right) if left and right else None

    def _entailed(self, claim: Equation) -> Standing | None:
        """Returns how a claim stands if it follows from the question, the model answer or the lines above."""
        is_tainted = any(standing is Standing.FOLLOWS for _, standing in self.premises)
        if holds(claim.left, claim.right, self.assumed | self.own | self.supposed):
            return Standing.FOLLOWS if is_tainted or self.slips else Standing.SOUND
        outlines = (each for each in self.key.expressions if children(each) and variables(each) & self.own.keys())
        if is_tainted and name_of(claim.left) and any(holds(each, claim.right, self.own) for each in outlines):
            return Standing.FOLLOWS  # It is a line of the model answer, with the candidate's own values in it.
        plain = self._plain(claim)
        if plain is None:
            return None
        given = [(each, Standing.SOUND) for each in map(self._plain, (*self.given, *self.key.equations)) if each]
        if any(entails([premise], plain) for premise, _ in given):
            return Standing.SOUND
        defined = [(Equation(Symbol(name), each), Standing.SOUND) for name, each in self.problem.definitions.items()]
        recent = [*self.premises[::-1][:_PREMISES_TRIED], *given[: len(self.given)][:3], *defined[:2]]
        for size in (1, 2, 3):
            for chosen in combinations(recent, size):
                premises = [premise for premise, _ in chosen]
                if _are_linked(premises) and entails(premises, plain):
                    return max(Standing.SOUND, *(standing for _, standing in chosen))
        return None

    def _fault(self, claim: Equation, is_false: bool, is_first: bool) -> _Link:
        """Decides whether a claim that does not follow is a slip, or may only be something that was not understood."""
        if not claim.variables and not has_arrays(claim.left) and not has_calculus(claim.left):
            is_wrong = holds(claim.left, claim.right, {}) is False
            is_complex = IMAGINARY_UNIT in walk(claim.difference)
            diagnosis = diagnose(claim, [{}], in_right_side=True) if is_complex else wrong_sum(claim)
            return _Link(Standing.SLIP, diagnosis or _DOES_NOT_FOLLOW) if is_wrong else _Link(Standing.UNCHECKED)
        earlier = [*self.given, *(premise for premise, _ in self.premises)]
        above = (
            next((each for each in reversed(earlier) if each.variables == claim.variables), None) if is_first else None
        )
        diagnosis = next(filter(None, self._diagnoses(claim, is_false, above)), None)
        is_rewriting = not is_first and variables(claim.right) == variables(claim.left)
        is_wrong = is_rewriting and holds(claim.left, claim.right, {}) is False and claim.right != ZERO
        is_next_line = above is not None and len(claim.variables) == 1 and bool(solutions((above,)))
        is_formula = is_first and name_of(claim.left) and variables(claim.right) & self.key.free
        if self.slips and is_formula and diagnosis in (None, *self.slips):
            return _Link(Standing.UNCHECKED)  # A formula may rest on the slip in a way that is not written down.
        if diagnosis or is_false or is_wrong or is_next_line:
            return _Link(Standing.SLIP, diagnosis or _DOES_NOT_FOLLOW)
        return _Link(Standing.UNCHECKED)

    def _diagnoses(self, claim: Equation, is_false: bool, above: Equation | None) -> Iterable[Diagnosis | None]:
        if above and (found := solutions((above,))):
            cases: list[Meanings] = [{name: as_number(value) for name, value in point.items()} for point in found]
            yield diagnose(claim, cases, above)
        if is_false and name_of(claim.left) and len(self.cases) > 1:
            yield from (diagnose(claim, [case], above) for case in self.cases)
        if is_false:
            yield diagnose(claim, [case | self.supposed for case in self.cases], above)
            yield diagnose(claim, [self.assumed | self.own], in_right_side=True) if self.own else None
        elif variables(claim.left) == variables(claim.right) and above is None and not self.given:
            yield diagnose(claim, [{}], in_right_side=True)

    def _region(self, region: Region, statement: Statement) -> _Link:
        if any(compare_regions(each, region) == SAME for each in (*self.key.regions, *self.problem.regions)):
            return _Link(Standing.SOUND)
        if statement.is_aside or all(each.sign == "≠" for each in region.inequalities):
            return _Link(Standing.REMARK)
        if not variables(*region.sides):
            is_true = any(all(each.holds("x", 0) for each in case) for case in region.cases)
            return _Link(Standing.SOUND if is_true else Standing.UNCHECKED)
        names = variables(*region.sides)
        alike = [each for each in self.regions if variables(*each[0].sides) == names or "□" in names]
        if not alike or (self.key.target is not None and not self.key.regions):
            return _Link(Standing.UNCHECKED)
        above, standing = alike[-1]
        verdict = compare_regions(above, region)
        if not isinstance(verdict, Differs):
            return _Link(standing if verdict == SAME else Standing.UNCHECKED)
        return _Link(Standing.SLIP, diagnose_inequality(above, region) or _DOES_NOT_FOLLOW)


def _are_linked(premises: Sequence[Equation]) -> bool:
    """Says whether the equations are worth solving together: they are no more than their unknowns."""
    return len(frozenset().union(*(each.variables for each in premises))) >= len(premises)


def _cases(chain: Chain) -> list[Chain]:
    """Returns a chain with its upper signs and with its lower. In `(5 ± 1)/2 = 3 or 2`, only one of them makes 3."""
    if isinstance(last := chain.members[-1], Call) and last.function == "set":
        return [replace(chain, members=(*chain.members[:-1], each)) for each in last.arguments]
    members = [cases_of(member) for member in chain.members]
    cases = list(dict.fromkeys(replace(chain, members=tuple(each[side] for each in members)) for side in (0, -1)))
    if len(cases) > 1 and len(members[-1]) == 1:
        return [each for each in cases if holds(each.members[-2], each.members[-1], {})][:1] or cases
    return cases
