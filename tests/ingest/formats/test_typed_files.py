import io
import re
import zipfile

import docx
import pymupdf
import pytest

from ingest import file_limits
from ingest.errors import InputError


def pdf(*pages, **saving):
    """Each page lists its text as (left, baseline, text, size) and its rules as (left, right, height)."""
    with pymupdf.open() as document:
        for contents in pages:
            page = document.new_page()
            for item in contents:
                if len(item) == 3:
                    page.draw_line((item[0], item[2]), (item[1], item[2]), width=0.6)
                else:
                    page.insert_text(item[:2], item[2], fontsize=item[3], fontname="cour")
        return document.tobytes(**saving)


def zipped(members):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def locked(content):
    """With the flag that a password sets on each member."""
    return re.sub(rb"(?s)(?<=PK\x01\x02....)\x00", b"\x01", content)


def word(*paragraphs):
    spaces = "http://schemas.openxmlformats.org"
    names = f'xmlns:w="{spaces}/wordprocessingml/2006/main" xmlns:m="{spaces}/officeDocument/2006/math"'
    body = "".join(f"<w:p>{paragraph}</w:p>" for paragraph in paragraphs)
    return zipped({"word/document.xml": f"<w:document {names}><w:body>{body}</w:body></w:document>"})


def run(text, style=""):
    return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"


def maths(tag, **parts):
    inside = "".join(f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in parts.items())
    return f"<m:oMath><m:{tag}>{inside}</m:{tag}></m:oMath>"


LABEL = (72, 160, "Q3", 10)


@pytest.mark.parametrize(
    ("contents", "text"),
    [
        ([(72, 200, "E = 10", 10), (108, 196, "6", 7)], "E = 10^6"),
        ([(72, 200, "E = 10", 10), (108, 196, "-3", 7)], "E = 10^(-3)"),
        ([(72, 200, "d", 10), (78, 202, "o", 7), (88, 200, "= 4", 10)], "d_o = 4"),
        ([(72, 200, "s =", 10), (98, 193, "a + b", 10), (96, 130, 197), (98, 208, "c + d", 10)], "s = (a + b)/(c + d)"),
        ([(72, 200, "F = 6 N", 10), (72, 114, 202), (72, 213, "a = 3", 10)], "F = 6 N\na = 3"),
        ([(72, 200, "F = 6 N", 10), (72, 220, "too small to see", 1)], "F = 6 N\n"),
    ],
)
def test_a_pdfs_notation_is_rebuilt(contents, text, answers_in):
    assert answers_in(pdf([LABEL, *contents]), "0429.pdf") == [("3", text)]


def test_headers_give_the_id_and_are_no_part_of_an_answer(hand_in):
    bodies = ["Q3 F = 2 * 3", "F = 6 N", "Q4 It is kept."]
    head = [(72, 30, "Roll No: 0429", 10), (72, 44, "Winter examination", 10)]
    pages = [[*head, (72, 120, body, 10), (290, 820, str(number), 10)] for number, body in enumerate(bodies, 1)]
    (script,) = hand_in("x.pdf", pdf(*pages))
    assert (script.candidate, script.unplaced) == ("0429", ())
    assert [answer.text for answer in script.answers] == ["F = 2 * 3\nF = 6 N", "It is kept."]
    assert [(line.page, line.box.left) for line in script.answers[0].lines] == [(1, 72), (2, 72)]


def test_a_lone_pages_footer_is_no_part_of_its_last_answer(answers_in):
    page = [LABEL, (72, 180, "up", 10), (72, 814, "Winter examination", 8), (500, 814, "Page 1", 8)]
    assert answers_in(pdf(page), "0429.pdf") == [("3", "up")]


def test_a_letter_on_a_drawing_is_no_label(answers_in):
    with pymupdf.open(
        stream=pdf([(72, 160, "Q2(a)", 10), (140, 230, "B", 10), (72, 320, "B is the yield", 10)])
    ) as drawn:
        drawn[0].draw_circle((150, 230), 50)
        assert answers_in(drawn.tobytes(), "0429.pdf") == [("2.a", "\nB\nB is the yield")]


@pytest.mark.parametrize(
    ("paragraph", "text"),
    [
        (run("10") + run("6", '<w:vertAlign w:val="superscript"/>'), "10^6"),
        (run("F = ") + run("5", "<w:strike/>") + run("6 N"), "F = 6 N"),
        (run("F = 6 N") + run(" hidden", "<w:vanish/>"), "F = 6 N\n"),
        (run("F = ") + f"<w:del>{run('5')}</w:del><w:ins>{run('6')}</w:ins>", "F = 6"),
        (run("s = ") + maths("f", num="a+b", den="c+d"), "s = (a+b)/(c+d)"),
        (run("s = ") + maths("sSup", e="x", sup="n+1"), "s = x^(n+1)"),
        (run("s = ") + maths("rad", deg="", e="2g"), "s = √(2g)"),
        (run("s = ") + maths("rad", deg="3", e="27"), "s = ((27)^(1/3))"),
    ],
)
def test_words_notation_is_kept(paragraph, text, answers_in):
    assert answers_in(word(run("Q3"), paragraph), "0429.docx") == [("3", text)]


def saved(document):
    document.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize(
    ("rows", "filed"),
    [
        ([("Question", "Answer"), ("2(a)", "F = 2*3\n= 6 N"), ("3", "up")], [("2.a", "F = 2*3\n= 6 N"), ("3", "up")]),
        ([("Q3", ""), ("Shaft", "Axle"), ("turns", "is fixed")], [("3", "Shaft   Axle\nturns   is fixed")]),
    ],
    ids=["answers in a table", "a table in an answer"],
)  # fmt: skip
def test_words_tables_are_read(rows, filed, answers_in):
    document = docx.Document()
    for row, texts in zip(document.add_table(len(rows), 2).rows, rows, strict=True):
        row.cells[0].text, row.cells[1].text = texts
    assert answers_in(saved(document), "0429.docx") == filed


