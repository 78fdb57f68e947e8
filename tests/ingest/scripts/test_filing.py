import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.scripts.filing import file_lines
from ingest.scripts.source_to_scripts import find_sources
from ingest.text.label_tree import Paper
from ingest.text.labels import question_id
from ingest.text.lines import Line, Origin

SPELLINGS = [
    *("Q.1 a) ii)", "Q1(a)(ii)", "1(a)(ii)", "1aii", "1.a.ii", "01 (a) (ii)", "Q.1- a) ii)", "Question 1 (a) (ii)"),
    *("Ans 1 a ii", "Answer to Question No. 1(a)(ii):", "q1 A II", "**Q1(a)(ii)**", "## 1 (a) (ii)", "1) a) ii)"),
    *("Que. 1 [a] [ii]", "Sol. 1(a)(ii)", "Q 1-a-ii", "１（ａ）（ｉｉ）", "Q1a(ii)", "\u200bQ1(a)(ii)"),
]


@pytest.mark.parametrize("label", SPELLINGS)
def test_every_spelling_names_one_part(label, answers_in):
    assert question_id(label) == "1.a.ii"
    assert answers_in(f"{label}\nF = 6 N") == answers_in(f"{label} F = 6 N") == [("1.a.ii", "F = 6 N")]


@pytest.mark.parametrize(
    ("script", "filed"),
    [
        ("Q4 up\nQ2(b) down\nQ3 left", [("4", "up"), ("2.b", "down"), ("3", "left")]),
        ("Q1\n(a)\n(i) up\n(ii) down\n(b) left", [("1.a.i", "up"), ("1.a.ii", "down"), ("1.b", "left")]),
        ("Q2\nup\n(b) down", [("2.a", "up"), ("2.b", "down")]),
        ("Q2 Part (a) up\nPart (b) down", [("2.a", "up"), ("2.b", "down")]),
        ("Q3 up\nQ9 down", [("3", "up"), ("9", "down")]),
        ("3. B  4. D", [("3", "B"), ("4", "D")]),
        ("Q3 up\nQ4 down\nQ3 (contd.)\nleft", [("3", "up\nleft"), ("4", "down")]),
        ("Q3 up\nto be continued\nQ4 down\nQ3 left", [("3", "up\nleft"), ("4", "down")]),
        ("Q3 F = 2 * 3\nQ4 down\nQ3\n= 6 N", [("3", "F = 2 * 3\n= 6 N"), ("4", "down")]),
        ("Q3 F = 5 N\nQ4 down\nQ3 F = 6 N", [("3", "F = 5 N"), ("4", "down"), ("3", "F = 6 N")]),
        ("Q3 F = 5 N\nSecond attempt:\nF = 6 N", [("3", "F = 5 N"), ("3", "F = 6 N")]),
        ("Q4 State the law of conservation of energy. [2 marks]\nIt is kept.", [("4", "It is kept.")]),
        ("Q3 up\nPage 1 of 2\ndown", [("3", "up\ndown")]),
        (
            "Q3 Uses:\n1. up\n2. down\n3. in\n4. out\nQ4 on",
            [("3", "Uses:\n1. up\n2. down\n3. in\n4. out"), ("4", "on")],
        ),
        ("3. Uses:\n1. up\n2. down\n\n4. on", [("3", "Uses:\n1. up\n2. down"), ("4", "on")]),
        ("Q2(a) Uses:\n(i) up\n(ii) down\n(b) on", [("2.a", "Uses:\n(i) up\n(ii) down"), ("2.b", "on")]),
    ],
)
def test_lines_are_filed_under_their_labels(script, filed, answers_in):
    assert answers_in(script) == filed


@pytest.mark.parametrize(
    "line",
    ["Q1 = 20 kW", "2.5 mm is enough", "Ans: 4 mm", "4 bolts", "Question 2 asks for it", "(4) * 2 = 8", "Ans. 4", "4"],
)
def test_working_is_no_label(line, answers_in):
    assert answers_in(f"Q3 up\n{line}\ndown") == [("3", f"up\n{line}\ndown")]


def test_text_under_no_label_is_kept(hand_in):
    (script,) = hand_in("x.txt", "Roll No: 0429\nI was late.\nQ3 up\nRough work\n2 * 3")
    assert [line.text for line in script.unplaced] == ["I was late.", "Rough work", "2 * 3"]
    assert [answer.text for answer in script.answers] == ["up"]


