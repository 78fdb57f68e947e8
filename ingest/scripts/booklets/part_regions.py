"""Finds each part's region of a question paper from the paper's own labels. It runs from one label to the next."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ingest.formats.pdf.page import Page, Row
from ingest.scripts.booklets.layout import Region
from ingest.scripts.filing.line_openings import Opening, Word, follow, opening_of
from ingest.text.cue_words import END_OF_QUESTIONS, MARK_WORD
from ingest.text.label_tree import Node, Paper
from ingest.text.labels import Kind, name_of, ordinal_of
from ingest.text.lines import Box

_HEAD, _FOOT = 0.04, 0.94
"""Of the way down the page. Beyond these stand page numbers."""
_LABELS_END = 0.3
"""Of the way across the page."""
_ABOVE_LABEL = 4
_END = re.compile(END_OF_QUESTIONS, re.IGNORECASE)
_NOT_ASKED = re.compile(rf"[._…]{{4,}}|[\[(](?:Total[^\])]{{0,40}}|\d{{1,2}}(?: {MARK_WORD})?)[\])]\s{{0,9}}$")

# Evidence that a row is a part's label.
_EACH_LEVEL = 4
_BOLD = 1
_NO_WORDS = -1
_EACH_POINT_OF_INDENT = -0.06
_EACH_LEAF_SKIPPED = -0.5


class _Row(NamedTuple):
    page: Page
    box: Box
    text: str
    is_bold: bool
    opening: Opening | None


class _Chain(NamedTuple):
    evidence: float
    labels: tuple[tuple[int, Node], ...]
    """The index of each row that is a label, with its part."""


class Found(NamedTuple):
    regions: tuple[Region, ...]
    questions: dict[str, str]
    """The print under each part's or group's label."""


def find_regions(pages: Sequence[Page], paper: Paper) -> Found:
    rows = [_row(page, row) for page in pages for row in page.rows if _HEAD < row[0].baseline / page.height < _FOOT]
    labels = {at: node.id for at, node in _best_chain(rows, paper).labels}
    if not labels:
        return Found((), {})
    labels |= dict(_strangers(rows, labels, paper))
    last = max(labels)
    end = next((at for at in range(last + 1, len(rows)) if _END.match(rows[at].text)), len(rows))
    starts = sorted(labels)
    regions: list[Region] = []
    questions = {}
    for start, stop in zip(starts, [*starts[1:], end], strict=True):
        part = _answered_at(start, labels, paper)
        for page, box in _stretches(rows, pages, start, stop, is_first=start == starts[0], is_last=start == last):
            if regions and (regions[-1].part, regions[-1].page) == (part, page):
                box = Box.around([regions.pop().box, box])
            regions.append(Region(part, page, box))
        questions[labels[start]] = _question(rows[start:stop], labels[start])
    return Found(tuple(regions), questions)


def _row(page: Page, row: Row) -> _Row:
    text = " ".join(piece.text for piece in row)
    opening = opening_of(text) if row[0].box.left < _LABELS_END * page.width else None
    is_bold = any(text.startswith(phrase.strip()) for phrase in row[0].bold)
    return _Row(page, Box.around(piece.box for piece in row), text, is_bold, opening)


def _best_chain(rows: Sequence[_Row], paper: Paper) -> _Chain:
    """Chooses the rows that name the paper's parts in their order, with the most evidence."""
    margins = {row.page.number: row.box.left for row in sorted(rows, key=lambda row: -row.box.left)}
    order = {node: at for at, node in enumerate(_walk(paper.root))}
    chains = {paper.root: _Chain(0, ())}
    for at, row in enumerate(rows):
        if not row.opening or row.opening.word is Word.ANSWER:
            continue
        for before, chain in list(chains.items()):
            for start, node, used in _readings(row.opening, before):
                if order[node] <= order[before]:
                    continue
                new = [each for each in (node, *node.ancestors()) if order[each] > order[before]][:used]
                indent = row.box.left - margins[row.page.number] - 30 * (start.id.count(".") + bool(start.id))
                skipped = node.order - before.order - (not before.children)
                evidence = chain.evidence + _EACH_LEVEL * len(new) + _BOLD * row.is_bold
                evidence += _NO_WORDS * (not re.search(r"[A-Za-z]{3}", row.opening.rest(used)))
                evidence += _EACH_POINT_OF_INDENT * max(indent, 0) + _EACH_LEAF_SKIPPED * min(max(skipped, 0), 6)
                # Numbered instructions come before the first question, so there the later of two rows wins a tie.
                evidence += 0 if chain.labels else at / len(rows) / 100
                if node not in chains or evidence > chains[node].evidence:
                    chains[node] = _Chain(evidence, (*chain.labels, (at, node)))
    return max(chains.values(), key=lambda chain: chain.evidence)


