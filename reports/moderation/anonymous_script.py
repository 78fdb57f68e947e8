"""Writes a script as the second marker sees it: under a code, and without marks."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from grader.results import CandidateResult, Results
from ingest.text.lines import Box, Line
from reports.moderation.sample import code_of
from reports.scripts.original_pages import Originals, Strip, lines_of
from reports.wording import exam_title, figure, line_in_words, pieces, shortened
from reports.writers.pdf.page_drawing import Page, save_pdf
from reports.writers.pdf.page_flow import BOTTOM, TOP, WIDTH, Flow, add_footers

_HIDDEN = "[…]"
_SHORTEST_TELLING = 4
_TALLEST_STRIP = BOTTOM - TOP - 60


def write_anonymous_script(candidate: CandidateResult, results: Results, path: Path) -> list[str]:
    """Writes one script for the second marker.

    Only the answers are shown, cut from their pages, so a name on a cover or in a header stays behind.

    Gives what was wrong with any file whose pages could not be had.
    """
    title, flow, hide = f"Script {code_of(results.exam, candidate.id)}", Flow(), _hiding(candidate)
    flow.write("title", title)
    flow.write("paragraph", shortened(exam_title(results), 300))
    answers = {answer.question: answer for answer in candidate.answers}
    lines = list(lines_of(candidate))
    with Originals(lines, frozenset(line.file for line in lines), results.original) as originals:
        for answer in (answers[leaf.id] for leaf in results.scheme.leaves() if leaf.id in answers):
            flow.write("section", f"{answer.question}, out of {figure(answer.max)}")
            _add_lines(flow, answer.lines, originals, hide)
            for attempt in answer.other_attempts:
                flow.write("caption", "Another attempt")
                _add_lines(flow, attempt, originals, hide)
    pages = flow.pages()
    add_footers(pages, title)
    save_pdf(pages, path, title)
    return originals.problems


def _hiding(candidate: CandidateResult) -> Callable[[str], str]:
    """Returns a function that hides the candidate's name and id.

    A short id, such as 12, or one in a line of working, is more likely a quantity than a signature.
    """
    names = [each for each in (candidate.name, candidate.id) if len(each) >= _SHORTEST_TELLING]
    signature = re.compile(rf"(?<![\w.])(?:{'|'.join(map(re.escape, names))})(?!\w|\.\d)", re.IGNORECASE)
    return lambda text: signature.sub(_HIDDEN, text) if names and "=" not in text else text


def _add_lines(flow: Flow, lines: Sequence[Line], originals: Originals, hide: Callable[[str], str]) -> None:
    is_signed = any(hide(line.text) != line.text for line in lines)
    if strips := [] if is_signed else originals.strips(lines):
        for strip in strips:
            flow.draw(min(WIDTH * strip.shape, _TALLEST_STRIP), partial(_draw, strip))
        return
    for line in lines:
        for piece in pieces(hide(line_in_words(line))):
            flow.write("written", piece)


def _draw(strip: Strip, page: Page, box: Box) -> None:
    page.pictures.append((strip.picture, box))