def test_struck_text_is_set_apart(hand_in):
    (answer,) = hand_in("0429.md", "Q3\n~~F = 5 N~~\nF = 6 N")[0].answers
    assert (answer.text, [line.text for line in answer.crossed_out]) == ("F = 6 N", ["F = 5 N"])


PAPER = Paper(dict.fromkeys(("1.a.i", "1.a.ii", "1.b", "2", "2.a", "2.b", "3"), ""))
PIECES = st.sampled_from([*"Q123abi.()[]:-= ²İſ", "ii", "Ans", "Part ", "**", "contd", "again"])
OPENINGS = st.lists(PIECES, max_size=7).map("".join)


@given(st.lists(OPENINGS | st.text(max_size=12), max_size=12), st.sampled_from([Origin.TYPED, Origin.OCR]))
def test_any_text_is_filed_without_loss(openings, origin):
    texts = [text for number, opening in enumerate(openings) for text in (opening, f"working{number}")]
    filing = file_lines([Line(text, origin=origin) for text in texts], PAPER)
    kept = [*filing.front, *filing.rough, *(line for answer in filing.answers for line in answer.lines)]
    assert len(set(re.findall(r"working\d+", " ".join(line.text for line in kept)))) == len(openings)


@given(
    st.tuples(st.integers(1, 99).map(str), st.sampled_from("abcdefgh"), st.sampled_from(["i", "iv", "viii"])),
    st.sampled_from(["", "Q", "Q. ", "Question ", "Ans ", "Que. No. "]),
    st.sampled_from(["{}({})({})", "{} {}) {})", "{}.{}.{}", "0{} ({}) [{}]", "{}{}({})"]),
    st.sampled_from([str.lower, str.upper]),
)
def test_any_part_is_found_however_it_is_spelt(pieces, word, shape, case):
    label, part = case(word + shape.format(*pieces)), ".".join(pieces)
    (answer,) = file_lines([Line(label), Line("F = 6 N")], Paper({part: ""})).answers
    assert (question_id(label), answer.question, answer.text) == (part, part, "F = 6 N")


@given(OPENINGS | st.text(max_size=12))
def test_an_id_is_its_own_id(label):
    assert re.fullmatch(r"[a-z0-9.]*", part := question_id(label))
    assert not part[:1].isdigit() or question_id(part) == part


@pytest.mark.parametrize(
    ("file", "head", "candidate"),
    [
        ("x.txt", "Roll No: 0429", "0429"),
        ("x.txt", "Seat No. 0 4 2 9", "0429"),
        ("x.txt", "**Student ID:** 21ME/042", "21ME/042"),
        ("x.txt", "Enrolment No: 998877   Roll No: 0429", "0429"),
        ("0429.txt", "", "0429"),
        ("0429 (1).txt", "", "0429"),
        ("script_0429.txt", "", "0429"),
        ("0429/answers.txt", "", "0429"),
        ("0429.txt", "ID = 40 mm", "0429"),
    ],
)
def test_ids(file, head, candidate, hand_in):
    (script,) = hand_in(file, f"{head}\nQ3 up")
    assert (script.candidate, script.problems) == (candidate, ())


@pytest.mark.parametrize(
    "line",
    [
        "Index number: 125",
        "Rough calculation gives 5 N",
        "Use the index number 12",
        "Seat 250 is the last",
        "ID: 40 mm",
    ],
)
def test_an_answer_at_the_head_of_a_page_is_no_id(line, hand_in):
    (script,) = hand_in("0429.txt", f"Q3\n{line}")
    assert (script.candidate, [answer.text for answer in script.answers]) == ("0429", [line])


def test_a_sentence_above_the_answers_is_no_id(hand_in):
    (script,) = hand_in("0429.txt", "Seat 250 is broken\nQ3 up")
    assert (script.candidate, [line.text for line in script.unplaced]) == ("0429", ["Seat 250 is broken"])


def test_the_photographs_of_one_script_are_gathered_in_order(tmp_path):
    names = ["0429/page 2.jpg", "0429/page 10.jpg", "0430_p1.jpg", "0430_p2.jpg"]
    (tmp_path / "0429").mkdir()
    for name in names:
        (tmp_path / name).touch()
    gathered = {s.owner.candidate: [file.path for file in s.files] for s in find_sources([tmp_path])}
    assert gathered == {"0429": [tmp_path / n for n in names[:2]], "0430": [tmp_path / n for n in names[2:]]}


def test_a_page_that_disagrees_with_its_file_is_reported(hand_in):
    (script,) = hand_in("0430.txt", "Roll No: 0429\nQ3 up")
    assert script.candidate == "0429"
    assert "its file's name says 0430" in script.problems[0]
