"""Measures how filled bubble sheets are read from photographs, and the time and memory that each takes.

python -m benchmarks.bubble_sheets [SHEETS] [SEED]

Each sheet has 40 questions and an id of 4 figures. One answer in a hundred is faint, doubled or crossed out.
"""

import random
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import cv2
import psutil
import pymupdf

from benchmarks.filled_sheets import cross_out, fill, photograph
from ingest.formats.file_bytes import File
from ingest.scripts.booklets.blank import Booklet, open_booklet
from ingest.scripts.source_to_scripts import find_sources, read_scripts
from schemes.model.parts import Part, Scheme
from stepmark.booklets import write_booklet
from stepmark.exam_booklet import paper_of

SCHEME = Scheme(questions=tuple(Part(id=str(number), key="a") for number in range(1, 41)))


def filled(booklet: Booklet, path: Path, chance: random.Random) -> tuple[str, dict[str, str | None]]:
    """Photographs a filled sheet. Returns its id and its choices, with None for each that must be referred."""
    page = pymupdf.open(stream=booklet.file.read())[0]
    boxes = {(bubble.part, bubble.place, bubble.value): bubble.box for bubble in booklet.layout.bubbles}
    id = f"{chance.randrange(10_000):04}"
    for place, figure in enumerate(id):
        fill(page, boxes["", place, figure], chance)
    choices: dict[str, str | None] = {}
    for part in SCHEME.by_id:
        letter, other = chance.sample("ABCD", 2)
        flaw = chance.choice(("faint", "doubled", "crossed")) if chance.random() < 0.01 else ""
        fill(page, boxes[part, 0, letter], chance, is_faint=flaw == "faint")
        if flaw == "doubled":
            fill(page, boxes[part, 0, other], chance)
        if flaw == "crossed":
            cross_out(page, boxes[part, 0, letter])
        choices[part] = None if flaw else letter
    cv2.imwrite(str(path), photograph(page, chance), (cv2.IMWRITE_JPEG_QUALITY, 70))
    return id, choices


def main(sheets: int = 50, seed: int = 1) -> None:
    chance, paper = random.Random(seed), paper_of(SCHEME)
    tally: Counter[str] = Counter()
    seconds, memory = 0.0, []
    with tempfile.TemporaryDirectory() as folder:
        (blank,) = write_booklet(SCHEME, Path(folder, "blank.pdf"), options_only=True)
        booklet, photo = open_booklet(File.of(blank), paper), Path(folder, "photo.jpg")
        for _ in range(sheets):
            id, choices = filled(booklet, photo, chance)
            start = time.process_time()
            questions = dict.fromkeys(SCHEME.by_id, "")
            (script,) = read_scripts(find_sources([photo])[0], questions, keyed=paper.keyed, booklet=booklet)
            seconds += time.process_time() - start
            memory.append(psutil.Process().memory_info().rss >> 20)
            tally[
                "ids doubted" if not script.id_is_certain else "ids right" if script.candidate == id else "IDS WRONG"
            ] += 1
            read = {answer.question: answer for answer in script.answers}
            for part, letter in choices.items():
                is_referred = part in read and not all(line.is_proofread for line in read[part].lines)
                is_right = part in read and read[part].text == letter
                tally["referred" if is_referred else "right" if is_right else "WRONG"] += 1
    print(dict(tally))
    print(f"{seconds / sheets:.2f} s of CPU a sheet; {memory[len(memory) // 10]} MB early on, {memory[-1]} MB last")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
