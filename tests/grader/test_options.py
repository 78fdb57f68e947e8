import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.awards import Outcome
from grader.options import mark_option
from schemes.model import Part
from schemes.policy import Policy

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
