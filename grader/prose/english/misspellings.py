"""Forgiving misspelt words."""

import re
from collections.abc import Iterable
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

    def __init__(self, texts: Iterable[str]) -> None:
        self._words: list[str] = sorted({word for text in texts for word in re.findall(r"[^\W\d_]{3,}", text.lower())})
        self._spellings = {*self._words, *(f"{word}s" for word in self._words)}
        self._stems = {stem(word): word for word in self._words}
        self.correct = lru_cache(maxsize=20_000)(self._correct)

    def is_compound(self, first: str, second: str) -> bool:
        """Whether the scheme writes the two as one word, as "key way" is "keyway"."""
        return len(first) > 2 and len(second) > 2 and first + second in self._spellings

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
    """A stricter guess, since any of these words is less likely than one of the scheme's."""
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
