"""Measures how much of a wording an answer holds."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import itemgetter

from grader.prose.conflicts import Conflict, Pair, agreement, resolve_conflicts
from grader.prose.english import small_words as small
from grader.prose.english.thesaurus import SAME_ROOT, likeness
from grader.prose.wordings import Term, Wording
from grader.prose.words import Kind, Place, Statement, Word

Hits = dict[Term, list[tuple[Word, float]]]
"""For each term, the answer's words that are like it, and how like."""
_Option = tuple[Term, Word, float, float, float]
"""A word that may stand for a term: their likeness, their agreement, and a bonus for its company and place."""

# What is left of a word's value where it is ...
_IN_NEXT_STATEMENT = 0.85
_FAR_AWAY = 0.65
_ALONE_IN_ITS_PHRASE = 0.85
_TAKEN = 0.3
_TAKEN_BUT_SHARED = 0.8
_WITHOUT_A_TELLING_WORD = 0.65
_AMOUNT_OF_SOMETHING_ELSE = 0.5
_STRAY_DIRECTION = 0.2

_REPEAT = 0.75
_RIVAL_HOME = 0.7
"""A second statement is tried if it holds this much of what the best does."""
_AMOUNTS = (Kind.DIRECTION, Kind.NUMBER)


@dataclass(slots=True)
class Match:
    wording: Wording
    pairs: list[Pair] = field(default_factory=list)
    share: float = 0.0
    """Of the wording's weight, how much the answer holds."""
    conflict: Conflict | None = None
    home: int = 0
    """The statement that holds most of it."""


class Index:
    """Finds an answer's words among the terms of every wording at once."""

    def __init__(self, wordings: Iterable[Wording]) -> None:
        self._terms: dict[str, list[tuple[Wording, Term]]] = defaultdict(list)
        for wording in wordings:
            for term in wording.terms:
                for key in term.keys:
                    self._terms[key].append((wording, term))
        self.terms_like = lru_cache(maxsize=20_000)(self._terms_like)

    def hits(self, statements: Sequence[Statement]) -> dict[Wording, Hits]:
        hits: dict[Wording, Hits] = {}
        for statement in statements:
            for word in statement.words:
                for wording, term, alike in self.terms_like(word.key):
                    hits.setdefault(wording, {}).setdefault(term, []).append((word, alike))
        return hits

    def _terms_like(self, key: str) -> list[tuple[Wording, Term, float]]:
        found = [(known, alike) for known in self._terms if (alike := likeness(known, key))]
        return [(wording, term, alike) for known, alike in found for wording, term in self._terms[known]]


