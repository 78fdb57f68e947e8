"""Imports a mark scheme document as a scheme, by running each stage in turn.

`readers` turn a file into entries. `question_tree` finds the tree of parts among their labels, `question_and_answer`
divides each part into question and model answer, and `answer_rows` sorts the latter into lines, marks and advice to
examiners. `choice_rules` and `inferred_marks` decide what counts and for how much, and `drafts_to_scheme` has each
model answer solved.
"""

from pathlib import Path

from ingest.errors import InputError
from ingest.scans import ScanOptions
from schemes.documents import phrases
from schemes.documents.choice_rules import infer_missing_choice, read_choices
from schemes.documents.drafts import Draft
from schemes.documents.drafts_to_scheme import scheme_from
from schemes.documents.entries import Entry
from schemes.documents.gap_notes import note_gaps
from schemes.documents.house_style import house_style_of
from schemes.documents.inferred_marks import imply_from_heading, infer_marks
from schemes.documents.key_grids import labelled_rows, take_key_grid, with_keyed_parts
from schemes.documents.printed_totals import take_question_totals, with_closing_totals, with_floating_totals
from schemes.documents.question_and_answer import read_group, read_leaf
from schemes.documents.question_pages import questions_alone
from schemes.documents.question_papers import paper_and_solutions, paper_with_scheme
from schemes.documents.question_tree import questions_in
from schemes.documents.readers.by_file_type import read_entries
from schemes.documents.scheme_detection import check_is_scheme
from schemes.documents.shorthand import with_marks_set_apart, without_answer_spaces
from schemes.model.parts import Scheme


def import_document(path: Path, question_paper: Path | None = None, scans: ScanOptions | None = None) -> Scheme:
    """Returns the scheme in a document. A separate question paper supplies the questions' text and data."""
    return scheme_from(read_draft(path, question_paper, scans or ScanOptions()))


def read_draft(path: Path, question_paper: Path | None, scans: ScanOptions) -> Draft:
    entries, keys = take_key_grid(_entries(path, scans))
    rows = labelled_rows(entries, list(keys))
    if question_paper:
        asked = labelled_rows(questions_alone(_entries(question_paper, scans)))
        if not questions_in(asked):
            raise InputError(question_paper, "no numbered questions were found in it.")
        paper = paper_with_scheme(asked, rows)
    else:
        paper = paper_and_solutions(rows)
    _add_keys(paper, keys)
    take_question_totals(paper)
    _read_parts(paper)
    check_is_scheme(paper, path)
    infer_marks(paper)
    infer_missing_choice(paper)
    note_gaps(paper)
    return paper


def _entries(path: Path, scans: ScanOptions) -> list[Entry]:
    entries = with_marks_set_apart(without_answer_spaces(read_entries(path, scans)))
    return with_keyed_parts(with_floating_totals(with_closing_totals(entries)))


def _add_keys(paper: Draft, keys: dict[str, Entry]) -> None:
    questions = {question.id: question for question in paper.parts}
    for number, entry in keys.items():
        questions.setdefault(number, Draft((number,), entry)).key = entry.text
    if keys and all(map(str.isdigit, questions)):
        paper.parts = sorted(questions.values(), key=lambda question: int(question.id))


def _read_parts(paper: Draft) -> None:
    house_style = house_style_of(paper)
    paper.question = "\n".join(f"{entry.text} {entry.margin}".strip() for entry in paper.asked + paper.entries)
    if total := phrases.PAPER_TOTAL.search(paper.question):
        paper.marks = float(total["marks"])
    groups = [draft for draft in paper.walk() if draft.parts]
    for group in groups[1:]:
        read_group(group, house_style)
    read_choices(paper)
    for group in groups:
        imply_from_heading(group)
    for leaf in paper.leaves():
        read_leaf(leaf, house_style)
