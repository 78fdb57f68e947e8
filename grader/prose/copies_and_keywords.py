"""Recognises what looks like an answer and is not one: the question copied out, and bare keywords."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from grader.prose.words import Kind, Statement

_SHORTEST_COPY = 4
_FEWEST_KEYWORDS = 6
_LONGEST_RUN = 7


class Copies:
    """Recognises the question's sentences when a candidate writes them out, or only turns them round."""

    def __init__(self, question: Sequence[Statement], points: Sequence[Statement]) -> None:
        self._runs = {run for statement in question for run in pairwise(_shape(statement))}
        self._words = {word for statement in question for word in _shape(statement)}
        if any(self._is_copy(statement) for statement in points):
            self._words = set()  # The answer is to be picked out of the question.

    def blank_out(self, statements: Sequence[Statement]) -> None:
        for statement in statements:
            if self._is_copy(statement):
                statement.words, statement.is_copied = [], True

    def _is_copy(self, statement: Statement) -> bool:
        shape = _shape(statement)
        if len(shape) < _SHORTEST_COPY or not self._words.issuperset(shape):
            return False
        return sum(run in self._runs for run in pairwise(shape)) >= 0.8 * (len(shape) - 1)


def _shape(statement: Statement) -> list[tuple[str, bool, int]]:
    return [(word.key, word.stance < 0, word.direction) for word in statement.words if word.kind is not Kind.VAGUE]


def is_keyword_list(statements: Sequence[Statement]) -> bool:
    """Says whether an answer has many terms, and next to nothing that ties them into statements."""
    words = [word for statement in statements for word in statement.words if word.kind is Kind.PLAIN]
    ties = sum(statement.small_words for statement in statements)
    if len(words) < _FEWEST_KEYWORDS or ties * 10 > len(words) or any(s.column is not None for s in statements):
        return False
    if is_one_run(statements):
        return True
    amounts = sum(word.kind in (Kind.DIRECTION, Kind.NUMBER) for statement in statements for word in statement.words)
    phrases = len({word.phrase for word in words})
    return len(words) <= 2 * phrases and amounts * 3 < phrases and not any(":" in s.text for s in statements)


def is_one_run(statements: Sequence[Statement]) -> bool:
    """Says whether an answer has a long run of terms with not even a comma between them."""
    return any(
        len({word.start for word in phrase if word.kind is not Kind.SYMBOL}) >= _LONGEST_RUN
        for statement in statements
        for _, phrase in groupby(statement.words, lambda word: word.phrase)
    )
