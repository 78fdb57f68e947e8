"""Stems, and which words mean the same or the opposite."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files

from Stemmer import Stemmer

SYNONYM = 0.9
SAME_ROOT = 0.8
RELATED = 0.45

_STEMMER = Stemmer("english", 0)
_NEGATIVE_PREFIXES = ("un", "in", "im", "ir", "il", "non", "dis", "anti")
_NOT_NEGATIVE = frozenset(
    "inform import impress input instal intens indic intend invent discov display dissolv".split()
)


@lru_cache(maxsize=50_000)
def stem(words: str) -> str:
    return " ".join(_STEMMER.stemWords(words.split()))


def likeness(one: str, other: str) -> float:
    """Of two stems: 1 if they are the same, down to 0 if unrelated, and negative if they are opposites."""
    if one == other:
        return 1.0
    if listed := relatives(one).get(other):
        return listed
    short, long = (one, other) if len(one) < len(other) else (other, one)
    if len(short) < 4 or not short.isalpha():
        return 0.0
    if long.endswith(short) and long[: -len(short)] in _NEGATIVE_PREFIXES and long not in _NOT_NEGATIVE:
        return -SYNONYM
    if long == f"{short}less":
        return -SYNONYM
    if is_same_root(short, long):
        return SAME_ROOT
    return RELATED if len(short) > 4 and short in long else 0.0


def is_same_root(one: str, other: str) -> bool:
    """The stemmer leaves some endings on, as in "conductor"."""
    short, long = (one, other) if len(one) < len(other) else (other, one)
    most = 4 if len(short) > 4 else 2 if len(short) == 4 else 0
    return long.startswith(short) and len(long) - len(short) <= (most if long.isalpha() else 0)


@lru_cache(maxsize=10_000)
def relatives(word: str) -> dict[str, float]:
    """The stems that the thesaurus lists with this one, each with its likeness."""
    found: dict[str, float] = {}
    for stems, alike in sorted(_entries().get(word, ()), key=lambda entry: (abs(entry[1]), entry[1])):
        found |= dict.fromkeys(stems, alike)
    return found


@cache
def graded() -> dict[str, tuple[int, str]]:
    """The direction and the quality in words such as "cheap"."""
    found: dict[str, tuple[int, str]] = {}
    for line in _lines("graded.txt"):
        meaning, words = line.split(": ")
        direction, quality = meaning.split()
        found |= dict.fromkeys(words.split(", "), (1 if direction == "high" else -1, stem(quality)))
    return found


@cache
def listed_words() -> frozenset[str]:
    """Every word and phrase of the thesaurus, as it is spelt there."""
    lines = (line.removeprefix("~ ").replace(" | ", ", ") for line in _lines("thesaurus.txt"))
    return frozenset(word for line in lines for word in line.split(", ")).union(graded())


@cache
def _entries() -> dict[str, list[tuple[list[str], float]]]:
    entries: dict[str, list[tuple[list[str], float]]] = defaultdict(list)
    for line in _lines("thesaurus.txt"):
        sides = [[stem(word) for word in side.split(", ")] for side in line.removeprefix("~ ").split(" | ")]
        alike = RELATED if line.startswith("~") else SYNONYM
        for side in sides:
            for word in side:
                entries[word] += [(other, alike if other is side else -alike) for other in sides]
    return dict(entries)


def _lines(name: str) -> Iterator[str]:
    text = files(__package__).joinpath(name).read_text(encoding="utf-8")
    return (line for line in text.splitlines() if line and not line.startswith("#"))