@pytest.mark.parametrize("rotation", [90, 180, 270])
@pytest.mark.parametrize("is_shown_upright", [True, False])
def test_a_rotated_pdf_is_read_upright(rotation, is_shown_upright, answers_in):
    typed = pymupdf.open(stream=pdf([LABEL, (72, 200, "E = 10", 10), (108, 196, "6", 7)]))
    document = pymupdf.open() if is_shown_upright else typed
    if is_shown_upright:
        page = document.new_page(width=842, height=842)
        page.show_pdf_page(page.rect, typed, rotate=rotation)
    document[0].set_rotation(rotation)
    assert answers_in(document.tobytes(), "0429.pdf") == [("3", "E = 10^6")]


@pytest.mark.parametrize(
    ("first", "second", "other", "name"),
    [
        (*(f"{who}_assignsubmission_file_/{file}" for who, file in (("A B_501", "a.txt"), ("A B_501", "b.pdf"))),
         "C D_502_assignsubmission_file_/a.txt", "A B"),
        ("A B_501_assignsubmission_file_a.txt", "A B_501_assignsubmission_file_b.pdf",
         "C D_502_assignsubmission_file_a.txt", "A B"),
        ("ba_501_90001_a.txt", "ba_501_90002_b.pdf", "dc_LATE_502_90003_a.txt", "ba"),
    ],
    ids=["Moodle folders", "Moodle files", "Canvas"],
)  # fmt: skip
def test_a_submissions_files_are_one_script(first, second, other, name, hand_in):
    members = {first: "Q3 up", second: pdf([(72, 160, "Q4 down", 10)]), other: "Q3 left", "__MACOSX/._a.txt": "\0"}
    scripts = hand_in("class.zip", zipped(members))
    assert [(script.candidate, [answer.text for answer in script.answers]) for script in scripts] == [
        ("501", ["up", "down"]),
        ("502", ["left"]),
    ]
    assert scripts[0].name == name


@pytest.mark.parametrize("kind", ["text", "link"])
def test_what_was_typed_into_canvas_names_its_writer(kind, hand_in):
    (script,) = hand_in("class.zip", zipped({f"ba_501_{kind}.html": "<p>Q3 up</p>"}))
    assert (script.candidate, script.name) == ("501", "ba")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252", "cp850"])
def test_encodings(encoding, answers_in):
    assert answers_in("Q3 A = 2 × 3\r\nA = 6 m²".encode(encoding)) == [("3", "A = 2 × 3\nA = 6 m²")]


BAD_FILES = {
    "empty.pdf": (b"", "empty"),
    "noise.pdf": (b"%PDF-1.7 and no more", "damaged"),
    "miscounted.pdf": (pdf([LABEL]).replace(b"/Count 1", b"/Count 99"), "damaged"),
    "locked.pdf": (pdf([LABEL], encryption=pymupdf.PDF_ENCRYPT_AES_256, user_pw="x"), "encrypted"),
    "blank.pdf": (pdf([]), "blank"),
    "cut.docx": (word(run("Q3"))[:60], "damaged"),
    "unclosed.docx": (word("<w:r>"), "damaged"),
    "deep.docx": (word("<w:ins>" * 2000 + run("Q3") + "</w:ins>" * 2000), "limit"),
    "cut.zip": (zipped({"a.txt": "Q3"})[:40], "damaged"),
    "locked.zip": (locked(zipped({"a.txt": "Q3", "b.txt": "Q3"})), "(?<=zip): it is encrypted"),
    "locked.docx": (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
    "swollen.xlsx": (zipped({"xl/workbook.xml": " " * 11 * file_limits.MEGABYTE}), "times its size"),
    "empty.zip": (zipped({}), "no scripts"),
    "deep.zip": (zipped({"b.zip": zipped({"c.zip": zipped({"d.zip": zipped({"a.txt": "Q3"})})})}), "limit"),
    "swollen.zip": (zipped({"a.txt": " " * 11 * file_limits.MEGABYTE}), "times its size"),
    "binary.txt": (bytes(range(32)), "not a text file"),
    "old.doc": (b"\xd0\xcf\x11\xe0", "Save it as .docx"),
    "cut.xlsx": (b"PK\x03\x04", "damaged"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_is_named_with_its_cause(name, hand_in):
    content, cause = BAD_FILES[name]
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        hand_in(name, content)


@pytest.mark.parametrize(
    ("limit", "name", "content"),
    [
        ("MOST_PAGES", "a.pdf", pdf([LABEL], [LABEL])),
        ("MOST_MARKS_ON_PAGE", "a.pdf", pdf([LABEL, (72, 200, "up", 10)])),
        ("LARGEST_WORD_TEXT", "a.docx", word(run("Q3 up"))),
        ("MOST_ZIP_MEMBERS", "a.zip", zipped({"a.txt": "Q3 up", "b.txt": "Q3 up"})),
        ("LARGEST_UNPACKED_ZIP", "a.zip", zipped({"a.txt": "Q3 up"})),
        ("LARGEST_TABLE", "a.csv", "Candidate,Q3\n1,up"),
        ("MOST_COLUMNS", "a.csv", "Candidate,Q3\n1,up"),
        ("MOST_CELLS", "a.csv", "Candidate,Q3\n1,up\n2,down"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_limits(limit, name, content, hand_in, monkeypatch):
    monkeypatch.setattr(file_limits, limit, 1)
    with pytest.raises(InputError, match="limit"):
        hand_in(name, content)
