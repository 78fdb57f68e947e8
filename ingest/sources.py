"""The files that an examiner hands over, to scripts."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from ingest.files import read_lines
from ingest.labels import question_id
from ingest.lines import Line
from ingest.scripts import Answer, Script
from ingest.tables import read_table

Questions = Mapping[str, str]
"""The id of each part and group, in the paper's order, with its printed text."""


def find_sources(paths: Sequence[Path]) -> list[Path]:
    return [file for path in paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])]


def read_scripts(source: Path, questions: Questions) -> Iterator[Script]:
    if source.suffix.lower() == ".csv":
        answers: dict[str, list[Answer]] = {}
        for row in read_table(source):
            lines = tuple(Line(text, str(source), number=row.number) for text in row.cells["answer"].split("\n"))
            answers.setdefault(row.cells["candidate"], []).append(Answer(question_id(row.cells["question"]), lines))
        yield from (Script(candidate, str(source), tuple(found)) for candidate, found in answers.items())
        return
    filed: list[tuple[str, list[Line]]] = [("", [])]
    for line in read_lines(source):
        if question_id(line.text) in questions:
            filed.append((question_id(line.text), []))
        else:
            filed[-1][1].append(line)
    found = tuple(Answer(question, tuple(lines)) for question, lines in filed[1:])
    yield Script(source.stem, str(source), found, unplaced=tuple(filed[0][1]))
