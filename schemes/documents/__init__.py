"""Mark scheme documents to schemes.

`readers` turn a file into entries. `outline` finds the tree of parts among their labels, `leaves` divides each part
into question and model answer, and `answers` sorts the latter into lines, marks and advice to examiners. `choices` and
`sums` settle what counts and for how much, and `building` has each model answer solved.
"""

from pathlib import Path

from ingest.errors import InputError
from ingest.scans import ScanOptions
from schemes.documents import phrases
from schemes.documents.building import scheme_from
from schemes.documents.choices import infer_missing_choice, read_choices
from schemes.documents.conventions import with_marks_set_apart, without_answer_spaces
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.documents.gaps import note_gaps
from schemes.documents.habits import habits_of
from schemes.documents.keys import labelled_rows, take_key_grid, with_keyed_parts
from schemes.documents.leaves import read_group, read_leaf
from schemes.documents.outline import outline
from schemes.documents.pairing import paper_and_solutions, paper_with_scheme
from schemes.documents.readers import read_entries
from schemes.documents.recognising import check_is_scheme
from schemes.documents.sums import imply_from_heading, settle_marks
from schemes.documents.totals import take_question_totals, with_closing_totals, with_floating_totals
from schemes.model import Scheme


def import_document(path: Path, question_paper: Path | None = None, scans: ScanOptions | None = None) -> Scheme:
    """The scheme in a document. A separate question paper supplies the questions' text and data."""
    return scheme_from(read_draft(path, question_paper, scans or ScanOptions()))


def read_draft(path: Path, question_paper: Path | None, scans: ScanOptions) -> Draft:
    entries, keys = take_key_grid(_entries(path, scans))
    rows = labelled_rows(entries, list(keys))
    if question_paper:
        asked = outline(labelled_rows(_entries(question_paper, scans)))
        if not asked.parts:
            raise InputError(question_paper, "no numbered questions were found in it.")
        paper = paper_with_scheme(asked, rows)
    else:
        paper = paper_and_solutions(rows)
    _add_keys(paper, keys)
    take_question_totals(paper)
    _read_parts(paper)
    check_is_scheme(paper, path)
    settle_marks(paper)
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
    habits = habits_of(paper)
    paper.question = "\n".join(f"{entry.text} {entry.margin}".strip() for entry in paper.asked + paper.entries)
    if total := phrases.PAPER_TOTAL.search(paper.question):
        paper.marks = float(total["marks"])
    groups = [draft for draft in paper.walk() if draft.parts]
    for group in groups[1:]:
        read_group(group, habits)
    read_choices(paper)
    for group in groups:
        imply_from_heading(group)
    for leaf in paper.leaves():
        read_leaf(leaf, habits)
