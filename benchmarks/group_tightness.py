"""How often people gave two answers of one group the same mark, beside the same figure for identical texts.

python benchmarks/group_tightness.py FILE.jsonl...

Each line of a file has `question`, `model_answer`, `max_marks`, `answer` and people's `marks`. It exits 1 if groups
fall more than two points short of identical texts.
"""

import argparse
import csv
import json
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import stepmark
from grader.learning.answer_similarity import plain_text

_LEEWAY = 0.02


def agreement(groups: list[list[float]]) -> tuple[float, int]:
    """Marks each group as any one of its answers. Returns the share of the others that are right, and their number."""
    others = sum(len(group) - 1 for group in groups)
    right = sum(same * (same - 1) / len(group) for group in groups for same in Counter(group).values())
    return right / others if others else 1, others


def marked_exam(file: Path, folder: Path) -> tuple[stepmark.Exam, dict[tuple[str, str], float]]:
    """Marks a file's answers, and gives people's marks by candidate and question."""
    questions = defaultdict(list)
    for row in map(json.loads, filter(None, file.read_text(encoding="utf-8").split("\n"))):
        questions[row["question"], row["model_answer"], row["max_marks"]].append(row)
    rows = {
        (f"c{seat}", str(number)): row
        for number, answers in enumerate(questions.values(), 1)
        for seat, row in enumerate(answers)
    }
    tables = {
        "scheme.csv": [("question", "text", "answer", "marks"), *((n, *each) for n, each in enumerate(questions, 1))],
        "answers.csv": [("candidate", "question", "answer"), *((*key, row["answer"]) for key, row in rows.items())],
    }
    for name, table in tables.items():
        with (folder / name).open("w", encoding="utf-8", newline="") as written:
            csv.writer(written).writerows(table)
    stepmark.grade(folder / "scheme.csv", [folder / "answers.csv"], folder / "marks", jobs=1, write=False)
    return stepmark.Exam(folder / "marks"), {key: row["marks"] for key, row in rows.items()}


def is_tight(file: Path) -> bool:
    grouped, identical = [], defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch:
        exam, people = marked_exam(file, Path(scratch))
        for part in exam.scheme.leaves():
            for group in exam.groups(part.id, settled=True):
                grouped.append([people[candidate, part.id] for candidate in group.candidates])
            for candidate, answer in exam.answers(part.id):
                identical[part.id, plain_text(part, answer.text)].append(people[candidate, part.id])
    (ours, saved), (bound, repeats) = agreement(grouped), agreement(list(identical.values()))
    print(
        f"{file.stem}: of {len(people):,} answers, groups spare {saved:,} decisions and agree {ours:.1%}; "
        f"identical texts spare {repeats:,} and agree {bound:.1%}"
    )
    return ours >= bound - _LEEWAY


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    sys.exit(not all(list(map(is_tight, parser.parse_args().files))))


if __name__ == "__main__":
    main()
