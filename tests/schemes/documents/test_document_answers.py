"""What becomes of the shorthand, advice and floating totals in a document's model answers."""

import pytest

from grader.audit import audit_scheme
from grader.totals import max_marks
from schemes.documents.shorthand import written_out
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_writer import scheme_text
from schemes.loading import load_scheme
from schemes.model.points import every_point


@pytest.fixture
def imported(tmp_path):
    def imported(text):
        (tmp_path / "scheme.md").write_text(text, encoding="utf-8")
        return load_scheme(tmp_path / "scheme.md")

    return imported


def table(*rows, last="Marks"):
    lines = [("Question", "Answer", "Notes", last), ("---",) * 4, *rows]
    return "\n".join(f"| {' | '.join(cells)} |".replace("\n", "<br>") for cells in lines)


def said(part):
    return [(point.says, point.marks) for point in every_point(part.points)]


@pytest.mark.parametrize(
    ("shorthand", "written"),
    [
        ("(t =) 0.25 (s)", "t = 0.25 (s)"),
        ("(ΔT = 70 – 20 =) 50", "ΔT = 70 – 20 = 50"),
        ("Q = (0.00)4 / 200", "Q = 0.004 / 200"),
        ("s = 31.88 (31.9) m", "s = 31.88 m"),
        ("s = 31 (2) m", "s = 31 (2) m"),
        ("= 2.4(6) × 10^8 Pa", "= 2.46 × 10^8 Pa"),
        ("λ = 548 (or 550) nm", "λ = 548 nm"),
        ("d = 12 × 5·0", "d = 12 × 5.0"),
        ("E = 12 000 000 J", "E = 12000000 J"),
        ("a = «8 / 2 =» 4 «m»", "a = 8 / 2 = 4 m"),
        ("«net» force is zero", "(net) force is zero"),
        ("d^2 = 4A/π ⇒ 4 × 50 / π", "d^2 = 4A/π = 4 × 50 / π"),
        ("2x = 8 ⇒ 2 × x = 8", "2x = 8 ⇒ 2 × x = 8"),
    ],
)
def test_shorthand(shorthand, written):
    assert written_out(shorthand) == written


@pytest.mark.parametrize(
    ("answer", "note", "point"),
    [
        ("any correct metal;", "e.g. iron, tin, zinc etc.", {"refer": True, "also": ("iron", "tin", "zinc")}),
        ("smooth curve drawn;", "", {"refer": True}),
        ("the wire is drawn through a die;", "", {"refer": False}),
        ("idea that the gas expands;", "allow RA", {"says": "the gas expands", "also": ()}),
        ("same length of wire/eq;", "allow size for length", {"also": ("same size of wire",)}),
        ("it floats (allow it is buoyant)", "", {"says": "it floats", "also": ("it is buoyant",)}),
        ("it floats\nIGNORE it is light", "", {"ignore": ("it is light",)}),
    ],
)
def test_a_point_and_its_advice(imported, answer, note, point):
    [found] = imported(table(("1(a)", answer, note, "1"))).by_id["1.a"].points
    assert {name: getattr(found, name) for name in point} == point


def test_a_list_that_admits_others(imported):
    [listed] = imported("1. Name two fuels. [2]\nAns:\n- coal\n- oil\nAccept any other valid fuel").by_id["1"].points
    assert (listed.any, [point.refer for point in listed.of]) == (2, [False, False, True])


def test_a_remark_does_not_swallow_the_next_point(imported):
    note = "ignore the height at which the wave stands on the grid"
    part = imported(table(("1(a)", "the pitch is lower;", note, "2"), ("", "the sound is quieter;", "", ""))).by_id[
        "1.a"
    ]
    assert said(part) == [("the pitch is lower", 1), ("the sound is quieter", 1)]


def test_words_that_only_name_the_steps_become_a_note(imported):
    answer = "substitution;\nevaluation;\ne.g.\n900 = mass × 12\n(mass =) 75 (kg)"
    part = imported(table(("1(a)", answer, "", "2"))).by_id["1.a"]
    assert ([step.solve for step in part.steps], part.notes) == (
        ["900 = mass * 12"],
        ("Guidance: substitution; evaluation",),
    )


def test_a_split_in_the_margin_goes_under_its_headings(imported):
    answer = "A rivet is a short pin.\nIt has a head.\nUses\nIt joins boiler plates."
    rows = ("1(a)", "Describe a rivet and its uses.", "", "4"), ("Ans", answer, "", "Description 1M, Uses 3M")
    part = imported(table(*rows)).by_id["1.a"]
    assert said(part) == [("A rivet is a short pin", 0.5), ("It has a head", 0.5), ("It joins boiler plates", 3)]


def test_another_wording_of_one_definition_is_no_route(imported):
    answer = (
        "• Pitch\nPitch is the distance between two threads.\nOR\nThe pitch is the advance of a single thread.\n"
        "• Lead\nLead is the advance of the nut in a turn."
    )
    part = imported(f"1. Define pitch and lead. [2]\nAns:\n{answer}").by_id["1"]
    assert (part.routes, [len(point.also) for point in every_point(part.points)]) == ((), [1, 0])


