"""Reads the keys of multiple-choice questions: in a grid, or each beside its number."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from schemes.documents.entries import Entry
from schemes.documents.label_candidates import Label, label_of
from schemes.documents.label_sequences import Row

_PAIR = re.compile(r"(?:Q\.? ?)?(\d{1,3})[\s.,):=–-]*\(?([a-eA-E])\)?(?:[\s,;|.]+|$)")
_HEADING = re.compile(r"(?i)^\s*(?:q\w*\.?(?: no\.?| number)?|ans\w*\.?|key|option)[\s:]+")
_KEYED_PART = re.compile(r"\(?\b(?P<part>[IVX]{1,4}|[ivx]{1,4})[.)]? ?\((?P<letter>[a-eA-E])\)[\s,;]*(?:(?i:[o0]r) +)?")
_FEWEST_KEYS, _FEWEST_KEYED_PARTS = 4, 3


def take_key_grid(entries: Sequence[Entry]) -> tuple[list[Entry], dict[str, Entry]]:
    """Returns the other entries, and for each question in a grid an entry that holds its letter."""
    kept: list[Entry] = []
    keys: dict[str, Entry] = {}
    in_grid = False
    for index, entry in enumerate(entries):
        pairs = _pairs(_whole(entry))
        if across := kept and _pairs_across(_whole(kept[-1]), _whole(entry)):
            kept.pop()
        goes_on = len(pairs) == 1 and pairs[0][0] not in keys and (in_grid or _opens_column(entries, index))
        in_grid = bool(across) or len(pairs) > 1 or goes_on
        if not in_grid:
            kept.append(entry)
            continue
        for number, letter in across or pairs:
            keys[number] = Entry(letter.lower(), page=entry.page, number=entry.number)
    return (kept, keys) if len(keys) >= _FEWEST_KEYS else (list(entries), {})


def _opens_column(entries: Sequence[Entry], start: int) -> bool:
    """Says whether the first questions follow from here, a line each, with nothing but a letter."""
    numbers = [[number for number, _ in _pairs(_whole(entry))] for entry in entries[start : start + _FEWEST_KEYS]]
    return numbers == [[str(number)] for number in range(1, _FEWEST_KEYS + 1)]


def with_keyed_parts(entries: Sequence[Entry]) -> list[Entry]:
    """Splits a line such as `29. I (B) II (C) III (A) or III (D)` into a row for each part, with its key."""
    return [row for entry in entries for row in _keyed_parts(entry) or [entry]]


def _keyed_parts(entry: Entry) -> list[Entry]:
    text = entry.mark.rest if entry.mark and entry.is_marked else entry.text
    found = list(_KEYED_PART.finditer(text))
    if len(found) < _FEWEST_KEYED_PARTS or _KEYED_PART.sub("", text[found[0].start() :]).strip():
        return []
    if len(tokens := label_of(Entry(text[: found[0].start()])).tokens) != 1:
        return []
    letters: dict[str, list[str]] = {}
    for part in found:
        letters.setdefault(part["part"].lower(), []).append(f"({part['letter'].lower()})")
    total = entry.mark.marks if entry.mark and entry.is_marked else entry.total
    each = total and total / len(letters)
    return [
        replace(entry, label=f"{tokens[0].name} ({part})", text=f"Ans: {' or '.join(keys)}", total=each)
        for part, keys in letters.items()
    ]


def _whole(entry: Entry) -> str:
    return " ".join(filter(None, (entry.label, entry.text, entry.aside, entry.margin)))


def _pairs(text: str) -> list[tuple[str, str]]:
    pairs = [] if _PAIR.sub("", text).strip() else _PAIR.findall(text)
    return [(str(int(number)), letter) for number, letter in pairs]


def _pairs_across(above: str, below: str) -> list[tuple[str, str]]:
    """Pairs a row of question numbers with the row of letters under it."""
    numbers, letters = _HEADING.sub("", above).split(), [word.strip("()") for word in _HEADING.sub("", below).split()]
    if len(numbers) == len(letters) > 2 and all(map(str.isdecimal, numbers)) and set(letters) <= set("abcdeABCDE"):
        return list(zip(numbers, letters, strict=True))
    return []


def labelled_rows(entries: Sequence[Entry], in_grid: Sequence[str] = ()) -> list[Row]:
    """Returns each entry with its label.

    The `(b)` of `7. (b)` is not part of the label where it is question 7's key.
    """
    rows = [Row(entry, label_of(entry)) for entry in entries]
    for index in _key_rows(rows, in_grid):
        entry, label = rows[index]
        rows[index] = Row(entry, Label(label.tokens[:1], label.prefix or "q"))
    return rows


def _key_rows(rows: Sequence[Row], in_grid: Sequence[str]) -> list[int]:
    """Finds the rows that give keys: several questions in a row that have one letter each, and not always the first."""
    lettered = [index for index, row in enumerate(rows) if _letter(row.label)]
    found = [index for index in lettered if rows[index].label.tokens[0].name in in_grid]
    alone = {
        index: not any(_next_part(row.label, rows[index].label) for row in rows[index + 1 : end + 1])
        for index, end in pairwise([*lettered, len(rows)])
    }
    for is_alone, stretch in groupby(lettered, alone.get):
        indices = list(stretch)
        if (
            is_alone
            and len(indices) >= _FEWEST_KEYS
            and len({rows[index].label.tokens[0].name for index in indices}) == len(indices)
        ):
            found += indices
    return found


def _letter(label: Label) -> str:
    numbered = len(label.tokens) == 2 and label.tokens[0].name.isdigit()
    return label.tokens[1].name if numbered and label.tokens[1].name in tuple("abcde") else ""


def _next_part(label: Label, earlier: Label) -> bool:
    names = [token.name for token in label.tokens]
    return names[:1] == [chr(ord(_letter(earlier)) + 1)] or (len(names) > 1 and names[0] == earlier.tokens[0].name)
