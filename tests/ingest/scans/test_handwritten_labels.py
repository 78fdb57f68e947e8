from dataclasses import replace

import pytest

from ingest.scripts.filing import file_lines
from ingest.text.label_tree import Paper
from ingest.text.lines import Box, Line, Origin

PAPER = Paper(
    {
        **dict.fromkeys("1234", "Choose one."),
        "11": "Why does a kettle element become coated with scale?",
        "12": "Describe how a transformer changes an alternating voltage.",
        "13": "Name two renewable sources of energy.",
        "14": "What is meant by terminal velocity?",
    },
    keyed="1234",
)
CHOICES = "1. A|2. B|3. C|4. D|"


def filing(script, origin=Origin.OCR, ink=None):
    """Rows are parted by `|`. One that starts with `<` is set off. `ink` has the numbers that an opening could be."""
    lines = [
        Line(row.lstrip("<"), "a.pdf", 1, Box(50, 30 * at, 300, 30 * at + 12), origin=origin, is_set_off="<" in row)
        for at, row in enumerate(script.split("|"))
    ]
    return file_lines([replace(line, numbers=(ink or {}).get(line.text[:3], ())) for line in lines], PAPER)


def guessed(script, ink=None):
    answers = filing(script, ink=ink).answers
    return {answer.question: answer.text for answer in answers if answer.lines[0].may_be_label}


@pytest.mark.parametrize("form", ["{}. {}", "{}-{}", "{}{}", "{} → {}", "{}) ({})", "{} -> {}.", "{}: {}"])
@pytest.mark.parametrize("origin", [Origin.TYPED, Origin.OCR])
def test_a_choice_is_filed_however_it_is_joined_to_its_number(form, origin):
    script = "|".join(form.format(*choice) for choice in zip("1234", "BADC", strict=True))
    assert {answer.question: answer.text for answer in filing(script, origin).answers} == dict(
        zip("1234", "BADC", strict=True)
    )


def test_a_heading_after_a_column_is_no_part_of_the_last_choice():
    filed = filing(CHOICES + "Long answers|<11. hard water|<12. two coils")
    assert (filed.answers[3].text, [line.text for line in filed.rough]) == ("D", ["Long answers"])


def test_a_second_thought_stays_with_the_last_choice():
    assert filing(CHOICES + "no, B|<11. hard water|<12. two coils").answers[3].text == "D\nno, B"


def test_parts_that_are_plainly_unattempted_are_not_referred():
    assert guessed(CHOICES + "<11. hard water|leaves a deposit|<14. the top speed|of a fall") == {}


def test_an_illegible_label_is_told_by_the_words_under_it():
    lost = "w? wind and waves are renewable sources"
    assert guessed(CHOICES + f"<11. hard water|<{lost}|<14. the top speed") == {"13": lost}


def test_writing_that_points_to_no_part_is_shown_under_every_unanswered_one():
    assert guessed(CHOICES + "<11. hard water|<w? wind and waves|<14. the top speed") == {"12": "", "13": ""}


def test_a_label_that_is_misread_as_another_parts():
    assert "12" in guessed(CHOICES + "<11. hard water|<13. a transformer has two coils and changes the voltage")


def test_a_label_that_lost_a_figure_takes_no_choices_place():
    script = CHOICES + "<11. hard water|<3. wind and the waves|<14. the top speed"
    assert guessed(script) == {"13": "3. wind and the waves"}
    assert [answer.text for answer in filing(script).answers if answer.question == "3"] == ["C"]


def test_a_choice_whose_number_was_not_found_is_referred():
    assert guessed("1. A|2. B|3. C|<11. hard water|<12. two coils") == {"4": ""}


@pytest.mark.parametrize(
    ("numbers", "parts"),
    [
        pytest.param(((73, -0.2), (13, -3.0), (12, -11.0)), {"13"}, id="one of the paper's numbers"),
        pytest.param(((12, -2.0), (13, -2.5)), {"12", "13"}, id="two of them"),
        pytest.param(((11, -1.0), (13, -6.0)), {"13"}, id="likelier one that is answered"),
        pytest.param(((6, -1.0),), {"12", "13"}, id="none of them"),
    ],
)
def test_the_ink_of_an_illegible_label_rules_parts_out(numbers, parts):
    assert guessed(CHOICES + "<11. hard water|<w?. wind and waves|<14. the top speed", {"w?.": numbers}).keys() == parts


def test_a_label_whose_ink_is_as_like_an_unanswered_parts():
    script = CHOICES + "<11. hard water|<12. wind and waves"
    assert "13" in guessed(script, {"12.": ((12, -0.6), (13, -1.0))})
    assert guessed(script, {"12.": ((12, 0.0), (13, -9.0))}) == {}


def test_a_short_answer_after_an_illegible_label_is_not_lost():
    assert guessed(CHOICES + "<11. hard water|<w?. sun|<14. the top speed", {"w?.": ((13, -3.0),)}) == {"13": "w?. sun"}


def test_a_page_number_does_not_pass_for_a_parts_answer():
    assert "13" in guessed(CHOICES + "<11. hard water|<13|<14. the top speed|<w? wind and waves are renewable sources")


def test_an_answer_with_no_sign_of_a_label_is_told_by_its_words():
    lost = "wind and waves are renewable sources"
    assert guessed(CHOICES + f"<11. hard water|leaves a deposit|{lost}|<14. the top speed")["13"] == lost


@pytest.mark.parametrize("heading", ["Section B", "Each question carries 2 marks", "II. Short answers"])
def test_a_heading_under_a_rule_refers_nothing(heading):
    assert guessed(CHOICES + f"<11. hard water|<{heading}|<14. the top speed") == {}


def test_a_script_in_no_order_passes_over_nothing():
    assert guessed(CHOICES + "14. the top speed|of a fall|11. hard water|leaves a deposit") == {}


def test_a_percentage_is_no_label():
    assert guessed(CHOICES + "<11. hard water holds|12% more lime|<14. the top speed") == {}


def test_the_first_line_under_a_label_may_hang_in_the_margin():
    assert guessed(CHOICES + "<11.|<hard water leaves a deposit|<14. the top speed") == {}


def test_the_ink_of_a_questions_number_does_not_refer_its_other_parts():
    paper = Paper(dict.fromkeys(("1.a", "1.b", "2.a", "2.b", "7.a", "7.b"), ""))
    lines = [
        Line(text, origin=Origin.OCR, is_set_off=True, numbers=numbers)
        for text, numbers in (("1 (a) up", ((1, -0.4), (7, -1.2))), ("2 (b) down", ((2, 0.0),)))
    ]
    assert [answer.question for answer in file_lines(lines, paper).answers] == ["1.a", "2.b", "7.a"]
