"""Time to judge pairs of final answers, as a whole process, beside Math-Verify on the same pairs.

python benchmarks/answer_pairs.py PAIRS.jsonl...

Each line of a file has a `reference`, a `response`, whether they are `equal`, and perhaps a `question`.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

YARDSTICK = """
import json, sys
from math_verify import parse, verify
for reference, response in json.load(sys.stdin):
    print(int(verify(parse(f"${reference}$"), parse(f"${response}$"))))
"""
Pair = dict[str, str]


def by_math_verify(pairs: list[Pair]) -> tuple[float, list[bool]]:
    texts = json.dumps([(pair["reference"], pair["response"]) for pair in pairs])
    start = time.perf_counter()
    run = subprocess.run([sys.executable, "-c", YARDSTICK], input=texts, capture_output=True, text=True, check=True)
    return time.perf_counter() - start, [line == "1" for line in run.stdout.split()]


def by_stepmark(pairs: list[Pair], folder: Path) -> tuple[float, list[bool]]:
    """Each reference is a question worth one mark, and each response to it another candidate's answer."""
    numbers: dict[tuple[str, str], str] = {}
    seats: Counter[str] = Counter()
    answers = []
    for pair in pairs:
        number = numbers.setdefault((pair.get("question", ""), pair["reference"]), str(len(numbers) + 1))
        seats[number] += 1
        answers.append((f"c{seats[number]}", number, pair["response"]))
    questions = [(number, *question, "1") for question, number in numbers.items()]
    _write(folder / "scheme.csv", [("question", "text", "answer", "marks"), *questions])
    _write(folder / "answers.csv", [("candidate", "question", "answer"), *answers])
    words = ["grade", folder / "scheme.csv", folder / "answers.csv", "-o", folder / "marks"]
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "stepmark", *map(str, words), "--set", "missing_unit=accept"],
        capture_output=True,
        check=False,
    )
    seconds = time.perf_counter() - start
    candidates = json.loads((folder / "marks" / "results.json").read_text(encoding="utf-8"))["candidates"]
    marks = {(each["id"], answer["question"]): answer["marks"] for each in candidates for answer in each["answers"]}
    return seconds, [marks.get((candidate, number)) == 1 for candidate, number, _ in answers]


def _write(path: Path, rows: list[tuple[str, ...]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    texts = (path.read_text(encoding="utf-8") for path in parser.parse_args().files)
    pairs = [json.loads(line) for text in texts for line in text.split("\n") if line]
    with tempfile.TemporaryDirectory() as scratch:
        runs = {"Stepmark": by_stepmark(pairs, Path(scratch)), "Math-Verify": by_math_verify(pairs)}
    for name, (seconds, verdicts) in runs.items():
        right = sum(verdict == pair["equal"] for verdict, pair in zip(verdicts, pairs, strict=True))
        print(f"{name}: {seconds:.1f} s, {right} of {len(pairs)} right")
    print(f"Stepmark is {runs['Math-Verify'][0] / runs['Stepmark'][0]:.1f} times as fast")


if __name__ == "__main__":
    main()
