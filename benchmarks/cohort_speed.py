"""Time to mark a cohort from PDFs to mark sheet, beside its yardstick, and to mark it again after one part changes.

python benchmarks/cohort_speed.py [--scripts 1000 10000] [--keep FOLDER]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pymupdf
from cohorts import PAPER, make_cohort


def seconds_to_read(scripts: Path) -> float:
    start = time.perf_counter()
    for path in scripts.iterdir():
        with pymupdf.open(path) as pdf:
            for page in pdf:
                page.get_text("dict")
    return time.perf_counter() - start


def cost_of(*words: str | Path) -> tuple[float, int]:
    """A command's seconds, and the peak megabytes of all its processes together."""
    start, peak = time.perf_counter(), 0
    command = psutil.Popen([sys.executable, "-m", "stepmark", *map(str, words)], stdout=subprocess.DEVNULL)
    while command.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (command, *command.children(recursive=True))))
        with suppress(psutil.TimeoutExpired):
            command.wait(0.25)
    return time.perf_counter() - start, peak // 2**20


def run_cohort(scripts: Path, size: int) -> float:
    """Prints the figures, and returns the first run's seconds."""
    if not scripts.exists():
        make_cohort(scripts, size)
    with tempfile.TemporaryDirectory() as scratch:
        scheme, marks = Path(scratch, "scheme.yaml"), Path(scratch, "marks")
        text = (PAPER / "scheme.yaml").read_text(encoding="utf-8")
        scheme.write_text(text, encoding="utf-8")
        seconds_to_read(scripts)  # So that neither side waits for the disk.
        before = seconds_to_read(scripts)
        first, peak = cost_of("grade", scheme, scripts, "-o", marks)
        reading = (before + seconds_to_read(scripts)) / 2
        print(f"{size} scripts: {first:.1f} s, {peak} MB; {first / reading:.1f} times the {reading:.1f} s to read them")
        scheme.write_text(text.replace("sigma_c: 70 N/mm2", "sigma_c: 72 N/mm2", 1), encoding="utf-8")
        again, _ = cost_of("grade", scheme, scripts, "-o", marks)
        print(f"Again, with one part changed: {again:.1f} s, {again / first:.2f} of the first run")
    return first


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scripts", type=int, nargs="+", default=[1000])
    parser.add_argument("--keep", type=Path, help="a folder to keep the cohorts in, as they are slow to make")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        first, *others = [run_cohort(folder / str(size), size) for size in arguments.scripts]
    for size, seconds in zip(arguments.scripts[1:], others, strict=True):
        print(f"{size} scripts take {seconds / first:.1f} times as long as {arguments.scripts[0]}")


if __name__ == "__main__":
    main()
