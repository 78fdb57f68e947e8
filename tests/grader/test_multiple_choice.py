import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.awards import Outcome
from grader.multiple_choice import mark_option
from grader.reasons import Reason
from grader.referral import BY_A_MARKER, referrals
from schemes.model.parts import Part
from schemes.model.policy import Policy
from tests.grader.marking import marking_of

PART = Part(id="1", marks=3, options={"a": "19.1 kN", "b": "44.8 kN", "c": "Brittle materials", "d": "None of these"})


def marked(text, key="b", part=PART):
    return mark_option(part, key, text, Policy(wrong_option=1 / 3))


@pytest.mark.parametrize(
    ("text", "option"),
    [
        *((text, "b") for text in ("b", "B", "(b)", "[B]", "b)", "B.", " b ", "**b**", "- b", "✓ b")),
        *((text, "b") for text in ("Ans: b", "Ans. (b)", "Answer - B", "ans=b", "Option B", "Correct option is (b).")),
        ("The answer is option b", "b"),
        ("Answer is b because the rivet crushes", "b"),
        ("B is correct", "b"),
        ("I choose d", "d"),
        ("I think it is c.", "c"),
        ("b) 44.8 kN", "b"),
        ("b. 44.8 kN", "b"),
        ("B - 44.8 kN", "b"),
        ("Ans: b 44.8 kN", "b"),
        ("Option b, 44.8 kN", "b"),
        ("P = 280 x 16 x 10 = 44.8 kN (b)", "b"),
        ("d = 16 mm\nP = 95 x 201 = 19.1 kN\nHence (a)", "a"),
        ("(a) find the area\n(c) find the load\nAnswer: (b)", "b"),
        ("(a) is wrong, so b", "b"),
        ("Answer: b, not a", "b"),
        ("Option a is incorrect. Option c is correct.", "c"),
        ("Answer: b, a rivet fails by crushing", "b"),
        ("brittle  materials.", "c"),
        ("Answer: None of these", "d"),
        ("44800 N", "b"),
        ("19.1", "a"),
        ("Option no. b", "b"),
        ("d) None of these", "d"),
        ("Shear: P = 19.1 kN\nCrushing: P = 44.8 kN\nAnswer: b", "b"),
    ],
)
def test_the_option_chosen(text, option):
    marking = marked(text)
    assert (marking.option, marking.marks) == (option, 3 if option == "b" else -1)
    assert marking.confidence == 1


@pytest.mark.parametrize(
    "text",
    [
        "I don't know",
        "The answer is a brittle one",
        "Ans: d = 20 mm",
        "Answer: 5 A",
        "a = 5",
        "T = f(b)",
        "A rivet fails in shear",
        "Not (b)",
        "e",
        "30 kN",
        "b\nSorry, answer is c",
        "(a) 44.8 kN",
        "Answer: (a) 44.8 kN",
    ],
)
def test_an_unclear_answer_is_referred(text):
    marking = marked(text)
    assert (marking.marks, marking.option, marking.awards[0].outcome) == (0, None, Outcome.REFERRED)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        *((text, Reason.NOT_ASSERTED) for text in ("b?", "~~b~~", "b ✗", "≠ b", "Maybe the answer is b")),
        ("Answer: b\nNo, b is wrong", Reason.NOT_ASSERTED),
        ("I don't think it is b", Reason.NOT_ASSERTED),
        ("It is false that b is correct", Reason.NOT_ASSERTED),
        ("(b)\nIgnore that", Reason.NOT_ASSERTED),
        ("Answer: b, but it could be c", Reason.NOT_ASSERTED),
        ("Answer: a, I guess", Reason.NOT_ASSERTED),
        ("b) is a trap", Reason.UNEXPLAINED_LINE),
        ("b\njust kidding", Reason.UNEXPLAINED_LINE),
        ("Answer: b\nmake that c", Reason.SEVERAL_ANSWERS),
        ("Answer: b\n(c) too", Reason.UNEXPLAINED_LINE),
        ("Answer: b, since (c) holds as well", Reason.SEVERAL_ANSWERS),
        ("Answer: b, because they are brittle materials", Reason.SEVERAL_ANSWERS),
        ("P = 95 x 201 = 19.1 kN\nAnswer: b", Reason.SEVERAL_ANSWERS),
        ("b\nAnswer: c", Reason.SEVERAL_ANSWERS),
        ("A rivet", Reason.NO_OPTION),
    ],
)
def test_a_choice_that_the_rest_does_not_bear_out_is_referred(text, code):
    marking = marked(text)
    assert marking.needs_review(Policy().refer_below)
    assert ([doubt.code for doubt in referrals(marking)], marking.examined) == ([code], BY_A_MARKER)


@pytest.mark.parametrize("text", ["a or b", "(a), (b)", "Answer: b and c", "a/b", "(a) (b) (c) (d)", "a b c d"])
def test_rival_options_earn_nothing(text):
    assert (marked(text).marks, marked(text).awards[0].outcome) == (0, Outcome.WITHHELD)


@pytest.mark.parametrize(
    ("key", "text", "marks"),
    [("a or c", "c", 3), ("a or c", "b", -1), ("a, c", "C and A", 3), ("a, c", "a", -1), ("a, c", "a, b, c", -1)],
)
def test_keys_of_several_options(key, text, marks):
    assert marked(text, key).marks == marks


@pytest.mark.parametrize(("text", "option"), [("2", "2"), ("Option (3)", "3"), ("2.5", None), ("Ans: 2 kN", None)])
def test_numbered_options(text, option):
    assert marked(text, "2", Part(id="1", key="2")).option == option


def test_the_award_cites_the_line_and_keeps_the_key_out_of_its_reason():
    marking = marked("P = 19.1 kN\nAns: (a)")
    award = marking.awards[0]
    assert (award.line, award.evidence, marking.first_error_line) == (2, "Ans: (a)", 2)
    assert "(b)" not in award.reason


@given(st.text() | st.lists(st.sampled_from([*"abcd()., \n", "ans ", " or ", " is ", "not "])).map("".join))
def test_any_text_gets_one_of_three_marks(text):
    assert marked(text).marks in (3, 0, -1)


@pytest.mark.parametrize(
    ("answer", "whole", "in_part"),
    [("B and D", 2, 2), ("BD", 2, 2), ("b;d", 2, 2), ("B", 0, 1), ("A, B, D", 0, 1), ("ABCD", 0, 0), ("B or D", 0, 0)],
)
def test_several_options_are_all_needed_unless_part_marks_are_set(answer, whole, in_part):
    question = "Select the metals. (A) neon (B) zinc (C) sulfur (D) tin"
    assert marking_of(answer, "B, D", 2, question).marks == whole
    assert marking_of(answer, "B, D", 2, question, several_options="part_marks").marks == in_part


def test_an_option_that_the_question_lists_can_be_chosen_by_its_words():
    assert marking_of("zinc", "B", 1, "Which is a metal? (A) neon (B) zinc (C) sulfur").marks == 1


@pytest.mark.parametrize(("text", "option"), [("False, since it may be singular", "b"), ("True (just divide)", "a")])
def test_a_verdict_before_its_reason_is_the_choice(text, option):
    part = Part(id="1", marks=1, key="b", options={"a": "True", "b": "False"})
    assert marked(text, part=part).option == option


@pytest.mark.parametrize("text", ["Answer: a", "Ans: a", "Correct option is c", "The answer is a."])
def test_a_letter_that_is_also_in_the_words_before_it_is_settled(text):
    marking = marked(text, key=text.strip(".")[-1])
    assert (marking.marks, list(referrals(marking))) == (3, [])
