"""Defines a wording: one way of making a point, as terms that each have a weight."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from grader.prose.english.thesaurus import SYNONYM, is_same_root, kinds_of, likeness
from grader.prose.words import DENIED, Kind, Statement, Word

_WEIGHTS = {Kind.PLAIN: 1.0, Kind.NUMBER: 1.0, Kind.DIRECTION: 0.6, Kind.SYMBOL: 0.5, Kind.VAGUE: 0.4}
# What is left of a term's weight where it is ...
_GIVEN = 0.3
_SUBJECT = 0.1
_GIVEN_BUT_PUT_TO_USE = 0.4
_SYNONYM_OF_GIVEN = 0.7
_REPEATED = 0.3
_IN_A_REASON = 0.8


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
    is_picked_out: bool
    """All its words are the question's own, so it picks something out of the question."""
    is_sure: bool = True
    """It surely says all that its point asks for, so it can prove the point."""

    @cached_property
    def text(self) -> str:
        return " ".join(statement.text for statement in self.statements)

    @cached_property
    def needed(self) -> list[Term]:
        """Returns the terms that an answer must supply: those that say something which the question does not."""
        stated = [term for term in self.terms if not term.word.optional]
        definite = (term for term in stated if not term.word.is_slight or term.word.text == "only")
        telling = [term for term in definite if not term.word.names_subject]
        return [term for term in telling if not term.word.is_given or term.word.stance == DENIED] or telling or stated

    @cached_property
    def labels(self) -> list[Term]:
        """Returns the letters by which the question names things, such as the X of "X melting"."""
        letters = (term for term in self.terms if term.word.kind is Kind.SYMBOL and term.word.is_given)
        return [term for term in letters if not term.word.optional and "=" not in self.text]

    @cached_property
    def named_things(self) -> list[Term]:
        """Returns the terms for which an answer could give another thing of the same kind."""
        needed = (term for term in self.terms if not term.word.optional and not term.word.names_subject)
        return [term for term in needed if kinds_of(term.word.key) and not term.word.is_given]

    @cached_property
    def numbers(self) -> list[Term]:
        """Returns the numbers that an answer must get right."""
        numbers = (term for term in self.terms if term.word.kind is Kind.NUMBER)
        return [term for term in numbers if not term.word.optional and not term.word.is_given]


def keys_of(statements: Iterable[Statement]) -> set[str]:
    return {word.key for statement in statements for word in statement.words if not word.direction}


class Weigher:
    """Makes wordings. A term weighs less if the question gives it away, or if it does not tell the points apart."""

    def __init__(self, given: set[str], points: Sequence[set[str]]) -> None:
        self._given = given
        self._uses = Counter(key for keys in points for key in keys)

    def wording(self, statements: Sequence[Statement], own: set[str]) -> Wording:
        """Weighs each word of some statements. `own` holds the keys that were counted for their point."""
        words = [word for statement in statements for word in statement.words]
        all_optional = all(word.optional or word.is_slight for word in words)
        for word in words:
            word.optional = word.optional and not all_optional
            word.is_given = any(is_same_root(word.key, given) for given in self._given)
        is_picked_out = all(
            word.stance != DENIED and (word.is_given or word.optional or word.kind is Kind.VAGUE) for word in words
        )
        for word in words if is_picked_out else ():
            word.is_given = False
        terms: list[Term] = []
        seen: set[str] = set()
        for word in words:
            if terms and word.alternative and word.kind is terms[-1].word.kind and not word.direction:
                terms[-1].keys.append(word.key)
            else:
                terms.append(self._term(word, self._uses[word.key] - (word.key in own), word.key in seen))
                seen |= set() if word.optional else {word.key}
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
            is_picked_out,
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
