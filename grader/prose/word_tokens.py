"""Splits a sentence into its words and set phrases, correctly spelt."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from grader.prose.english import small_words
from grader.prose.english.misspellings import Speller
from grader.prose.english.thesaurus import listed_words, stem

_TOKEN = re.compile(
    r"\b(?:[a-z]{1,6}_\d{1,2}){1,4}[a-z]{0,2}|(?:[a-z]\.){2,}(?:[a-z]\b)?|\b[a-z]\.[a-z]\b"
    r"|\d+(?:,\d{3})*(?:\.\d+)?(?![a-z]*\d)|[a-z]{2,}(?=\d{3})|[α-ω]|[a-zß-ÿ0-9]+(?:['’\"](?:t|s|re|ll|ve)\b)?|[^\W_]+"
    r"|[,;:()\[\]/<>=÷]| - "
)
_APOSTROPHE = re.compile(r"['’\"](?:s|re|ll|ve)$|['’\"_]|\.(?!\d)|,(?=\d)")


class Token(NamedTuple):
    text: str
    start: int
    end: int


def tokens(sentence: str, speller: Speller) -> Iterator[Token]:
    lowered = sentence.lower()
    found = list(_TOKEN.finditer(lowered if len(lowered) == len(sentence) else sentence))
    texts = [
        speller.correct(text if text.isalpha() else _APOSTROPHE.sub("", text)) for text in map(re.Match.group, found)
    ]
    index, phrases = 0, _phrases()
    while index < len(texts):
        text, size = texts[index], 1
        for rest, phrase in phrases.get(stem(text), ()):
            if rest == [stem(following) for following in texts[index + 1 : index + 1 + len(rest)]]:
                text, size = phrase, len(rest) + 1
                break
        else:
            if index + 1 < len(texts) and speller.is_compound(text, texts[index + 1]):
                text, size = text + texts[index + 1], 2
        start, end = found[index].start(), found[index + size - 1].end()
        yield from (Token(word, start, end) for word in speller.spelt_out(sentence[start:end]) or (text,))
        index += size


@cache
def _phrases() -> dict[str, list[tuple[list[str], str]]]:
    """Returns the set phrases by the stem of their first word, the longest first."""
    phrases: dict[str, list[tuple[list[str], str]]] = {}
    known = (phrase for phrase in listed_words() | small_words.ALL if " " in phrase)
    for phrase in sorted(known, key=lambda phrase: (-phrase.count(" "), phrase)):
        first, *rest = stem(phrase).split()
        phrases.setdefault(first, []).append((rest, phrase))
    return phrases
