import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.tables import read_table
from ingest.scripts.answer_tables import scripts_in_table
from ingest.scripts.class_list import ClaimedId, Student, match_class, read_class_list
from ingest.text.label_tree import Paper

UNTIDY = {
    "other headings": "ROLL NO.,Q No,Response\n0429,Q2(a),up\n0429,4.0,down",
    "title and empty rows": "Class test,,\n\nCandidate;Question;Answer\n;;\n0429;2a;up\n\n0429;4;down",
    "declared separator": "sep=|\nCandidate|Question|Answer\n0429|2a|up\n0429|4|down",
    "id written once": "Candidate,Question,Part,Answer\n0429,2,a,up\n,4,,down",
    "id kept as text": 'Candidate,Question,Answer\n"=""0429""",2a,up\n\'0429,4,down',
    "headings repeated": "Candidate,Question,Answer\n0429,2a,up\nCandidate,Question,Answer\n0429,4,down",
    "html": "Candidate,Question,Answer\n0429,2a,<p>up</p>\n0429,4,<div><b>down</b></div>",
    "pasted with its fence": "```csv\nCandidate,Question,Answer\n0429,2a,up\n0429,4,down\n```\n",
    "wide": "Seat No,Q2(a),Q3,Q4\n0429,up,,down",
    "two rows of headings": "Seat No,Q2,,Q4\n,a,b,\n0429,up,,down",
    "Google Forms": "Timestamp,Your roll number,2(a) Why?,State the law of conservation of energy.\n9,0429,up,down",
    "Moodle": "Surname,First name,ID number,State,Grade/10.00," + ",".join(f"Response {n}" for n in range(1, 8))
    + "\nB,A,0429,Finished,-,-,-,-,up,-,-,down\nOverall average,,,,5",
}  # fmt: skip


@pytest.mark.parametrize("form", UNTIDY)
def test_an_untidy_table_reads_as_a_clean_one(form, hand_in):
    (script,) = hand_in("answers.csv", UNTIDY[form])
    assert (script.candidate, script.problems, script.unplaced) == ("0429", (), ())
    assert [(answer.question, answer.text) for answer in script.answers] == [("2.a", "up"), ("4", "down")]


def test_a_workbooks_merged_cells_and_numbers(hand_in):
    book = Workbook()
    for row in (["Class test"], ["Roll No.", "Question", "Answer"], [429, 3, 0.1 + 0.2], [None, 4, "down"]):
        book.active.append(row)
    book.active.merge_cells("A3:A4")
    book.active["A3"].number_format = "0000"
    book.save(content := io.BytesIO())
    (script,) = hand_in("answers.xlsx", content.getvalue())
    assert (script.candidate, [answer.text for answer in script.answers]) == ("0429", ["0.3", "down"])


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Candidate,Question,Answer,Answer\n1,3,up,down", "could be the answer"),
        ('Candidate,Question,Answer\n1,3,"up\n2,3,down', "row 2.*quotation mark"),
        ("Candidate,Question,Answer\n1,3,up, then down", "row 2.*under no heading"),
        ("Candidate,Question,Answer\n1.23E+11,3,up", "row 2.*cut the id"),
        ("Candidate,Question,Answer\n,3,up\n1,4,down", "row 2.*no candidate"),
        ("Candidate,Question,Answer\n,3,up", 'column "Candidate" is empty'),
        ("Question,Answer\n3,up", "no column for the candidate"),
        ("Candidate,Question,Answer\n", "no rows"),
        ("\n,,\n", "empty"),
    ],
)
def test_what_is_ambiguous_is_named(table, cause, hand_in):
    with pytest.raises(InputError, match=cause):
        hand_in("answers.csv", table)


def test_a_row_of_totals_is_no_candidate_but_max_is(hand_in):
    scripts = hand_in("answers.csv", "Name,Q3\nMax,up\nMax marks,4\nAverage,2")
    assert [script.candidate for script in scripts] == ["Max"]


def test_marks_may_have_a_column_for_each_question():
    rows = read_table(File("m.csv", b"Roll No;Q1(a) /4;Q2;Total\n0429;1,5;;1,5"), ("candidate", "question", "marks"))
    assert [row.cells for row in rows] == [{"candidate": "0429", "name": "", "question": "1.a", "marks": "1.5"}]


PAPER = Paper({"1": "", "2": ""})
WORKING = st.text('ab1 ,;|\t"\n=×²<', min_size=1, max_size=20).map(lambda text: f"x{text}x")