@dataclass(slots=True)
class Search:
    """Looks in one answer for one point after another, and remembers which words are spent."""

    statements: Sequence[Statement]
    hits: dict[Wording, Hits]
    has_one_point: bool
    paid: set[Word] = field(default_factory=set)
    """The words that have paid for a point."""
    taken: set[Word] = field(default_factory=set)
    """Those, and the words that only say one of those points again."""

    def match(self, wording: Wording) -> Match:
        held = self._held(wording)
        homes = sorted(held, key=held.__getitem__, reverse=True)[:3]
        if not homes:
            return Match(wording)
        options = _options(self.hits[wording])
        best = self._match_at(homes[0], wording, options)
        for home in homes[1:]:
            if held[home] < _RIVAL_HOME * held[homes[0]]:
                break
            other = self._match_at(home, wording, options)
            if _contradict(best, other):
                return Match(wording, best.pairs + other.pairs, best.share, Conflict.CONTRADICTED, max(best.home, home))
            if (not other.conflict, other.share) > (not best.conflict, best.share):
                best = other
        return best

    def word_for_word(self, wording: Wording) -> Match | None:
        """Returns the match in which whole phrases of the answer are the wording's own words, if there is one."""
        terms, first = wording.terms, wording.terms[0]
        if len(terms) < 2 or len(self.hits.get(wording, ())) < len(terms):
            return None
        words = [word for statement in self.statements for word in statement.words]
        for start in (index for index, word in enumerate(words) if word.key == first.word.key):
            run, end = words[start : start + len(terms)], start + len(terms)
            is_same = [_as_written(word) for word in run] == [_as_written(term.word) for term in terms]
            edges = (*words[max(0, start - 1) : start], *words[end : end + 1])
            if is_same and self.paid.isdisjoint(run) and {w.phrase for w in edges}.isdisjoint(w.phrase for w in run):
                pairs = [Pair(term, word, 1, 1, 1) for term, word in zip(terms, run, strict=True)]
                swaps = any(pair.swaps_subject for pair in pairs)
                return None if swaps else Match(wording, pairs, 1, None, run[0].statement)
        return None

    def take(self, match: Match) -> None:
        """Spends a match's words, and those of any phrase that only says it again."""
        stated = (pair for pair in match.pairs if pair.value and not pair.term.word.optional)
        self.paid.update(pair.word for pair in stated if pair.word.statement == match.home)
        self.taken |= self.paid
        said: dict[int, dict[Word, float]] = defaultdict(dict)
        for term, found in self.hits[match.wording].items() if not match.conflict else ():
            for word, alike in found:
                if alike >= SAME_ROOT and not term.word.optional and word.direction == term.word.direction:
                    said[word.phrase][word] = term.weight
        for phrase, words in said.items():
            if sum(words.values()) >= _REPEAT * match.wording.weight:
                beside = (word for word in self.statements[next(iter(words)).statement].words if word.phrase == phrase)
                if len(words) == len(match.wording.terms) > 1 or all(
                    word in words or word.kind is Kind.VAGUE for word in beside
                ):
                    self.taken.update(words)

    def _held(self, wording: Wording) -> dict[int, float]:
        """Returns the weight of the wording that each statement holds, whether or not it agrees."""
        held: dict[int, float] = {}
        for term, found in self.hits.get(wording, {}).items():
            best: dict[int, float] = {}
            for word, alike in found:
                value = abs(alike) * (_TAKEN if word in self.taken else 1)
                if value > best.get(word.statement, 0):
                    best[word.statement] = value
            for statement, value in best.items():
                held[statement] = held.get(statement, 0) + term.weight * value
        return held

    def _match_at(self, home: int, wording: Wording, options: list[_Option]) -> Match:
        hits = self.hits[wording]
        pairs = self._pair_words(home, options)
        partners = {pair.word: pair.term.word for pair in pairs}
        for term, found in sorted(hits.items(), key=lambda hit: hit[0].word.optional):
            if term.word.kind in _AMOUNTS and (amount := self._pair_amount(home, term, found, partners, pairs)):
                pairs.append(amount)
        self._discount(wording, pairs)
        conflict = resolve_conflicts(wording, pairs, self.statements, home, self.taken)
        return Match(wording, pairs, sum(pair.held for pair in pairs) / wording.weight, conflict, home)

    def _pair_words(self, home: int, options: list[_Option]) -> list[Pair]:
        """Gives each term the best word left: one that is like it, near, in agreement, and beside other terms."""
        offers = []
        for term, word, alike, sign, bonus in options:
            value = abs(alike) * self._nearness(word, home)
            rank = value * (0.8 if sign < 0 else 1) * (0.7 if word in self.taken else 1) + bonus
            offers.append((rank, term, word, alike, value, sign))
        offers.sort(key=itemgetter(0), reverse=True)
        pairs: list[Pair] = []
        used: set[Term | Word] = set()
        for _, term, word, alike, value, sign in offers:
            if term not in used and word not in used:
                pairs.append(Pair(term, word, alike, value, sign))
                used.update((term, word))
        return pairs

    def _pair_amount(
        self, home: int, term: Term, found: list[tuple[Word, float]], partners: dict[Word, Word], pairs: list[Pair]
    ) -> Pair | None:
        """Finds the word for a direction or a number. It counts in full only where it is said of the same thing."""
        own, best, best_rank = term.word, None, 0.0
        used = {pair.word for pair in pairs}
        beside = {word.phrase for word, partner in partners.items() if partner.phrase == own.phrase}
        things = [other for other in own.about if not other.is_given] or own.about
        is_open = all(other.is_given for other in own.about)
        for word, alike in found:
            if any(partners.get(other) in things for other in word.about) or not (own.about or word.about):
                bond = 1.0
            elif word.phrase in beside:
                bond = 0.9 if is_open or not word.about or not own.direction else _AMOUNT_OF_SOMETHING_ELSE
            else:
                bond = _STRAY_DIRECTION if own.direction else 0.8
            value, sign = abs(alike) * self._nearness(word, home), agreement(own, word, alike)
            rank = value * (bond + 0.05 * (sign > 0))
            if (
                rank > best_rank
                and word not in used
                and (bond >= 0.9 or (sign >= 0 and word.direction == own.direction))
            ):
                best, best_rank = Pair(term, word, alike, value * min(1, bond / 0.9), sign), rank
        return best

    def _nearness(self, word: Word, home: int) -> float:
        distance = abs(word.statement - home)
        return 1.0 if distance == 0 else _IN_NEXT_STATEMENT if distance == 1 or self.has_one_point else _FAR_AWAY

    def _discount(self, wording: Wording, pairs: list[Pair]) -> None:
        """Lowers the value of words that are spent or stand alone, so that one statement pays for one point."""
        fresh = {
            pair.word.statement
            for pair in pairs
            if pair.term.is_telling and pair.value > 0.5 and pair.word not in self.taken
        }
        lacks_its_own = not fresh and wording.telling >= 0.25 * wording.weight
        only_given = all(pair.term.word.is_given for pair in pairs) and any(
            term.word.direction for term in wording.terms
        )
        phrases = [pair.word.phrase for pair in pairs]
        for pair in pairs:
            if pair.word in self.taken:
                pair.value *= _TAKEN_BUT_SHARED if pair.word.statement in fresh else _TAKEN
            elif only_given:
                pair.value *= _TAKEN
            elif lacks_its_own and not self.has_one_point:
                pair.value *= _WITHOUT_A_TELLING_WORD
            if (
                len(pairs) > 1
                and phrases.count(pair.word.phrase) == 1
                and any(other is not pair and other.term.word.phrase == pair.term.word.phrase for other in pairs)
            ):
                pair.value *= _ALONE_IN_ITS_PHRASE


