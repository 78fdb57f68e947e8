"""Peak memory while `stepmark grade --split` marks one long scanned PDF, at two lengths.

    python benchmarks/bundle_memory.py [--pages 100 1000] [--split cover] [--repeats 10]

Each page is a JPEG of its own in the file, and each is decoded and rasterised. To keep the run short, every script
comes ten times over, so the cache of readings spares OCR on nine pages in ten. `--repeats 1` reads them all.
"""

import argparse
import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

import psutil
import pymupdf
from scanning import scan_of

from stepmark import Exam

PAGES_IN_A_SCRIPT = 4
MOST_GROWTH = 1.15


@cache
def scanned_page(script: int, place: int) -> bytes:
    chance = random.Random(f"{script} {place}")
    with pymupdf.open() as typed:
        page, load = typed.new_page(), chance.randrange(11, 99)
        if place == 0:
            page.insert_text((60, 60), f"Seat No: {1000 + script}")
        page.insert_text((60, 150), f"Q.{place + 1}\nW = {load} x 4 = {load * 4} kN", lineheight=1.6)
        return scan_of(page, chance)


def make_bundle(path: Path, pages: int, repeats: int) -> None:
    different = max(pages // PAGES_IN_A_SCRIPT // repeats, 2)
    with pymupdf.open() as bundle:
        for number in range(pages):
            script, place = divmod(number, PAGES_IN_A_SCRIPT)
            sheet = bundle.new_page()
            # Bytes after a JPEG's end change no pixel, and keep the PDF from storing equal pictures once.
            sheet.insert_image(sheet.rect, stream=scanned_page(script % different, place) + b"%d" % number)
        bundle.save(path)


def peak_megabytes(*arguments: str | Path) -> float:
    """The most that the command and its worker hold together, sampled twenty times a second."""
    peak = 0
    command = [sys.executable, "-m", "stepmark", *arguments]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
        main = psutil.Process(run.pid)
        while run.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(each.memory_info().rss for each in (main, *main.children(recursive=True))))
            time.sleep(0.05)
    return peak / 2**20


def measure(folder: Path, pages: int, split: str, repeats: int) -> float:
    make_bundle(bundle := folder / "class.pdf", pages, repeats)
    parts = (f"{number},,W = 25 x 4 = 100 kN,2" for number in range(1, PAGES_IN_A_SCRIPT + 1))
    (scheme := folder / "scheme.csv").write_text("\n".join(["question,text,answer,marks", *parts]), encoding="utf-8")
    peak = peak_megabytes("grade", scheme, bundle, "-o", folder / "exam", "--split", split, "--jobs", "1")
    answers = [len(candidate.answers) for candidate in Exam(folder / "exam").results().candidates]
    print(
        f"{pages:,} pages, {bundle.stat().st_size / 2**20:.0f} MB: "
        f"{len(answers):,} scripts, {sum(answers):,} answers, peak {peak:.0f} MB",
        flush=True,
    )
    return peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--pages", type=int, nargs="+", default=[100, 1000])
    parser.add_argument("--split", choices=["cover", str(PAGES_IN_A_SCRIPT)], default="cover")
    parser.add_argument("--repeats", type=int, default=10, help="how many times each script comes")
    options = parser.parse_args()
    peaks = []
    for pages in sorted(options.pages):
        with tempfile.TemporaryDirectory() as scratch:
            peaks.append(measure(Path(scratch), pages, options.split, options.repeats))
    sys.exit(peaks[-1] > MOST_GROWTH * peaks[0])


if __name__ == "__main__":
    main()
