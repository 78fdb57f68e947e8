"""Defines the grammar of question labels: how they are spelled, how they count, and the id that each maps to.

A label is a prefix, such as `Q.` or `Ans`, and then levels. A level is a name, such as `1`, `a` or `ii`, with its
punctuation. Candidates punctuate more freely than printers: `[2]` may open an answer, but in a scheme it is a mark.
So the prefixes and levels of both are built from the same words and names, and differ in their punctuation.
"""

import re
import unicodedata
from enum import Enum, auto

from ingest.text.cue_words import ANSWER_WORD, NUMBER_SIGN, QUESTION_WORD

_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
NUMERALS = tuple("x" * (number // 10) + _UNITS[number % 10] for number in range(1, 40))
ROMAN = {numeral: number for number, numeral in enumerate(NUMERALS, 1)}
LETTER_AND_NUMERAL = r"([a-h])(i{1,3}|iv|vi{0,3})"
"""Two levels that are run together, as in `1aii`."""

_NAME = r"(?P<name>\d{1,3}(?!\d)|(?i:[ivx]{2,6}(?![a-z])|[a-z](?![a-z])|(?<=\d)[a-h](?=[ivx]{1,4}(?![a-z]))))"

WRITTEN_PREFIX = re.compile(
    r"\s*+(?P<heading>#{1,6} *+(?:\*\*)?|\*\*|__)?[\[<]?\s*+(?:"
    rf"(?P<question>(?:{ANSWER_WORD}\W{{0,3}}(?:(?:to|of|for) (?:the )?)?)?{QUESTION_WORD}{NUMBER_SIGN})"
    rf"|(?P<answer>{ANSWER_WORD}{NUMBER_SIGN}(?: (?:to|of|for))?|a(?=\.?\d{{1,2}} ?[.):(]))|(?P<part>part)"
    r")?(?(question)(?![a-z])[\s.:#)–-]{0,5}|(?(answer)(?![a-z])[\s.:#)–-]{0,5}|(?(part) )))",
    re.IGNORECASE,
)
WRITTEN_LEVEL = re.compile(
    rf"[ \t,_–-]{{0,4}}(?:part (?=\(|[b-h]\b|a[).:]))?(?P<open>[(\[] ?)?{_NAME}"
    r"(?P<close>(?(open) ?[)\]]\.?|(?:\.?[)\]>]\.?| \)|[.:])?))",
    re.IGNORECASE | re.ASCII,
)

PRINTED_PREFIX = re.compile(
    rf"(?:[-•] +)?(?:(?P<prefix>{QUESTION_WORD}|{ANSWER_WORD})"
    r"(?: to (?:question|q))?[ .:#-]*(?:no\b[ .:]*)?(?=\d|(?-i:[IVX]+)\b))?",
    re.IGNORECASE,
)
PRINTED_LEVELS = {
    "()": re.compile(rf"\( ?{_NAME} ?\)\.?"),
    ")": re.compile(rf"{_NAME}\.? ?\)\.?"),
    ".": re.compile(rf"{_NAME} ?(?:\.(?![a-zA-Z]\.|\.)|:(?= |$))"),
    "": re.compile(rf"{_NAME}(?=[\s(–-]|$|(?<=\d)[a-h](?:[.)(\s]|$))"),
}
"""By punctuation, in the order in which to try them."""

_WORDS_BEFORE_ID = re.compile(
    rf"^\W*(?:{ANSWER_WORD}\W*(?:(?:to|of|for)\W+)?{QUESTION_WORD}?|{QUESTION_WORD}){NUMBER_SIGN}(?![a-z])(?=.*\w)"
)
_RUN_TOGETHER = re.compile(rf"(?<=\d){LETTER_AND_NUMERAL}(?![a-z])")


class Kind(Enum):
    """What a series of labels counts in."""

    NUMBER = auto()
    LETTER = auto()
    ROMAN = auto()


def ordinal_of(name: str, kind: Kind) -> int | None:
    """Gives a lower-case name's place in a series of that kind. `i` is the ninth letter or the first numeral."""
    if kind is Kind.ROMAN:
        return ROMAN.get(name)
    if kind is Kind.NUMBER:
        return int(name) if name.isdigit() else None
    return ord(name) - ord("a") + 1 if len(name) == 1 and name.isalpha() else None


def name_of(ordinal: int, kind: Kind) -> str:
    """Gives the name at that place in a series, counting from 1."""
    if kind is Kind.NUMBER:
        return str(ordinal)
    return chr(ord("a") + ordinal - 1) if kind is Kind.LETTER else NUMERALS[ordinal - 1]


def question_id(label: str) -> str:
    """Gives a whole label's id. `Q.1- a) ii)`, `01(a)(ii)` and `1aii` are all `1.a.ii`."""
    label = _WORDS_BEFORE_ID.sub("", unicodedata.normalize("NFKC", label).lower())
    pieces = re.findall(r"[0-9]+|[a-z]+", _RUN_TOGETHER.sub(r"\1.\2", label))
    return ".".join(piece.lstrip("0") or "0" for piece in pieces)
