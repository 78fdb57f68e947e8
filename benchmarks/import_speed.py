"""Times the import of a ruled mark scheme at several lengths: `python -m benchmarks.import_speed`.

The scheme prints no totals and has a gap in its labels, so every reading of it is tried.
"""

import tempfile
import time
from pathlib import Path

import pymupdf

import stepmark

PAGES = (12, 25, 50)
_EDGES = (40, 100, 340, 390, 560)
_ROW = 24


def _rows(page: int) -> list[tuple[str, ...]]:
    question, letters = page + 1, "abcdfghi"
    rows: list[tuple[str, ...]] = [("Question", "Answer", "Marks", "Guidance")]
    for mass, letter in enumerate(letters, 2):
        rows += [
            (f"{question}({letter})", f"F = {mass} × {question}", "M1", "allow one slip"),
            ("", f"F = {mass * question} N", "A1", "ignore the sign"),
            ("", "the force acts against the motion", "B1", "reject friction alone"),
        ]
    return rows


def write_scheme(path: Path, pages: int) -> None:
    with pymupdf.open() as document:
        for number in range(pages):
            page, rows = document.new_page(), _rows(number)
            shape = page.new_shape()
            for index, row in enumerate(rows):
                top = 190 + _ROW * index
                for left, right, text in zip(_EDGES, _EDGES[1:], row, strict=False):
                    shape.draw_rect((left, top, right, top + _ROW))
                    shape.finish(width=0.5)
                    shape.insert_text((left + 4, top + 15), text, fontsize=9)
            shape.commit()
        document.save(path)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for pages in PAGES:
            write_scheme(path := Path(folder) / f"{pages}.pdf", pages)
            start = time.process_time()
            parts = len(stepmark.load_scheme(path).leaves())
            seconds = time.process_time() - start
            print(f"{pages} pages, {parts} parts: {seconds:.1f} s of CPU, {1000 * seconds / pages:.0f} ms a page")


if __name__ == "__main__":
    main()