def _walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children.values():
        yield from _walk(child)


def _readings(opening: Opening, before: Node) -> Iterator[tuple[Node, Node, int]]:
    """Yields each part that an opening could name, the group that it is counted from, and the pieces that it takes."""
    first = opening.pieces[0]
    is_in_number = first.shape == "1." and opening.text[first.end : first.end + 1].isdigit()
    for start in (before, *before.ancestors()):
        if first.is_closed or first.name.isdigit() or opening.word is not Word.NONE:
            node, used = follow(opening, start)
            if used and not (is_in_number and used == 1):
                yield start, node, used


def _strangers(rows: Sequence[_Row], labels: dict[int, str], paper: Paper) -> Iterator[tuple[int, str]]:
    """Yields the labels of parts that the scheme lacks, so that their answers are not filed under the part before."""
    expected: dict[str, _Row] = {}
    for at, row in enumerate(rows):
        id = labels.get(at)
        if not id and row.opening:
            first = row.opening.pieces[0]
            for each, like in expected.items():
                is_alike = abs(like.box.left - row.box.left) < 4 and like.is_bold == row.is_bold
                if is_alike and each.rpartition(".")[2] == first.name and each not in paper.nodes:
                    id = each
                    yield at, id
                    break
        if id and row.opening:
            names = id.split(".")
            depth = max((at for at, name in enumerate(names) if name == row.opening.pieces[0].name), default=0)
            expected = {each: like for each, like in expected.items() if each.count(".") < depth}
            expected |= {".".join([*names[:depth], name]): row for name in _successors(names[depth])}


def _successors(name: str) -> list[str]:
    ordinals = ((kind, ordinal_of(name, kind)) for kind in Kind)
    return [name_of(ordinal + 1, kind) for kind, ordinal in ordinals if ordinal and (ordinal < 26 or name.isdigit())]


def _answered_at(start: int, labels: dict[int, str], paper: Paper) -> str:
    """Returns the part that is answered under a label. The space above a group's first part belongs to that part."""
    id = labels[start]
    for following in (labels[at] for at in sorted(labels) if at > start):
        if not following.startswith(f"{id}.") or following not in paper.nodes:
            break
        id = following
    return id


def _stretches(
    rows: Sequence[_Row], pages: Sequence[Page], start: int, stop: int, *, is_first: bool, is_last: bool
) -> Iterator[tuple[int, Box]]:
    """Yields the box on each page from one row down to another. A label that heads a page takes the top of it."""

    def top(at: int) -> float:
        while at and rows[at - 1].page is rows[at].page and rows[at - 1].box.bottom > rows[at].box.top + 2:
            at -= 1  # The top of a fraction, or a power, stands above the label's own row.
        heads_page = not at or rows[at - 1].page is not rows[at].page
        return 0 if heads_page and rows[at].box.top < 0.15 * rows[at].page.height else rows[at].box.top - _ABOVE_LABEL

    first = rows[start].page.number
    final, bottom = (rows[stop].page.number, top(stop)) if stop < len(rows) else (len(pages), pages[-1].height)
    if is_last and stop < len(rows):
        final = rows[stop - 1].page.number
        bottom = pages[final - 1].height
    for page in pages[first - 1 : final]:
        upper = (rows[start].box.top - _ABOVE_LABEL if is_first else top(start)) if page.number == first else 0
        lower = bottom if page.number == final else page.height
        if lower > upper:
            yield page.number, Box(*(round(side, 1) for side in page.as_shown(Box(0, upper, page.width, lower))))


def _question(rows: Sequence[_Row], id: str) -> str:
    first, names = rows[0], id.split(".")
    assert first.opening, "it is a label"
    used = next((at + 1 for at, piece in enumerate(first.opening.pieces) if piece.name == names[-1]), 1)
    texts = [first.opening.rest(used), *(row.text for row in rows[1:] if not _END.match(row.text))]
    return "\n".join(filter(None, (" ".join(_NOT_ASKED.sub(" ", text).split()) for text in texts)))
