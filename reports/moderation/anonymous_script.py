"""A script as the second marker sees it: under a code, and without marks."""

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
from reports.moderation.sample import code_of
from reports.pdf.flow import BOTTOM, TOP, WIDTH, Flow, add_footers
from reports.pdf.press import Page, save_pdf
from reports.wording import exam_title, figure, line_in_words, pieces, shortened

_HIDDEN = "[…]"
_SHORTEST_TELLING_ID = 4
_PICTURE_DPI = 170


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
