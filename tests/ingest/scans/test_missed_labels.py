import pytest

from ingest.scripts.filing import file_lines
from ingest.text.label_tree import Paper
from ingest.text.lines import Box, Line, Origin

PAPER = Paper(dict.fromkeys(("1", "1.a", "1.b", "1.c", "2", "3", "4"), ""))


def filed(script, paper=PAPER):
    """Rows are parted by `|`, and an empty one is a gap. A row that ends in `?` was not proofread."""
    lines = [
        Line(row.rstrip("?"), "a.pdf", 1, Box(50, 14 * at, 300, 14 * at + 10), None, Origin.OCR, 1, "", row[-1] != "?")
        for at, row in enumerate(script.split("|"))
        if row
    ]
    return {
        answer.question: (answer.text, any(line.may_be_label for line in answer.lines))
        for answer in file_lines(lines, paper).answers
    }


@pytest.mark.parametrize(
    ("second", "under_first", "guesses"),
    [
        pytest.param("0.1 b?|down", "up\n0.1 b\ndown", {"1.b": "0.1 b\ndown"}, id="misread"),
        pytest.param("mw?|down", "up\nmw\ndown", {"1.b": "", "1.c": ""}, id="past recognition"),
        pytest.param("|down", "up\ndown", {"1.b": "", "1.c": ""}, id="not seen at all"),
    ],
)
def test_both_answers_are_referred_when_a_label_is_lost(second, under_first, guesses):
    assert filed(f"Q.1 a)|up||{second}||Q.2|left||Q.3|right") == {
        "1.a": (under_first, True),
        "2": ("left", False),
        "3": ("right", False),
        **{part: (text, True) for part, text in guesses.items()},
    }


def test_a_label_read_as_the_one_before_it():
    answers = filed("Q.1 a)|up||Q.1 a)?|down||Q.1 c)|left")
    assert answers["1.b"] == ("Q.1 a)\ndown", True)


def test_a_roman_one_read_as_a_figure():
    answers = filed("1.5|up||II.a|down", Paper(dict.fromkeys(("i.4", "i.5", "ii.a"), "")))
    assert answers["i.5"] == ("1.5\nup", True)


def test_a_part_that_is_skipped_in_print_is_unanswered():
    assert filed("Q.1 a)|up||4. a new paragraph|goes on||Q.3|down").keys() == {"1.a", "3"}


def test_a_part_that_is_skipped_in_handwriting_is_referred():
    answers = filed("Q.1 c) up?|and on?|Q.3 down?|Q.4 left?")
    assert (answers.keys(), answers["2"]) == ({"1.c", "2", "3", "4"}, ("", True))


def test_guesses_take_no_certain_answers_place():
    assert list(filed("Q.1 c)|up||mw?|down||Q.3|left")) == ["1.c", "3", "1.a", "1.b", "2"]


def test_an_answer_is_no_surer_than_its_label():
    lines = [Line("Q.2", origin=Origin.OCR), Line("up", origin=Origin.OCR, is_proofread=True)]
    assert not file_lines(lines, PAPER).answers[0].lines[0].is_proofread


def test_an_answer_that_ocr_takes_for_crossed_out_is_still_shown():
    lines = [Line("Q.2", origin=Origin.OCR), Line("", origin=Origin.OCR, struck="up")]
    answer = file_lines(lines, PAPER).answers[0]
    assert (answer.lines, answer.crossed_out[0].text) == ((lines[1],), "up")
