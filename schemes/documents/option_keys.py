"""Reads a multiple-choice part's key from its model answer, and its options from its question."""

import re
from dataclasses import replace

from schemes.documents.drafts import Draft
from schemes.solutions.listed_options import options_in
from schemes.solutions.written_keys import written_key

_KEY = re.compile(r"(?:[Oo]ption )?(?:\((?P<bracketed>[a-eA-E])\)|(?P<bare>[A-E])(?= \(|;|$|\) )|(?P<small>[a-e])\)?$)")
_MOST_MARKS = 2


def read_key(leaf: Draft, among_keys: bool) -> None:
    question, options = options_in(leaf.question)
    is_short = len(leaf.lines) == 1 and not leaf.key
    is_expected = bool(options) or (among_keys and (leaf.marks_as_read or 1) <= _MOST_MARKS)
    if is_short and (given := written_key(leaf.lines[0].text, is_expected)):
        leaf.key, leaf.options = given.key, given.options
    elif named := leaf.lines and _KEY.match(leaf.lines[0].text):
        first, letter = leaf.lines[0], named[named.lastgroup or 0].lower()
        opens_list = any(re.search(rf"(?i)(?:^|\s)\({chr(ord(letter) + 1)}\)", line.text) for line in leaf.lines)
        if leaf.key or (not opens_list and (options or (leaf.marks or leaf.step_marks) <= _MOST_MARKS)):
            leaf.key, rest = leaf.key or letter, first.text[named.end() :]
            explanation = [replace(first, text=rest.strip(" ;)("), marks=None)] if rest.strip(" ;.)") else []
            leaf.lines[:1] = [replace(first, text=f"({letter})"), *explanation]
    if leaf.key and options:
        leaf.question, leaf.options = question, options
