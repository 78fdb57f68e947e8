"""Finds what stands against settling the marks of an answer in algebra."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from grader.algebra.checked_answer import CheckedAnswer
from grader.algebra.credit import Credit, Fate
from grader.algebra.task import Task
from grader.awards import Doubt
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.proof.assertion import second_thoughts
from ingest.text.cue_words import AFTER_AN_ANSWER, BEFORE_AN_ANSWER, QUALIFYING
from solver.algebra.compare import Value, compare, expressions_in, size_of
from solver.algebra.conclusions import Conclusion, earlier_conclusions, is_rejected, read_as_text
from solver.algebra.meanings import meaning_of
from solver.algebra.soundness import Soundness
from solver.notation.algebra.algebra_statements import Statement
from solver.values.answer_tests import WRITTEN_AS_TEXT
from solver.values.kinds.arrays import Array
from solver.values.kinds.inequalities import Region
from solver.values.verdicts import SAME, CannotTell, Differs, may_be_same

_DENIES = re.compile(r"\b(?:not|no|never|cannot|neither|nor|except|than|unless|false)\b|n['’]t\b|[?✗✘❌]")
_QUALIFIES = re.compile(rf"\b{QUALIFYING}\b")
_HARMLESS_BEFORE, _HARMLESS_AFTER = re.compile(BEFORE_AN_ANSWER), re.compile(AFTER_AN_ANSWER)
_WORD = re.compile(r"[^\W\d]+")


def doubts(task: Task, answer: CheckedAnswer, credits: Sequence[Credit], marks: float) -> Iterator[Doubt]:
    """Yields the doubts, the weightiest first."""
    verdict, conclusion = answer.verdict, answer.conclusion
    yield from second_thoughts([answer.written_on(number) for number in range(1, answer.lines[-1].number + 1)])
    is_unfinished = any(each.fate is Fate.SEEN and each.statement is answer.checked[-1] for each in credits[:-1])
    is_moot = (task.is_to_show and conclusion) or (is_unfinished and not may_be_same(verdict))
    if isinstance(verdict, CannotTell) and not is_moot:
        yield unproved(Reason.FORM_UNCHECKED if verdict.is_likely_same else Reason.STRUCTURE_DROPPED, verdict.reason)
    if conclusion:
        yield from _unasserted(task, answer, conclusion)
        if rival := _rival(task, answer, conclusion):
            yield unproved(Reason.SEVERAL_ANSWERS, f"Line {rival} gives another answer than line {conclusion.line}.")
    if task.is_all_or_nothing and not marks and isinstance(verdict, Differs) and all(x.is_whole for x in answer.lines):
        return  # No working can earn the mark of a wrong answer.
    if answer.slips and may_be_same(verdict) and not task.is_to_show:
        line = answer.slips[0].statement.line
        yield unproved(Reason.UNEXPLAINED_ERROR, f"The answer is right, but line {line} does not follow.")
    yield from _unexplained(task, answer, credits)


def _is_harmless(words: str) -> bool:
    return all(map(_HARMLESS_AFTER.fullmatch, _WORD.findall(words.lower()))) and not _DENIES.search(words)


def _is_introduced_plainly(statement: Statement, task: Task) -> bool:
    """Says whether the words before a statement only lead up to it, or label it as in `shaded area = …`."""
    clause = re.split(r"[,;.]|\b(?:so|hence|therefore|thus)\b", statement.before)[-1]
    is_label = statement.opens_with_equals or bool(statement.chains[0].name) or clause.endswith((":", "⇒"))
    lead = [word for word in _WORD.findall(clause)[-2:] if word not in task.words or _QUALIFIES.search(word)]
    is_plain = (is_label and not _QUALIFIES.search(clause)) or all(map(_HARMLESS_BEFORE.fullmatch, lead))
    return is_plain and not _DENIES.search(statement.before)


def _unasserted(task: Task, answer: CheckedAnswer, conclusion: Conclusion) -> Iterator[Doubt]:
    for statement in conclusion.statements:
        if not _is_introduced_plainly(statement, task) or not _is_harmless(statement.after):
            yield unproved(Reason.NOT_ASSERTED, f"The words on line {statement.line} may deny or qualify the answer.")
    above = [line for line in answer.lines if line.number < conclusion.line][-1:]
    if any(not line.statements and re.search(r"(?i)\b(?:or|not)\W*$", line.text) for line in above):
        yield unproved(Reason.SEVERAL_ANSWERS, f"Line {above[0].number} may deny the answer, or offer another.")
    statements = [each.statement for each in answer.checked]
    places = [index for index, each in enumerate(answer.checked) if each.statement in conclusion.statements]
    beyond = [
        each.statement.line
        for each in (answer.checked[places[-1] + 1 :] if places else ())
        if each.soundness > Soundness.SOUND or _DENIES.search(f"{each.statement.before} {each.statement.after}")
        if not is_rejected(each.statement, statements)
    ]
    below = (line for line in answer.lines if line.number > conclusion.line and not line.statements)
    for number in sorted([*beyond, *(line.number for line in below if not _is_harmless(line.text))]):
        yield unproved(Reason.NOT_ASSERTED, f"Check that line {number} leaves the answer standing.")


def _rival(task: Task, answer: CheckedAnswer, conclusion: Conclusion) -> int | None:
    """Finds a right answer above a wrong conclusion, or a bare wrong one above a right conclusion."""
    if task.test.comparison in WRITTEN_AS_TEXT:
        values = ((line.number, read_as_text(line.written, task.test)) for line in answer.lines[:-1])
        return next((line for line, value in values if value and compare(conclusion.value, value) != SAME), None)
    is_region = isinstance(task.expected, Region)
    if may_be_same(answer.verdict):
        others = (each for each in answer.checked if each.statement not in conclusion.statements)
        bare = (each.statement for each in others if each.soundness is Soundness.REMARK and _is_bare(each.statement))
        return next((each.line for each in bare if not _is_right(task, meaning_of(each, is_region))), None)
    earlier = earlier_conclusions(conclusion, answer.lines, is_region)
    found = (each for each in earlier if _is_right(task, each.value))
    return next((each.line for each in found if not set(expressions_in(each.value)) <= set(task.problem.members)), None)


def _is_bare(statement: Statement) -> bool:
    return (
        not statement.chains[0].signs
        and not statement.is_aside
        and statement.before in ("", "or")
        and statement.after in ("", "or")
    )


def _is_right(task: Task, value: Value | None) -> bool:
    return (
        value is not None
        and type(value) is type(task.expected)
        and task.judge(value) == SAME
        and size_of(value) <= size_of(task.expected) + 2 * (not isinstance(value, Region | Array))
    )


def _unexplained(task: Task, answer: CheckedAnswer, credits: Sequence[Credit]) -> Iterator[Doubt]:
    """Yields a doubt for each line that was not understood, unless later lines prove the marks without it."""
    proved_from = _proved_from(task, answer, credits)
    for line in answer.lines[:-1] if task.test.comparison in WRITTEN_AS_TEXT else answer.lines:
        if not line.is_whole and line.number >= proved_from:
            yield unproved(Reason.UNEXPLAINED_LINE, f"Line {line.number} could not be read whole.")
    seen = [each.statement for each in credits if each.fate is Fate.SEEN]
    for each in answer.checked:
        statement = each.statement
        is_only_a_value = len(statement.chains[-1].members) - statement.chains[-1].inherited <= 2
        is_judged = statement in answer.concluding and is_only_a_value and not task.is_to_show
        is_known = is_judged or (each in seen and is_only_a_value) or statement.line < proved_from
        if each.soundness is Soundness.UNCHECKED and not is_known:
            yield unproved(Reason.UNEXPLAINED_LINE, f"Line {statement.line} could not be checked.")


def _proved_from(task: Task, answer: CheckedAnswer, credits: Sequence[Credit]) -> int:
    """Returns the line above which nothing can change the marks of a right answer, or 0.

    The scheme pays for its steps, so once they are on the page a quoted formula or a note beside them is harmless. That
    is not so of a proof, whose every link counts.
    """
    if answer.verdict != SAME or task.is_to_show or answer.final_line is None:
        return 0
    wanted = [index for index in task.method if task.landmarks.can_be_seen(index)]
    if not wanted:
        is_independent = not task.method and task.steps[-1].code == "B"
        return answer.final_line if is_independent or (task.method and not task.can_be_guessed) else 0
    shown = [each for index in wanted if (each := credits[index].statement) and credits[index].fate is Fate.SEEN]
    if all(each.statement in answer.concluding for each in shown):
        return 0
    is_all_shown = 2 * len(shown) > len(wanted) or credits[wanted[-1]].fate is Fate.SEEN or not task.can_be_guessed
    return answer.final_line if is_all_shown else max(each.statement.line for each in shown)
