"""Prints the booklet of the sample quiz, fills in three copies, and photographs them into one PDF.

python -m scripts.make_paper_sample

The answers are model-written, and set in type as if with a pen.
"""

import random
from pathlib import Path

import cv2
import pymupdf

from benchmarks.filled_sheets import fill, photograph
from ingest.formats.file_bytes import File
from ingest.scripts.booklets.blank import open_booklet
from ingest.scripts.booklets.layout import Layout
from schemes.loading import load_scheme
from stepmark.booklets import write_booklet
from stepmark.exam_booklet import paper_of

SAMPLE = Path(__file__).resolve().parent.parent / "sample_papers" / "paper-quiz"
# The bubbles that each candidate fills, or their lines of writing. The last line of 3 goes in its box.
ANSWERS = {
    "0101": {"1": "B", "2": "C", "3": "a = 18 / 4 = 4.5 m/s^2|v = 4.5 x 3|13.5 m/s", "4": "Friction|Air resistance"},
    "0102": {"1": "B", "2": "A", "3": "a = 18 / 4 = 3.5 m/s^2|v = 3.5 x 3|10.5 m/s", "4": "Friction"},
    "0103": {"1": "BD", "2": "C", "4": "Air resistance and friction"},
}


def fill_in(copy: pymupdf.Document, layout: Layout, id: str, chance: random.Random) -> None:
    answers = ANSWERS[id]
    for bubble in layout.bubbles:
        if bubble.value in (answers.get(bubble.part, "") if bubble.part else id[bubble.place]):
            fill(copy[bubble.page - 1], bubble.box, chance)
    for region in (region for region in layout.regions if region.part in answers):
        on_page = (line.box for line in layout.answer_lines if line.page == region.page)
        spaces, texts = [box for box in on_page if region.box.holds_middle_of(box)], answers[region.part].split("|")
        if region.part == "3":
            spaces[len(texts) - 1] = spaces[-1]
        for box, text in zip(spaces, texts, strict=False):
            start = (box.left + chance.uniform(8, 24), box.bottom - 9)
            copy[region.page - 1].insert_text(start, text, fontsize=14, fontname="heit", color=(0, 0, 0.4))


def main() -> None:
    scheme, chance, scan = load_scheme(SAMPLE / "scheme.yaml"), random.Random(1), pymupdf.open()
    (blank,) = write_booklet(scheme, SAMPLE / "booklet.pdf", overwrite=True)
    layout = open_booklet(File.of(blank), paper_of(scheme)).layout
    for id in ANSWERS:
        copy = pymupdf.open(blank)
        fill_in(copy, layout, id, chance)
        for page in copy.pages():
            photo = cv2.convertScaleAbs(cv2.medianBlur(photograph(page, chance), 3), alpha=1.3)
            sheet = scan.new_page(width=595, height=595 * photo.shape[0] / photo.shape[1])
            sheet.insert_image(
                sheet.rect, stream=cv2.imencode(".jpg", photo, (cv2.IMWRITE_JPEG_QUALITY, 40))[1].tobytes()
            )
    scan.set_metadata({"title": "Model-written sample scripts. No real candidate wrote them."})
    scan.save(SAMPLE / "class-scan.pdf", deflate=True, no_new_id=True)


if __name__ == "__main__":
    main()
