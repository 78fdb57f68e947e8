"""Says whether the marks that an answer is given are the only ones that the scheme allows, or a matter of judgement."""

from __future__ import annotations

from collections.abc import Sequence

from grader.algebra.checked_answer import CheckedAnswer
from grader.algebra.credit import Credit, Fate, share_of_answer
from grader.algebra.show_that import is_shown_in_full
from grader.algebra.step_awards import follows_through, is_unsupported
from grader.algebra.task import Task
from grader.awards import Award
from schemes.model.policy import Policy
from solver.algebra.compare import expressions_in
from solver.algebra.forms import check_form
from solver.algebra.likeness import outline
from solver.algebra.slips import Fault
from solver.algebra.soundness import Soundness
from solver.expressions import plain_number
from solver.values.answer_tests import Comparison
from solver.values.sampling import variables
from solver.values.special_symbols import name_of
from solver.values.symbolic import has_calculus
from solver.values.terms import terms_of
from solver.values.verdicts import SAME, Differs, may_be_same

_METHOD_MARKS = "The working may earn more or fewer method marks than are suggested."
_IN_WORDS = "The algebra is right. Check the conclusion that is drawn from it in words."


def left_to_judgement(
    task: Task, answer: CheckedAnswer, credits: Sequence[Credit], awards: Sequence[Award], policy: Policy
) -> str:
    """Returns a sentence on what an examiner must decide, or nothing if the marks are proved."""
    if task.is_to_show:
        return _about_a_proof(task, answer, credits)
    if answer.is_copy:
        return _METHOD_MARKS if answer.novel and not task.is_all_or_nothing else ""
    if may_be_same(answer.verdict):
        return _about_a_right_answer(task, answer, credits, policy)
    is_proved = (
        task.is_all_or_nothing
        or _is_bare_and_unlike(task, answer, awards)
        or _is_one_false_chain(task, answer, awards)
        or _stops_at_a_step(task, answer, credits)
        or _is_wrong_only_at_the_end(task, answer, credits, policy)
        or (
            sum(each.max - each.marks for each in awards) == 1
            and _has_one_slip_carried_through(task, answer, credits, policy)
        )
    )
    return "" if is_proved else _METHOD_MARKS


def _about_a_right_answer(task: Task, answer: CheckedAnswer, credits: Sequence[Credit], policy: Policy) -> str:
    if is_unsupported(task, answer, policy):
        is_refused = task.asks_for_working and policy.answer_only == "none" and not answer.has_sentences
        return "" if is_refused else "The answer is right, but no working is shown. Decide whether it needed any."
    unseen = [index for index in task.method if credits[index].fate is not Fate.SEEN]
    if task.dictates_method and 2 * len(unseen) > len(task.method):
        return "The answer is right. Check that it is reached by the method that the question asks for."
    if task.model.steps[-1].is_worded:
        return _IN_WORDS
    if _may_be_luck(task, answer) and len(unseen) == len(task.method):
        return "The answer is right, but no line was found that leads to it from the question."
    is_off_the_route = len(unseen) == len(task.method)
    is_off_the_route |= any(
        each.soundness is not Soundness.SOUND and index in unseen and task.landmarks.states_a_value(index)
        for index, each in answer.progress.tried.items()
    )
    if not task.is_piecemeal and any(_may_be_wanted(task, index, is_off_the_route) for index in unseen):
        return "The last answer is right. Check that no earlier result, which was not found, is wanted too."
    return ""


def _may_be_luck(task: Task, answer: CheckedAnswer) -> bool:
    """Says whether a short answer rests only on sums and remarks, which hold whatever the question is."""
    if task.is_all_or_nothing or not task.method or not task.can_be_guessed or not answer.has_working:
        return False
    sound = [
        member for each in answer.checked if each.soundness is Soundness.SOUND for member in each.statement.members
    ]
    return not task.is_carried and not any(
        each in answer.novel and (variables(each) or has_calculus(each)) for each in sound
    )


def _may_be_wanted(task: Task, index: int, is_off_the_route: bool) -> bool:
    """Says whether a step could be owed although the final answer is right: a second answer, or a justification."""
    code = task.steps[index].code
    is_an_answer = task.landmarks.states_a_value(index) or not task.landmarks.can_be_seen(index)
    is_an_answer &= code is not None or not task.landmarks.is_a_sum(index)
    is_asked_for = task.asks_for_several and code != "M" and is_an_answer
    return is_asked_for or task.model.steps[index].is_worded or (code == "B" and is_off_the_route)


def _about_a_proof(task: Task, answer: CheckedAnswer, credits: Sequence[Credit]) -> str:
    if not is_shown_in_full(task, answer):
        return _METHOD_MARKS if answer.novel or any(each.soundness > Soundness.SOUND for each in answer.checked) else ""
    if task.model.steps[-1].is_worded:
        return _IN_WORDS
    met = [index for index in task.method if credits[index].fate is Fate.SEEN or index in answer.progress.tried]
    is_the_schemes = all(credits[index].fate is Fate.SEEN for index in task.method[:-1]) and bool(met)
    is_as_full = task.method[-1:] == met[-1:] != [] and len(answer.novel) >= len(task.method)
    is_wanted = any(task.steps[index].code == "B" and credits[index].fate is not Fate.SEEN for index in task.method)
    is_enough = (is_the_schemes or is_as_full) and not is_wanted
    return "" if is_enough else "Check that the working shows enough on its way to the result."


