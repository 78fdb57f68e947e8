"""Tables as rows of text."""

import csv
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    cells: dict[str, str]
    """By heading. Headings with a known meaning are `candidate`, `name`, `question`, `text`, `answer` and `marks`."""


def read_table(path: Path) -> list[Row]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        return [Row(number, cells) for number, cells in enumerate(csv.DictReader(file), 2)]
