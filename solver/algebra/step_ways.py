"""Reads what one step of a model answer asks to see: its ways of being earned, and what each of them states."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from solver.algebra.meanings import with_heads
from solver.algebra.statement_words import AS_REQUIRED, CONCLUDING, INSTRUCTING, NAMING, REJECTING
from solver.expressions import Binary, walk
from solver.notation.algebra.algebra_statements import Line, Statement, statements_in
from solver.values.sampling import variables
from solver.values.terms import cases_of, factors_of, is_sum

Way = tuple[Statement, ...]
"""The lines of one way to earn a step, in order."""
_MOST_WORDS_AROUND_A_VALUE = 3
_ALSO = re.compile(r"(?:and|&|[,;])+")


@dataclass(frozen=True, slots=True)
class Checkpoint:
    lines: tuple[Line, ...]
    ways: tuple[Way, ...]
    """None where the step only describes a method in words."""
    takes_own_values: bool = False
    """It speaks of "their" values, so the candidate's own will do."""

    @property
    def statements(self) -> list[Statement]:
        """What its ways state to be true."""
        return [
            each for way in self.ways for each in way if not is_template(each) and not REJECTING.search(each.before)
        ]

    @property
    def solves_a_quadratic(self) -> bool:
        """It shows factors, or the formula with its ± sign."""
        members = [member for way in self.ways for each in way for member in each.members]
        has_factors = any(sum(map(is_sum, factors_of(each)[0])) > 1 for each in members)
        return has_factors or any(len(cases_of(each)) > 1 for each in members)

    @property
    def is_worded(self) -> bool:
        """It goes on to say something in words, as "so it is a multiple of 8" does."""
        related = [each for line in self.lines[-1:] for each in line.statements if each.chains[0].signs]
        rest = self.lines[-1].text[related[-1].chains[-1].span[1] :].lower() if related else ""
        return bool(
            CONCLUDING.search(rest) and re.search(r"[a-z]{3}", CONCLUDING.sub("", AS_REQUIRED.sub("", rest), 1))
        )

    def text_of(self, statement: Statement) -> str:
        """Returns one of its statements as it is written, without the words around it."""
        text = next(line.text for line in self.lines if line.number == statement.line)
        return text[statement.chains[0].span[0] : statement.chains[-1].span[1]]


def checkpoint_of(lines: Sequence[Line], takes_own_values: bool) -> Checkpoint:
    if Checkpoint(tuple(lines), ()).is_worded:  # The numbers among those words are not its results.
        last = lines[-1]
        lines = [*lines[:-1], replace(last, statements=tuple(each for each in last.statements if each.chains[0].signs))]
    ways: list[list[Statement]] = [[]]
    for line in lines:
        for statement in () if _describes_a_method(line) else statements_in((line,)):
            if re.search(r"\bor\b", statement.before):
                ways.append([])
            first, *others = _alternatives_in(statement)
            ways[-1].append(first)
            ways += [[other] for other in others]
    return Checkpoint(tuple(lines), tuple(tuple(way) for way in ways if way), takes_own_values)


def results_of(way: Way) -> list[Statement]:
    """Returns what a way ends in: its last statement, and those that "and" joins to it."""
    start = len(way) - 1
    while start and _ALSO.fullmatch(way[start].before.replace(" ", "")) and not NAMING.search(way[start - 1].before):
        start -= 1
    return list(way[start:])


def is_template(statement: Statement) -> bool:
    """Says whether a statement leaves its signs open, as `(x ± 11)(x ± 2)` does. In `x = 1 ± √2` both are meant."""
    nodes = (node for member in statement.members for node in walk(member))
    return any(isinstance(node, Binary) and node.operator == "±" and variables(node.left) for node in nodes)


def _describes_a_method(line: Line) -> bool:
    has_relation = any(chain.signs or each.opens_with_equals for each in line.statements for chain in each.chains)
    around = " ".join([*(each.before for each in line.statements), *(each.after for each in line.statements[-1:])])
    is_instruction = INSTRUCTING.match(around) and ":" not in around
    is_wordy = len(re.findall(r"[a-z]{3,30}", around)) > _MOST_WORDS_AROUND_A_VALUE
    return not has_relation and bool(is_instruction or is_wordy)


def _alternatives_in(statement: Statement) -> Iterator[Statement]:
    """Parts a statement at each "or" that offers another way, and not at one between roots or ranges."""
    chains = with_heads(statement.chains)
    is_roots = len({chain.members[0] for chain in chains}) == 1 and not variables(*(c.members[-1] for c in chains))
    is_region = not any(chain.is_equality for chain in chains) and all(
        any(not variables(member) for member in chain.members) and variables(*chain.members) for chain in chains
    )
    if is_roots or is_region:
        yield statement
        return
    cuts = [0, *(index for index, join in enumerate(statement.joins, 1) if join == "or"), len(chains)]
    for start, end in pairwise(cuts):
        own = statement.chains[start:end]
        is_headless = not own[0].signs and statement.chains[0].name
        yield replace(
            statement, chains=tuple(chains[start:end]) if is_headless else own, joins=statement.joins[start : end - 1]
        )