def test_a_few_words_beside_a_picture_do_not_earn_everything(imported):
    part = imported("1. Write the algorithm. [4]\nAns:\n![](a.png)\nIt may overflow the stack.").by_id["1"]
    assert (said(part), part.drawing[0].marks) == ([("It may overflow the stack", 2)], 2)


def test_of_several_ways_to_one_mark_the_first_is_traced(imported):
    rows = ("1(a)", "s = ½ × (4 + 8) × 5\nor\ns = 4 × 5 + ½ × 0.8 × 5^2", "", "C1"), ("", "s = 30 m", "", "A1")
    part = imported(table(*rows)).by_id["1.a"]
    assert [(step.formula, step.marks) for step in part.steps] == [("1 / 2 * (4 + 8) * 5", 2)]


def test_bracketed_marks_stand_in_for_as_many_before_them(imported):
    rows = [("1(a)", "W = 20 × 6 = 120 J", "", "C1"), ("", "or", "", ""), ("", "W = 240 / 2 = 120 J", "", "(C1)")]
    scheme = imported(table(*rows, ("", "P = 120 / 8 = 15 W", "", "A1")))
    assert [solution.allotted for solution in scheme.by_id["1.a"].solutions()] == [2, 2]
    assert not audit_scheme(scheme).findings


def test_a_result_is_a_given_of_the_part_after_it_but_not_of_one_far_off(imported):
    sums = ["F = 85 × 4 = 340 N", "W = 340 × 3 = 1020 J", "t = 8 / 5 = 1.6 s", "λ = 340 / 170 = 2 m"]
    scheme = imported(table(*((f"1({letter})", line, "", "1") for letter, line in zip("abcd", sums, strict=True))))
    assert [leaf.given for leaf in scheme.leaves()] == [{}, {"F": "340 N"}, {}, {}]


FLOATING = (
    """\
Maximum Marks: 14
SECTION A
(2 Marks)
Ans.1 - It stores charge.   1M
It blocks direct current.1M
For V.I. Candidates
It smooths a supply.   2M
Ans.2 - (I) The graph is a straight line.
(II) The average is zero.   1M
SECTION B
(6 Marks)
Ans.3 - Its properties:
"""
    + "It has one more property.   0.5M\n" * 12
    + "Ans.4 - I(B)   II(C)   III(A)   IV (C) OR IV (D)   (4X1=4)"
)


def test_totals_that_float_above_their_questions(imported):
    scheme = imported(FLOATING)
    assert [max_marks(question) for question in scheme.questions] == [2, 2, 6, 4]
    assert [leaf.key for leaf in scheme.by_id["4"].parts] == ["b", "c", "a", "c or d"]
    assert said(scheme.by_id["1"]) == [("It stores charge", 1), ("It blocks direct current", 1)]
    assert "makes the paper add up" in " ".join(scheme.by_id["2"].notes)


@pytest.mark.parametrize(
    ("question", "working", "names"),
    [
        (
            "A bolt carries 9 kN at a tensile stress of 80 MPa.",
            "A = 9000 / 80 = 112.5 mm2",
            ["force", "tensile_stress"],
        ),
        (
            "A tube has 85 mm outside diameter and 64 mm inside diameter.",
            "t = (85 - 64) / 2 = 10.5 mm",
            ["outside_diameter", "inside_diameter"],
        ),
        ("Find the velocity of a 7 kg block with 35 J.", "v = sqrt(2 × 35 / 7) = 3.16 m/s", ["mass", "energy"]),
    ],
)
def test_givens_are_named_for_what_they_measure(imported, question, working, names):
    assert list(imported(f"1. {question} [2]\nAns: {working}").by_id["1"].given) == names


def test_a_small_adopted_size_is_written_so_that_it_is_read_again():
    text = "questions: {id: 1, steps: {name: x, formula: 0.000039, adopt: 0.00004, marks: 1}}"
    assert scheme_from_text(scheme_text(scheme_from_text(text))).by_id["1"].steps[0].adopt == 4e-5


def test_a_product_of_letters_names_the_numbers_put_into_it(imported):
    part = imported(table(("1(a)", "P = Fv\n= 1400 × 13\n= 18200 W", "", "2"))).by_id["1.a"]
    assert (part.given, part.steps[0].formula, part.steps[0].called) == ({"F": "1400", "v": "13"}, "F * v", ())


@pytest.mark.parametrize(("printed", "faults"), [("190", 0), ("180", 1), ("200", 1)])
def test_trailing_zeros_may_be_rounding(imported, printed, faults):
    assert len(audit_scheme(imported(table(("1(a)", f"u = 0.06 × 3100 = {printed} Pa", "", "1")))).findings) == faults


def test_follow_through_survives_when_two_marks_pay_for_one_step(imported):
    [step] = imported(table(("1(a)", "v = 4 × 3.5", "", "M1"), ("", "v = 14 m/s", "", "A1ft"))).by_id["1.a"].steps
    assert (step.marks, step.follow_through) == (2, True)
