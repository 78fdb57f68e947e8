"""Finds the lines that give a multiple-choice question's number and a letter, however the two are joined."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.text.label_tree import Paper
from ingest.text.lines import Line, Origin

_CHOICE = r"Q?\d{1,3} ?[.):-]? ?\(?[A-Ea-e]\)?"
_ROW_OF_CHOICES = re.compile(rf"\s*{_CHOICE}(?:[,;\s]+{_CHOICE})+[.,;\s]*")
_JOINED_CHOICE = re.compile(r"\s*Q?(\d{1,3}) ?[-–=:]? ?([A-Ea-e])[.,;]?\s*")
_ENTRY = re.compile(r"\s{0,9}\(?(\d{1,3})[\s.):,=>→⇒–—-]{0,9}\(?([A-Ea-e])\)?[.,;\s]{0,9}")
_CIRCLED = str.maketrans({chr(ord("①") + at): f"{at + 1}." for at in range(20)})
_LONGEST_ROW = 2000
_NAMES_A_LETTER = re.compile(r"(?<![\w'’])[A-Ea-e](?![\w'’])")


def with_choices_apart(line: Line, paper: Paper) -> list[Line]:
    """Splits a row of choices, such as `1. B 2. D 3. A`, into a line for each, and writes `4→C` as `4. C`."""
    text = line.text if line.text.isascii() else line.text.translate(_CIRCLED)
    if (entry := _ENTRY.fullmatch(text)) and entry[1].lstrip("0") in paper.keyed:
        return [replace(line, text=f"{entry[1]}. {entry[2]}")]
    if len(text) > _LONGEST_ROW or not _ROW_OF_CHOICES.fullmatch(text):
        return [line]
    choices = [re.findall(r"\d+|[A-Ea-e]", choice) for choice in re.findall(_CHOICE, text)]
    if not all((node := paper.find(number)) and not node.children for number, _ in choices):
        return [line]
    return [replace(line, text=f"Q{number}. {letter}") for number, letter in choices]


def with_joined_choices_apart(lines: list[Line], paper: Paper) -> list[Line]:
    """Parts each number from its letter in a run of lines such as `1-B` and `2D`, whether or not the parts have keys.

    One such line alone may be a value, as `2A` is a current.
    """
    found = [_JOINED_CHOICE.fullmatch(line.text) if len(line.text) < 20 else None for line in lines]
    choices = {
        at: each for at, each in enumerate(found) if each and (node := paper.find(each[1])) and not node.children
    }
    written = [at for at, line in enumerate(lines) if line.is_written]
    for one, other in pairwise(written):
        if one in choices and other in choices and int(choices[one][1]) < int(choices[other][1]):
            for at in (one, other):
                lines[at] = replace(lines[at], text=f"Q{choices[at][1]}. {choices[at][2]}")
    return lines


def is_choice(text: str, paper: Paper) -> bool:
    """Says whether a line is a multiple-choice question's number with a letter, or with nothing."""
    number, stop, letter = text.partition(".")
    return number in paper.keyed and bool(stop) and letter.strip().lower() in ("", *"abcde")


def end_of_choice(under: Sequence[Line]) -> int:
    """Counts the lines that belong to a choice, from the line that gives it.

    What follows a scanned column is a heading, a page number or another answer, unless it may change the choice.
    """
    first, following = under[0], under[1:2]
    if first.origin is Origin.TYPED or not following:
        return len(under)
    box, below = first.box, following[0].box
    is_near = not box or not below or (first.shares_page_with(following[0]) and box.touches(below, 2 * box.height))
    may_change_it = _NAMES_A_LETTER.search(following[0].text) or not following[0].text
    return len(under) if is_near and may_change_it and not following[0].is_set_off else 1
