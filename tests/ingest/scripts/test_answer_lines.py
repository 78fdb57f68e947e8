import pymupdf
import pytest

from ingest.formats.file_bytes import File
from ingest.scripts.booklets.answer_lines import lent
from ingest.scripts.booklets.blank import open_booklet
from ingest.text.label_tree import Paper


def blank(*rows, parts=("1",)):
    document = pymupdf.open()
    page = document.new_page()
    for at, row in enumerate(rows):
        page.insert_text((50 + 6 * (len(row) - len(row.lstrip())), 80 + 60 * at), row.strip().replace("~", "." * 20))
    return open_booklet(File("blank.pdf", document.tobytes()), Paper(dict.fromkeys(parts, "")))


@pytest.mark.parametrize(
    ("printed", "written", "meant"),
    [
        ("u = ~ m/s [2]", ["6.8"], "u = 6.8 m/s"),
        ("u = ~ m/s [2]", ["6.8 km/h"], "u = 6.8 km/h"),
        ("u = ~ m/s [2]", ["v = 6.8"], "v = 6.8 m/s"),
        ("volume = ~ m^3", ["20 cm^3"], "volume = 20 cm^3"),
        ("Answer £ ~", ["12.50"], "£12.50"),
        ("Answer ~ (3)", ["12"], "12"),
        ("x = ~ , y = ~", ["2", "3"], "x = 2 y = 3"),
        ("( ~ , ~ )", ["2", "3"], "(2, 3)"),
        ("The gas that is given off is ~", ["oxygen"], "oxygen"),
    ],
)
def test_an_answer_line_lends_what_the_writing_lacks(printed, written, meant):
    lines = blank("1 Work it out.", f"     {printed}").layout.answer_lines
    assert " ".join(lent(line, text) for line, text in zip(lines, written, strict=True)) == meant


def test_numbered_instructions_are_no_questions():
    rows = ("1 Write in black ink.", "2 Answer every question.", "1 Define work.", "2 Define power.")
    assert blank(*rows, parts="12").questions == {"1": "Define work.", "2": "Define power."}


def test_a_part_that_the_scheme_lacks_keeps_its_own_region():
    booklet = blank("1 Define work.", "2 Define power.", "3 Define force.", parts="13")
    assert [region.part for region in booklet.layout.regions] == ["1", "2", "3"]
