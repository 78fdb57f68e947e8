"""Finds the final answer among the lines of some working."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from solver.algebra import statement_words
from solver.algebra.compare import Value, expressions_in
from solver.algebra.meanings import gathered, meaning_of
from solver.algebra.problems import PrintedForm
from solver.expressions import Number, Symbol, children, substitute
from solver.notation.algebra.algebra_statements import Line, Statement, statements_in
from solver.notation.flattening import plain_text
from solver.values.answer_tests import WRITTEN_AS_TEXT, AnswerTest, Comparison
from solver.values.kinds.arrays import Array
from solver.values.kinds.bases import read_numeral
from solver.values.kinds.chemistry import read_chemical
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import EVERYWHERE, NOWHERE, Region
from solver.values.kinds.lists import Assignment, Listing
from solver.values.kinds.money import read_money
from solver.values.kinds.times import read_clock, read_duration
from solver.values.sampling import variables


@dataclass(frozen=True, slots=True)
class Conclusion:
    value: Value
    line: int
    statements: tuple[Statement, ...] = ()
    """Where it is stated. A value that is not algebra has none."""


def conclusion_of(
    lines: Sequence[Line], test: AnswerTest, expected: Value | None = None, form: PrintedForm | None = None
) -> Conclusion | None:
    """Returns what the lines conclude.

    What is `expected` says which statements make one answer together. Values for the letters of a `form` fill it in.
    """
    if not lines:
        return None
    if test.comparison in WRITTEN_AS_TEXT:
        value = read_as_text(lines[-1].written, test)
        return Conclusion(value, lines[-1].number) if value else None
    is_region = isinstance(expected, Region) or test.comparison is Comparison.INTERVAL
    if statement_words.NO_SOLUTION.fullmatch(lines[-1].text.lower()):
        return Conclusion(NOWHERE if is_region else Listing(()), lines[-1].number)
    if statement_words.ALL_NUMBERS.fullmatch(lines[-1].text.lower()):
        return Conclusion(EVERYWHERE, lines[-1].number)
    stated = [
        Conclusion(value, statement.line, (statement,))
        for statement in _asserted(statements_in(tuple(lines)), is_region)
        if (value := meaning_of(statement, is_region)) is not None
    ]
    if stated and form and (filled := _filling(form, stated)):
        return filled
    if not stated or expected is None:
        return stated[-1] if stated else None
    last = stated[-1].value
    if isinstance(expected, Formula) and isinstance(last, Assignment) and last.names[-1] == expected.name:
        return replace(stated[-1], value=last.values[-1])
    return _by_variable(stated, expected) or _roots_one_by_one(stated, expected) or _bounds(stated, expected)


def earlier_conclusions(conclusion: Conclusion, lines: Sequence[Line], is_region: bool) -> Iterator[Conclusion]:
    """Yields what the working would conclude had it stopped sooner, on an earlier line or at an earlier `=`."""
    for statement in reversed(_asserted(statements_in(tuple(lines)), is_region)):
        chain = statement.chains[0]
        is_one_chain = len(statement.chains) == 1 and chain.is_equality
        ends = range(len(chain.members) - 1, max(chain.inherited, 1) - 1, -1) if is_one_chain else range(0)
        cuts = (replace(chain, members=chain.members[:end], signs=chain.signs[: end - 1]) for end in ends)
        whole = [] if statement in conclusion.statements else [statement]
        for each in (*whole, *(replace(statement, chains=(cut,)) for cut in cuts)):
            if (value := meaning_of(each, is_region)) is not None:
                yield Conclusion(value, statement.line, (statement,))


def read_as_text(line: str, test: AnswerTest) -> Value | None:
    """Reads the sum of money, time, numeral or chemical with which a line ends."""
    is_dollars = test.comparison is Comparison.MONEY and ("\\$" in line or not re.fullmatch(r"\$.*\$", line))
    text = plain_text(line.replace("\\$", "$").replace("$", "USD ") if is_dollars else line.replace("\\ce", ""))
    text = text if test.comparison is Comparison.CHEMICAL else text.rpartition("=")[2].strip()
    lead_in = statement_words.LEAD_IN.match(text)
    text = text[lead_in.end() if lead_in else 0 :].rstrip(". ")
    match test.comparison:
        case Comparison.MONEY:
            return read_money(text)
        case Comparison.CLOCK:
            return read_clock(text)
        case Comparison.DURATION:
            return read_duration(text)
        case Comparison.BASE:
            return read_numeral(text, test.base)
    return read_chemical(text)


def is_rejected(statement: Statement, among: Sequence[Statement]) -> bool:
    """Says whether the words around a statement rule out its last value. In `4, reject -2` they rule out the next."""
    following = [each for each in among[among.index(statement) + 1 :][:1] if each.line == statement.line]
    is_about_the_next = any(statement_words.REJECTING.search(each.before) for each in following)
    is_ruled_out = statement_words.REJECTED.match(statement.after) and not is_about_the_next
    return bool(is_ruled_out or statement_words.REJECTING.search(statement.before))


def _asserted(statements: list[Statement], is_region: bool) -> list[Statement]:
    """Leaves out asides, side conditions, checks, rejected roots and letters that a sentence only mentions."""
    kept: list[Statement] = []
    for statement in statements:
        chain = statement.chains[0]
        if kept and statement_words.CHECKING.search(statement.before):
            break
        if is_rejected(statement, statements):
            if len(statement.chains) > 1:
                kept.append(Statement(statement.line, statement.chains[:-1], statement.joins[:-1], statement.before))
            continue
        is_alone = len(statement.chains) == 1 and not chain.signs
        is_counted = isinstance(chain.members[-1], Number) and statement.before.endswith((" of", " by"))
        is_mention = is_alone and (isinstance(chain.members[-1], Symbol) or is_counted)
        is_beside = bool(kept) and kept[-1].line == statement.line
        is_condition = (not chain.is_equality and not is_region) or statement_words.SIDE_CONDITION.search(
            statement.before
        )
        is_sum = not variables(*chain.members) and chain.signs and children(chain.members[0]) and "✓" in statement.after
        if not (kept and (statement.is_aside or is_mention or is_sum or (is_beside and is_condition))):
            kept.append(statement)
    return kept


def _by_variable(stated: list[Conclusion], expected: Value) -> Conclusion | None:
    """Gathers the last value that is given to each variable of a solution, on whatever lines they stand."""
    if isinstance(expected, Array) and expected.is_vector and isinstance(stated[-1].value, Formula):
        names = list("xyz"[: len(expected.entries)])
    elif isinstance(expected, Assignment) and not isinstance(stated[-1].value, Array | Listing):
        names = expected.names
    else:
        return None
    return _values_of(names, stated)


def _values_of(names: Sequence[str], stated: list[Conclusion]) -> Conclusion | None:
    found = {
        each.name: (each, conclusion)
        for conclusion in stated
        for each in (conclusion.value.values if isinstance(conclusion.value, Assignment) else [conclusion.value])
        if isinstance(each, Formula) and each.name in names
    }
    if len(found) < len(names):
        return None
    return _together(Assignment(tuple(found[name][0] for name in names)), [found[name][1] for name in names])


def _filling(form: PrintedForm, stated: list[Conclusion]) -> Conclusion | None:
    """Makes a formula of `a = 2, b = 3` where the question asks for the form `a(x + b)²`."""
    found = _values_of(sorted(form.blanks), stated) if form.blanks else None
    if found is None or not isinstance(found.value, Assignment) or stated[-1].statements[0] not in found.statements:
        return None
    return replace(found, value=Formula(substitute(form.expr, {each.name: each.expr for each in found.value.values})))


def _bounds(stated: list[Conclusion], expected: Value) -> Conclusion:
    """Gathers the inequalities that bound a region of the plane, on whatever lines they stand. Else the last counts."""
    if not isinstance(expected, Region) or len(variables(*expected.sides)) < 2 or len(expected.inequalities) < 2:
        return stated[-1]
    pieces = list(takewhile(lambda each: isinstance(each.value, Region), reversed(stated)))[::-1]
    bounds = tuple(bound for each in pieces if isinstance(each.value, Region) for bound in each.value.inequalities)
    return _together(Region((bounds,)), pieces) if pieces else stated[-1]


def _roots_one_by_one(stated: list[Conclusion], expected: Value) -> Conclusion | None:
    """Gathers roots, or solutions, that are found on lines of their own."""
    last = stated[-1].value
    if not isinstance(expected, Listing) or not isinstance(last, Formula | Equation | Assignment | Array):
        return None
    found: list[Conclusion] = []
    items: list[Formula | Equation | Assignment | Array] = []
    for each in reversed(stated):
        if isinstance(each.value, Listing) and each.value.name == getattr(last, "name", ""):
            break
        if isinstance(each.value, Formula | Equation | Assignment | Array) and _is_sibling(each.value, last):
            found.insert(0, each)
            items.insert(0, each.value)
    if isinstance(last, Equation):  # Only the last few, since all the lines of working are equations too.
        is_wanted = all(isinstance(each, Equation) or variables(*expressions_in(each)) for each in expected.items)
        count = len(expected.items) if is_wanted else 1
        found, items = found[-count:], items[-count:]
    if len(items) < 2:
        return None
    value = gathered([Formula(each.expr, each.name[:1]) if isinstance(each, Formula) else each for each in items])
    return _together(value, found) if value else None


def _is_sibling(value: Value, last: Value) -> bool:
    if isinstance(value, Formula) and isinstance(last, Formula):
        return bool(last.name) and value.name[:1] == last.name[:1] and variables(value.expr) == variables(last.expr)
    return type(value) is type(last)


def _together(value: Value, pieces: list[Conclusion]) -> Conclusion:
    statements = tuple(dict.fromkeys(statement for each in pieces for statement in each.statements))
    return Conclusion(value, max(each.line for each in pieces), statements)
