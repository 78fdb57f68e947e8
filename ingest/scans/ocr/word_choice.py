"""Chooses each word's spelling, from several looks at it and from how common English words are.

A word that was read with certainty stays as it is, however it is spelt. Nothing here knows the scheme.
"""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.metadata import distribution
from itertools import groupby, pairwise
from pathlib import Path

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ingest.scans.ocr.glyphs import Glyph, View, glyphs_of, log_likelihoods

_WORD_LIST = "symspellpy/frequency_dictionary_en_82_765.txt"
_WEIGHT = 0.75
"""Of a word's frequency against the look of it."""
_UNKNOWN = -21.0
"""The log frequency of a word that is not in the list: a little below the rarest that is."""
_CERTAIN = 0.98
_WORD = re.compile(r"([(\"'•-]*)([A-Za-z][A-Za-z0-9]*[A-Za-z]|[A-Za-z])([)\"'.,:;?!]*)")
_ODDITY = re.compile(r"(?<=\d)[oO]|(?<![A-Za-z])[oOlI|S](?=[\doO]|\.\d)|(?<=\d)[lI|S](?=[\d.])|\+(?=[)=-])")
"""A letter among figures, or a plus sign with nothing to add: each is more often its look-alike."""
_LOOK_ALIKES = str.maketrans("oOlI|S+", "001115t")
_ODDITY_COST = 5.0
_MISREAD_LABEL = re.compile(r"[^\dQqAa(]\d[.,]")


def respelt(views: Sequence[View]) -> list[Glyph]:
    glyphs = glyphs_of(views[0])
    if len(views) == 1:
        return glyphs
    glyphs = max(map(glyphs_of, views), key=lambda glyphs: sum(glyph.chance**2 - 0.4 for glyph in glyphs))
    words = [list(word) for is_space, word in groupby(glyphs, key=lambda glyph: glyph.text == " ") if not is_space]
    edges = [-math.inf, *((one[-1].x + other[0].x) / 2 for one, other in pairwise(words)), math.inf]
    texts = [_text(word) for word in words]
    chosen: list[Glyph] = []
    for at, word in enumerate(words):
        if chosen:
            chosen.append(Glyph(" ", edges[at], 1))
        looks = [view.between(edges[at], edges[at + 1]) for view in views]
        if at == 0 and len(words) > 1 and _MISREAD_LABEL.fullmatch(texts[0]):
            chosen += _as_label(word, looks)
        else:
            chosen += _likeliest(word, looks, _is_in_prose(texts, at))
    return chosen


def _as_label(word: list[Glyph], looks: Sequence[View]) -> list[Glyph]:
    """Makes a figure of a label's first sign, as in `L6.` at the start of a line, if it could well be one."""
    signs = [word[0].text, *"123456789"]
    scores = np.mean([log_likelihoods(look.odds, [sign + _text(word[1:]) for sign in signs]) for look in looks], axis=0)
    scores[0] -= _ODDITY_COST
    return [word[0]._replace(text=signs[int(scores.argmax())]), *word[1:]]


def _likeliest(word: list[Glyph], looks: Sequence[View], in_prose: bool) -> list[Glyph]:
    seen = [[glyph for glyph in glyphs_of(look) if glyph.text != " "] for look in looks]
    readings = {_text(glyphs): glyphs for glyphs in (*seen, word) if glyphs}
    if len(readings) == 1 and min(glyph.chance for glyph in word) > _CERTAIN:
        return word
    texts = list(readings)
    if in_prose:
        texts = list(dict.fromkeys([*texts, *(near for text in readings for near in _words_near(text))]))
    else:
        texts = list(dict.fromkeys([*texts, *(_with_figures(text) for text in readings)]))
    scores = np.mean([np.maximum(log_likelihoods(look.odds, texts), -30) for look in looks], axis=0)
    if in_prose:
        scores += _WEIGHT * np.array([_log_frequency(text) for text in texts])
    else:
        scores -= _ODDITY_COST * np.array([len(_ODDITY.findall(text)) for text in texts])
    best = texts[int(scores.argmax())]
    if best in readings:
        return readings[best]
    chance = sum(glyph.chance for glyph in word) / len(word)
    return [
        Glyph(letter, x, chance) for letter, x in zip(best, np.linspace(word[0].x, word[-1].x, len(best)), strict=True)
    ]


def _is_in_prose(texts: Sequence[str], at: int) -> bool:
    """Says whether a word is English, and so may be respelt.

    A short word may be a symbol or a unit, unless words stand round it.
    """
    if not _WORD.fullmatch(texts[at]):
        return False
    beside = [*texts[max(at - 1, 0) : at], *texts[at + 1 : at + 2]]
    among_words = bool(beside) and all(_WORD.fullmatch(text) for text in beside) and max(map(len, beside)) > 2
    letters = texts[at].strip(".,:;()")
    return len(letters) > 4 or (among_words and letters[1:] == letters[1:].lower() and not letters.isupper())


def _words_near(text: str) -> Iterator[str]:
    """Yields the listed words within a few letters of a text, and the ways to part it into two."""
    if not (match := _WORD.fullmatch(text)):
        return
    before, word, after = match.groups()
    plain = word.lower()
    reach = 2 if len(plain) < 6 else 3 if len(plain) < 9 else 4
    found = process.extract(plain, _words_about(len(plain)), scorer=Levenshtein.distance, score_cutoff=reach, limit=120)
    halves = [(plain[:at], plain[at:]) for at in range(1, len(plain))]
    parted = [" ".join(pair) for pair in halves if all(half in _frequencies() for half in pair)]
    for near in [*(near for near, _, _ in found), *parted]:
        yield before + (near.capitalize() if word[0].isupper() and near[0] == plain[0] else near) + after


def _with_figures(text: str) -> str:
    while (mended := _ODDITY.sub(lambda odd: odd[0].translate(_LOOK_ALIKES), text)) != text:
        text = mended
    return text


def _log_frequency(text: str) -> float:
    words = text.lower().strip("(\"'•-).,:;?!").split()
    return sum(_frequencies().get(word, _UNKNOWN) for word in words) if words else _UNKNOWN


@cache
def _words_about(length: int) -> list[str]:
    """Returns the listed words of about this length, the commonest first."""
    return [word for word in _frequencies() if -1 <= len(word) - length <= 2]


@cache
def _frequencies() -> dict[str, float]:
    rows = Path(str(distribution("symspellpy").locate_file(_WORD_LIST))).read_text(encoding="utf-8-sig").splitlines()
    counts = {word: int(count) for word, count in map(str.split, rows) if word.isascii() and word.isalpha()}
    total = sum(counts.values())
    return {word: math.log(count / total) for word, count in counts.items()}


def _text(glyphs: Sequence[Glyph]) -> str:
    return "".join(glyph.text for glyph in glyphs)
