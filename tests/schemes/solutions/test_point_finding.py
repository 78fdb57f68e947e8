import pytest
from hypothesis import given
from hypothesis import strategies as st

from schemes.model.points import PointList, marks_of
from schemes.solutions.printed_marks import ModelLine, model_lines
from schemes.solutions.prose.point_finding import find_points
from schemes.solutions.prose.sentences import items_in_line, sentences
from tests.grader.marking import scheme_of


def found(answer, marks, question=""):
    return find_points(model_lines(answer, marks), question, marks)


def outline(points):
    return [(item.any, outline(item.of)) if isinstance(item, PointList) else (item.says, item.marks) for item in points]


METALS = [("It conducts heat", 1), ("It is shiny", 1), ("It can be drawn into wire", 1)]
METAL_LINES = "It conducts heat\nIt is shiny\nIt can be drawn into wire"


@pytest.mark.parametrize(
    ("answer", "marks", "expected"),
    [
        ("Ans. It conducts heat. It is shiny. It can be drawn into wire.", 3, METALS),
        ("1. It conducts heat\n2. It is shiny\n3. It can be drawn into wire", 3, METALS),
        ("(i) It conducts heat, (ii) It is shiny, (iii) It can be drawn into wire", 3, METALS),
        ("**Properties**\n- It conducts heat\n- It is shiny\n- It can be drawn into wire", 3, METALS),
        ("It conducts heat [1]\nIt is shiny [1]\nIt can be drawn into wire [1]", None, METALS),
        (f"Any two from:\n{METAL_LINES}", 2, [(2, METALS)]),
        (f"{METAL_LINES}\n(any two)", 2, [(2, METALS)]),
        (f"1 mark each\n{METAL_LINES}", 2, [(2, METALS)]),
        ("any two from:\nMP1. It conducts heat;\nMP2. It is shiny;\nMP3. It can be drawn into wire;", 2, [(2, METALS)]),
        ("It conducts heat (2 marks)\nIt is shiny (1 mark)", 3, [("It conducts heat", 2), ("It is shiny", 1)]),
        ("It conducts heat (1 mark)\nIt is shiny (1 mark)", 4, [("It conducts heat", 2), ("It is shiny", 2)]),
        ("copper, tin and zinc", 3, [("copper", 1), ("tin", 1), ("zinc", 1)]),
        ("Uses: pipes, wires, coins etc. (any one)", 1, [(1, [("pipes", 1), ("wires", 1), ("coins", 1)])]),
        ("No. The ice floats on the water.", 2, [("No. The ice floats on the water", 2)]),
        (
            "The sap rises because water is lost from the\nleaves.",
            1,
            [("The sap rises because water is lost from the leaves", 1)],
        ),
        ("It is shiny.\nMark scheme\nFor the property (2 points)", 2, [("It is shiny", 2)]),
        ("It is shiny.\n(figure 1 mark, explanation 1 mark)", 2, [("It is shiny", 2)]),
        (
            "Artery\tVein\nThick wall\tThin wall\nNo valves\tHas valves",
            2,
            [("Artery: Thick wall; Vein: Thin wall", 1), ("Artery: No valves; Vein: Has valves", 1)],
        ),
        (
            "Merits (any 1):\n- clean\n- quiet\nFaults (any 1):\n- costly\n- bulky",
            2,
            [(1, [("clean", 1), ("quiet", 1)]), (1, [("costly", 1), ("bulky", 1)])],
        ),
        ("⇒\n:", 2, []),
    ],
)
def test_model_answer_becomes_points(answer, marks, expected):
    assert outline(found(answer, marks)) == expected


def test_the_question_says_how_many_count():
    assert outline(found(METAL_LINES, 2, "State two properties of copper.")) == [(2, METALS)]


def test_a_long_paragraph_needs_only_some_of_its_sentences_and_says_so():
    text = "The sun warms the sea. Water evaporates. The vapour rises. It cools. Clouds form. Rain falls on the land."
    (points,) = found(text, 4)
    assert (points.any, len(points.of), marks_of(points)) == (4, 6, 4)
    assert "guess" in points.notes[0]


def test_a_label_is_enough_when_a_list_is_asked_for():
    answer = "Prophase: the chromosomes condense\nMetaphase: they line up\nAnaphase: they are pulled apart"
    first = found(answer, 3, "List the stages.")[0]
    assert (first.says, first.also) == ("Prophase", ("the chromosomes condense",))


def test_remarks_and_codes_go_to_the_point_above():
    lines = [
        ModelLine("the weight increases", 1, "M"),
        ModelLine("allow it gets heavier"),
        ModelLine("reject mass"),
        ModelLine("ignore references to size"),
        ModelLine("so it sinks", 1, "A"),
    ]
    first, second = find_points(lines, "", 2)
    assert (first.also, first.reject, first.ignore, first.code) == (("it gets heavier",), ("mass",), ("size",), "M")
    assert (second.says, second.code, second.reject) == ("so it sinks", "A", ())


