"""The sample scripts marked as typed, and again as scanned at 200 dpi with skew and JPEG noise.

python benchmarks/scanned_marks.py [--papers NAME...] [--seed N] [--jobs N] [--folder DIR] [--show]
"""

import argparse
import json
import os
import sys
import tempfile
from pathlib import Path

from scanning import scan_pdf

from stepmark import grade

SAMPLES = Path(__file__).resolve().parent.parent / "sample_papers"
FAIR_FLOOR, SETTLED_FLOOR = 0.98, 0.5


Answers = dict[tuple[str, str, str], tuple[float, bool, str]]
"""By paper, candidate and question: the marks, whether it is referred, and the text."""


def compare(papers: list[str], folder: Path, seed: int, jobs: int | None, show: bool) -> bool:
    typed: Answers = {}
    scanned: Answers = {}
    pages, seconds = 0, 0.0
    for paper in (SAMPLES / name for name in papers):
        scans = folder / paper.name / "scans"
        scans.mkdir(parents=True, exist_ok=True)
        pages += sum(scan_pdf(script, scans / script.name, seed) for script in (paper / "scripts").glob("*.pdf"))
        typed |= answers(paper, paper / "scripts", scans.parent / "typed", jobs)
        started = cpu_seconds()
        scanned |= answers(paper, scans, scans.parent / "scanned", jobs)
        seconds += cpu_seconds() - started
    keys = typed.keys() | scanned.keys()
    settled = {key for key, (_, review, _) in scanned.items() if not review}
    unfair = (typed.keys() - scanned.keys()) | {key for key in settled if scanned[key][0] != typed.get(key, (0,))[0]}
    settled_typed = {key for key, (_, review, _) in typed.items() if not review}
    fair = 1 - len(unfair) / len(keys)
    print(f"{len(keys)} answers on {pages} pages, {seconds / pages:.1f} s of CPU a page")
    print(f"Given the typed mark, or referred: {fair:.1%} (floor {FAIR_FLOOR:.0%})")
    print(
        f"Settled: {len(settled) / len(keys):.1%} "
        f"(floor {SETTLED_FLOOR:.0%}; typed, {len(settled_typed) / len(keys):.1%})"
    )
    for key in sorted(unfair | (settled_typed - settled) | (scanned.keys() - typed.keys())) if show else ():
        print("unfair" if key in unfair else "referred", *key, typed.get(key), scanned.get(key), sep="\t")
    return fair >= FAIR_FLOOR and len(settled) >= SETTLED_FLOOR * len(keys)


def answers(paper: Path, scripts: Path, exam: Path, jobs: int | None) -> Answers:
    grade(next(paper.glob("scheme.yaml"), paper / "mark-scheme.pdf"), [scripts], exam, jobs=jobs)
    return {
        (paper.name, candidate["id"], answer["question"]): (answer["marks"], answer["review"], answer["text"])
        for candidate in json.loads((exam / "results.json").read_bytes())["candidates"]
        for answer in candidate["answers"]
    }


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", nargs="+", default=["msbte-12241"], help="folders of sample_papers")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--folder", type=Path, help="keep the scans and exam folders here")
    parser.add_argument("--show", action="store_true", help="list the answers that scanning changed")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        sys.exit(not compare(options.papers, folder, options.seed, options.jobs, options.show))


if __name__ == "__main__":
    main()
