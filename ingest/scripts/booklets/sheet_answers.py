"""Reads what is on one sheet into the lines of each part. An empty region is not read at all."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ingest.formats.pdf.page import Page
from ingest.scans import ScanOptions
from ingest.scripts.booklets.answer_lines import DOTS, lent
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.booklets.bubbles import Chosen, read_bubbles
from ingest.scripts.booklets.layout import AnswerLine, Region
from ingest.scripts.booklets.placing import line_under, place, region_of
from ingest.scripts.booklets.printed_options import option_marked, plainly_chooses
from ingest.scripts.booklets.sheets import Sheet
from ingest.scripts.booklets.writing import Word, read_lone_letter, read_words, words_on
from ingest.text.label_tree import Paper
from ingest.text.lines import Box, Line, Origin

_CUT_OFF = "The picture of this page leaves out some of the space for this answer."
_RUN_INTO = "Writing in this part's space was taken to run on from the answer above. Check which part it answers."
_AMONG_PRINT = "Something is written in a table, on a figure or over the print. Mark it from its picture."
_UNCLEAR_CHOICE = "The marks on the options do not plainly choose one."
_TICKS = re.compile(r"[xX×✓✔✗✘☑☒●•348]")
"""A form's check box is ticked in a font whose tick and crosses stand where these figures do."""
_LARGEST_CELL = (0.6, 0.12)
"""Of the page's width and height."""


@dataclass(slots=True)
class SheetAnswers:
    parts: dict[str, list[Line]] = field(default_factory=dict)
    on_figures: dict[str, Line] = field(default_factory=dict)
    """For each part, the picture of a printed figure that has been written on."""
    figures_of_id: list[Chosen] = field(default_factory=list)
    outside: list[Word] = field(default_factory=list)
    """What is in no region."""
    problems: list[str] = field(default_factory=list)


def read_sheet(sheet: Sheet, booklet: Booklet, paper: Paper, scans: ScanOptions) -> SheetAnswers:
    layout, page = booklet.layout, booklet.pages[sheet.blank.number - 1]
    regions = [region for region in layout.regions if region.page == page.number]
    answer_lines = [line for line in layout.answer_lines if line.page == page.number]
    found, rows = SheetAnswers(), []
    bubbles = (bubble for bubble in layout.bubbles if bubble.page == page.number)
    for (part, _), group in groupby(bubbles, lambda bubble: (bubble.part, bubble.place)):
        chosen = read_bubbles(list(group), sheet)
        rows.append(chosen.box)
        if not part:
            found.figures_of_id.append(chosen)
        elif chosen.values:
            found.parts[part] = [sheet.placed(_choice(chosen.values[0], chosen.box, chosen.doubt))]
    words = [word for word in words_on(sheet) if not any(_is_among(word, row) for row in rows)]
    placing = place(words, regions, answer_lines)
    found.outside = [word for word in placing.words.get(None, []) if not word.is_speck]
    for region in regions:
        own = placing.words.get(region, [])
        written = [word for word in own if not word.is_speck]
        lines = _options(written, region, booklet) if written else []
        if written and not lines:
            letter = read_lone_letter(own) if region.part in paper.keyed else None
            lines = [letter] if letter else list(_lines(own, answer_lines, sheet, scans))
            if places := _print_written_on(written, page, answer_lines):
                lines.append(picture(Box.around(places), _AMONG_PRINT))
                found.on_figures[region.part] = sheet.placed(lines[-1])
        if not written and region in placing.run_into:
            lines.append(picture(Box.around(word.box for word in placing.run_into[region]), _RUN_INTO))
        if doubt := sheet.doubt or _CUT_OFF * (not sheet.shows(region.box)):
            lines.append(picture(region.box, doubt))
        if lines:
            found.parts.setdefault(region.part, []).extend(map(sheet.placed, lines))
    for line in sheet.unseen:
        if line.box and line.box.width and (home := region_of(line.box, regions)):
            found.parts.setdefault(home.part, []).append(sheet.placed(line))
        else:
            found.problems.append(f"Page {sheet.number}: {line.doubt}")
    return found


def picture(box: Box | None, doubt: str) -> Line:
    """Makes a line that has no text, and puts its place before the examiner."""
    return Line("", box=box, origin=Origin.UNREAD, confidence=0, doubt=doubt)