@given(
    st.lists(WORKING, min_size=1, max_size=5),
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.lists(st.sampled_from([[], ["Class test"], ["", "", ""]]), max_size=3),
)
def test_answers_survive_any_way_of_saving(answers, separator, encoding, above):
    rows = [[f"0{number}", "1", answer] for number, answer in enumerate(answers)]
    csv.writer(text := io.StringIO(), delimiter=separator).writerows([*above, ["Roll No.", "Q", "Response"], *rows])
    scripts = scripts_in_table(File("a.csv", text.getvalue().encode(encoding)), PAPER)
    read = [(script.candidate, script.answers[0].text.split()) for script in scripts]
    assert read == [(candidate, answer.split()) for candidate, _, answer in rows]


CELLS = st.sampled_from(["Candidate", "Name", "Question", "Part", "Answer", "ID", "No", "Q1", "1", "a", "", '"', "<p>"])


@given(st.binary(max_size=24), st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"PK\x03\x04"]))
def test_any_bytes_are_read_or_refused_by_name(cell, start):
    try:
        assert read_class_list(File("c.csv", start + b"Roll No,Name\n1," + cell))[0].id == "1"
    except InputError as error:
        assert str(error).startswith("c.csv")


@given(st.lists(st.lists(CELLS, max_size=5).map(",".join), max_size=5).map("\n".join))
def test_any_table_is_read_or_refused_by_name(table):
    try:
        assert all(script.candidate for script in scripts_in_table(File("a.csv", table.encode()), PAPER))
    except InputError as error:
        assert str(error).startswith("a.csv")


FIRST, SECOND = Student("0429", "Zoë Alpha"), Student("0518", "Beta Gamma")


@pytest.mark.parametrize(
    ("claim", "matched", "suggested"),
    [
        (ClaimedId("429"), FIRST, None),
        (ClaimedId("0429", "Z. Alpha"), FIRST, None),
        (ClaimedId("77001", "ALPHA, Zoe"), FIRST, None),
        (ClaimedId("77001", "alphazoe"), FIRST, None),
        (ClaimedId("0429", "Beta Gamma"), None, SECOND),
        (ClaimedId("0429", id_is_certain=False), None, FIRST),
        (ClaimedId("O5I8"), None, SECOND),
        (ClaimedId("0492"), None, FIRST),
        (ClaimedId("0492", "Zoë Alpha"), None, FIRST),
        (ClaimedId("7777"), None, None),
    ],
)
def test_a_script_is_matched_only_when_certain(claim, matched, suggested):
    attendance = match_class([FIRST, SECOND], [claim])
    assert attendance.matched.get(claim) == matched
    assert [doubt.suggestions[0] for doubt in attendance.uncertain] == ([suggested] if suggested else [])
    assert attendance.strangers == (() if matched or suggested else (claim,))


def test_absentees_and_doubles():
    claims = (ClaimedId("0429", source="a.pdf"), ClaimedId("429", source="b.pdf"))
    attendance = match_class([FIRST, SECOND], claims)
    assert (attendance.absentees, attendance.doubles) == ((SECOND,), {FIRST: claims})


def listed(names, encoding):
    table = "Roll No,Name\n" + "".join(f"{number},{name}\n" for number, name in enumerate(names.split()))
    return " ".join(student.name for student in read_class_list(File("c.csv", table.encode(encoding))))


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("王伟 李娜 张敏 刘洋", "gbk"),
        ("赵磊 孙婷 周鑫 吴昊", "gbk"),
        ("김민준 이서연 박지훈", "cp949"),
        ("陳怡君 林志豪 黃雅婷", "big5"),
        ("佐藤太郎 鈴木花子", "cp932"),
        ("Анна Иванов", "cp1251"),
        ("Γιώργος Μαρία", "cp1253"),
        ("Łukasz Żółć", "cp1250"),
        ("Zoë José", "cp1252"),
    ],
)
def test_a_short_class_list_is_read_in_its_code_page(names, encoding):
    assert listed(names, encoding) == names


@pytest.mark.parametrize(("names", "encoding"), [("陈静", "gbk"), ("든얍즉 당쌌", "cp949")])
def test_a_code_page_that_could_be_either_is_not_guessed(names, encoding):
    with pytest.raises(InputError, match="Save it as UTF-8"):
        listed(names, encoding)


@pytest.mark.parametrize("row", ["０４２９,Zoë\xa0Alpha", '<p>0429</p>,"<b>Zo&euml;</b>\nAlpha"'])
def test_ids_and_names_are_made_plain(row):
    assert read_class_list(File("c.csv", f"Roll No,Name\n{row}".encode())) == [FIRST]


def test_a_class_list_is_read_and_checked():
    table = "Sr No,Roll No,First name,Surname\n1,0429,Zoë,Alpha\n2,0518,Beta,Gamma\n"
    assert read_class_list(File("c.csv", table.encode())) == [FIRST, SECOND]
    with pytest.raises(InputError, match=r"row 4.*given to both"):
        read_class_list(File("c.csv", f"{table}3,0429,Delta,Eta".encode()))
