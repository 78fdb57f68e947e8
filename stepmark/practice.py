"""Lets a student practise on a scheme. It never touches a mark book."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache

from grader.awards import Marking
from grader.marker import Marker
from grader.practice.guesses import as_guesses
from grader.practice.hiding_solutions import censor, without_solution
from grader.practice.hints import Hint, next_hint
from grader.practice.line_notes import line_notes
from grader.practice.new_numbers import with_new_numbers
from grader.practice.worked_solutions import Chain, WorkedSolution, work_out
from grader.referral import referrals
from ingest.errors import StepmarkError
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme, Solution

_EXERCISES_KEPT = 512


class Practice:
    """Offers a scheme's questions as exercises.

    With `solutions` off, nothing that it returns holds the scheme's answers.
    """

    def __init__(self, scheme: Scheme, *, solutions: bool = True) -> None:
        self.scheme, self.solutions = scheme, solutions
        self._marker = Marker(scheme)
        self._exercise = lru_cache(_EXERCISES_KEPT)(self._prepare)

    def exercise(self, question: str, numbers: int = 0) -> "Exercise":
        """Returns a leaf as it was set, or with new numbers: each value of `numbers` above 0 gives one set of them."""
        return self._exercise(question, numbers)

    def _prepare(self, question: str, numbers: int) -> "Exercise":
        part = self.scheme.by_id.get(question)
        if part is None or part.parts:
            raise StepmarkError(f'The scheme has no question "{question}" that carries marks of its own.')
        if numbers and not (part := with_new_numbers(part, numbers, own_units(self.scheme.units))):
            raise StepmarkError("The numbers in this question cannot be changed.")
        return Exercise(self.scheme, part, self.solutions, self._marker)


class Exercise:
    def __init__(self, scheme: Scheme, part: Part, solutions: bool, as_set: Marker | None = None) -> None:
        """`as_set` marks the whole paper with its own numbers."""
        self.question, self.text, self.marks, self.options = part.id, part.text, part.max_marks, part.options
        self.own_units = own_units(scheme.units)
        self._part, self._solutions = part, solutions
        if as_set and part is scheme.by_id.get(part.id):
            self._marker = as_set
        else:  # With new numbers it stands alone, and the student's earlier answers have no bearing on it.
            self._marker = Marker(Scheme(policy=scheme.policy, units=scheme.units, questions=(part,)), as_set)

    @cached_property
    def has_new_numbers(self) -> bool:
        return with_new_numbers(self._part, 1, self.own_units) is not None

    @property
    def givens(self) -> tuple[Chain, ...]:
        """The data, where the question's text does not state them."""
        return () if any(character.isdigit() for character in self.text) else self._worked.givens

    def check(self, answer: str, earlier: Mapping[str, str] | None = None) -> Marking:
        """Marks an answer. `earlier` holds the student's answers to earlier parts, whose values it may carry on."""
        marking = self._marker.mark(self.question, answer, earlier)
        if self._solutions:
            return marking
        return without_solution(marking, self._part, censor(self._part, answer, self.own_units))

    def line_notes(self, answer: str) -> dict[int, str]:
        """Says what is wrong with the first line of algebra that does not follow, by its number from 1."""
        return line_notes(answer, self.text, self._part.is_algebra)

    def hint(
        self, answer: str = "", seen: Collection[int] = (), earlier: Mapping[str, str] | None = None
    ) -> Hint | None:
        """Returns the next hint for what `answer` has not yet earned, leaving out the numbers in `seen`."""
        marking = self._marker.mark(self.question, answer, earlier)
        if marking.needs_review(self._marker.scheme.policy.refer_below):
            marking = Marking(as_guesses(marking.awards, [doubt.code for doubt in referrals(marking)]))
        hint = next_hint(self._worked, marking, seen, revealing=self._solutions)
        return hint and replace(hint, text=censor(self._part, answer, self.own_units)(hint.text))

    def solution(self) -> WorkedSolution:
        if not self._solutions:
            raise StepmarkError("Solutions are turned off.")
        return self._worked

    @cached_property
    def _worked(self) -> WorkedSolution:
        return work_out(next(iter(self._part.solutions()), Solution()), self.own_units)
