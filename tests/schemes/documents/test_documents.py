"""Mark scheme documents, to schemes."""

import json

import docx
import openpyxl
import pymupdf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.totals import max_marks
from ingest.errors import InputError
from ingest.text.labels import Kind
from schemes.documents.entries import Entry
from schemes.documents.label_candidates import label_of
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_writer import scheme_text
from schemes.loading import load_scheme
from schemes.scheme_limits import MOST_ENTRIES


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("documents")

    def imported(text, questions=None):
        (folder / "scheme.md").write_text(text, encoding="utf-8")
        (folder / "paper.txt").write_text(questions or "", encoding="utf-8")
        return load_scheme(folder / "scheme.md", questions and folder / "paper.txt")

    return imported


def marks(scheme):
    return {leaf.id: leaf.max_marks for leaf in scheme.leaves()}


CHOICE = """\
Q.1 Attempt any TWO (2 x 4) (8 marks)
a) Given a 2 kg mass at 3 m/s², find the force. (4 marks)
Ans: F = 2 × 3 = 6 N
b) List the steps of design. (4 marks)
Ans:
1. Define the problem.
2. Choose the material.
c) Define pitch. (4 marks)
Ans: The distance between two threads.
Q.2 State Hooke's law. (2 marks)
Ans: Stress is proportional to strain.
"""
TABLE = """\
| Q No | Scoring indicator | Marks |
|---|---|---|
| I(1) | There are two ways. (1)Turn down the shank (2)Drill a hole | 6 |
| I(4) | A flywheel stores energy. | 3 |
| II(a) | A chain is noisy. | 2 |
"""
PAPER_THEN_SOLUTIONS = """\
1. Find the weight of 2 kg. [2]
2. Define stress. [3]
Solutions
1. W = 2 × 9.81 = 19.62 N
2. Force per unit area.
"""


@pytest.mark.parametrize(
    ("text", "expected", "total"),
    [
        (CHOICE, {"1.a": 4, "1.b": 4, "1.c": 4, "2": 2}, 10),
        (TABLE, {"i.1": 6, "i.4": 3, "ii.a": 2}, 11),
        (PAPER_THEN_SOLUTIONS, {"1": 2, "2": 3}, 5),
        (CHOICE.replace(" ", "\xa0"), {"1.a": 4, "1.b": 4, "1.c": 4, "2": 2}, 10),
        ("Answer key\n1. (b) 3. (a)\n2. (d) 4. (c)", dict.fromkeys("1234", 1), 4),
    ],
    ids=["choice", "table", "paper then solutions", "no-break spaces", "key grid"],
)
def test_parts_and_marks(imported, text, expected, total):
    scheme = imported(text)
    assert (marks(scheme), max_marks(scheme)) == (expected, total)


def test_working_becomes_live_steps(imported):
    part = imported(CHOICE).by_id["1.a"]
    assert (part.line, part.text) == (2, "Given a 2 kg mass at 3 m/s², find the force.")
    assert [(step.name, step.printed, step.marks) for step in part.steps] == [("F", "6", 4)]


def test_a_question_paper_supplies_the_text_and_marks(imported):
    asked, _, solutions = PAPER_THEN_SOLUTIONS.partition("Solutions\n")
    scheme = imported(solutions, asked)
    assert (marks(scheme), scheme.by_id["2"].text) == ({"1": 2, "2": 3}, "Define stress.")


def test_a_cut_off_document_says_what_is_missing(imported):
    scheme = imported("Maximum marks: 10\n" + CHOICE.partition("Ans: The distance")[0])
    assert "may be cut off" in " ".join(scheme.notes)
    assert "No model answer" in " ".join(scheme.by_id["1.c"].notes)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Dear all,\nThe meeting is at noon.", "does not seem to be a mark scheme"),
        ("x\n" * (MOST_ENTRIES + 1), "limit"),
    ],
    ids=["letter", "too long"],
)
def test_refusals(imported, text, said):
    with pytest.raises(InputError, match=said):
        imported(text)


def test_a_ruled_pdf_whose_heading_and_border_are_broken(tmp_path):
    document = pymupdf.open()
    page = document.new_page()
    for x in (60, 132, 378, 499, 536):
        page.draw_line((x, 72), (x, 220), width=0.5)
    for y in (72, 100, 220):
        for left, right in ((60, 76), (76, 106), (106, 132), (132, 378), (378, 499), (499, 536)):
            page.draw_line((left, y), (right, y), width=0.5)
    cells = {
        84: {72: "Question", 230: "Answer", 420: "Notes", 503: "Mark"},
        96: {75: "number", 514: "s"},
        112: {64: "1", 84: "(a)", 138: "energy is stored;", 383: "reject heat", 514: "1"},
        150: {84: "(b)", 138: "the speed increases;", 514: "2"},
        164: {138: "the force is constant;"},
    }
    for y, row in cells.items():
        for x, text in row.items():
            page.insert_text((x, y), text, fontsize=10)
    document.save(tmp_path / "scheme.pdf")
    scheme = load_scheme(tmp_path / "scheme.pdf")
    assert (marks(scheme), scheme.by_id["1.b"].page) == ({"1.a": 1, "1.b": 2}, 1)
    assert scheme.by_id["1.a"].points[0].reject == ("heat",)


