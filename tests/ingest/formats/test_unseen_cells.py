import io

import openpyxl
import pytest
import xlwt
from odfdo import Annotation, Cell, Document, Row, Style, Table
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Color, Font, PatternFill

from ingest.formats.file_bytes import File
from ingest.formats.tables import read_table
from ingest.scans import ScanOptions
from ingest.scripts.source_to_scripts import find_sources, read_scripts

ROWS = [["Candidate", "Q1", "Q2"], ["7", "6 N", "9 W"]]
SEEN, UNSEEN, NOTED = ("6 N", False), ("", True), ("6 N", True)


def saved(book):
    book.save(content := io.BytesIO())
    return content.getvalue()


def xlsx(change=lambda _: None, **style):
    sheet = (book := openpyxl.Workbook()).active
    for row in ROWS:
        sheet.append(row)
    for name, value in style.items():
        setattr(sheet["B2"], name, value)
    change(sheet)
    return "a.xlsx", saved(book)


def hide_column(sheet):
    sheet.column_dimensions["B"].hidden = True


def filter_out(sheet):
    sheet.row_dimensions[2].hidden = True
    sheet.auto_filter.ref = "A1:C2"
    sheet.auto_filter.add_filter_column(0, ["8"])


def xls(style="", *, is_hidden=False):
    sheet = (book := xlwt.Workbook()).add_sheet("Answers")
    for row, cells in enumerate(ROWS):
        for column, text in enumerate(cells):
            sheet.write(row, column, text, xlwt.easyxf(style if text == "6 N" else ""))
    sheet.col(1).hidden = is_hidden
    return "a.xls", saved(book)


def ods(*, comment="", visibility="visible", **text):
    book, sheet = Document("spreadsheet"), Table("Answers")
    cell = Cell("6 N", style=book.insert_style(Style("table-cell", area="text", **text), automatic=True))
    if comment:
        cell.append(Annotation(comment, creator="7", name="note"))
    sheet.set_values(ROWS[:1])
    row = Row()
    row.extend_cells([Cell("7"), cell, Cell("9 W")])
    row.set_attribute("table:visibility", visibility)
    sheet.append_row(row)
    book.body.clear()
    book.body.append(sheet)
    return "a.ods", saved(book)


CASES = {
    "white": (lambda: xlsx(font=Font(color="FFFFFF")), UNSEEN),
    "the theme's white": (lambda: xlsx(font=Font(color=Color(theme=0))), UNSEEN),
    "tiny": (lambda: xlsx(font=Font(size=1)), UNSEEN),
    "blank format": (lambda: xlsx(number_format=";;;"), UNSEEN),
    "black on black": (lambda: xlsx(fill=PatternFill("solid", "000000")), UNSEEN),
    "white on blue": (lambda: xlsx(font=Font(color="FFFFFF"), fill=PatternFill("solid", Color(theme=4))), SEEN),
    "hidden column": (lambda: xlsx(hide_column), UNSEEN),
    "filtered row": (lambda: xlsx(filter_out), SEEN),
    "white run": (lambda: xlsx(value=CellRichText("6 N", TextBlock(InlineFont(color="FFFFFF"), " or 7 N"))), NOTED),
    "raised run": (
        lambda: xlsx(value=CellRichText("6", TextBlock(InlineFont(vertAlign="superscript"), "2"))),
        ("6^2", False),
    ),
    "control character": (lambda: xlsx(value="6_x0008_ N"), SEEN),
    "comment": (lambda: xlsx(comment=Comment("or 7 N", "7")), NOTED),
    "comment alone": (lambda: xlsx(value=None, comment=Comment("6 N", "7")), UNSEEN),
    "struck": (lambda: xlsx(font=Font(strike=True)), ("", False)),
    "old white": (lambda: xls("font: colour white"), UNSEEN),
    "old white on black": (lambda: xls("font: colour white; pattern: pattern solid, fore_colour black"), SEEN),
    "old hidden column": (lambda: xls(is_hidden=True), UNSEEN),
    "open white": (lambda: ods(color="white"), UNSEEN),
    "open red": (lambda: ods(color="red"), SEEN),
    "open hidden row": (lambda: ods(visibility="collapse"), UNSEEN),
    "open filtered row": (lambda: ods(visibility="filter"), SEEN),
    "open comment": (lambda: ods(comment="or 7 N"), NOTED),
}


@pytest.mark.parametrize(("make", "expected"), CASES.values(), ids=CASES)
def test_an_answer_is_what_its_cell_shows(make, expected, tmp_path):
    name, content = make()
    (tmp_path / name).write_bytes(content)
    (source,) = find_sources([tmp_path / name], ScanOptions())
    (script,) = read_scripts(source, {"1": "", "2": ""}, ScanOptions())
    lines = script.answers[0].lines
    assert script.candidate == "7"
    assert ("".join(line.text for line in lines), any(line.doubt for line in lines)) == expected


def test_a_hidden_column_of_marks_or_keys_is_read():
    rows = read_table(File(*xlsx(hide_column)), needs=("candidate", "question", "answer"))
    assert [row.cells["answer"] for row in rows] == ["6 N", "9 W"]
