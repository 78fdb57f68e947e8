"""Gathers the sheets of one candidate's booklet into answers, and names the pages that are amiss."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.scans import ScanOptions
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.booklets.covers import id_in_bubbles, read_cover
from ingest.scripts.booklets.sheet_answers import picture, read_sheet
from ingest.scripts.booklets.sheets import Sheet, sheets_of
from ingest.scripts.booklets.writing import read_words
from ingest.scripts.filing import file_lines
from ingest.scripts.filing.lines_to_answers import answer_of
from ingest.scripts.ids_from_pages import Identity, identify, is_identity_line
from ingest.scripts.script import Answer
from ingest.text.cue_words import FIGURE_WORD
from ingest.text.label_tree import Paper
from ingest.text.lines import Box, Line, Origin, PageLines

_NAMES_A_FIGURE = re.compile(FIGURE_WORD, re.IGNORECASE)
_ON_SHARED_FIGURE = "A figure of this question has been written on. That may be the answer to this part."
_NO_REGION = "This part's place in the paper was not found. Its answer may be among this writing."
_UNDER_NO_LABEL = "Writing outside the paper's spaces has no label. It may be the answer to this part."
_SHORTEST_ANSWER = 3
"""Letters and figures."""


@dataclass(slots=True)
class FiledBooklet:
    answers: tuple[Answer, ...]
    unplaced: tuple[Line, ...]
    identity: Identity
    problems: list[str]


def read_booklet(
    files: Sequence[File], pages: range | None, pages_before: int, booklet: Booklet, paper: Paper, scans: ScanOptions
) -> FiledBooklet | None:
    """Reads one script as a copy of the blank. Gives None if it has none of the blank's pages.

    `pages_before` counts those of its file that were left behind when it was copied out.
    """
    reading = _ScriptReader(booklet, paper, scans, pages_before)
    for file in files:
        try:
            for sheet in sheets_of(file, pages, booklet, scans, reading.next_page):
                reading.add(sheet)
        except InputError as fault:
            reading.problems.append(str(fault))
    return reading.filed() if reading.order else None


@dataclass(slots=True)
class _ScriptReader:
    booklet: Booklet
    paper: Paper
    scans: ScanOptions
    pages_before: int
    order: list[int] = field(default_factory=list)
    """The page of the blank that each sheet was."""
    upside_down: list[int] = field(default_factory=list)
    parts: dict[str, dict[int, list[Line]]] = field(default_factory=dict)
    """Each part's lines, by the page of the blank."""
    on_figures: dict[str, Line] = field(default_factory=dict)
    fields: list[Line] = field(default_factory=list)
    on_cover: list[Line] = field(default_factory=list)
    loose: list[Line] = field(default_factory=list)
    """What is on extra sheets, or in no region."""
    ids: list[Identity] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def next_page(self) -> int:
        return self.order[-1] + 1 if self.order else 1

    def add(self, sheet: Sheet | PageLines) -> None:
        if isinstance(sheet, PageLines):
            self.loose += [replace(line, page=line.page and line.page + self.pages_before) for line in sheet.lines]
            return
        sheet, page = replace(sheet, number=sheet.number + self.pages_before), sheet.blank.number
        self.order.append(page)
        self.upside_down += [page] * sheet.is_upside_down
        found = read_sheet(sheet, self.booklet, self.paper, self.scans)
        for part, lines in found.parts.items():
            self.fields += filter(_names_candidate, lines)
            lines = [line for line in lines if not _names_candidate(line)]
            earlier = self.parts.setdefault(part, {}).setdefault(page, [])
            if earlier and [line.text for line in earlier] != [line.text for line in lines]:
                earlier += [replace(line, doubt=f"Page {page} is here twice, and the copies differ.") for line in lines]
            elif not earlier:
                earlier += lines
        self.on_figures |= found.on_figures
        self.problems += found.problems
        named = Identity(sheet.candidate) if sheet.candidate else None
        self.ids += filter(None, [named, id_in_bubbles(found.figures_of_id)])
        first = min((region.page, region.box.top) for region in self.booklet.layout.regions)
        front = [word for word in found.outside if (page, word.middle) < first]
        fields, others = read_cover(front, sheet, self.booklet.pages[page - 1], self.scans)
        self.fields += fields
        self.on_cover += others
        later = [word for word in found.outside if word not in front]
        self.loose += map(sheet.placed, read_words(later, sheet, self.scans))

    def filed(self) -> FiledBooklet:
        parts = {part: [line for page in sorted(pages) for line in pages[page]] for part, pages in self.parts.items()}
        extra = file_lines(self.loose, self.paper)
        certain = [answer for answer in extra.answers if answer.text or not any(parts.get(answer.question, ()))]
        for answer in certain:
            parts.setdefault(answer.question, []).extend(answer.lines)
        unlabelled = [line for line in extra.front if not is_identity_line(line)]
        for part, line in self._to_look_at(parts, unlabelled):
            parts.setdefault(part, []).append(line)
        identity, doubts = self._identity([*self.fields, *self.on_cover, *extra.front])
        order = {part: at for at, part in enumerate(self.paper.nodes)}
        answers = (answer_of(part, parts[part]) for part in sorted(parts, key=lambda id: order.get(id, len(order))))
        unplaced = (*(line for line in self.on_cover if not is_identity_line(line)), *unlabelled, *extra.rough)
        problems = [*dict.fromkeys(self.problems), *self._pages_amiss(), *doubts]
        if _may_be_answer(unlabelled):
            problems.append("Writing outside the paper's spaces has no label, and is kept as unplaced.")
        return FiledBooklet(tuple(filter(None, answers)), unplaced, identity, problems)

    def _to_look_at(self, parts: dict[str, list[Line]], unlabelled: Sequence[Line]) -> list[tuple[str, Line]]:
        """Returns a line that refers each part whose answer may be where nothing was filed for it."""
        found = [
            (region.part, picture(None, f"Page {region.page} of the booklet is missing."))
            for region in self.booklet.layout.regions
            if region.page not in self.order
        ]
        unplaced = self.booklet.parts_without_region(self.paper)
        before: list[Line] = []
        for leaf in self.paper.leaves:
            written = [line for node in (leaf, *leaf.ancestors()) for line in parts.get(node.id, ())]
            question = leaf.id.partition(".")[0]
            drawn = [line for part, line in self.on_figures.items() if part.partition(".")[0] == question]
            if written:
                before = written
            elif leaf.id in unplaced:
                found += [(leaf.id, _picture_of(before, _NO_REGION))] if before else []
            elif drawn and _NAMES_A_FIGURE.search(self.booklet.questions.get(leaf.id, "")):
                found.append((leaf.id, _picture_of(drawn, _ON_SHARED_FIGURE)))
            elif _may_be_answer(unlabelled):
                found.append((leaf.id, _picture_of(unlabelled, _UNDER_NO_LABEL)))
        return found

    def _identity(self, lines: Sequence[Line]) -> tuple[Identity, list[str]]:
        written = identify(lines)
        if not self.ids:
            return written, []
        named = sorted({each.candidate for each in self.ids})
        is_certain = len(named) == 1 and any(each.is_certain for each in self.ids)
        doubts = [f"Its pages bear several ids ({', '.join(named[:3])})."] if len(named) > 1 else []
        return Identity(self.ids[0].candidate, written.name, is_certain), doubts

    def _pages_amiss(self) -> Iterator[str]:
        counts = Counter(self.order)
        answered_on = sorted({region.page for region in self.booklet.layout.regions})
        firsts = list(counts)
        amiss = {
            "missing": [page for page in answered_on if page not in counts],
            "there more than once": [page for page in sorted(counts) if counts[page] > 1],
            "out of order": [page for at, page in enumerate(firsts) if at and page < firsts[at - 1]],
            "upside down": self.upside_down,
        }
        if counts[1] > 1 and len(self.order) > 1.5 * len(self.booklet.pages):
            yield "It may hold several candidates' booklets. If it does, mark it with --split cover."
        for fault, pages in amiss.items():
            if pages:
                listed = ", ".join(map(str, pages))
                opening, verb = ("Page", "is") if len(pages) == 1 else ("Pages", "are")
                yield f"{opening} {listed} of the booklet {verb} {fault}."


def _names_candidate(line: Line) -> bool:
    return "=" not in line.text and ":" in line.text and bool(identify([line]).candidate)


def _may_be_answer(lines: Sequence[Line]) -> bool:
    is_drawn = any(line.origin is Origin.FIGURE for line in lines)
    return is_drawn or sum(letter.isalnum() for line in lines for letter in line.text) >= _SHORTEST_ANSWER


def _picture_of(lines: Sequence[Line], doubt: str) -> Line:
    boxes = [line.box for line in lines if line.box and line.shares_page_with(lines[0])]
    return replace(picture(Box.around(boxes) if boxes else None, doubt), file=lines[0].file, page=lines[0].page)
