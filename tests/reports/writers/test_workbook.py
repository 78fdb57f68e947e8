import tempfile
from zipfile import ZipFile

import openpyxl
import pymupdf
import pytest

from grader.decisions import Grace, Scale
from reports.mark_files import write_marks
from reports.writers import styles
from reports.writers.xlsx.cells import Formula
from reports.writers.xlsx.quick_rows import QuickWorksheet
from reports.writers.xlsx.seal import is_untouched
from reports.writers.xlsx.sheet import Column, Layout
from reports.writers.xlsx.workbook import Workbook
from tests.reports.cohorts import answer, flat_scheme, results_of


@pytest.fixture
def sheet(tmp_path):
    scripts = {"a": [answer("1", 2, review=True)], "b": {"2": 3}}
    results = results_of(flat_scheme(8), scripts, [Scale(2), Grace(1)], exam="bookkeeping")
    write_marks(results, tmp_path / "marks.xlsx", tmp_path / "results.json")
    return tmp_path / "marks.xlsx"


def test_bookkeeping_does_not_print(sheet, converted):
    with pymupdf.open(converted(sheet, "pdf")) as document:
        text = "".join(page.get_text(clip=pymupdf.INFINITE_RECT()) for page in document)
    assert "Candidate" in text
    assert "bookkeeping" not in text and "null]" not in text


def test_libreoffice_works_out_the_hidden_stages_of_a_total(sheet, converted):
    """Were they stored as 0, a total would be wrong as soon as a mark was typed over."""
    row = next(openpyxl.load_workbook(converted(sheet, "xlsx"), data_only=True)["Marks"].iter_rows(3, values_only=True))
    assert (row[2], row[-2:]) == (5, (2, 4))


def test_a_row_is_as_tall_as_its_text(tmp_path):
    with Workbook(tmp_path / "tall.xlsx") as book:
        sheet = book.add_sheet("Tall", Layout([Column(20, styles.PROSE)]))
        for row in (["a\nb\nc"], [], ["word " * 8], ["short"]):
            sheet.append(row)
        book.save()
    rows = openpyxl.load_workbook(tmp_path / "tall.xlsx")["Tall"].row_dimensions
    assert [rows[1].height, rows[3].height] == pytest.approx([40.5, 28], abs=0.5)


def test_whole_rows_are_what_xlsxwriter_writes_cell_by_cell(tmp_path, monkeypatch):
    rows = [["=1+1", " a<b&c ", 1 / 3], ["_x0041_", None, 2], [], ["a\nb", "", Formula("C2", 2)], ["a\nb\nc", "é", 0]]

    def written(name):
        with Workbook(tmp_path / name) as book:
            sheet = book.add_sheet("Rows", Layout([Column(20, styles.PROSE)] * 3))
            for row in rows:
                sheet.append(row)
                sheet.append_across("A paragraph", styles.PROSE)
            book.save()
        with ZipFile(tmp_path / name) as archive:
            return archive.read("xl/worksheets/sheet1.xml")

    quick = written("quick.xlsx")
    monkeypatch.setattr(QuickWorksheet, "cell_xml", lambda *_: "")
    assert written("slow.xlsx") == quick


def test_a_changed_sheet_is_told_though_the_seal_is_kept(sheet, tmp_path):
    assert is_untouched(sheet)
    with ZipFile(sheet) as original, ZipFile(tmp_path / "copy.xlsx", "w") as copy:
        copy.comment = original.comment
        for name in original.namelist():
            copy.writestr(name, original.read(name).replace(b"<v>3</v>", b"<v>4</v>"))
    assert not is_untouched(tmp_path / "copy.xlsx")


def test_a_failure_to_save_is_the_systems_own_and_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with pytest.raises(FileNotFoundError), Workbook(tmp_path / "gone" / "marks.xlsx") as book:
        book.add_sheet("Marks", Layout([Column(9, styles.LABEL)])).append(["0429"])
        book.save()
    assert list(tmp_path.iterdir()) == []