def _as_written(word: Word) -> tuple[str, frozenset[str], Place]:
    return word.text, (small.DENIALS | small.EXCLUSIONS).intersection(word.lead), word.place


def _options(hits: Hits) -> list[_Option]:
    company: dict[tuple[int, int], float] = {}
    for term, found in hits.items():
        for phrase in {word.phrase for word, _ in found} if len(found) > 1 else (found[0][0].phrase,):
            company[term.word.phrase, phrase] = company.get((term.word.phrase, phrase), 0) + term.weight
    options = []
    for term, found in hits.items():
        own = term.word
        for word, alike in found if own.kind not in _AMOUNTS else ():
            bonus = 0.03 * company[own.phrase, word.phrase] + 0.02 * (word.place is own.place) - 0.1 * own.optional
            options.append((term, word, alike, agreement(own, word, alike), bonus))
    return options


def _contradict(one: Match, other: Match) -> bool:
    """Says whether two statements each hold the whole point, and one of them denies it."""
    conflicts = {one.conflict, other.conflict}
    if conflicts not in ({None, Conflict.OPPOSITE}, {None, Conflict.DIRECTION}):
        return False
    terms = [
        {pair.term for pair in match.pairs if pair.word.statement == match.home and abs(pair.likeness) > 0.5}
        for match in (one, other)
    ]
    return terms[0] == terms[1] >= {term for term in one.wording.terms if not term.word.optional and term.weight > 0.1}
