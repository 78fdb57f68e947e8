"""Imports a mark scheme document as a scheme, by reading it in several ways and keeping the reading that adds up.

`readers` turn a file into entries, in more than one way if it is a PDF. For each of `label_styles`, `question_tree`
finds the tree of parts, `question_and_answer` divides each part into question and model answer, and `mark_fitting`
finds where its marks are printed. `printed_evidence` scores each reading, and `drafts_to_scheme` has the best
one's model answers solved.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ingest.errors import InputError
from ingest.scans import ScanOptions
from schemes.documents import phrases, printed_evidence
from schemes.documents.answer_spaces import without_answer_spaces
from schemes.documents.appendices import without_appendices
from schemes.documents.choice_rules import choose_to_fit, read_choices
from schemes.documents.drafts import Draft
from schemes.documents.drafts_to_scheme import scheme_from
from schemes.documents.entries import Entry
from schemes.documents.equation_numbers import without_equation_numbers
from schemes.documents.gap_notes import note_gaps
from schemes.documents.house_style import HouseStyle, house_style_of
from schemes.documents.inferred_marks import imply_from_heading
from schemes.documents.key_grids import labelled_rows, take_key_grid, with_keyed_parts
from schemes.documents.label_sequences import Row
from schemes.documents.label_styles import (
    label_readings,
    with_missing_numbers,
    with_stacked_labels,
    without_repeated_questions,
)
from schemes.documents.mark_fitting import fitted, flag_unconfirmed
from schemes.documents.mark_sources import marks_by_source, with_total
from schemes.documents.part_totals import take_shared_totals, with_closing_totals
from schemes.documents.printed_totals import (
    ClosingTotals,
    take_closing_totals,
    take_question_totals,
    with_floating_totals,
)
from schemes.documents.question_and_answer import read_group, read_leaf
from schemes.documents.question_pages import questions_alone
from schemes.documents.question_papers import paper_and_solutions, paper_with_scheme
from schemes.documents.question_tree import join_essays, questions_in
from schemes.documents.readers.by_file_type import entry_readings
from schemes.documents.rubrics import with_rubrics_as_notes
from schemes.documents.run_in_marks import with_marks_set_apart, with_roots_as_ticks
from schemes.documents.scheme_detection import check_is_scheme
from schemes.documents.translations import without_translated_cues
from schemes.model.parts import Scheme

_CLEARLY_BETTER = 0.5


class _Document(NamedTuple):
    rows: Sequence[Row]
    keys: dict[str, Entry]
    totals: ClosingTotals
    doubts: list[str]


def import_document(
    path: Path, question_paper: Path | None = None, scans: ScanOptions | None = None, total: float | None = None
) -> Scheme:
    """Returns the scheme in a document. A separate question paper supplies the questions' text and data.

    `total` is what the examiner knows the paper to be worth. It outranks a total that is printed.
    """
    return scheme_from(read_draft(path, question_paper, scans or ScanOptions(), total))


def read_draft(path: Path, question_paper: Path | None, scans: ScanOptions, total: float | None = None) -> Draft:
    asked = _asked(question_paper, scans) if question_paper else None
    readings: list[Draft] = []
    outlines: list[list[tuple[str, Entry, int]]] = []
    for document in _documents(path, scans):
        tree = paper_with_scheme(asked, document.rows) if asked else paper_and_solutions(document.rows)
        if (shape := [(draft.id, draft.opening, len(draft.entries)) for draft in tree.walk()]) in outlines:
            continue
        outlines.append(shape)
        readings.append(_reading(tree, document, total))
        if readings[-1].parts and printed_evidence.cannot_be_bettered(readings[-1]):
            break
    paper = _mended(_best(readings), readings)
    check_is_scheme(paper, path)
    flag_unconfirmed(paper)
    paper.doubts += printed_evidence.doubts(paper)
    note_gaps(paper)
    return paper


def _asked(question_paper: Path, scans: ScanOptions) -> list[Row]:
    asked = labelled_rows(questions_alone(_tidied(next(entry_readings(question_paper, scans)))))
    if not questions_in(asked):
        raise InputError(question_paper, "no numbered questions were found in it.")
    return asked


def _documents(path: Path, scans: ScanOptions) -> Iterator[_Document]:
    for read in entry_readings(path, scans):
        entries, totals = take_closing_totals(_tidied(with_rubrics_as_notes(without_appendices(read))))
        entries, keys = take_key_grid(entries)
        labelled, repeated = without_repeated_questions(labelled_rows(entries, list(keys)))
        doubts = [f"Questions {repeated} are printed twice. The second set is left out."] if repeated else []
        for rows in label_readings(with_stacked_labels(with_missing_numbers(labelled))):
            yield _Document(rows, keys, totals, doubts)


def _tidied(entries: Sequence[Entry]) -> list[Entry]:
    entries = without_equation_numbers(without_answer_spaces(without_translated_cues(entries)))
    entries = with_marks_set_apart(with_roots_as_ticks(entries))
    return with_keyed_parts(with_floating_totals(with_closing_totals(entries)))


def _reading(tree: Draft, document: _Document, total: float | None) -> Draft:
    tree.doubts = list(document.doubts)
    _add_keys(tree, document.keys)
    take_question_totals(tree)
    join_essays(tree)
    take_shared_totals(tree)
    house_style = house_style_of(tree)
    _read_groups(tree, house_style)
    tree.total = tree.marks = total or tree.marks or document.totals.paper
    unread = {leaf.id: leaf.copy() for leaf in tree.leaves()}
    for leaf in tree.leaves():
        leaf.sources = marks_by_source(leaf.entries)
        leaf.asked_marks = sum(house_style.marks_in(entry) or entry.total or 0 for entry in leaf.asked) or None
        read_leaf(leaf, house_style)
    paper = fitted(tree)
    choose_to_fit(paper, document.totals.sections)
    for leaf in paper.leaves():
        if leaf.marks_refitted and leaf.marks:
            again = unread[leaf.id]
            again.entries = with_total(again.entries, leaf.marks)
            read_leaf(again, house_style)
            leaf.take_answer_of(again)
    return paper


def _add_keys(paper: Draft, keys: dict[str, Entry]) -> None:
    questions = {question.id: question for question in paper.parts}
    for number, entry in keys.items():
        questions.setdefault(number, Draft((number,), entry)).key = entry.text
    if keys and all(map(str.isdigit, questions)):
        paper.parts = sorted(questions.values(), key=lambda question: int(question.id))


def _read_groups(paper: Draft, house_style: HouseStyle) -> None:
    paper.question = "\n".join(f"{entry.text} {entry.margin}".strip() for entry in paper.asked + paper.entries)
    if total := phrases.PAPER_TOTAL.search(paper.question):
        paper.marks = float(total["marks"])
    groups = [draft for draft in paper.walk() if draft.parts]
    for group in groups[1:]:
        read_group(group, house_style)
        group.marks = group.total or group.marks
        group.total = group.marks
    read_choices(paper)
    for group in groups:
        imply_from_heading(group)


def _best(readings: Sequence[Draft]) -> Draft:
    """Picks the reading with the best score. A later one must be clearly better than those before it."""
    best = readings[0]
    for reading in readings[1:]:
        if printed_evidence.score(reading) > printed_evidence.score(best) + _CLEARLY_BETTER:
            best = reading
    return best


def _mended(paper: Draft, readings: Sequence[Draft]) -> Draft:
    """Replaces each question that is missing or does not add up by another reading of it that does.

    One that adds up gives way only to a cleaner reading of the same parts.
    """
    if not printed_evidence.doubts(paper) and printed_evidence.cannot_be_bettered(paper):
        return paper
    questions = {question.id: question for question in paper.parts}
    numbered = all(map(str.isdigit, questions)) and not paper.choice.offers_choice
    for other in (question for reading in readings for question in reading.parts):
        if not printed_evidence.is_confirmed(other):
            continue
        if own := questions.get(other.id):
            is_better = printed_evidence.question_score(other) > printed_evidence.question_score(own) + _CLEARLY_BETTER
            if is_better and (_ids(own) == _ids(other) or not printed_evidence.is_confirmed(own)):
                questions[other.id] = other
        elif numbered and other.id.isdigit():
            questions[other.id] = other
    paper.parts = (
        sorted(questions.values(), key=lambda question: int(question.id)) if numbered else [*questions.values()]
    )
    return paper


def _ids(question: Draft) -> list[str]:
    return [leaf.id for leaf in question.leaves()]