def _is_bare_and_unlike(task: Task, answer: CheckedAnswer, awards: Sequence[Award]) -> bool:
    """A wrong value alone earns nothing, unless it shares a term or a shape with the scheme's, as boards reward."""
    if answer.has_working or answer.progress.seen or any(award.marks for award in awards) or len(answer.lines) > 1:
        return False
    if any(index in answer.progress.tried for index in task.method) or share_of_answer(task, answer):
        return False
    said, wanted = expressions_in(answer.conclusion.value) if answer.conclusion else [], expressions_in(task.expected)
    pieces = [{outline(term) for each in exprs for term in terms_of(each)} - {""} for exprs in (said, wanted)]
    return not pieces[0] & pieces[1]


def _is_one_false_chain(task: Task, answer: CheckedAnswer, awards: Sequence[Award]) -> bool:
    """Says whether the answer is one chain, unlike the scheme's, that is false from the first by more than a slip."""
    chains = [
        chain for each in answer.checked for chain in each.statement.chains if chain.signs and not chain.inherited
    ]
    slip = answer.slips[0] if answer.slips else None
    if len(chains) > 1 or slip is None or slip.diagnosis is None or slip.diagnosis.fault or answer.novel:
        return False
    is_unlike = not (answer.progress.seen or answer.progress.tried or share_of_answer(task, answer))
    is_first = slip.false_link == 1 and not slip.statement.chains[0].inherited
    return is_unlike and is_first and isinstance(answer.verdict, Differs) and not any(each.marks for each in awards)


def _stops_at_a_step(task: Task, answer: CheckedAnswer, credits: Sequence[Credit]) -> bool:
    """Says whether sound working ends on one of the scheme's steps, and so earns that step and those before it."""
    seen = [index for index in task.method if credits[index].fate is Fate.SEEN]
    if not seen or task.is_piecemeal or any(each.soundness > Soundness.SOUND for each in answer.checked):
        return False
    is_in_order = all(each.fate in (Fate.SEEN, Fate.IMPLIED) for each in credits[: seen[-1]]) and all(
        each.fate is Fate.ABSENT for each in credits[seen[-1] + 1 :]
    )
    is_beyond = any(index in answer.progress.tried for index in task.method if index > seen[-1])
    is_last_written = credits[seen[-1]].statement is answer.checked[-1]
    return is_in_order and is_last_written and not is_beyond and task.steps[seen[-1] + 1].marks <= 1


def _is_wrong_only_at_the_end(task: Task, answer: CheckedAnswer, credits: Sequence[Credit], policy: Policy) -> bool:
    """Says whether every step but the last is shown, and the last is one mark for a value that is wrong."""
    verdict, last = answer.verdict, task.steps[-1]
    if not isinstance(verdict, Differs) or not task.method or task.finals > 1 or not 0 < last.marks <= 1:
        return False
    is_shown = credits[task.method[-1]].fate is Fate.SEEN and all(
        credits[index].fate in (Fate.SEEN, Fate.IMPLIED) for index in task.method
    )
    is_constant = verdict.in_form_only and task.test.comparison is Comparison.ANTIDERIVATIVE
    may_earn_half = bool(verdict.share) and not verdict.in_form_only and policy.smallest_mark < last.marks
    is_sound_before = all(each.statement in answer.concluding for each in answer.slips)
    return (is_shown or (is_constant and bool(answer.novel))) and is_sound_before and not may_earn_half


def _has_one_slip_carried_through(task: Task, answer: CheckedAnswer, credits: Sequence[Credit], policy: Policy) -> bool:
    """Says whether there is one small slip, in a step of one mark, and all the rest follows from it."""
    slipped = [index for index, each in enumerate(credits) if each.fate is Fate.SLIPPED]
    if len(answer.slips) != 1 or len(slipped) != 1 or any(each.fate is Fate.ABSENT for each in credits):
        return False
    if answer.conclusion is None or task.steps[slipped[0]].marks != 1 or not follows_through(task, -1, policy):
        return False
    slip, written = answer.slips[0], answer.conclusion.value
    is_named = slip.is_named_slip
    is_the_schemes_line = answer.progress.tried.get(slipped[0]) is slip and slipped[0] in task.method
    is_on_the_route = any(index in answer.progress.seen for index in task.method)
    is_a_sign = slip.diagnosis is not None and slip.diagnosis.fault in (Fault.SIGN, Fault.REVERSAL)
    is_a_sign &= not all(plain_number(each) or name_of(each) for each in slip.statement.members)  # Or it is chance.
    is_small = is_a_sign or is_named + is_the_schemes_line + is_on_the_route >= 2
    is_followed = all(each.soundness is not Soundness.UNCHECKED for each in answer.checked)
    is_whole = len(expressions_in(written)) == len(expressions_in(task.expected))
    has_the_form = check_form(task.expected, written, task.test, is_rounded=False) == SAME
    return is_small and is_followed and is_whole and has_the_form
