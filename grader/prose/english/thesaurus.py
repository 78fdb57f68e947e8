"""Stems words, and says which mean the same, which are opposites, and which are rival things of one kind."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files

from Stemmer import Stemmer

EQUIVALENT = 0.95
SYNONYM = 0.9
SAME_ROOT = 0.8
RELATED = 0.45

_STEMMER = Stemmer("english", 0)
_LIKENESS_OF_LINE = {"= ": EQUIVALENT, "~ ": RELATED}
_OWN_STEMS = {
    word: f"{words.split()[0]}."
    for words in (
        "positive positively",
        "consistent consistently consistency",
        "carbonate carbonates",
        "organic",
        "organism organisms",
    )
    for word in words.split()
}
"""The stemmer would confuse these with "position", "consist", "carbon" and "organ"."""
_NEGATIVE_PREFIXES = ("un", "in", "im", "ir", "il", "non", "dis", "anti")
_NOT_NEGATIVE = frozenset(
    "inform import impress input instal intens indic intend invent discov display dissolv".split()
)


@lru_cache(maxsize=50_000)
def stem(words: str) -> str:
    return " ".join(_OWN_STEMS.get(word) or _STEMMER.stemWord(word) for word in words.split())


@lru_cache(maxsize=100_000)
def likeness(one: str, other: str) -> float:
    """Scores two stems: 1 if they are the same, down to 0 if unrelated, and negative if they are opposites."""
    if one == other:
        return 1.0
    if listed := relatives(one).get(other):
        return listed
    short, long = (one, other) if len(one) < len(other) else (other, one)
    if len(short) < 4 or not short.isalpha() or short not in long:
        return 0.0
    if long.endswith(short) and long[: -len(short)] in _NEGATIVE_PREFIXES and long not in _NOT_NEGATIVE:
        return -SYNONYM
    if long == f"{short}less":
        return -SYNONYM
    if is_same_root(short, long):
        return SAME_ROOT
    return RELATED if len(short) > 4 else 0.0


def is_same_root(one: str, other: str) -> bool:
    """Says whether one stem is the other with an ending that the stemmer leaves on, as "conductor" has."""
    short, long = (one, other) if len(one) < len(other) else (other, one)
    most = 4 if len(short) > 4 else 2 if len(short) == 4 else 0
    return (
        long.startswith(short) and long != f"{short}less" and len(long) - len(short) <= (most if long.isalpha() else 0)
    )


def are_rivals(one: str, other: str) -> bool:
    """Says whether two stems name different things of one kind, as "proton" and "neutron" do."""
    return not kinds_of(one).isdisjoint(kinds_of(other)) and likeness(one, other) < SAME_ROOT


def kinds_of(word: str) -> frozenset[str]:
    """Returns the kinds of thing that a stem names, such as "quantity" and "colour"."""
    return _kinds().get(word, frozenset())


@lru_cache(maxsize=10_000)
def relatives(word: str) -> dict[str, float]:
    """Returns the stems that the thesaurus lists with this one, each with its likeness."""
    found: dict[str, float] = {}
    for stems, alike in sorted(_entries().get(word, ()), key=lambda entry: (abs(entry[1]), entry[1])):
        found |= dict.fromkeys(stems, alike)
    return found


@cache
def graded() -> dict[str, tuple[int, str]]:
    """Returns the direction and the quality in each word such as "cheap", which is low cost."""
    found: dict[str, tuple[int, str]] = {}
    for line in lines_of("graded.txt"):
        meaning, words = line.split(": ")
        direction, quality = meaning.split()
        found |= dict.fromkeys(words.split(", "), (1 if direction == "high" else -1, stem(quality)))
    return found


@cache
def listed_words() -> frozenset[str]:
    """Returns every word and phrase of the word lists, as it is spelt there."""
    words = {word for sides, _ in _thesaurus_lines() for side in sides for word in side}
    return frozenset(words.union(graded(), (name for _, names in _things() for name in names)))


def lines_of(name: str) -> Iterator[str]:
    """Yields the lines of one of this package's word lists, without its comments."""
    text = files(__package__).joinpath(name).read_text(encoding="utf-8")
    return (line for line in text.splitlines() if line and not line.startswith("#"))


@cache
def _entries() -> dict[str, list[tuple[list[str], float]]]:
    entries: dict[str, list[tuple[list[str], float]]] = defaultdict(list)
    same_things = (([names], EQUIVALENT) for _, names in _things() if len(names) > 1)
    for words, alike in (*_thesaurus_lines(), *same_things):
        sides = [[stem(word) for word in side] for side in words]
        for side in sides:
            for word in side:
                entries[word] += [(other, alike if other is side else -alike) for other in sides]
    return dict(entries)


@cache
def _kinds() -> dict[str, frozenset[str]]:
    kinds: dict[str, frozenset[str]] = defaultdict(frozenset)
    for kind, names in _things():
        for name in names:
            kinds[stem(name)] |= {kind}
    return dict(kinds)


def _thesaurus_lines() -> Iterator[tuple[list[list[str]], float]]:
    """Yields the words on each side of each line, and the likeness of those on one side."""
    for line in lines_of("thesaurus.txt"):
        sides = line.lstrip("=~ ").split(" | ")
        yield [side.split(", ") for side in sides], _LIKENESS_OF_LINE.get(line[:2], SYNONYM)


def _things() -> Iterator[tuple[str, list[str]]]:
    """Yields the kind and the names of each thing that has a kind."""
    for line in lines_of("kinds.txt"):
        kind, things = line.split(": ")
        yield from ((kind, thing.split(" = ")) for thing in things.split(", "))
