"""Finds what stands against settling the marks of an answer in algebra."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from grader.algebra.attempt import Attempt
from grader.algebra.task import Task
from grader.awards import Doubt
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.proof.assertion import second_thoughts
from solver.algebra.compare import Value, compare, expressions_in
from solver.algebra.conclusions import Conclusion, is_rejected, read_as_text
from solver.algebra.line_checks import Standing
from solver.algebra.meanings import meaning_of
from solver.expressions import walk
from solver.notation.algebra.statements import Chain, Statement
from solver.notation.vocabulary import LINKING_WORDS
from solver.values.answer_tests import WRITTEN_AS_TEXT
from solver.values.kinds.regions import Region
from solver.values.verdicts import SAME, CannotTell, Differs, may_be_same

_DENIES = re.compile(r"\b(?:not|no|never|cannot|neither|nor|except|than|unless|false)\b|n['’]t\b|[?✗✘❌]")
_HARMLESS_BEFORE = (
    LINKING_WORDS - {"or", "if", "but", "over", "under", "above", "below", "between", "up"}
) | frozenset(
    """ans final finally result solution solutions sol root roots value values eigenvalue eigenvalues eigen eigenvector
    vector point points coordinates equation line limit integral derivative gradient inverse matrix determinant ratio
    required general particular factorised simplified expanded range set i e lhs rhs
    area transform sum term nth""".split()
)
_HARMLESS_AFTER = frozenset(
    """ans answer as required proved hence shown qed rhs only is are the solution solutions root roots where a an
    arbitrary constant constants of integration and respectively final units unit sq square dp sf d p s f to""".split()
)


def doubts(task: Task, attempt: Attempt, marks: float) -> Iterator[Doubt]:
    """Yields the doubts, the weightiest first."""
    verdict, conclusion = attempt.verdict, attempt.conclusion
    yield from second_thoughts([_written(attempt, number) for number in range(1, attempt.lines[-1].number + 1)])
    if isinstance(verdict, CannotTell) and not (task.is_to_show and conclusion):
        code = Reason.FORM_UNCHECKED if verdict.is_likely_same else Reason.STRUCTURE_DROPPED
        yield unproved(code, verdict.reason)
    if conclusion:
        yield from _unasserted(task, attempt, conclusion)
    is_text = task.test.comparison in WRITTEN_AS_TEXT
    for line in attempt.lines[:-1] if is_text else attempt.lines:
        if not line.is_whole:
            yield unproved(Reason.UNEXPLAINED_LINE, f"Line {line.number} could not be read whole.")
        elif not line.statements and conclusion and line.number > conclusion.line and not _is_harmless(line.text):
            yield unproved(Reason.NOT_ASSERTED, f"Check that line {line.number} leaves the answer standing.")
    yield from _about_working(task, attempt, marks)


def _written(attempt: Attempt, number: int) -> str:
    return next((line.written for line in attempt.lines if line.number == number), "")


def _is_harmless(words: str) -> bool:
    return set(re.findall(r"[^\W\d]+", words.lower())) <= _HARMLESS_AFTER and not _DENIES.search(words)


def _unasserted(task: Task, attempt: Attempt, conclusion: Conclusion) -> Iterator[Doubt]:
    statements = [each.statement for each in attempt.checked]
    for statement in conclusion.statements:
        lead = re.findall(r"[^\W\d]+", re.split(r"[,;.]", statement.before)[-1])
        if (
            _DENIES.search(statement.before)
            or not set(lead[-2:]) <= _HARMLESS_BEFORE
            or not _is_harmless(statement.after)
        ):
            yield unproved(Reason.NOT_ASSERTED, f"The words on line {statement.line} may deny or qualify the answer.")
    above = [line for line in attempt.lines if line.number < conclusion.line][-1:]
    if any(not line.statements and re.search(r"(?i)\b(?:or|not)\W*$", line.text) for line in above):
        yield unproved(Reason.SEVERAL_ANSWERS, f"Line {above[0].number} may deny the answer, or offer another.")
    last = conclusion.statements[-1] if conclusion.statements else None
    for each in attempt.checked[statements.index(last) + 1 :] if last in statements else ():
        is_beyond = each.standing > Standing.SOUND or _DENIES.search(f"{each.statement.before} {each.statement.after}")
        if is_beyond and not is_rejected(each.statement):
            yield unproved(Reason.NOT_ASSERTED, f"Check that line {each.statement.line} leaves the answer standing.")
    if rival := _rival(task, attempt, conclusion):
        yield unproved(Reason.SEVERAL_ANSWERS, f"Line {rival} gives another answer than line {conclusion.line}.")


def _rival(task: Task, attempt: Attempt, conclusion: Conclusion) -> int | None:
    """Finds a right answer above a wrong conclusion, or a bare wrong one above a right conclusion."""
    if task.test.comparison in WRITTEN_AS_TEXT:
        values = ((line.number, read_as_text(line.written, task.test)) for line in attempt.lines[:-1])
        return next((line for line, value in values if value and compare(conclusion.value, value) != SAME), None)
    others = [each for each in attempt.checked if each.statement not in conclusion.statements]
    if may_be_same(attempt.verdict):
        bare = (each.statement for each in others if each.standing is Standing.REMARK and _is_bare(each.statement))
        return next((each.line for each in bare if not _is_right(task, each)), None)
    ends = [replace(each.statement, chains=(cut,)) for each in attempt.checked for cut in _beginnings(each.statement)]
    found = (each for each in (*(each.statement for each in others), *ends) if _is_right(task, each))
    return next((each.line for each in found if not _is_given(task, each)), None)


def _beginnings(statement: Statement) -> Iterator[Chain]:
    """Yields a chain as it stood after each member but its last."""
    for chain in statement.chains if len(statement.chains) == 1 else ():
        for end in range(max(chain.inherited, 1), len(chain.members) if chain.is_equality else 0):
            yield replace(chain, members=chain.members[:end], signs=chain.signs[: end - 1])


def _is_bare(statement: Statement) -> bool:
    return (
        not statement.chains[0].signs
        and not statement.is_aside
        and statement.before in ("", "or")
        and statement.after in ("", "or")
    )


def _is_right(task: Task, statement: Statement) -> bool:
    value = meaning_of(statement, isinstance(task.expected, Region))
    return (
        value is not None
        and type(value) is type(task.expected)
        and task.judge(value) == SAME
        and (not isinstance(value, Region) or _size(value) <= _size(task.expected))
    )


def _size(value: Value) -> int:
    return sum(1 for expr in expressions_in(value) for _ in walk(expr))


def _is_given(task: Task, statement: Statement) -> bool:
    return any(
        statement.chains[-1].members[-1] in chain.members for each in task.problem.statements for chain in each.chains
    )


def _about_working(task: Task, attempt: Attempt, marks: float) -> Iterator[Doubt]:
    is_one_mark = sum(step.marks for step in task.steps) <= 1
    if is_one_mark and not marks and isinstance(attempt.verdict, Differs):
        return  # No working can earn the mark of a wrong answer.
    if attempt.slips and may_be_same(attempt.verdict) and not task.is_to_show:
        line = attempt.slips[0].statement.line
        yield unproved(Reason.UNEXPLAINED_ERROR, f"The answer is right, but line {line} does not follow.")
    concluding = attempt.conclusion.statements if attempt.conclusion else ()
    for each in attempt.checked:
        is_judged = each.statement in concluding and len(each.statement.chains[-1].members) <= 2 and not task.is_to_show
        if each.standing is Standing.UNCHECKED and not (
            is_judged and (len(attempt.checked) == 1 or attempt.verdict == SAME)
        ):
            yield unproved(Reason.UNEXPLAINED_LINE, f"Line {each.statement.line} could not be checked.")
