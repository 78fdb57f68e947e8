"""Compares the CPU time of reading scanned booklets against their blank with that of reading their pages whole.

python -m benchmarks.booklet_speed SCHEME BLANK SCAN [ROUNDS]

The scan holds one booklet or a class. It is read ROUNDS times against the blank, with no reading cached. The first
round also loads the networks and pictures the blank, as each worker does once, so it is shown apart.
"""

import sys
import time
from pathlib import Path
from statistics import median

import psutil

from ingest.any_file import read_lines
from ingest.formats.file_bytes import File
from ingest.scripts.booklets.blank import open_booklet
from ingest.scripts.source_to_scripts import find_sources, read_scripts
from schemes.loading import load_scheme
from stepmark.exam_booklet import paper_of


def main(scheme: str, blank: str, scan: str, rounds: str = "2") -> None:
    paper = paper_of(load_scheme(scheme))
    booklet, questions = open_booklet(File(blank), paper), {id: node.text for id, node in paper.nodes.items()}
    sources = find_sources([Path(scan)], booklet=booklet)
    seconds, memory = [], []
    for _ in range(max(int(rounds), 2)):
        start = time.process_time()
        for source in sources:
            list(read_scripts(source, questions, keyed=paper.keyed, booklet=booklet))
            memory.append(psutil.Process().memory_info().rss >> 20)
        seconds.append((time.process_time() - start) / len(sources))
    start = time.process_time()
    read_lines(Path(scan))
    whole, usual = (time.process_time() - start) / len(sources), median(seconds[1:])
    print(f"A booklet: {usual:.1f} s against the blank ({seconds[0]:.1f} s at first), {whole:.1f} s whole")
    print(f"Ratio: {usual / whole:.2f}")
    print("Memory:", ", ".join(f"{memory[at]} MB after {at + 1}" for at in (len(memory) // 10, len(memory) - 1)))


if __name__ == "__main__":
    main(*sys.argv[1:])
