"""What looks like an answer and is not one: the question copied out, and bare keywords."""

from collections.abc import Sequence
from itertools import groupby

from grader.prose.words import Kind, Statement

_SHORTEST_COPY = 3
_FEWEST_KEYWORDS = 6
_LONGEST_RUN = 7


class Copies:
    """Knows the question's sentences when a candidate writes them out."""

    def __init__(self, question: Sequence[Statement], points: Sequence[Statement]) -> None:
        self._sentences = {_shape(statement) for statement in question if len(statement.words) >= _SHORTEST_COPY}
        self._sentences -= {_shape(statement) for statement in points}

    def blank_out(self, statements: Sequence[Statement]) -> None:
        for statement in statements:
            if self._sentences and _shape(statement) in self._sentences:
                statement.words = []


def _shape(statement: Statement) -> tuple[tuple[str, float, int], ...]:
    return tuple((word.key, word.stance, word.direction) for word in statement.words)


def is_keyword_list(statements: Sequence[Statement]) -> bool:
    """Many terms, and next to nothing that ties them into statements."""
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
    """Not even commas part the terms."""
    return any(
        len({word.start for word in phrase if word.kind is not Kind.SYMBOL}) >= _LONGEST_RUN
        for statement in statements
        for _, phrase in groupby(statement.words, lambda word: word.phrase)
    )
