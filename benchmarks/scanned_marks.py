"""The sample scripts marked as typed, and again as scanned at 200 dpi with skew and JPEG noise.

python benchmarks/scanned_marks.py [--seed N] [--jobs N] [--folder DIR] [--show]
"""

import argparse
import json
import os
import sys
import tempfile
from pathlib import Path

from scanning import scan_pdf

from stepmark import grade

PAPER = Path(__file__).resolve().parent.parent / "sample_papers" / "msbte-12241"
FAIR_FLOOR, SETTLED_FLOOR = 0.98, 0.5


def compare(folder: Path, seed: int, jobs: int | None, show: bool) -> bool:
    scans = folder / "scans"
    scans.mkdir(parents=True, exist_ok=True)
    pages = sum(scan_pdf(script, scans / script.name, seed) for script in sorted((PAPER / "scripts").glob("*.pdf")))
    typed = answers(PAPER / "scripts", folder / "typed", jobs)
    started = cpu_seconds()
    scanned = answers(scans, folder / "scanned", jobs)
    seconds = cpu_seconds() - started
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
    for key in sorted(unfair | (settled_typed - settled)) if show else ():
        print("unfair" if key in unfair else "referred", *key, typed.get(key), scanned.get(key), sep="\t")
    return fair >= FAIR_FLOOR and len(settled) >= SETTLED_FLOOR * len(keys)


def answers(scripts: Path, exam: Path, jobs: int | None) -> dict[tuple[str, str], tuple[float, bool, str]]:
    grade(PAPER / "scheme.yaml", [scripts], exam, jobs=jobs)
    return {
        (candidate["id"], answer["question"]): (answer["marks"], answer["review"], answer["text"])
        for candidate in json.loads((exam / "results.json").read_bytes())["candidates"]
        for answer in candidate["answers"]
    }


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--folder", type=Path, help="keep the scans and exam folders here")
    parser.add_argument("--show", action="store_true", help="list the answers that scanning changed")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not compare(options.folder or Path(scratch), options.seed, options.jobs, options.show))


if __name__ == "__main__":
    main()
