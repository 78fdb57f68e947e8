"""Decides which of a model answer's results are data, and which are steps."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.working.answer_layout import bare_spans
from schemes.solutions.working.final_steps import finals_among
from solver.expressions import Binary, Symbol, numbers_in
from solver.tracing.graph import Linked
from solver.tracing.number_sources import FAMILIAR
from solver.tracing.restatements import repeats
from solver.tracing.trace import Trace
from solver.tracing.traced_results import Result

_ANSWER_LINE = re.compile(r"^\W*(?:final\s+)?(?:answer|ans|result)s?\b|\\boxed|\bans\.?\W*$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Roles:
    givens: list[Result]
    steps: list[Result]
    finals: list[Result]
    twins: dict[Result, Result]
    """Results that only repeat a step, or find it again another way, each with that step."""


def roles_in(trace: Trace, question: str, lines: Sequence[ModelLine] = ()) -> Roles:
    links = trace.graph.links
    worked = [result for result in trace.results if result.calculations and result.stated]
    start = trace.results.index(worked[0]) if worked else len(trace.results)
    used = {
        source
        for result, linked in links.items()
        if not linked.inferred or trace.results.index(result) > start
        for source in linked.inputs
    }
    answers = _announced(trace) or _concluding(trace, worked)
    givens, steps = [given for given in trace.givens if given in used or given.names], []
    for index, result in enumerate(trace.results):
        if result in answers:
            steps.append(result)
        elif result.expression is not None:
            steps += [result] if _leads_to_equation(result, trace) and not _is_marked_formula(result, lines) else []
        elif result.is_given:
            continue
        elif result.calculations or (result in links and not links[result].inferred):
            steps += [result] if result.stated or result in used or (result.names and _is_calculated(result)) else []
        elif (
            index > start
            and (
                _is_named_formula(result)
                or _is_found(result, result in links, result in used)
                or _concludes(result, trace, steps)
            )
        ) or (result in used and result in links and _is_difference_of_data(links[result])):
            steps.append(result)
        elif result in used or (result.names and index < start):
            givens.append(result)
    twins = _twins(steps, trace)
    stated, last = _stated_for_marks(trace, steps, lines, {*used, *givens})
    givens = [each for each in givens if each not in stated]
    steps = [each for each in trace.results if each in steps or each in stated]
    inputs = {source for step in steps if step in links for source in links[step].inputs}
    givens += [given for given in trace.givens if given in inputs and given not in givens]
    finals = finals_among(trace, steps, answers, question)
    used_twins = {twins[each] for each in twins if each in used and each not in finals}
    finals = [each for each in dict.fromkeys(twins.get(final, final) for final in finals) if each not in used_twins]
    steps = [each for each in steps if each not in twins]
    return Roles(givens, steps, [each for each in steps if each in finals or each in last], twins)


def _stated_for_marks(
    trace: Trace, steps: list[Result], lines: Sequence[ModelLine], data: set[Result]
) -> tuple[list[Result], list[Result]]:
    """Returns values that are only stated, under printed marks that no step would earn; and those that end a sub-part.

    What looks like one of the `data` is taken too, if the question is there to show that it is none.
    """
    stated, last = [], []
    for span in bare_spans(lines, [step.last_line for step in steps]):
        for each in (each for each in trace.results if each.mentions and not each.is_given):
            is_telling = each.names or each.quantity.unit or each.quantity.digits >= 3
            is_remark = span.is_wordy and not (each is trace.results[-1] and each.quantity.digits >= 3)
            is_step = len(trace.givens) > 1 if each in data else span.closes and is_telling and not is_remark
            if is_step and each.last_line in span.lines:
                stated.append(each)
                last += [each] if span.is_last and each not in data else []
    return stated, last


def _twins(steps: list[Result], trace: Trace) -> dict[Result, Result]:
    twins: dict[Result, Result] = {}
    for before, step in pairwise(step for step in steps if step.mentions):
        linked = trace.graph.links.get(step)
        is_copy = (
            linked is not None
            and isinstance(linked.sides[0], Symbol)
            and len(linked.sides) == 1
            and linked.inputs == (before,)
            and linked.calculation.scale == 1
        )
        differently_named = before.names and step.names and before.names != step.names
        is_repeat = step.quantity == before.quantity and (
            not step.has_working or (step.quantity.digits >= 4 and not differently_named)
        )
        if is_copy or is_repeat or _is_size_of(step, before):
            twins[step] = twins.get(before, before)
    return twins


def _is_size_of(step: Result, before: Result) -> bool:
    """Says whether a value gives a negative result again in words, as in `Q = -1171 J, so 1.17 kJ leaves`."""
    if step.names or step.has_working or step.line != before.last_line or before.value.real >= 0:
        return False
    return repeats(step.quantity, replace(before.quantity, value=-before.quantity.value))


def _announced(trace: Trace) -> list[Result]:
    """Returns the values on a closing `Answer:` line, or in a box."""
    lines = trace.working.lines
    last_sum = max((each.line for each in trace.results if each.calculations), default=0)
    announcing = {
        number
        for number, line in enumerate(lines, 1)
        if "boxed" in line or (_ANSWER_LINE.search(line) and number >= last_sum and (number > 1 or len(lines) == 1))
    }
    announcing |= {number + 1 for number in announcing if not re.search(r"\d", lines[number - 1])}
    return [
        result
        for result in trace.results
        if any(mention.line in announcing for mention in result.mentions)
        and not (result.is_given and result.line not in announcing)
    ]


def _concluding(trace: Trace, worked: list[Result]) -> list[Result]:
    valued = [result for result in trace.results if result.mentions]
    written = [number for number, line in enumerate(trace.working.lines, 1) if line.strip()]
    if written and re.fullmatch(r"\W*[\d.,/]+\W*", trace.working.lines[written[-1] - 1]):
        return [result for result in valued if any(mention.line == written[-1] for mention in result.mentions)][-1:]
    if not worked:
        links = trace.graph.links
        used = {
            source
            for result, linked in links.items()
            if result in valued and result.quantity.digits >= 3
            for source in linked.inputs
        }
        return [result for result in valued if not (result.is_given or result in used) or len(valued) == 1][-6:]
    return []


def _is_difference_of_data(linked: Linked) -> bool:
    """Says whether a value is one given less another, such as a measurement less its background, worked out before the
    solution begins.
    """
    (side,) = linked.sides
    units = {each.quantity.unit for each in linked.inputs}
    are_data = all(each.is_given and each.quantity.digits + (abs(each.value) > 20) > 1 for each in linked.inputs)
    return isinstance(side, Binary) and side.operator == "-" and len(units) == 1 and are_data


def _is_calculated(result: Result) -> bool:
    return len(numbers_in(result.calculations[0].sides[0])) > 2


def _is_found(result: Result, inferred: bool, used: bool) -> bool:
    """Says whether a value with no sum beside it is a step: it looks worked out, and not chosen or read
    from a figure.
    """
    quantity = result.quantity
    figures = quantity.digits
    if result.names or quantity.unit:
        return (inferred and (figures >= 3 or bool(result.names))) or (
            figures >= 3 and bool(result.names) and quantity.value not in FAMILIAR and (not used or figures >= 4)
        )
    return inferred and used and figures >= 2


def _leads_to_equation(result: Result, trace: Trace) -> bool:
    """Says whether a result is an expression in an unknown that a later equation finds. `b = 2t` alone is only data."""
    assert result.expression is not None
    is_multiple = (
        isinstance(result.expression, Binary)
        and len(numbers_in(result.expression)) == 1
        and result.expression.operator == "*"
        and not result.formula
    )
    later = trace.results[trace.results.index(result) + 1 :]
    solved = next(
        (each for each in later if each.mentions and any(name.key == result.unknown for name in each.names)), None
    )
    if solved is None or is_multiple or not solved.calculations or not solved.calculations[0].stage.unknowns:
        return False
    return (
        all(each.stage.line != result.line for each in solved.calculations)
        and result.line < solved.calculations[0].stage.line
    )


def _is_marked_formula(result: Result, lines: Sequence[ModelLine]) -> bool:
    """Says whether an expression is only a formula under a mark of its own, into which the author has put no values."""
    assert result.expression is not None
    numbers = numbers_in(result.expression)
    is_bare = len(result.stages) == 1 and all(each.is_stand_in or each.value in FAMILIAR for each in numbers)
    is_marked = result.line <= len(lines) and bool(lines[result.line - 1].marks)
    return is_bare and is_marked and any(each.is_stand_in and each.written for each in numbers)


def _concludes(result: Result, trace: Trace, steps: list[Result]) -> bool:
    """Says whether the last value comes from the last step by a sum that is only put in words."""
    linked = trace.graph.links.get(result)
    is_last = result is trace.results[-1] and result.quantity.digits >= 3
    return is_last and linked is not None and bool(steps) and steps[-1] in linked.inputs and len(linked.inputs) > 1


def _is_named_formula(result: Result) -> bool:
    return result.formula is not None and bool(result.names)
