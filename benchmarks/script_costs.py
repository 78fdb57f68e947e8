"""What a typed script and a scanned page cost the workers, and the machine that runs `grade`. A cluster is sized by it.

python benchmarks/script_costs.py [--typed 300] [--scanned 8]
"""

import argparse
import os
import tempfile
from pathlib import Path

from cohorts import PAPER, make_cohort
from scanning import scan_pdf

from stepmark import grade


def report(scripts: Path, count: int, each: str) -> None:
    exam, before = scripts.with_name(f"{scripts.name}-marks"), os.times()
    grade(PAPER / "scheme.yaml", [scripts], exam, jobs=1)
    own_user, own_system, user, system, _ = (now - then for now, then in zip(os.times(), before, strict=True))
    print(
        f"{each} ({count}): {(user + system) / count:.3f} s of a worker's CPU, "
        f"{(own_user + own_system) / count:.3f} s of the main process's, "
        f"{kilobytes(scripts) / count:.0f} kB to send, {kilobytes(exam) / count:.0f} kB in the exam folder"
    )


def kilobytes(folder: Path) -> float:
    return sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) / 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--typed", type=int, default=300)
    parser.add_argument("--scanned", type=int, default=8)
    sizes = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        typed, scanned = Path(scratch, "typed"), Path(scratch, "scanned")
        make_cohort(typed, sizes.typed)
        report(typed, sizes.typed, "A typed script")
        scanned.mkdir()
        pages = sum(scan_pdf(script, scanned / script.name, 0) for script in sorted(typed.iterdir())[: sizes.scanned])
        report(scanned, pages, "A scanned page")


if __name__ == "__main__":
    main()
