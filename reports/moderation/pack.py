"""The second marker's pack: the sampled scripts under codes, without marks; the scheme; and a sheet to fill in."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import pymupdf

from grader.results import CandidateResult, Results
from ingest.errors import InputError
from ingest.lines import Box, Line
from ingest.scans import picture_of
from reports import looks
from reports.moderation.sample import code_of
from reports.pdf.flow import BOTTOM, TOP, WIDTH, Flow, add_footers
from reports.pdf.press import Page, save_pdf
from reports.wording import exam_title, figure, line_in_words, pieces, shortened
from reports.xlsx.sheet import Column, Entry
from reports.xlsx.workbook import LongTable, Workbook

_COLUMNS = {
    "Candidate": Column(15, looks.LABEL),
    "Question": Column(12, looks.LABEL),
    "Out of": Column(10, looks.NUMBER),
    "Marks": Column(10, looks.TO_FILL),
}
_HIDDEN = "[…]"
_SHORTEST_TELLING_ID = 4
_PICTURE_DPI = 170


def write_blank_sheet(results: Results, candidates: Sequence[CandidateResult], path: Path) -> None:
    with Workbook() as book:
        table = LongTable(book, "Second marks", looks.table_layout(_COLUMNS, exam_title(results)))
        for code, candidate in sorted((code_of(results.exam, each.id), each) for each in candidates):
            answered = {answer.question for answer in candidate.answers}
            for leaf in results.scheme.leaves():
                if leaf.id in answered:
                    table.append([code, leaf.id, leaf.max_marks, None])
        least = "-C2" if results.scheme.policy.wrong_option else "0"
        for sheet in table.sheets:
            message = "A mark must be a number, and no more than the part is out of."
            sheet.entries.append(Entry(f"D2:D{max(sheet.rows, 2)}", least, "C2", message))
        book.save(path)


def write_anonymous_script(candidate: CandidateResult, results: Results, path: Path) -> list[str]:
    """Only the answers are shown, cut from their pages, so a name on a cover or in a header stays behind.

    Gives what was wrong with any file whose pages could not be had.
    """
    code, flow, problems = code_of(results.exam, candidate.id), Flow(), []
    flow.write("title", f"Script {code}")
    flow.write("paragraph", shortened(exam_title(results), 300))
    answers = {answer.question: answer for answer in candidate.answers}
    hide = _hiding(candidate)
    for leaf in results.scheme.leaves():
        answer = answers.get(leaf.id)
        for attempt, lines in enumerate((answer.lines, *answer.other_attempts) if answer else ()):
            flow.write(
                "section", f"{leaf.id}, " + ("another attempt" if attempt else f"out of {figure(leaf.max_marks)}")
            )
            try:
                pictures = _pictures(lines, results, hide)
            except InputError as error:
                pictures = []
                problems.append(str(error))
            for picture in pictures:
                _add_picture(flow, picture)
            for piece in () if pictures else _typed(lines, hide):
                flow.write("written", piece)
    pages = flow.pages()
    add_footers(pages, f"Script {code}")
    save_pdf(pages, path, f"Script {code}")
    return problems


def _hiding(candidate: CandidateResult) -> Callable[[str], str]:
    """A short id, such as 12, is more likely a number in the working than a signature."""
    telling = [candidate.name, *candidate.name.split(), candidate.id]
    words = [re.escape(each) for each in telling if len(each) >= _SHORTEST_TELLING_ID]
    if not words:
        return str
    pattern = re.compile(rf"(?<![\w.])(?:{'|'.join(words)})(?!\w|\.\d)", re.IGNORECASE)
    return partial(pattern.sub, _HIDDEN)


def _pictures(lines: Sequence[Line], results: Results, hide: Callable[[str], str]) -> list[bytes]:
    if any(line.box is None or hide(line.text) != line.text for line in lines):
        return []
    return picture_of(replace(line, file=results.locate(line.file)) for line in lines)


def _typed(lines: Sequence[Line], hide: Callable[[str], str]) -> Iterator[str]:
    for line in lines:
        yield from pieces(hide(line_in_words(line)))


def _add_picture(flow: Flow, png: bytes) -> None:
    pixels = pymupdf.Pixmap(png)
    scale = min(72 / _PICTURE_DPI, WIDTH / pixels.width, (BOTTOM - TOP - 60) / pixels.height)
    width, height = pixels.width * scale, pixels.height * scale

    def draw(page: Page, box: Box) -> None:
        page.pictures.append((png, box._replace(right=box.left + width)))

    flow.draw(height, draw)