def _is_among(word: Word, bubbles: Box) -> bool:
    """Says whether a word lies on a row of bubbles. A stroke may join one row's ink to the next."""
    return word.box.touches(bubbles, 4) and max(bubbles.left - word.box.left, word.box.right - bubbles.right) < 30


def _choice(letter: str, box: Box, doubt: str) -> Line:
    return Line(letter, box=box, origin=Origin.OCR, is_proofread=not doubt, doubt=doubt)


def _options(words: Sequence[Word], region: Region, booklet: Booklet) -> list[Line]:
    """Reads the marks on a region's printed options, if it has any."""
    options = [each for each in booklet.layout.options if (each.part, each.page) == (region.part, region.page)]
    marks = [word for word in words if not word.piece or _TICKS.fullmatch(word.piece.text)]
    marked = [(word, option) for word in marks if (option := option_marked(word.box, options))]
    if not marked:
        return []
    plain = [option for word, option in marked if plainly_chooses(word.box, option, is_ring=word.is_ring)]
    box = Box.around([*(word.box for word in words), *(option.box for option in options)])
    doubt = "" if len(plain) == len(words) == 1 else _UNCLEAR_CHOICE
    return [_choice((plain[0] if plain else marked[0][1]).letter, box, doubt)]


def _lines(
    words: Sequence[Word], answer_lines: Sequence[AnswerLine], sheet: Sheet, scans: ScanOptions
) -> Iterator[Line]:
    """Yields the working, and then what is on each answer line that lends it a symbol or a unit."""
    lending = [line for line in answer_lines if line.before or line.after]
    homes = {word: line_under(word, lending) for word in words}
    yield from read_words([word for word in words if not homes[word]], sheet, scans)
    unfinished: Line | None = None
    for answer_line in lending:
        read = read_words([word for word in words if homes[word] is answer_line], sheet, scans)
        if len(read) == 1 and read[0].text:
            line = replace(read[0], text=lent(answer_line, " ".join(read[0].text.split())))
            line, unfinished = _joined(unfinished, line) if unfinished else line, None
            read, unfinished = ([], line) if answer_line.runs_on else ([line], None)
        yield from read
    if unfinished:
        yield unfinished


def _joined(first: Line, second: Line) -> Line:
    return replace(
        second if first.origin is Origin.TYPED else first,
        text=f"{first.text} {second.text}",
        box=Box.around(line.box for line in (first, second) if line.box),
        confidence=min(first.confidence, second.confidence),
        is_proofread=all(line.is_proofread or line.origin is Origin.TYPED for line in (first, second)),
        doubt=first.doubt or second.doubt,
    )


def _print_written_on(words: Sequence[Word], page: Page, answer_lines: Sequence[AnswerLine]) -> list[Box]:
    """Returns the figures, cells and printed words that are written on. Such writing means little without them."""
    printed = [piece.box for piece in page.pieces if not DOTS.search(piece.text) and len(piece.text) > 4]
    places = []
    for word in (word for word in words if not line_under(word, answer_lines)):
        places += [figure for figure in page.figures if figure.holds_middle_of(word.box)]
        places += _table_round(word.box, page)
        if word.ink and (word.is_ring or word.box.height < 5):
            places += [Box.around([box, word.box]) for box in printed if box.touches(word.box, 3)]
    return places


def _table_round(box: Box, page: Page) -> list[Box]:
    """Returns the rules of the table that a box stands in a cell of."""
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    uprights = [rule.left - x for rule in page.rules if rule.height > rule.width and rule.top <= y <= rule.bottom]
    levels = [rule.top - y for rule in page.rules if rule.width > rule.height and rule.left <= x <= rule.right]
    for offsets, share, side in zip((uprights, levels), _LARGEST_CELL, (page.width, page.height), strict=True):
        before, after = [each for each in offsets if each < 0], [each for each in offsets if each > 0]
        if not (before and after) or min(after) - max(before) > share * side:
            return []
    if len(uprights) < 3:
        return []  # A box on its own is a space to write in.
    return [rule for rule in page.rules if rule.touches(box, 0.2 * page.width) and rule.height < 0.5 * page.height]
