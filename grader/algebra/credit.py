"""Decides what became of each step in an answer: seen, implied, followed through, slipped in or absent."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from grader.algebra.checked_answer import CheckedAnswer
from grader.algebra.show_that import is_shown_in_full
from grader.algebra.task import Task
from solver.algebra.compare import expressions_in, size_of
from solver.algebra.likeness import share_right
from solver.algebra.soundness import Checked, Soundness
from solver.values.answer_tests import Form
from solver.values.kinds.formulas import ROUGHLY_ROUNDED, Formula
from solver.values.sampling import variables
from solver.values.verdicts import CannotTell, Differs, may_be_same

_MOST_SLIPS_FOLLOWED = 2
_PRESENTATION = frozenset({Form.SIMPLIFIED, Form.LOWEST_TERMS, Form.EXACT, Form.STANDARD_FORM, Form.AS_SHOWN})
"""The forms that only present a result. To reach any other is what the steps are for."""


class Fate(Enum):
    SEEN = auto()
    IMPLIED = auto()
    """It is not written, and right later work could not have done without it."""
    FOLLOWED = auto()
    """Its method is there, with values that an earlier error has made wrong."""
    SLIPPED = auto()
    """The error is made in it."""
    ABSENT = auto()


@dataclass(frozen=True, slots=True)
class Credit:
    fate: Fate
    statement: Checked | None = None


_IMPLIED, _ABSENT = Credit(Fate.IMPLIED), Credit(Fate.ABSENT)


def credits(task: Task, answer: CheckedAnswer) -> list[Credit]:
    """Returns the credit for each step."""
    return _Crediting(task, answer).credits()


def share_of_answer(task: Task, answer: CheckedAnswer) -> float:
    """Returns how much of a wrong final answer is right: of its roots, entries, terms or factors."""
    written = answer.conclusion.value if answer.conclusion else None
    if not isinstance(answer.verdict, Differs):
        return 0.0
    if isinstance(task.expected, Formula) and isinstance(written, Formula) and not answer.verdict.share:
        return share_right(task.expected.expr, written.expr) if variables(task.expected.expr) else 0.0
    return answer.verdict.share


class _Crediting:
    def __init__(self, task: Task, answer: CheckedAnswer) -> None:
        self.task, self.answer, self.last = task, answer, len(task.steps) - 1
        self.seen, self.tried = dict(answer.progress.seen), dict(answer.progress.tried)
        if task.is_carried:  # The scheme's numbers are not the candidate's, so a sound line in its shape is the step.
            self.seen |= {index: each for index, each in self.tried.items() if each.soundness <= Soundness.SOUND}
        if task.finals == 1:  # The final answer is judged whole, with its form.
            self.seen.pop(self.last, None)
        if task.is_to_show and answer.slips:  # What follows a slip may have been copied back from the result.
            self.seen = {index: each for index, each in self.seen.items() if not self._is_after_a_slip(each)}

    def credits(self) -> list[Credit]:
        task, answer, steps = self.task, self.answer, range(self.last + 1)
        is_right = may_be_same(answer.verdict) and not answer.is_copy
        if is_shown_in_full(task, answer) if task.is_to_show else is_right:
            return [self._beside_a_right_answer(index) for index in steps]
        found = [self._so_far(index) for index in steps]
        if answer.is_copy or (task.is_piecemeal and len(answer.checked) < 2):
            return found
        if self._is_all_but_finished():
            return [_IMPLIED if each is _ABSENT and index < self.last else each for index, each in enumerate(found)]
        self._place_slips(found)
        for index in steps:
            if found[index] is _ABSENT and self._is_followed(index, found):
                found[index] = Credit(Fate.FOLLOWED, self.tried.get(index))
        if not any(each.fate in (Fate.SLIPPED, Fate.ABSENT) for each in found):
            found[self.last] = _ABSENT  # A wrong answer costs something, wherever its error is.
        return found

    def _is_after_a_slip(self, checked: Checked) -> bool:
        return any(self.answer.comes_before(slip, checked) for slip in self.answer.slips)

    def _stands_alone(self, index: int) -> bool:
        """Says whether a step is a result in its own right, which no later one implies."""
        return self.task.asks_for_several or self.task.is_piecemeal or index > self.last - self.task.finals

    def _beside_a_right_answer(self, index: int) -> Credit:
        if index in self.seen:
            return Credit(Fate.SEEN, self.seen[index])
        for slip in self.answer.slips if index < self.last else ():
            is_about_it = self.task.asks_for_several and self.task.landmarks.is_about(index, slip.statement)
            if (self.tried.get(index) is slip and slip.is_named_slip) or is_about_it:
                return Credit(Fate.SLIPPED, slip)
        if index == self.last:
            return Credit(Fate.SEEN)
        if self._is_by_another_method():
            return _ABSENT
        is_an_answer = self.task.asks_for_several and self.task.steps[index].code in ("A", "B")
        is_wrong = is_an_answer and index in self.tried and self.task.landmarks.states_a_value(index)
        return _ABSENT if is_wrong else _IMPLIED

    def _is_by_another_method(self) -> bool:
        """Says whether the question dictates a method, and the working has nothing of it."""
        task = self.task
        if not task.dictates_method or task.is_carried or not any(map(task.landmarks.can_be_seen, task.method)):
            return False
        is_met = any(index in self.seen or index in self.tried for index in task.method)
        return not is_met and not task.landmarks.shares_a_piece(task.method, self.answer.novel)

    def _so_far(self, index: int) -> Credit:
        if index in self.seen and (index <= self.last - self.task.finals or self.answer.has_working):
            return Credit(Fate.SEEN, self.seen[index])
        if self._stands_alone(index) or index == self.last:
            return _ABSENT
        later = [each for at, each in self.seen.items() if at > index and self.task.landmarks.leads_to(index, at)]
        later = [each for each in later if not self._is_after_a_slip(each)]
        later = [each for each in later if self.answer.has_working or each.statement not in self.answer.concluding]
        is_shown_wrong = index in self.tried and self.tried[index].soundness >= Soundness.UNCHECKED
        is_wanted = self.task.steps[index].code == "B" and bool(self.task.is_to_show or self.answer.slips)
        return _IMPLIED if later and not is_shown_wrong and not is_wanted else _ABSENT

    def _is_all_but_finished(self) -> bool:
        """Says whether sound working has the right value in the wrong form, or some of the right values."""
        verdict, answer = self.answer.verdict, self.answer
        is_named = any(each.is_named_slip for each in answer.slips)
        has_slipped = is_named or any(each.statement not in answer.concluding for each in answer.slips)
        if has_slipped or self.task.is_piecemeal or self.task.is_to_show:
            return False
        if not isinstance(verdict, Differs):
            return verdict == CannotTell(ROUGHLY_ROUNDED) and answer.has_working
        if verdict.is_unfinished:
            return False
        if not verdict.in_form_only:
            is_on_the_route = bool(self._seen_steps()) or not any(each.code for each in self.task.steps)
            is_partly_right = verdict.share and self.task.finals == 1 and self._has_a_final_value()
            return bool(is_partly_right and answer.novel and is_on_the_route)
        if Form.PRIME_FACTORS in self.task.test.forms and answer.conclusion:
            return size_of(answer.conclusion.value) > 2  # It is more than one stage of the factorising.
        if _PRESENTATION.issuperset(self.task.test.forms):
            return bool(answer.novel) or len(self.task.method) < 2 or not self.task.test.forms
        return False

    def _has_a_final_value(self) -> bool:
        """Says whether the conclusion is an answer, and no step on the way that happens to share its numbers."""
        return not any(self.seen[index].statement in self.answer.concluding for index in self._seen_steps())

    def _seen_steps(self) -> list[int]:
        return [index for index in self.task.method if index in self.seen]

    def _place_slips(self, found: list[Credit]) -> None:
        """Gives each slip to the step whose shape it has, or else to the first that the working has yet to reach."""
        for slip in self.answer.slips[:_MOST_SLIPS_FOLLOWED]:
            done = [index for index, each in self.seen.items() if not self.answer.comes_before(slip, each)]
            waiting = [index for index, each in enumerate(found) if each is _ABSENT and self.task.steps[index].marks]
            shaped = [index for index in waiting if self.tried.get(index) is slip]
            is_at_end = slip.statement in self.answer.concluding and not self.task.is_to_show
            ahead = [index for index in waiting if index > max(done, default=-1)]
            place = shaped[:1] if shaped and not (is_at_end and self.last in shaped) else []
            place = place or (waiting[-1:] if is_at_end and self._is_small(slip) else ahead[:1])
            for index in place:
                found[index] = Credit(Fate.SLIPPED, slip)

    def _is_small(self, slip: Checked) -> bool:
        """Says whether one sign or number mends a slip, or it has the shape of one of the scheme's lines."""
        return slip.is_named_slip or any(self.tried.get(at) is slip for at in self.task.method)

    def _is_followed(self, index: int, found: list[Credit]) -> bool:
        task, tried = self.task, self.tried.get(index)
        is_begun = any(each.fate is not Fate.ABSENT for each in found[:index])
        if tried and index in task.method and not task.is_piecemeal and self.answer.has_working:
            is_method = task.steps[index].code in ("M", "C")
            is_sound = tried.soundness <= Soundness.SOUND
            if tried.soundness is Soundness.FOLLOWS or ((is_begun and not task.is_to_show) if is_sound else is_method):
                return True
        if self._is_carried_through() and not (task.is_to_show and index == self.last):
            must_be_seen = task.steps[index].code == "M" and task.landmarks.can_be_seen(index) and not is_begun
            return index == self.last or (self._has_room_for(index, found) and not must_be_seen)
        return index < self.last and not task.landmarks.can_be_seen(index) and self._shows_a_method(index, found)

    def _has_room_for(self, index: int, found: list[Credit]) -> bool:
        """Says whether the working after an error that is no mere slip has a line for this step, and each later one."""
        slip = self.answer.slips[-1]
        if slip.is_named_slip:
            return True
        later = [each for each in self.answer.checked if self.answer.comes_before(slip, each)]
        is_after = any(each.fate is Fate.SLIPPED for each in found[:index])
        return not is_after or sum(len(each.statement.chains) for each in later) > self.last - index

    def _shows_a_method(self, index: int, found: list[Credit]) -> bool:
        """Guesses whether a method that the scheme gives only in words was used, from the steps on either side."""
        following = found[index + 1]
        if following.fate is Fate.SLIPPED and following.statement and self._is_small(following.statement):
            return True
        seen = [each.statement for each in found[:index] if each.fate is Fate.SEEN and each.statement]
        is_built_on = bool(seen) and (seen[-1] is not self.answer.checked[-1] or self._ends_in_a_number())
        is_tried_later = any(at in self.tried for at in range(index + 1, self.last))
        return is_built_on or is_tried_later or share_of_answer(self.task, self.answer) >= 0.5

    def _ends_in_a_number(self) -> bool:
        value = self.answer.conclusion.value if self.answer.conclusion else None
        return (
            isinstance(value, Formula)
            and not variables(value.expr)
            and len(self.answer.checked[-1].statement.members) > 2
        )

    def _is_carried_through(self) -> bool:
        """Says whether a sound method has a slip or two in it, and goes on from them to a final answer."""
        answer, slips, is_on_the_route = self.answer, self.answer.slips, bool(self._seen_steps())
        if not 0 < len(slips) <= _MOST_SLIPS_FOLLOWED or answer.conclusion is None or not self.task.method:
            return False
        if self.task.is_to_show:
            return is_on_the_route and self.task.steps[self.last].code is None
        verdict = answer.verdict
        if not isinstance(verdict, Differs) or verdict.is_unfinished or not answer.has_working:
            return False
        are_small = all(map(self._is_small, slips))
        if self.task.asks_for_several or len(slips) > 1:
            return are_small and is_on_the_route and not self.task.asks_for_several
        said, wanted = (len(expressions_in(each)) for each in (answer.conclusion.value, self.task.expected))
        return are_small or (is_on_the_route and said == wanted)
