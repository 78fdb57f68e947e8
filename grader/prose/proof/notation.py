"""Checks what matching by words leaves out: signs, formulas, the case of symbols, and guidance to examiners."""

import re

from grader.prose.english.small_words import ALL, ARTICLES, COPULAS, GRAMMAR, PRONOUNS
from grader.prose.wordings import Wording
from ingest.text.cue_words import TO_EXAMINERS

_SIGN = (
    r"[=<>≤≥≠≈∝→←⇌⇒↔+×÷*^√∫∑±|\\{}%°²³⁺⁻₀-₉]"
    r"|(?<![A-Za-z]{2})(?<!\s)[-−–](?=[\d\s]|$)|(?<![^\s(=])[-−–](?=[\w(])"
    r"|(?<=\b\w) ?[-−–/] ?(?=\w\b)|(?<=\d)[/:](?=\d)"
)
_SIGNS = re.compile(_SIGN)
_PIECE = re.compile(rf"\d+(?:\.\d+)?|[^\W\d_]+(?:['’][a-z]+)?|[-−–/()\[\]]|{_SIGN}")
_RELATION = re.compile(r"[=<>≤≥≠≈∝→←⇌⇒↔+×÷*^√∫∑|\\]|\w\(|\[|\d ?, ?-?\d+\)|\b\w ?[-−–] ?\w\b")
_CLAUSES = re.compile(r", (?=[a-z]{3})| where ")
_LONGEST_NAME = 3
_HARMLESS = frozenset("%°=")
_GUIDANCE = re.compile(rf"\b{TO_EXAMINERS}\b", re.IGNORECASE)


def is_guidance(point: str) -> bool:
    """Says whether a point describes an answer instead of giving one, or is a piece of a longer point."""
    return bool(_GUIDANCE.search(point)) or point.count("(") != point.count(")")


def keeps_notation(wording: Wording, answer: str) -> bool:
    """Says whether the answer has the point's formula exactly, or else its signs and symbols and no other sign."""
    point = wording.text
    if _RELATION.search(point):
        formula = _notation(point)
        return any(formula in (_notation(clause), _notation(answer)) for clause in _CLAUSES.split(answer))
    if len(point.split()) <= _LONGEST_NAME and _keywords(point) != _keywords(answer) and _is_named_by_them(wording):
        return False
    needed = re.sub(r"\([^()]*\)", " ", point)
    if not _signs(needed) <= _signs(answer) <= _signs(point) | _HARMLESS:
        return False
    given = {term.word.text for term in wording.terms if term.word.is_given}
    symbols = {piece for piece in _PIECE.findall(needed) if _is_symbol(piece)}
    written = set(_PIECE.findall(answer))
    return all(each.lower() in given - {piece.lower() for piece in written} for each in symbols - written)


def _keywords(text: str) -> set[str]:
    """Returns the small words that may be part of a name, as in "do-while loop"."""
    return set(re.findall("[a-z]{1,30}", text.lower())) & GRAMMAR - ARTICLES - COPULAS - PRONOUNS


def _is_named_by_them(wording: Wording) -> bool:
    """Says whether a point has nothing but small words to add to the question's."""
    return wording.is_picked_out and bool(_keywords(wording.text))


def _signs(text: str) -> set[str]:
    return {sign.strip().replace("−", "-").replace("–", "-") for sign in _SIGNS.findall(text)}


def _notation(text: str) -> list[str]:
    pieces = _PIECE.findall(text.replace("−", "-").replace("–", "-"))
    return [piece for piece in pieces if not piece[0].isalpha() or _is_symbol(piece)]


def _is_symbol(piece: str) -> bool:
    """Says whether the case of some letters matters, as it does in "CO", "Co", "NaCl" and "mW"."""
    if not piece.isalpha() or piece == "eg" or piece.lower() in ALL:
        return False
    return len(piece) <= 2 or (len(piece) <= 6 and not piece[1:].islower() and not piece.isupper())
