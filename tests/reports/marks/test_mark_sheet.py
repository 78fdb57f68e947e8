import json
from dataclasses import replace
from xml.etree import ElementTree
from zipfile import ZipFile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.decisions import Scale
from ingest.text.lines import Line
from reports import report_limits
from reports.mark_files import write_marks
from reports.writers import styles
from reports.writers.xlsx.cells import column_name
from reports.writers.xlsx.sheet import Column, Layout
from reports.writers.xlsx.workbook import Workbook
from tests.reports.cohorts import answer, flat_scheme, results_of


@pytest.fixture
def written(tmp_path):
    def write(results, data_only=True):
        write_marks(results, tmp_path / "marks.xlsx", tmp_path / "results.json")
        return openpyxl.load_workbook(tmp_path / "marks.xlsx", data_only=data_only)

    return write


def test_the_marks_sheet_has_a_row_a_candidate_and_a_column_a_part(written):
    scripts = {"0429": [answer("3", 4), answer("1", 2, review=True), answer("2", 1)], "0430": {"2": 0}}
    results = results_of(flat_scheme(choose=2), scripts, absent=(("0431", "Name 3"),))
    book = written(results)
    sheet = book["Marks"]
    assert book.sheetnames == ["Marks", "Review", "Steps", "Summary"]
    assert list(sheet.iter_rows(max_row=5, max_col=7, values_only=True)) == [
        ("Candidate", "Name", "Total", "To review", "1", "2", "3"),
        ("Out of", None, 10, None, 5, 5, 5),
        ("0429", None, 6, 1, 2, 1, 4),
        ("0430", None, 0, None, None, 0, None),
        ("0431", "Name 3", "absent", None, None, None, None),
    ]
    assert [sheet[cell].number_format.split(";")[0] for cell in ("E3", "F3", "G3")] == [
        'General" ?"',
        '"["General"]"',
        "General",
    ]
    assert (sheet.freeze_panes, sheet.print_title_rows) == ("D3", "$1:$2")
    assert written(results, data_only=False)["Marks"]["C3"].data_type == "f"


def test_the_other_sheets_give_reasons_and_what_to_review(written):
    results = results_of(flat_scheme(), {"a": [answer("1", 5), answer("2", 2, "T = 3", review=True)]})
    stray = replace(results.candidates[0], unplaced=(Line("Please be kind"),))
    book = written(replace(results, candidates=[stray], problems=("b.pdf: it is empty.",)))
    assert list(book["Steps"].values)[2][:9] == ("a", "2", "Torque", 2, 5, "referred", "Because of this.", 1, "T = 3")
    _, waiting, unplaced, *_ = book["Review"].values
    assert waiting[:7] == ("a", "2", "T = 3", "Because of this.", "? 2/5  Torque", 2, 5)
    assert unplaced[:3] == ("a", None, "Please be kind")
    summary = {row[0]: row[1] for row in book["Summary"].values}
    assert (summary["Mean"], summary["Answers to review"]) == (7, 1)
    assert "b.pdf: it is empty." in summary


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("=2*3", "=2*3"),
        ("+1-1", "+1-1"),
        ("{=2*3}", "{=2*3}"),
        ("<r>a & b</r>", "<r>a & b</r>"),
        ("mailto:a", "mailto:a"),
        ("@SUM(A1)", "@SUM(A1)"),
        ("00123456789012345678", "00123456789012345678"),
        ("<b>σ & τ</b>", "<b>σ & τ</b>"),
        ("a\x00b\x1bc", "a\ufffdb\ufffdc"),
        ("x" * 40_000, "x" * 32_766 + "…"),
        ("𝜎" * 20_000, "𝜎" * 16_383 + "…"),
    ],
    ids=lambda text: ascii(text[:12]),
)
def test_text_stays_text(written, text, shown):
    book = written(results_of(flat_scheme(), {text[:50]: [answer("1", 2, text, review=True)]}), data_only=False)
    for cell in (book["Review"]["C2"], book["Steps"]["I2"]):
        assert (cell.data_type, cell.value) == ("s", shown)
    assert (book["Marks"]["A3"].data_type, book["Marks"]["A3"].value) == ("s", shown[:50])


