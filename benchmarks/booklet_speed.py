"""Compares the CPU time of reading a scanned booklet against its blank with that of reading its pages whole.

python -m benchmarks.booklet_speed SCHEME BLANK SCAN [COPIES]

The scan is read COPIES times against the blank, with nothing cached, and the memory is printed after each.
"""

import sys
import time
from pathlib import Path

import psutil

from ingest.any_file import read_lines
from ingest.formats.file_bytes import File
from ingest.scripts.booklets.blank import open_booklet
from ingest.scripts.source_to_scripts import find_sources, read_scripts
from schemes.loading import load_scheme
from stepmark.exam_booklet import paper_of


def main(scheme: str, blank: str, scan: str, copies: str = "1") -> None:
    paper = paper_of(load_scheme(scheme))
    booklet, questions = open_booklet(File(blank), paper), {id: node.text for id, node in paper.nodes.items()}
    for copy in range(1, int(copies) + 1):
        start = time.process_time()
        list(read_scripts(find_sources([Path(scan)])[0], questions, keyed=paper.keyed, booklet=booklet))
        seconds, memory = time.process_time() - start, psutil.Process().memory_info().rss >> 20
        print(f"copy {copy} against the blank: {seconds:.1f} s, {memory} MB", flush=True)
    start = time.process_time()
    read_lines(Path(scan))
    print(f"its pages whole: {time.process_time() - start:.1f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
