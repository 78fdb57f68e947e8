import pytest

from grader.learning.grouping import traits_of
from grader.marker import Marker
from grader.scanned.scanned_answers import mark_lines
from ingest.text.lines import Line, Origin
from schemes.model.parts import Component, Part, Scheme
from schemes.model.points import Point
from schemes.model.steps import Step

SCHEME = Scheme(
    questions=(
        Part(id="option", key="b"),
        Part(id="words", text="Why does ice float?", points=(Point(says="It is less dense than water", marks=2),)),
        Part(
            id="sum",
            given={"V": "12 V", "R": "7 ohm"},
            steps=(Step(name="I", formula="V / R", unit="A", marks=2),),
        ),
        Part(id="algebra", steps=(Step(name="y", shows="y = 2 * x + 2", marks=2),)),
        Part(id="sketch", drawing=(Component(shows="A sleeve", marks=1),)),
    )
)
MARKER = Marker(SCHEME)


def traits(question, text, **fields):
    lines = [Line(line, **fields) for line in text.split("\n")]
    return traits_of(SCHEME.by_id[question], lines, mark_lines(MARKER, question, lines))


@pytest.mark.parametrize(
    ("question", "one", "other"),
    [
        ("option", "C", "Answer: (c)"),
        ("words", "The molecules form an open lattice.", "molecules  formed the open lattice"),
        ("words", "Water is heavy", "the watter is heavy."),
        ("sum", "I = 12 × 7 = 84 A", "I = 7 * 12 = 84A"),
        ("sum", "I = 12 / 7 = 1.714 A", "I = V / R\nI = 12/7 = 1.71 A"),
        ("algebra", "y = 3x² + 1", "y=3*x^2+1"),
    ],
)
def test_answers_that_say_the_same_are_of_one_kind(question, one, other):
    assert traits(question, one).kind == traits(question, other).kind


@pytest.mark.parametrize(
    ("question", "one", "other"),
    [
        ("option", "C", "D"),
        ("option", "C", "C, but I am unsure"),
        ("words", "The lattice traps air", "The lattice traps no air"),
        ("words", "The lattice traps air", "Air traps the lattice"),
        ("words", "Heat flows to the ice", "Heat flows from the ice"),
        ("words", "Its charge is +", "Its charge is -"),
        ("words", "It is", "They are"),
        ("sum", "I = 12 × 7 = 84 A", "I = 12 + 7 = 19 A"),
        ("sum", "I = 1001 A", "I = 1002 A"),
        ("sum", "I = 5 A", "I = 5 mA"),
        ("sum", "Use Ohm's law", "No idea"),
        ("algebra", "y = 3x + 1", "y = 3x - 1"),
        ("sketch", "A sleeve, d = 5", "A flange, d = 5"),
    ],
)
def test_answers_that_may_earn_different_marks_are_kept_apart(question, one, other):
    assert traits(question, one).kind != traits(question, other).kind


@pytest.mark.parametrize("confidence", [0.3, 0.99])
@pytest.mark.parametrize("letter", ["B", "C"])
def test_a_scanned_letter_joins_the_typed_one_but_must_itself_be_seen(letter, confidence):
    typed, scanned = traits("option", letter), traits("option", letter, origin=Origin.OCR, confidence=confidence)
    assert (scanned.kind, scanned.text, typed.text) == (typed.kind, None, letter)


@pytest.mark.parametrize("origin", [Origin.FIGURE, Origin.UNREAD])
def test_what_was_not_read_is_like_nothing(origin):
    assert traits("words", "", origin=origin) is None


def test_answers_that_hide_different_text_are_of_different_kinds():
    assert traits("option", "C", doubt="It hides a B.").kind != traits("option", "C", doubt="It hides a D.").kind