def test_a_workbook_with_its_own_headings(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Q No", "Scoring indicator", "Split up score"), ("1(a)", "It stores energy.", 2), ("1(b)", "5 m", 1)]:
        book.active.append(row)
    book.save(tmp_path / "scheme.xlsx")
    assert marks(load_scheme(tmp_path / "scheme.xlsx")) == {"1.a": 2, "1.b": 1}


@pytest.mark.parametrize(
    "text",
    [
        "Q No;Part;Scoring indicator;Marks\n1;a;It floats.;2,5\n2;;It sinks.;1\nTotal;;;3,5",
        "Q No,Part,Scoring indicator,Marks\n1.0,a,It floats.,2.5\n2.0,,It sinks.,1.0\nTotal,,,3.5",
        "Marks,Scoring indicator,Part,Q No\n2.5,It floats.,a,1\n1,It sinks.,,2",
    ],
    ids=["decimal commas", "whole numbers with a point", "columns reversed"],
)
def test_a_sheet_however_it_is_saved(text, tmp_path):
    (tmp_path / "scheme.csv").write_text(text, encoding="utf-8")
    assert marks(load_scheme(tmp_path / "scheme.csv")) == {"1.a": 2.5, "2": 1}


def test_a_word_table_whose_cells_hold_several_lines(tmp_path):
    document = docx.Document()
    table = document.add_table(0, 4)
    for row in [
        ("Q. No.", "Sub Q.", "Answer", "Marks"),
        ("1", "a", "v = 6 / 2 = 3 m/s\nE = 0.5 × 4 × 3^2 = 18 J", "3"),
        ("", "b", "It stores energy.\nIt absorbs shock.", "2"),
    ]:
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    document.save(tmp_path / "scheme.docx")
    scheme = load_scheme(tmp_path / "scheme.docx")
    assert marks(scheme) == {"1.a": 3, "1.b": 2}
    assert [step.name for step in scheme.by_id["1.a"].steps] == ["v", "E"]


def assert_refused_or_loads(imported, text):
    try:
        scheme = imported(text)
    except InputError as error:
        assert "scheme.md" in str(error)
    else:
        assert marks(scheme_from_text(scheme_text(scheme))) == marks(scheme)


LINES = [*(CHOICE + TABLE + PAPER_THEN_SOLUTIONS).splitlines(), "OR", "SECTION A", "SECTION B", "(i)", "Ans: (b)", ""]
LINES += ["(3 Marks)", "or x = 2 × 3  C1", "y = 6  A1", "[figure]", "e.g.", "ALLOW heat", "5. I(B) II(C) III(A)", "..."]


@given(st.lists(st.sampled_from(LINES) | st.text(max_size=12), max_size=20).map("\n".join))
def test_any_document_is_refused_or_gives_a_scheme_that_loads(imported, text):
    assert_refused_or_loads(imported, text)


CELLS = ["", "1", "(a)", "ii", "Ans", "Total", "2 max", "C1", "(3)", "1<br>1", "any two 1M each", "figure 2M, uses 2M"]
CELLS += ["x = 2 × 3 = 6 ✓", "it floats;<br>or<br>it sinks;", "allow heat", "uses<br>![](a.png)", "0 marks"]


@given(st.lists(st.lists(st.sampled_from(CELLS), min_size=3, max_size=6), max_size=6))
def test_any_table_is_refused_or_gives_a_scheme_that_loads(imported, rows):
    text = "\n".join(f"| {' | '.join(row)} |" for row in [["Question", "", "Answer", "Marks", "Notes"], *rows])
    assert_refused_or_loads(imported, text)


@given(st.text("0123456789 .()abivxIVQ:-²٣Ans", max_size=16), st.booleans())
def test_any_label_is_in_its_line_and_counts_in_some_series(text, in_column):
    for token in label_of(Entry(label=text) if in_column else Entry(text)).tokens:
        assert token.written in text
        assert any(token.ordinal(kind) for kind in Kind)


@pytest.mark.parametrize(
    "name",
    [
        "msbte-22516-os-w22",
        "msbte-17514-security-s18",
        "cambridge-9702-s14-22",
        "cambridge-9702-s19-22",
        "edexcel-4ph1-2pr-s23",
    ],
)
def test_real_pdfs(reference_data, name):
    truth = json.loads((reference_data / "schemes" / "truth.json").read_text(encoding="utf-8"))[f"{name}.pdf"]
    scheme = load_scheme(reference_data / "schemes" / f"{name}.pdf")
    assert {id: max_marks(scheme.by_id[id]) for id in truth["marks"]} == truth["marks"]
    assert max_marks(scheme) == truth["total_marks"]