@given(st.text(st.characters(), min_size=1))
def test_any_text_makes_a_well_formed_cell(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "text.xlsx"
    with Workbook(path) as book:
        book.add_sheet("Text", Layout([Column(9, styles.PROSE)], footer=text)).append([text])
        book.save()
    with ZipFile(path) as archive:
        sheet = ElementTree.fromstring(archive.read("xl/worksheets/sheet1.xml"))
    assert sheet.find(".//{*}c").get("t") == "inlineStr"


@pytest.mark.parametrize(("index", "name"), [(0, "A"), (25, "Z"), (26, "AA"), (701, "ZZ"), (16_383, "XFD")])
def test_column_names(index, name):
    assert column_name(index) == name


def test_a_long_table_runs_on_to_more_sheets(written, monkeypatch):
    monkeypatch.setattr(report_limits, "SHEET_ROWS", 6)
    book = written(results_of(flat_scheme(), {f"c{n}": {"1": n, "2": 1} for n in range(5)}), data_only=False)
    assert book.sheetnames == ["Marks", "Marks 2", "Review", "Steps", "Steps 2", "Summary"]
    assert [book[name].max_row for name in ("Marks", "Steps", "Steps 2")] == [6, 6, 6]
    assert (book["Marks 2"]["A3"].value, book["Marks 2"]["C3"].value) == ("c4", "=ROUND(SUM(E3:G3),4)")


def test_the_longest_paper_keeps_within_excels_limits(written):
    count = report_limits.PARTS_WITH_COLUMNS
    scheme = flat_scheme(count, choose=count - 1)
    sheet = written(results_of(scheme, {"a": {leaf.id: 2.25 for leaf in scheme.leaves()}}), data_only=False)["Marks"]
    assert len(sheet["C3"].value) < 8192
    assert json.loads(sheet.cell(3, count + 5).value)[4][str(count)] == 2.25


def test_a_longer_paper_shows_totals_alone(written, monkeypatch):
    monkeypatch.setattr(report_limits, "PARTS_WITH_COLUMNS", 2)
    sheet = written(results_of(flat_scheme(), {"a": {"1": 2, "3": 4}}, [Scale(2)]))["Marks"]
    assert [cell.value for cell in sheet[3]][:4] == ["a", None, 12, 6]


def test_no_candidates_still_makes_both_files(written, tmp_path):
    assert written(results_of(flat_scheme(), {}))["Review"]["A3"].value == "Nothing awaits review."
    assert json.loads((tmp_path / "results.json").read_bytes())["candidates"] == []
    with ZipFile(tmp_path / "marks.xlsx") as archive:
        assert all(ElementTree.fromstring(archive.read(name)).tag for name in archive.namelist())


def test_results_json(written, tmp_path):
    scripts = {"0429": [answer("2", 1, "σ = 1\n= 2", review=True), answer("1", 5)], "0430": {}}
    written(results_of(flat_scheme(choose=1), scripts, [Scale(0.5)]))
    found = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    first, second = found["candidates"]
    assert (found["format"], found["adjustments"][0]["adjustment"]) == (1, "Totals are multiplied by 0.5.")
    assert (first["id"], first["total"], first["raw_total"], first["max"], second["answers"]) == ("0429", 2.5, 5, 5, [])
    (step,) = first["answers"][0].pop("steps")
    assert first["answers"][0] == {
        "question": "2",
        "marks": 1,
        "max": 5,
        "review": True,
        "why_review": ["Because of this."],
        "referrals": [{"code": "left_to_examiner", "reason": "Because of this."}],
        "confidence": 0,
        "counted": False,
        "decided": False,
        "comment": "",
        "first_error_line": None,
        "text": "σ = 1\n= 2",
    }
    assert step.keys() >= {*"step title marks max outcome reason line evidence slip value expected".split()}
    assert (step["outcome"], step["line"], step["evidence"]) == ("referred", 1, "σ = 1")
