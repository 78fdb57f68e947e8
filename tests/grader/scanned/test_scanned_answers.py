import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.awards import Outcome
from grader.book.filed_answers import file_answers
from grader.marker import Marker
from grader.scanned.misreadings import mended
from grader.scanned.scanned_answers import mark_lines
from ingest.scripts.script import Answer, Script
from ingest.text.lines import Line, Origin
from schemes.files.scheme_from_text import scheme_from_text

SCHEME = """
questions:
  - id: "1"
    marks: 2
    text: A load of 25 kN is shared by 4 bolts. Find the load on each.
    given: {W: 25 kN, n: 4}
    steps:
      - {name: F, formula: W / n, unit: kN, marks: 2}
  - {id: "2", marks: 1, key: B}
"""
RIGHT = "F = 25/4 = 6.25 kN"


@pytest.fixture(scope="module")
def marker():
    return Marker(scheme_from_text(SCHEME))


def ocr(text, confidence=0.99):
    return Line(text, origin=Origin.OCR, confidence=confidence)


@pytest.mark.parametrize(
    ("leaf", "lines", "marks", "is_referred"),
    [
        ("1", [ocr(RIGHT)], 2, False),
        ("1", [ocr(RIGHT, 0.5)], 2, False),
        ("1", [ocr("F = 2S/4 = 6.25 kN")], 2, False),
        ("1", [ocr("F = 25/4 = 625 kN")], 2, True),
        ("1", [Line(RIGHT, origin=Origin.VISION, confidence=0.95)], 2, False),
        ("1", [Line(RIGHT, origin=Origin.VISION, confidence=0.5)], 2, True),
        ("1", [ocr(RIGHT), Line("", origin=Origin.UNREAD)], 2, True),
        ("1", [Line(RIGHT), Line("", origin=Origin.FIGURE)], 2, True),
        ("1", [Line("", origin=Origin.FIGURE)], 0, True),
        ("2", [ocr("B")], 1, False),
        ("2", [ocr("B", 0.85)], 1, True),
        ("2", [ocr("D")], 0, True),
        ("2", [Line("D")], 0, False),
    ],
)
def test_what_is_settled(marker, leaf, lines, marks, is_referred):
    marking = mark_lines(marker, leaf, lines)
    assert (marking.marks, marking.needs_review(0.7)) == (marks, is_referred)


@pytest.mark.parametrize("text", ["F = 25/4 = 7.25 kN", "F = 25 x 4 = 100 kN", "illegible"])
def test_no_mark_is_withheld_on_a_reading_alone(marker, text):
    marking = mark_lines(marker, "1", [ocr(text)])
    assert marking.marks == marker.mark("1", text).marks < 2
    assert {(award.outcome, award.line) for award in marking.awards} == {(Outcome.REFERRED, 1)}


@pytest.mark.parametrize(
    ("seen", "read", "is_safe"),
    [
        ("T = 2.12 x 106/50 = 42400 N", "T = 2.12 x 10^6/50 = 42400 N", True),
        ("x = 3 x 10-3 x 2 = 0.006", "x = 3 x 10^-3 x 2 = 0.006", True),
        ("P = 0.7854 x 402 x 46 = 57805 N", "P = 0.7854 x 40^2 x 46 = 57805 N", True),
        ("A = l2 x 4 = 48 mm2", "A = 12 x 4 = 48 mm2", True),
        ("P = 1S0 x 4 = 6OO N", "P = 150 x 4 = 600 N", True),
        ("d = sqrt(20970/(07854 x 80)) = 18.27 mm", "d = sqrt(20970/(0.7854 x 80)) = 18.27 mm", True),
        ("d = 73.08/4 = 1827 mm", "d = 73.08/4 = 18.27 mm", False),
        ("d = 73.08/4 = 1827 mm\nD = 2 x 18.27 = 36.54 mm", "d = 73.08/4 = 18.27 mm\nD = 2 x 18.27 = 36.54 mm", True),
    ],
)
def test_the_arithmetic_chooses_a_reading(seen, read, is_safe):
    texts, (mend,) = mended(seen.split("\n"), {1, 2})
    assert ("\n".join(texts), mend.is_safe) == (read, is_safe)