@pytest.mark.parametrize(
    ("text", "count"),
    [("See Fig. 2 for the dia. of the rod. It is 2.5 mm.", 2), ("Use a metal, e.g. tin. Heat it!", 2), ("", 0)],
)
def test_abbreviations_end_no_sentence(text, count):
    assert len(sentences(text)) == count


def test_references_to_figures_are_no_list():
    text = "In Fig (a) the arms meet. In Fig (b) they cross."
    assert items_in_line(text) == (text, [])


LINES = st.sampled_from(
    [
        *METAL_LINES.split("\n"),
        "Any two from:",
        "(any 3)",
        "½ mark each",
        "Heading:",
        "a\tb",
        "or",
        "allow tin",
        "",
        "[2]",
    ]
)


@given(st.lists(LINES | st.text(max_size=30), max_size=9), st.sampled_from([0.5, 1, 2, 2.5, 3, 7, 10 / 3, 40]))
def test_points_add_up_to_the_marks_and_all_say_something(lines, marks):
    points = found("\n".join(["It melts at a low heat.", *lines]), marks)
    assert sum(map(marks_of, points)) == pytest.approx(marks, abs=1e-3)
    assert all(point.says for item in points for point in (item.of if isinstance(item, PointList) else [item]))


@pytest.mark.parametrize(
    ("answer", "marks", "expected"),
    [
        ("red\nignore shades such as dark or pale", 1, [("red", 1)]),
        ("True\nFalse\nTrue", 3, [("True", 1), ("False", 1), ("True", 1)]),
        ("carbon and oxygen  M1\nonly  A1", 2, [("carbon and oxygen", 1), ("only", 1)]),
        ("it bends\nand\nit slows  B1\nit fades  B1", 2, [("it bends and it slows", 1), ("it fades", 1)]),
        ("it bends;\nit slows;\nit fades;", 2, [(2, [("it bends", 1), ("it slows", 1), ("it fades", 1)])]),
        (
            "Uses of tin\n• Cans ✓\n• Solder ✓\n• Pewter ✓ (Any 2)",
            2,
            [(2, [("Cans", 1), ("Solder", 1), ("Pewter", 1)])],
        ),
    ],
)
def test_a_boards_layout_becomes_points(answer, marks, expected):
    assert outline(found(answer, marks)) == expected


def test_an_or_inside_a_numbered_point_is_no_other_route():
    (part,) = scheme_of("1. Wall is thin\nOR\nWall is\nallow moist\nwet;\n2. Gas spreads;", 2).questions
    assert (outline(part.points), part.routes) == ([("Wall is thin OR Wall is wet", 1), ("Gas spreads", 1)], ())


@pytest.mark.parametrize(
    ("remark", "field", "wordings"),
    [
        ("allow ‘rod’ OR ‘bar’ for ‘wire’", "also", ("the rod is hot", "the bar is hot")),
        ("reject cable for wire", "reject", ("the cable is hot",)),
        ("ignore warm for hot", "ignore", ("warm",)),
        ("ignore ‘it glows’ unqualified", "ignore", ("it glows",)),
    ],
)
def test_a_remark_may_be_about_one_word(remark, field, wordings):
    assert getattr(found(f"the wire is hot\n{remark}", 1)[0], field) == wordings


@pytest.mark.parametrize("answer", ["push and pop", "Fe / iron", "volt(s) / V;", "speed = distance / time"])
def test_names_are_not_read_as_algebra(answer):
    (part,) = scheme_of(answer, 1).questions
    assert (len(part.points), part.steps) == (1, ())


def test_a_sentence_that_ends_on_a_letter_is_no_algebra():
    (part,) = scheme_of("The slope is steepest at Q.", 2, "Where is the hill hardest to climb?").questions
    assert (len(part.points), part.steps) == (1, ())


def test_topics_earn_something_for_their_names_and_the_rest_for_their_accounts():
    answer = """1. Casting: Molten metal is poured into a mould.
It is left there until it sets.
2. Forging
The hot metal is hammered into shape.
3. Rolling: The metal is squeezed between two rolls.
(any 2, 2 marks each)"""
    names, accounts = found(answer, 4, "Describe any two ways of shaping metal.")
    assert outline([names]) == [(2, [("Casting", 0.5), ("Forging", 0.5), ("Rolling", 0.5)])]
    assert (accounts.any, accounts.of[0].marks, accounts.of[0].also) == (2, 1.5, ("It is left there until it sets.",))


def test_one_definition_cannot_earn_the_marks_of_another():
    answer = "Ore: It is a rock with metal in it. It is mined.\nSlag: It is the waste. It floats.\n(1 mark each)"
    assert [(each.any, len(each.of)) for each in found(answer, 2, "Define ore and slag.")] == [(1, 2), (1, 2)]
