"""Corrects misspelt words, and spells out initials."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from grader.prose.english import small_words
from grader.prose.english.thesaurus import likeness, listed_words, stem

_SOUNDS = [
    (re.compile(spelling), sound)
    for spelling, sound in (
        ("ph", "f"),
        ("ght", "t"),
        ("[ts]ion|tian|shun", "shn"),
        ("c(?=[eiy])|z", "s"),
        ("ck|qu?|ch?", "k"),
        ("(?<=.)[aeiouyhw]", ""),
        (r"(.)\1+", r"\1"),
    )
]


class Speller:
    """Reads an unknown word as the one that it most likely stands for, and the scheme's words before others."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._initials = _by_initials(texts)
        self._words: list[str] = sorted({word for text in texts for word in re.findall(r"[^\W\d_]{3,}", text.lower())})
        self._spellings = {*self._words, *(f"{word}s" for word in self._words)}
        self._stems = {stem(word): word for word in self._words}
        self.correct = lru_cache(maxsize=20_000)(self._correct)

    def is_compound(self, first: str, second: str) -> bool:
        """Says whether the scheme writes two words as one, as "key way" is "keyway"."""
        return len(first) > 2 and len(second) > 2 and first + second in self._spellings

    def spelt_out(self, written: str) -> tuple[str, ...]:
        """Returns the scheme's words that some capitals stand for, as "KE" does for "kinetic energy", or else none."""
        words = self._initials.get(written, ())
        return () if not words or stem(written.lower()) in _known_stems() else words

    def knows(self, word: str) -> bool:
        """Says whether a word is one of the scheme's or of the word lists, once its spelling is corrected."""
        return stem(self.correct(word)) in self._stems or stem(self.correct(word)) in _known_stems()

    def _correct(self, word: str) -> str:
        if len(word) == 3 and word + word[-1] in self._spellings and word not in small_words.ALL:
            return word + word[-1]
        if len(word) < 4 or not word.isalpha() or stem(word) in self._stems or stem(word) in _known_stems():
            return word
        near = process.extract(word, self._words, scorer=OSA.distance, score_cutoff=3, limit=4)
        for meant, slips, _ in near:
            if _could_be(word, meant, int(slips)):
                return meant
        by_stem = process.extractOne(stem(word), list(self._stems), scorer=OSA.distance, score_cutoff=1)
        if by_stem and len(by_stem[0]) > 5 and by_stem[0][0] == word[0]:
            return self._stems[by_stem[0]]
        return _common_word(word)


def _by_initials(texts: Sequence[str]) -> dict[str, tuple[str, ...]]:
    """Returns each run of two or three words by its initials, if no other has them and the texts do not use them."""
    runs: dict[str, set[tuple[str, ...]]] = defaultdict(set)
    for piece in (piece for text in texts for piece in re.split(r"[^a-z ]", text.lower())):
        words = piece.split()
        for run in (tuple(words[start : start + size]) for size in (2, 3) for start in range(len(words) - size + 1)):
            if all(len(word) > 3 and word not in small_words.GRAMMAR for word in (run[0], run[-1])):
                runs["".join(word[0] for word in run).upper()].add(run)
    used = {word for text in texts for word in re.findall(r"\b[A-Z]{2,3}\b", text)}
    return {initials: min(found) for initials, found in runs.items() if len(found) == 1 and initials not in used}


def _could_be(word: str, meant: str, slips: int) -> bool:
    if likeness(stem(word), stem(meant)) < 0:
        return False
    length = max(len(word), len(meant))
    if _sound(word) == _sound(meant):
        return slips <= length // 2 - (length < 5) or word.replace("ite", "ight") == meant
    if slips == 1:
        return sorted(word) == sorted(meant) or (length >= 5 and (word[0] == meant[0] or length >= 8))
    return slips == 2 and length >= 8 and word[:2] == meant[:2]


def _sound(word: str) -> str:
    for spelling, sound in _SOUNDS:
        word = spelling.sub(sound, word)
    return word


@lru_cache(maxsize=20_000)
def _common_word(word: str) -> str:
    """Corrects a word to one of the word lists'. It is stricter, since these are less likely than the scheme's."""
    if len(word) < 5:
        return word
    near = process.extractOne(word, _known_words().get(word[0], ()), scorer=OSA.distance, score_cutoff=1)
    return near[0] if near and (len(word) > 6 or _sound(word) == _sound(near[0])) else word


@cache
def _known_words() -> dict[str, list[str]]:
    by_initial: dict[str, list[str]] = {}
    for word in sorted(listed_words() | small_words.ALL):
        by_initial.setdefault(word[0], []).append(word)
    return by_initial


@cache
def _known_stems() -> frozenset[str]:
    return frozenset(stem(word) for words in _known_words().values() for word in words)
