"""Peak memory while a long scanned PDF is split by its covers and every script is read, at two lengths.

    python benchmarks/bundle_memory.py [--pages 100 1000]

Each length is read in a process of its own. Pages hold a few lines each, to keep the run short.
"""

import argparse
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pymupdf
from scanning import scan_of

from ingest.scans import ScanOptions
from ingest.sources import find_sources, read_scripts

PAGES_IN_A_SCRIPT = 4


def make_bundle(path: Path, pages: int) -> None:
    """No two pages are alike, so nothing is shared or cached."""
    chance = random.Random(0)
    with pymupdf.open() as bundle:
        for number in range(pages):
            script, place = divmod(number, PAGES_IN_A_SCRIPT)
            with pymupdf.open() as typed:
                page, load = typed.new_page(), chance.randrange(11, 99)
                if place == 0:
                    page.insert_text((60, 60), f"Seat No: {1000 + script}")
                page.insert_text((60, 150), f"Q.{place + 1}\nW = {load} x 4 = {load * 4} kN", lineheight=1.6)
                sheet = bundle.new_page()
                sheet.insert_image(sheet.rect, stream=scan_of(page, chance))
        bundle.save(path)


def read_bundle(path: Path) -> None:
    scans = ScanOptions(split="cover")
    questions = {str(number): "" for number in range(1, PAGES_IN_A_SCRIPT + 1)}
    scripts = answers = 0
    for source in find_sources([path], scans):
        for script in read_scripts(source, questions, scans):
            scripts, answers = scripts + 1, answers + len(script.answers)
    print(
        f"{scripts:,} scripts, {answers:,} answers, {time.process_time():.0f} s of CPU, peak {peak_megabytes():.0f} MB"
    )


def peak_megabytes() -> float:
    """On Linux. `getrusage` would count the process that made the bundle and started this one."""
    status = dict(
        line.split(":") for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("Vm")
    )
    return int(status["VmHWM"].split()[0]) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, nargs="+", default=[100, 1000])
    parser.add_argument("--read", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.read:
        read_bundle(options.read)
        return
    for pages in options.pages:
        with tempfile.TemporaryDirectory() as scratch:
            make_bundle(bundle := Path(scratch) / "class.pdf", pages)
            print(f"{pages:,} pages, {bundle.stat().st_size / 2**20:.0f} MB: ", end="", flush=True)
            subprocess.run([sys.executable, __file__, "--read", bundle], check=True)


if __name__ == "__main__":
    main()
