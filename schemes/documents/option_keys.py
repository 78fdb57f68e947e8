"""Reads a multiple-choice part's key from its model answer, and its options from its question."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz import fuzz

from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.model.base import FIGURE
from schemes.solutions.listed_options import options_in
from schemes.solutions.written_keys import written_key

_KEY = re.compile(r"(?:[Oo]ption )?(?:\((?P<bracketed>[a-eA-E])\)|(?P<bare>[A-E])(?= \(|;|$|\) )|(?P<small>[a-e])\)?$)")
_LISTED = re.compile(r"\(?(?P<letter>[a-eA-E])[.)] ")
_UNPUNCTUATED = re.compile(
    r"(?:(?i:the (?:only )?correct answer is) )?(?P<letter>[A-E])\b[ ;.]{0,4}(?P<words>.{0,300})"
)
_RULED_OUT = re.compile(r"\b([A-E]) is (?:incorrect|not correct|not the (?:correct )?answer)")
_MOST_MARKS, _SAME_WORDS = 2, 70


def with_bold_key(entries: Sequence[Entry]) -> list[Entry]:
    """Writes out the key of a question that is printed again with its right option in bold."""
    options = {index: found["letter"] for index, entry in enumerate(entries) if (found := _LISTED.match(entry.text))}
    bold = [letter for index, letter in options.items() if entries[index].emphasised]
    end = max(options, default=0) + 1
    is_last = end >= len(entries) or bool(phrases.ANSWER_MARKER.match(entries[end].text))
    if len(bold) != 1 or len(options) < 2 or not "abcde".startswith("".join(options.values()).lower()) or not is_last:
        return list(entries)
    if not min(options) or any(entries[index].is_marked for index in options):
        return list(entries)
    return [*entries[:end], replace(entries[end - 1], text=f"Answer: ({bold[0]})"), *entries[end:]]


def read_key(leaf: Draft, among_keys: bool) -> None:
    question, options = options_in(leaf.question)
    _set_off_letter(leaf, options)
    is_short = len(leaf.lines) == 1 and not leaf.key
    is_expected = bool(options) or (among_keys and (leaf.marks_as_read or 1) <= _MOST_MARKS)
    if is_short and (given := written_key(leaf.lines[0].text, is_expected)):
        leaf.key, leaf.options = given.key, given.options
    elif named := leaf.lines and _KEY.match(leaf.lines[0].text):
        first, letter = leaf.lines[0], named[named.lastgroup or 0].lower()
        opens_list = any(re.search(rf"(?i)(?:^|\s)\({chr(ord(letter) + 1)}\)", line.text) for line in leaf.lines)
        has_more = any(line.marks and line.text for line in leaf.lines[1:]) and first.marks
        if leaf.key or (
            not opens_list and not has_more and (options or (leaf.marks or leaf.step_marks) <= _MOST_MARKS)
        ):
            leaf.key, rest = leaf.key or letter, first.text[named.end() :]
            explanation = [replace(first, text=rest.strip(" ;)("), marks=None)] if rest.strip(" ;.)") else []
            leaf.lines[:1] = [replace(first, text=f"({letter})"), *explanation]
    if leaf.key and options:
        leaf.question, leaf.options = question, options


def _set_off_letter(leaf: Draft, options: dict[str, str]) -> None:
    """Brackets the letter of `B copper`, where it is an option with those words or the notes rule out the others."""
    lines = [line for line in leaf.lines if line.text != FIGURE]
    if not lines or not (found := _UNPUNCTUATED.fullmatch(lines[0].text)):
        return
    ruled_out = set(_RULED_OUT.findall(" ".join(leaf.notes)))
    option = options.get(found["letter"].lower(), "")
    if (len(ruled_out) > 1 and found["letter"] not in ruled_out) or fuzz.ratio(option, found["words"]) >= _SAME_WORDS:
        leaf.lines = [replace(lines[0], text=f"({found['letter']}) {found['words']}".strip()), *lines[1:]]
