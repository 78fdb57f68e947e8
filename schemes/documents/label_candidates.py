"""Finds what may be a question's label at the start of a line. `label_sequences` decides whether it is one."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from ingest.text.labels import PRINTED_LEVELS, PRINTED_PREFIX, ROMAN, Kind, ordinal_of
from schemes.documents.entries import Entry


@dataclass(frozen=True, slots=True)
class Token:
    """One level of a label: the `(ii)` of `1(a)(ii)`."""

    written: str
    punctuation: str
    rest: str
    """The line's text after it."""
    in_column: bool

    @property
    def name(self) -> str:
        return self.written.lower().lstrip("0")

    def ordinal(self, kind: Kind) -> int | None:
        return ordinal_of(self.name, kind)


@dataclass(frozen=True, slots=True)
class Label:
    tokens: tuple[Token, ...] = ()
    prefix: str = ""
    """As in `Q.1` and `Ans. 1`."""


_BETWEEN = re.compile(r"\s*(?:[:–—-]+(?![\d.]))?\s*")
_PART_WORD = re.compile(r"^(?i:part) (?=\(?(?:[a-h]|[ivx]{1,4})\))")
_GROUP_BEFORE = re.compile(r"^(\d{1,2}\.\d{1,2})\s{1,4}(?=\1\.\d)")
"""A group's label in front of its first part's, which says it again: `1.2   1.2.1`."""
_DEEPEST = 5


def label_of(entry: Entry) -> Label:
    return _label(entry.label, entry.text)


@lru_cache(maxsize=8192)
def _label(cell: str, text: str) -> Label:
    written = _PART_WORD.sub("", _GROUP_BEFORE.sub("", cell.replace("*", " ").strip() or text, count=1), count=1)
    prefix = PRINTED_PREFIX.match(written)
    assert prefix is not None
    tokens = _tokens(written[prefix.end() :], bool(cell), bool(prefix["prefix"]))
    if cell and tokens:
        tokens = [Token(token.written, token.punctuation, f"{token.rest} {text}".strip(), True) for token in tokens]
        tokens += [token for token in _tokens(text, False, False) if token.punctuation][:1]
    return Label(tuple(tokens), (prefix["prefix"] or "").lower())


def is_label(cell: str) -> bool:
    """Says whether a cell of a table holds a label and nothing else."""
    tokens = label_of(Entry(label=cell)).tokens
    return bool(tokens) and not tokens[-1].rest.strip(" .:")


def _tokens(text: str, in_column: bool, prefixed: bool) -> list[Token]:
    tokens: list[Token] = []
    while len(tokens) < _DEEPEST:
        spelt = next(((mark, found) for mark, form in PRINTED_LEVELS.items() if (found := form.match(text))), None)
        if spelt is None:
            break
        punctuation, found = spelt
        after = text[found.end() :]
        token = Token(found["name"], punctuation, _BETWEEN.sub("", after, count=1), in_column)
        if not any(map(token.ordinal, Kind)) or not (in_column or _stands_as_label(token, after, tokens, prefixed)):
            break
        tokens.append(token)
        text = token.rest
    return tokens


def _stands_as_label(token: Token, after: str, before: list[Token], prefixed: bool) -> bool:
    """Says whether a token can be a label, by what follows it.

    Outside a column of labels, `2.5 kN`, `3 (x + 1)` and `a = 4` are not labels.
    """
    if re.match(r"\s*[=×*/^+]", after) or (prefixed and re.match(r" ?(?:and|to|is|are|carries|&) ", after)):
        return False
    if token.punctuation == "." and after[:1].isdigit():
        if len(before) == 1 and before[0].written.isdigit() and re.match(r"\d\d?(?:\s|$)", after):
            return True  # No number has two points, so `2.1.3` is a label.
        return prefixed or bool(
            re.match(r"\d\d?(?:\.\d\d?(?:\s|$)|(?:\.\d\d?)?\.?(?:\s+(?:[A-Z][a-z ]|\([a-z]\))|\s{2}))", after)
        )
    if token.punctuation:
        return True
    follows_closely = bool(before) and before[-1].written.isdigit()
    if token.written.isdigit():
        if before:
            return (
                follows_closely
                and before[-1].punctuation == "."
                and (len(before) > 1 or bool(re.match(r"\s+[A-Z(]|\s{2}", after)))
            )
        return prefixed or bool(re.match(r"\s{2}|\s*\((?:[a-z]|[ivx]+)\)|\s[a-h][.)]|[a-h][.)]| [A-Z][a-z ]", after))
    if before:
        return follows_closely and token.written.islower() and bool(re.match(r"\s{2}|\s*\(|\s[A-Z]|$", after))
    return prefixed or (
        token.written.isupper() and token.name in ROMAN and bool(re.match(r" ?\((?:[a-h]|\d)\)(?:\s|$)", after))
    )
