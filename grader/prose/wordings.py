"""One way of making a point, as key terms that each have a weight."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from grader.prose.english.thesaurus import SYNONYM, is_same_root, likeness
from grader.prose.words import DENIED, Kind, Statement, Word

_WEIGHTS = {Kind.PLAIN: 1.0, Kind.NUMBER: 1.0, Kind.DIRECTION: 0.6, Kind.SYMBOL: 0.5, Kind.VAGUE: 0.4}
# What is left of a term's weight where it is ...
_GIVEN = 0.3
_SUBJECT = 0.1
_GIVEN_BUT_PUT_TO_USE = 0.4
_SYNONYM_OF_GIVEN = 0.7
_REPEATED = 0.3
_IN_A_REASON = 0.8

_OTHER_WORDS = re.compile(r" / | OR ")
_OTHER_CLAUSE = re.compile(r",? or (?=(?:for|it|the|if|when|there) )")
_SHORTEST_CLAUSE = 6
_LONGEST_ENDING = 2
_LINKS = frozenset("of in on per by to for from is are".split())


@dataclass(slots=True, eq=False)
class Term:
    word: Word
    keys: list[str]
    """The word's stem, and those of its alternatives."""
    weight: float
    is_telling: bool
    """It tells this point from the others."""


@dataclass(eq=False)
class Wording:
    terms: list[Term]
    weight: float
    """Of the terms that are not optional."""
    telling: float
    """Of those that tell the point from the others."""
    phrases: dict[int, float]
    """The weight of each phrase that says something by itself."""
    claims: dict[tuple[int, bool], float]
    """The weight of each sentence or reason, if it has several."""
    is_conditional: bool
    ties: int
    """How many small words tie its terms together. A name has few."""
    statements: Sequence[Statement]
    is_fragment: bool = False
    """It was cut from beside a much longer alternative, with which it may share words."""

    @cached_property
    def text(self) -> str:
        return " ".join(statement.text for statement in self.statements)

    @cached_property
    def numbers(self) -> list[Term]:
        """Those that an answer must get right."""
        numbers = (term for term in self.terms if term.word.kind is Kind.NUMBER)
        return [term for term in numbers if not term.word.optional and not term.word.is_given]


def alternatives(text: str) -> list[str]:
    """Each way of reading a point: "It gives off soot / smoke" is "It gives off soot" and "It gives off smoke"."""
    clauses = _OTHER_CLAUSE.split(text)
    if len(clauses) > 1 and all(len(clause.split()) >= _SHORTEST_CLAUSE for clause in clauses):
        return [way for clause in clauses for way in alternatives(clause)]
    first, *others = _OTHER_WORDS.split(text)
    if not others or "=" in text or first.count("(") != first.count(")"):
        return [text]
    if len(first.split()) == 1 and len(others[-1].split()) > 1 and "-" not in first:
        return ["/".join([first, *others])]
    opening, last = first.split(), others[-1].split()
    if len(others) == 1 and len(opening) == _LONGEST_ENDING and len(last) >= _SHORTEST_CLAUSE - 1 and last[1] in _LINKS:
        return [" ".join(opening + last[1:]), others[0]]  # "Work done / energy in moving a charge."
    if len(others) == 1 and len(opening) == _LONGEST_ENDING < len(last) - 2 and opening[0] == last[0]:
        return [" ".join(opening + last[2:]), others[0]]  # "Outer shell / outer electron is held more strongly."
    return [first, *(_ending(first.split(), other.split()) for other in others)]


def _ending(opening: list[str], words: list[str]) -> str:
    kept = opening[: -len(words)] if len(words) <= _LONGEST_ENDING else []
    return " ".join(kept + words)


def keys_of(statements: Iterable[Statement]) -> set[str]:
    return {word.key for statement in statements for word in statement.words if not word.direction}


class Weigher:
    """A term weighs less if the question gives it away, or if it does not tell the points apart."""

    def __init__(self, given: set[str], points: Sequence[set[str]]) -> None:
        self._given = given
        self._uses = Counter(key for keys in points for key in keys)

    def wording(self, statements: Sequence[Statement], own: set[str]) -> Wording:
        """`own` holds the keys that were counted for this wording's point."""
        words = [word for statement in statements for word in statement.words]
        all_optional = all(word.optional or word.kind is Kind.VAGUE for word in words)
        for word in words:
            word.optional = word.optional and not all_optional
            word.is_given = any(is_same_root(word.key, given) for given in self._given)
        if all(word.stance != DENIED and (word.is_given or word.optional or word.kind is Kind.VAGUE) for word in words):
            for word in words:
                word.is_given = False  # The point picks something out of the question.
        terms: list[Term] = []
        seen: set[str] = set()
        for word in words:
            if terms and word.alternative and word.kind is terms[-1].word.kind and not word.direction:
                terms[-1].keys.append(word.key)
            else:
                terms.append(self._term(word, self._uses[word.key] - (word.key in own), word.key in seen))
                seen.add(word.key)
        needed = [term for term in terms if not term.word.optional]
        phrases = {number: list(found) for number, found in groupby(needed, lambda term: term.word.phrase)}
        claims: dict[tuple[int, bool], float] = defaultdict(float)
        for term in needed:
            claims[term.word.claim] += term.weight
        return Wording(
            terms,
            sum(term.weight for term in needed),
            sum(term.weight for term in needed if term.is_telling),
            {number: sum(term.weight for term in found) for number, found in phrases.items() if _says_something(found)},
            claims if len(claims) > 1 else {},
            any(statement.is_conditional for statement in statements),
            sum(statement.small_words for statement in statements),
            statements,
        )

    def _term(self, word: Word, other_uses: int, repeated: bool) -> Term:
        weight = _WEIGHTS[word.kind]
        if word.names_subject:
            weight *= _SUBJECT
        elif word.is_given:
            weight *= (
                _GIVEN_BUT_PUT_TO_USE if word.stance == DENIED or word.kind in (Kind.NUMBER, Kind.SYMBOL) else _GIVEN
            )
        elif any(likeness(word.key, given) >= SYNONYM for given in self._given):
            weight *= _SYNONYM_OF_GIVEN
        if not word.direction:
            weight *= (_REPEATED if repeated else 1) / (1 + other_uses) ** 0.5
        if word.is_reason:
            weight *= _IN_A_REASON
        is_telling = not (word.is_given or other_uses) and word.kind in (Kind.PLAIN, Kind.NUMBER)
        return Term(word, [word.key], weight, is_telling)


def _says_something(phrase: list[Term]) -> bool:
    return any(term.is_telling and not term.word.is_label for term in phrase)
