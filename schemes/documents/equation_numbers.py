"""Removes the numbers that a typeset document gives its equations, which would pass for marks or factors."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from schemes.documents.entries import Entry

_NUMBER = re.compile(r"(?:^|\s\s)\((?P<number>\d{1,3})\)$")
_FEWEST = 4


def without_equation_numbers(entries: Sequence[Entry]) -> list[Entry]:
    """Drops each `(3)` at the end of a line, if they count upwards through the whole document as no marks do."""
    found = {index: ending for index, entry in enumerate(entries) if (ending := _NUMBER.search(entry.text))}
    numbers = [int(ending["number"]) for ending in found.values()]
    beside_equations = sum("=" in entries[index].text + entries[index - 1].text for index in found)
    if len(numbers) < _FEWEST or any(after <= before for before, after in pairwise(numbers)):
        return list(entries)
    if 2 * beside_equations <= len(numbers):
        return list(entries)
    return [
        replace(entry, text=entry.text[: found[index].start()].rstrip()) if index in found else entry
        for index, entry in enumerate(entries)
        if index not in found or found[index].start()
    ]
