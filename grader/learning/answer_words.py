"""Reads a written answer once, for both grouping and likeness."""

import re
from collections.abc import Sequence
from functools import lru_cache
from hashlib import blake2b

from grader.awards import Marking, Wording
from grader.prose.english import small_words
from grader.prose.english.misspellings import Speller
from grader.prose.statements import read
from grader.prose.words import DENIED, Statement, Word
from schemes.model.parts import Part

_IDLE_WORDS = small_words.ARTICLES | small_words.COPULAS
"""Leaving out more, such as pronouns or prepositions, joins answers that people mark differently."""
_SIGN = re.compile(r"[^\w\s.,;:!'\"‘’“”-]|(?<![^\W\d])-|-(?!\w)")


def is_written(part: Part) -> bool:
    """Says whether the part is marked by its words alone."""
    solutions = [solution for solution in (part, *part.routes) if not solution.is_empty]
    return bool(solutions) and all(solution.points and not solution.steps for solution in solutions)


def wording_of(part: Part, text: str, marking: Marking) -> Wording:
    """Returns an answer's wording. A batch leaves it with the marking, so that the totalling need not read prose."""
    return marking.wording or _read(text, part.text, part.answer)


@lru_cache(maxsize=4096)
def _read(text: str, question: str, model_answer: str) -> Wording:
    statements = read(text, _speller(question, model_answer))
    keys = "\n".join("\t".join(map(_key, statement.words)) for statement in statements)
    return Wording(_gist(statements, text) if any(each.words for each in statements) else "", keys)


def _key(word: Word) -> str:
    return f"{'not ' * (word.stance == DENIED)}{word.key}{word.direction or ''}"


def _gist(statements: Sequence[Statement], text: str) -> str:
    words: list[object] = []
    for statement in statements:
        for word in statement.words:
            words += [*_telling(word.lead), (word.key, word.stance, word.direction, word.place.name)]
        words += _telling(statement.tail)
    return blake2b(repr([*words, *_SIGN.findall(text)]).encode(), digest_size=12).hexdigest()


def _telling(small: Sequence[str]) -> list[str]:
    return [word for word in small if word not in _IDLE_WORDS]


@lru_cache(maxsize=256)
def _speller(question: str, model_answer: str) -> Speller:
    return Speller([question, model_answer])
