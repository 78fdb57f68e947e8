"""Writes out the ways of making a point that a scheme packs into one line with slashes, braces and OR.

A slash does not show how many words on each side of it are alternatives. "Air resistance / drag increases" is "air
resistance increases" and "drag increases", but "renewable / will not run out" is two whole answers. The extent is found
from the words that the two sides have in common. Where it is a guess, the phrasing suggests a mark and proves none.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product
from typing import NamedTuple

from grader.prose.english import small_words as small
from grader.prose.english.thesaurus import SAME_ROOT, are_rivals, graded, kinds_of, likeness, stem

_MOST_PHRASINGS = 24
_SHORTEST_CLAUSE = 6
_LONGEST_NAME = 3

_OPTIONAL_ENDING = re.compile(r"(?<=[a-z.])\((?:s|es|r|er|st|est|ly|d|ed|ing)\)")
_BRACES = re.compile(r"(?<![_^\w])\{([^{}]{1,200})\}")
_OTHER_WORDS = re.compile(r" OR (?![^()]{0,200}\))")
_OTHER_CLAUSE = re.compile(r",? or (?=(?:for|it|the|if|when|there) )")
_SLASH = re.compile(r"(?<!\b\w)(?<!\band)( ?/ ?)(?![^()]{0,200}\))(?!\w\b(?! [a-z]{2}))|( / )(?![^()]{0,200}\))")
_FORMULA = re.compile(r"=|\b[a-z]?[A-Z] / [A-Z]\b")
_WORD_OR_ASIDE = re.compile(r"\([^()]{0,200}\)\S{0,30}|\S{1,200}")


class Phrasing(NamedTuple):
    text: str
    is_sure: bool = True
    """It surely says all that the point asks for."""


class _Extent(NamedTuple):
    """Counts the words before a slash and after it that stand for one another."""

    before: int
    after: int
    is_sure: bool = True


_ONE_WORD = _Extent(1, 1)


def phrasings(point: str, is_terse: bool = False, defines: bool = False) -> list[Phrasing]:
    """Returns each way of reading a point.

    In a board's terse style, a slash without spaces may part whole clauses. Where the point `defines` something, a
    slash between two quantities divides them.
    """
    found = (each for way in _ways(_OPTIONAL_ENDING.sub("", point)) for each in _at_slashes(way, is_terse, defines))
    sure_first = sorted(islice(found, 2 * _MOST_PHRASINGS), key=lambda each: not each.is_sure)
    by_text: dict[str, Phrasing] = {}
    for phrasing in sure_first:
        by_text.setdefault(phrasing.text, phrasing)
    return list(by_text.values())


def _ways(text: str) -> Iterator[str]:
    """Yields the alternatives whose extent is plain: those parted by OR or by "or it ...", and those in braces."""
    clauses = _OTHER_CLAUSE.split(text)
    if any(len(clause.split()) < _SHORTEST_CLAUSE for clause in clauses):
        clauses = [text]
    for way in (way for clause in clauses for way in _OTHER_WORDS.split(clause)):
        slots = [piece.split("/") if index % 2 else [piece] for index, piece in enumerate(_BRACES.split(way))]
        yield from (" ".join("".join(chosen).split()) for chosen in islice(product(*slots), _MOST_PHRASINGS))


def _at_slashes(text: str, is_terse: bool, defines: bool) -> Iterator[Phrasing]:
    pieces = _pieces(text, is_terse)
    if len(pieces) > 1 and " AND " in text:
        both = product(*(list(_at_slashes(half, is_terse, defines)) for half in text.split(" AND ", 1)))
        yield from (Phrasing(f"{one.text} and {other.text}", one.is_sure and other.is_sure) for one, other in both)
    elif len(pieces) == 1 or _FORMULA.search(text) or not all(pieces):
        yield Phrasing(text)
    elif defines and len(pieces) == 2 and _is_ratio(*pieces):
        yield Phrasing(" divided by ".join(map(" ".join, pieces)))
    else:
        extents = [_extent(before, after, is_spaced=" / " in text) for before, after in pairwise(pieces)]
        is_sure = all(extent.is_sure for extent in extents)
        ways = list(_written_out(pieces, extents))
        is_long = any(len(way.split()) >= _SHORTEST_CLAUSE for way in ways)
        yield from (Phrasing(way, is_sure and not (is_long and len(way.split()) <= 2)) for way in ways)
        if not is_sure:
            narrowest = [extent if extent.is_sure else _ONE_WORD for extent in extents]
            yield from map(Phrasing, _written_out(pieces, narrowest))


def _pieces(text: str, is_terse: bool) -> list[list[str]]:
    """Returns the words between one slash and the next. In running prose, "input/output" is left as one word."""
    slashes = list(_SLASH.finditer(text))
    edges = [0, *(edge for slash in slashes for edge in slash.span()), len(text)]
    pieces = [_WORD_OR_ASIDE.findall(text[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)]
    if is_terse or all(len(piece) <= _LONGEST_NAME for piece in pieces):
        return pieces
    return [_WORD_OR_ASIDE.findall(piece) for piece in re.split(r" / (?![^()]{0,200}\))", text)]


def _is_ratio(above: list[str], below: list[str]) -> bool:
    top, bottom = ([word for word in _stems(side) if "quantity" in kinds_of(word)] for side in (above, below))
    is_plain = len(below) <= _LONGEST_NAME and "per" not in above and len(top) == len(bottom) == 1
    return is_plain and are_rivals(top[0], bottom[0])


def _written_out(pieces: Sequence[list[str]], extents: Sequence[_Extent]) -> Iterator[str]:
    """Yields each choice of alternatives. A piece that is too short to serve two slashes is one more alternative."""
    slots: list[list[list[str]]] = []
    for index, piece in enumerate(pieces):
        opening = extents[index - 1].after if index else 0
        ending = len(piece) - (extents[index].before if index < len(extents) else 0)
        if index and opening > ending:
            slots[-1].append(piece)
            continue
        if index:
            slots[-1].append(piece[:opening])
        slots.append([piece[opening:ending]])
        if index < len(extents):
            slots.append([piece[ending:]])
    for chosen in islice(product(*slots), _MOST_PHRASINGS):
        yield " ".join(word for words in chosen for word in words)


def _extent(before: list[str], after: list[str], is_spaced: bool) -> _Extent:
    """Finds the extent from the words outside brackets, and takes in the brackets among and beside them."""
    left, right = ([index for index, word in enumerate(side) if word[0] != "("] for side in (before, after))
    if not left or not right:
        return _Extent(len(before), len(after), is_sure=False)
    sides = [_plain(before[index]) for index in left], [_plain(after[index]) for index in right]
    found = _by_words_in_common(*sides) or _by_length(*sides, is_spaced)
    start = left[-found.before] if found.before < len(left) else 0 if found.before > 1 else left[0]
    end = right[found.after - 1] + 1 if found.after < len(right) or found.after == 1 else len(after)
    return _Extent(len(before) - start, end, found.is_sure)


def _by_words_in_common(left: list[str], right: list[str]) -> _Extent | None:
    """Finds the extent from a word that is repeated, or that does the same job on each side."""
    is_repeated = right[0] in left and right[0] not in small.ARTICLES
    for before, after in () if is_repeated else ((2, 2), (2, 1), (1, 2), (1, 1)):
        if len(left) >= before and len(right) >= after and _are_alike(left[-before:], right[:after]):
            return _Extent(before, after)
    if len(left) <= 2 and len(right) > _LONGEST_NAME and right[1] in small.PREPOSITIONS and left[-1] in small.ALL:
        return _Extent(len(left), 1)  # "Work done / energy in moving a charge."
    if left[-1] in small.PREPOSITIONS:  # "Equal to / is the rate of change."
        return _Extent(min(2, len(left)), 1 + (right[0] not in small.GRAMMAR and len(right) > 1))
    is_subject = len(left) <= _LONGEST_NAME and not any(map(_is_verb, left))
    verb = next((index for index, word in enumerate(right[:5]) if is_subject and _is_verb(word)), 0)
    if before := _like_opening(left, right[-1] if len(right) == 2 and _is_direction(right[-1]) else right[0]):
        is_clause = before >= _LONGEST_NAME or len(right) <= before + 2
        return _Extent(before, verb or (len(right) if is_clause else max(before, 1 + is_repeated)))
    if after := next((index + 1 for index, word in enumerate(right) if _are_alike(left[-1:], [word])), verb):
        return _Extent(len(left) if len(left) <= after + 1 else after, after)
    if right[0] in small.GRAMMAR | small.DENIALS | small.PREPOSITIONS or (_is_direction(right[0]) and len(right) > 1):
        return _Extent(len(left), len(right))
    return None


def _by_length(left: list[str], right: list[str], is_spaced: bool) -> _Extent:
    """Guesses the extent where the two sides have nothing in common."""
    if (any(map(_is_verb, left)) and any(map(_is_verb, right))) or len(left) == len(right) <= 2:
        return _Extent(len(left), len(right))
    if len(right) == 2 and len(left) > 2:
        return _Extent(1 if left[-2] in small.GRAMMAR | small.DENIALS else 2, 2, is_sure=left[-2] in small.ARTICLES)
    opens_with_verb = len(right) > 2 and len(left) > 1 and right[1] in small.PREPOSITIONS - {"of", "per"}
    stands_alone = (len(left) == 1 and left[0].endswith(("ing", "ion"))) or (is_spaced and len(left) <= 2)
    opens_clause = is_spaced and any(map(_is_verb, right[1:_LONGEST_NAME]))
    if opens_with_verb or stands_alone or opens_clause or (len(right) == 1 and len(left) == 2):
        return _Extent(len(left), len(right), is_sure=False)
    return _ONE_WORD


def _like_opening(left: list[str], first: str) -> int:
    """Returns how many words from the end of `left` there is one that does the job of `first`, or else 0."""
    if first in left:
        return left[::-1].index(first) + 1
    for count, word in enumerate(reversed(left), 1):
        both_directions = _is_direction(word) and _is_direction(first)
        if both_directions or {word, first} <= small.PREPOSITIONS - {"of"} or _are_alike([word], [first]):
            return count
    return 0


def _are_alike(one: list[str], other: list[str]) -> bool:
    first, second = stem(" ".join(one)), stem(" ".join(other))
    return abs(likeness(first, second)) >= SAME_ROOT or are_rivals(first, second)


def _is_verb(word: str) -> bool:
    """Says whether a word is known to start what is said of a subject, as "is" and "increases" do."""
    return word in small.COPULAS | small.MODALS or (
        word in small.MORE | small.LESS and word.endswith("s") and word != "less"
    )


def _is_direction(word: str) -> bool:
    return word in small.MORE or word in small.LESS or word in graded() or word in small.EXCLUSIONS or word == "further"


def _plain(word: str) -> str:
    return re.sub(r"[.,;:'’]", "", word.lower())


def _stems(words: list[str]) -> list[str]:
    return [stem(_plain(word)) for word in words if word[0] != "("]