@pytest.mark.parametrize(
    "text", ["W = 25/4 = 6.35 kN", "t = 2s", "T = 106 x 2 = 212 N", "L = 2l + 5", "F = 1250 x 4 = 5 kN"]
)
def test_other_lines_are_left_alone(text):
    assert mended([text], {1}) == ([text], [])


def test_a_typed_line_is_never_mended():
    assert mended(["A = l2 x 4 = 48"], set()) == (["A = l2 x 4 = 48"], [])


@given(st.lists(st.text("0123456789lOS.,=x/()- ^d", max_size=24), max_size=3))
def test_mending_keeps_the_lines(texts):
    assert len(mended(texts, range(1, 4))[0]) == len(texts)


def printed(text, confidence=0.99):
    return Line(text, origin=Origin.OCR, confidence=confidence, is_proofread=True)


SLIP, CARRIED_ON = "F = 25/4 = 7.25 kN", "G = 2 x 7.25 = 14.5 kN"


@pytest.mark.parametrize(
    ("leaf", "lines", "is_withheld"),
    [
        pytest.param("1", [printed("F = 25/4 = 6.25")], True, id="a unit that the ink does not have"),
        pytest.param("1", [ocr("F = 25/4 = 6.25")], False, id="a unit that the reading does not have"),
        pytest.param("1", [printed("W = 25 kN")], True, id="nothing more is written"),
        pytest.param("1", [printed("W = 25 kN", 0.6)], False, id="the network was unsure"),
        pytest.param("1", [printed("W = 25 kN"), ocr("Fe Z5")], False, id="another line may hold it"),
        pytest.param("1", [printed("W = 25 kN"), Line("", origin=Origin.FIGURE)], False, id="a drawing may hold it"),
        pytest.param("1", [printed(SLIP)], False, id="a sum that fails may be misread"),
        pytest.param("1", [printed(SLIP), printed(CARRIED_ON)], True, id="the wrong number is used again"),
        pytest.param("1", [ocr(SLIP), ocr(CARRIED_ON)], True, id="and that needs no proofreading"),
        pytest.param("1", [ocr(SLIP), ocr("G = 2 x 7.25 = 12.5 kN")], False, id="unless that sum fails too"),
        pytest.param(
            "1", [Line(text, origin=Origin.VISION) for text in (SLIP, CARRIED_ON)], False, id="a model's sums"
        ),
        pytest.param("2", [printed("D")], True, id="a wrong option in print"),
        pytest.param("2", [printed("D", 0.9)], False, id="an unclear option"),
    ],
)
def test_a_loss_stands_only_on_other_evidence(marker, leaf, lines, is_withheld):
    marking = mark_lines(marker, leaf, lines)
    assert marking.marks == marker.mark(leaf, "\n".join(line.text for line in lines)).marks
    assert {award.outcome for award in marking.awards} == {Outcome.WITHHELD if is_withheld else Outcome.REFERRED}


def test_a_wrong_number_in_print_is_never_put_right(marker):
    marking = mark_lines(marker, "1", [printed("F = 25/4 = 625 kN")])
    assert marking.marks == marker.mark("1", "F = 25/4 = 625 kN").marks < 2


def test_full_marks_are_referred_where_a_label_may_have_been_missed(marker):
    marking = mark_lines(marker, "1", [printed(RIGHT), Line("O.Z", origin=Origin.OCR, may_be_label=True)])
    assert marking.confidence == 0
    assert "label may have been missed or misread at line 2" in marking.doubts[-1].reason


@pytest.mark.parametrize(("attempts", "order"), [("first", ["1", "2"]), ("last", ["2", "1"])])
def test_a_part_that_may_be_unanswered_is_the_least_preferred(attempts, order):
    scheme = scheme_from_text(f"policy: {{attempts: {attempts}}}\n{SCHEME}")
    guess = Answer("2", (Line("", origin=Origin.UNREAD, may_be_label=True),))
    script = Script("0429", "a.pdf", (Answer("1", (ocr(RIGHT),)), guess))
    assert list(file_answers(scheme, script, []).attempts) == order
