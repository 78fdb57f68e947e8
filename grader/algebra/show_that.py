"""Decides whether an answer shows a result that the question prints, when only the way to it earns marks."""

from __future__ import annotations

from grader.algebra.checked_answer import CheckedAnswer
from grader.algebra.task import Task
from solver.algebra.compare import compare
from solver.algebra.meanings import meaning_of
from solver.algebra.soundness import Soundness
from solver.algebra.statement_words import CONCLUDING
from solver.expressions import Expr, numbers_in
from solver.values.sampling import variables
from solver.values.verdicts import may_be_same


def is_shown_in_full(task: Task, answer: CheckedAnswer) -> bool:
    """Says whether an answer goes to the result with no false line, and with about as much working as the scheme."""
    is_broken = any(each.soundness in (Soundness.FOLLOWS, Soundness.SLIP) for each in answer.checked)
    if answer.conclusion is None or is_broken or not _has_enough_working(task, answer):
        return False
    if task.model.steps[-1].is_worded:  # The letters of such a proof are the candidate's to choose.
        return answer.has_sentences or any(CONCLUDING.search(each.statement.after) for each in answer.checked)
    goals = filter(None, map(meaning_of, task.problem.statements[-1:]))
    return may_be_same(answer.verdict) or any(may_be_same(compare(goal, answer.conclusion.value)) for goal in goals)


def _has_enough_working(task: Task, answer: CheckedAnswer) -> bool:
    """It needs a sound line for each step. Lines that were not checked count only where there are twice as many."""
    seen = [answer.progress.seen[index].statement for index in task.method if index in answer.progress.seen]
    unchecked = sum(each.soundness is Soundness.UNCHECKED for each in answer.checked)
    working = sum(_is_of_the_schemes_kind(each, task) for each in answer.novel)
    if working + unchecked >= 2 * max(len(task.method), 2):
        return True
    may_skip_one = not task.steps[-1].code
    on_one_line = len(seen) - len(set(seen))
    least = max(sum(map(task.landmarks.can_be_seen, task.method)) - may_skip_one, 1) - on_one_line
    return working >= least and bool(seen or not unchecked)


def _is_of_the_schemes_kind(expr: Expr, task: Task) -> bool:
    """Neither a trial with numbers nor a decimal from a calculator shows anything, where the scheme has none."""
    model = [member for each in task.model.statements for member in each.members]
    has_decimals = [any(each.place for one in exprs for each in numbers_in(one)) for exprs in ([expr], model)]
    return (bool(variables(expr)) or not variables(*model)) and has_decimals != [True, False]
