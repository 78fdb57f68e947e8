"""Writes one candidate's marked script."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from grader.results import CandidateResult, Results
from ingest.text.lines import Box
from reports.scripts import margin
from reports.scripts.cover import cover_pages
from reports.scripts.margin import Pinned
from reports.scripts.margin_notes import Passage, passages_of, remarked_on
from reports.scripts.original_pages import Originals, lines_of
from reports.scripts.typeset_copy import typeset_pages
from reports.wording import exam_title
from reports.writers.pdf.page_drawing import heights, save_pdf


def write_marked_script(candidate: CandidateResult, results: Results, bundles: frozenset[str], path: Path) -> list[str]:
    """Gives what was wrong with any file whose pages could not be had. Its answers are typeset instead."""
    passages = [passage for answer in candidate.answers for passage in passages_of(answer)]
    if candidate.unplaced:
        passages.append(remarked_on("Not marked", candidate.unplaced, "This was not found to belong to any question."))
    with Originals(list(lines_of(candidate)), bundles, results.original) as originals:
        to_typeset = _annotate(originals, passages)
        pages = [*cover_pages(candidate, results), *typeset_pages(to_typeset), *originals.pages.values()]
        save_pdf(pages, path, f"{exam_title(results)}: {candidate.id}")
        return originals.problems


def _annotate(originals: Originals, passages: Sequence[Passage]) -> list[Passage]:
    """Gives the passages that are not wholly on those pages."""
    writing: dict[tuple[str, int], list[Box]] = defaultdict(list)
    notes, elsewhere = [], []
    for passage in passages:
        places = [place for line in passage.lines if (place := originals.place_of(line))]
        if len(places) < len(passage.lines):
            elsewhere.append(passage)
            continue
        notes += [(note, *places[note.line]) for note in passage.notes]
        for page, box in places:
            writing[page].append(box)
    pinned: dict[tuple[str, int], list[Pinned]] = defaultdict(list)
    measured = heights([note.markup for note, _, _ in notes], margin.TEXT_WIDTH)
    for (note, page, box), height in zip(notes, measured, strict=True):
        pinned[page].append(Pinned(note, height, box))
    for page, original in originals.pages.items():
        margin.add_margin(original, pinned[page], writing[page])
    return elsewhere
