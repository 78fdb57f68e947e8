"""What the columns of a board's table become. The documents are model-written."""

import pytest

from grader.audit import audit_scheme
from schemes.documents.shorthand import stages, written_out
from schemes.loading import load_scheme
from tests.schemes.documents import layouts

WORKING_AND_ANSWER = [
    ("Question", "Working", "Answer", "Mark", "Notes"),
    ("1", "40 × 3 (= 120)", "", "2", "M1 for the cost of three"),
    ("", "Correct answer scores full marks", "135", "", "A1 cao"),
    ("2", "18 ÷ 4 (= 4.5)", "", "2", "M1 for one share"),
    ("", "Working required", "13.5", "", "A1 allow 13 - 14"),
]
NUMBERED_POINTS = [
    ("Question", "Answer", "Notes", "Marks"),
    (
        "1",
        "an explanation linking the following points:\nM1 the rate rises\nM2 particles collide\nmore often",
        "\n\nM2 dep on M1",
        "2",
    ),
    ("2", "any two from:\nMP1 it fizzes\nMP2 it melts\nMP3 it floats", "", "2"),
]
ADDITIONAL_GUIDANCE = [
    ("Question", "Answer", "Mark", "Comments"),
    ("1", "x = 30 ÷ 4", "M1", "oe"),
    ("", "x = 7.5", "A1", ""),
    ("", "Additional Guidance", "", ""),
    ("", "7 remainder 2", "M1", ""),
    ("2", "y = 9", "B1", ""),
]


def imported(rows, tmp_path):
    return load_scheme(layouts.pdf_table(rows, tmp_path / "scheme.pdf"))


def test_codes_in_the_notes_go_to_the_working_and_the_final_answer(tmp_path):
    scheme = imported(WORKING_AND_ANSWER, tmp_path)
    first, second = scheme.leaves()
    assert first.answer == "40 × 3 = 120  M1\n135  A1 cao"
    assert [rule.answer_only for rule in first.rules] == ["full"]
    assert {rule.answer or rule.answer_only for rule in second.rules} == {"13 to 14", "none"}
    assert scheme.policy.preset.endswith("maths")


def test_numbered_points_are_whole_and_worth_a_mark_each(tmp_path):
    linked, listed = imported(NUMBERED_POINTS, tmp_path).leaves()
    assert [(point.says, point.marks, point.code) for point in linked.points] == [
        ("the rate rises", 1, "M"),
        ("particles collide more often", 1, "A"),
    ]
    assert (listed.points[0].any, [point.says for point in listed.points[0].of]) == (
        2,
        ["it fizzes", "it melts", "it floats"],
    )


def test_additional_guidance_is_no_part_of_the_answer_or_its_marks(tmp_path):
    part = imported(ADDITIONAL_GUIDANCE, tmp_path).leaves()[0]
    assert (part.marks, part.answer) == (2, "x = 30 ÷ 4  M1\nx = 7.5  A1")
    assert "Guidance: 7 remainder 2 M1" in part.notes


@pytest.mark.parametrize(
    ("printed", "written"),
    [
        ("[Area =] 21.3[333…] oe", "Area = 21.3333"),
        ("6 + “9” + 4 (= 19)", "6 + 9 + 4 = 19"),
        ("(moles of acid) 0.5 ÷ 20 OR 0.025", "moles of acid = 0.5 ÷ 20 = 0.025"),
        ("((3)/(20)) or 0.15 or 15%", "3/20"),
        ("x = 2 or x = 3", "x = 2 or x = 3"),
        ("2 or 3", "2 or 3"),
        ("(0).45", "0.45"),
        ("72(.00)", "72.00"),
        ("0∙258[31]", "0.25831"),
        ("= 3/8 , 0.375", "= 3/8"),
        ("¼ × their 60 or 15", "¼ × 60 = 15"),
        ("[y] = x^3 [+c]", "y = x^3 +c"),
        ("y = {2x}{+ 5}", "y = 2x+ 5"),
        ("(energy = ½ × (2 + 4) × 3.0^2 =) 27 (J)", "energy = ½ × (2 + 4) × 3.0^2 = 27 (J)"),
        ("p =^6C_0 0.4° 0.6^6", "p = 6C0 × 0.4^0 × 0.6^6"),
        ("41 [seconds]", "41 (seconds)"),
        ("(outer) electrons are shared", "(outer) electrons are shared"),
    ],
)
def test_shorthand_is_written_out(printed, written):
    assert written_out(printed) == written


def test_only_working_is_divided_at_leading_to():
    assert stages("2x = 6 leading to x = 3") == ["2x = 6", "x = 3"]
    assert stages("[x^2 = 9] leading to x = 3") == ["x^2 = 9", "x = 3"]
    assert stages("The rows are equal. Hence det(M) = 0.") == ["The rows are equal", "det(M) = 0"]
    assert stages("friction leading to heat") == ["friction leading to heat"]


def test_a_booklets_sub_parts_get_their_own_text_and_its_furniture_none(tmp_path):
    paper = (
        "1 (a) (i) Name the gas that is given off in this reaction with water.\n(1)\n..........\n"
        "(ii) Give a test for this gas, and say what you would observe.\n1 ..........\n2 ..........\n(2)\n"
        "(b) Work out the mass of gas that is made in the first minute.\n(1)\nmass = .......... g\n*X123A0102*\n"
        "\f2 Name the metal that is used in the second experiment.\n(1)\nTurn over\n"
        "\f3 Name the acid that is used in the third experiment.\n(1)"
    )
    rows = [
        ("Question", "Answer", "Marks"),
        ("1(a)(i)", "hydrogen", "1"),
        ("1(a)(ii)", "lighted splint;\nsqueaky pop;", "2"),
        ("1(b)", "mass = 0.4 g", "1"),
        ("2", "zinc", "1"),
        ("3", "nitric acid", "1"),
    ]
    scheme = load_scheme(layouts.pdf_table(rows, tmp_path / "s.pdf"), layouts.pdf_text(paper, tmp_path / "q.pdf"))
    assert [(leaf.id, leaf.marks, leaf.text.split()[0], leaf.text.split()[-1]) for leaf in scheme.leaves()] == [
        ("1.a.i", 1, "Name", "water."),
        ("1.a.ii", 2, "Give", "observe."),
        ("1.b", 1, "Work", "minute."),
        ("2", 1, "Name", "experiment."),
        ("3", 1, "Name", "experiment."),
    ]
    assert [rule.missing_unit for rule in scheme.by_id["1.b"].rules] == ["accept"]


def test_named_steps_give_their_marks_to_the_lines_of_the_example(tmp_path):
    rows = [
        NUMBERED_POINTS[0],
        ("1", "substitution;\nrearrangement;\nevaluation;\ne.g.\n12 = I × 4\nI = 12 / 4\n(I =) 3 (A)", "", "3"),
        ("2", "any value between 4.2 and 4.6 inclusive", "", "1"),
        ("3", "Test for iron\nM1 add alkali\nM2 green solid", "reject blue solid for M2", "2"),
    ]
    worked, read_off, tested = imported(rows, tmp_path).leaves()
    assert worked.answer == "12 = I × 4  C1\nI = 12 / 4  C1\nI = 3 (A)  A1"
    assert (read_off.answer, read_off.rules[0].answer) == ("4.4", "4.2 to 4.6")
    assert [(point.says, point.reject) for point in tested.points] == [
        ("add alkali", ()),
        ("green solid", ("blue solid",)),
    ]


def test_the_lines_of_one_mark_are_joined_and_its_notes_stay_out_of_the_working(tmp_path):
    rows = [
        ADDITIONAL_GUIDANCE[0],
        ("1", "3x + 1 = their\n16", "M1", "allow one slip"),
        ("", "x = 5\nand\ny = 2", "A1", "ignore units"),
        ("2", "y = 9", "B2, 1,\n0", "Strict FT their value (not a guess)"),
    ]
    first, second = imported(rows, tmp_path).leaves()
    assert first.answer == "3x + 1 = 16  M1 ft\nx = 5 and y = 2  A1"
    assert second.answer == "y = 9  B2 ft"


def test_another_method_for_the_last_marks_shares_the_first(tmp_path):
    rows = [
        ADDITIONAL_GUIDANCE[0],
        ("1", "the coil cuts the field", "B1", ""),
        ("", "Method 1 for final mark", "", ""),
        ("", "the coil is heated", "B1", ""),
        ("", "Method 2 for final mark", "", ""),
        ("", "a force opposes the motion", "B1", ""),
        ("", "", "2", ""),
    ]
    [part] = imported(rows, tmp_path).leaves()
    assert [[point.says for point in solution.points] for solution in part.solutions()] == [
        ["the coil cuts the field", "the coil is heated"],
        ["the coil cuts the field", "a force opposes the motion"],
    ]


def test_a_question_paper_gives_each_part_its_stem_and_no_axes_or_end_matter(tmp_path):
    paper = (
        "1 (a) Write down the smallest prime number that is larger than twenty.\n(1)\nThe rod is 12 cm long.\n"
        "(b) Work out half of the length of the rod, and show your working.\n(1)\n"
        "\f2 Which of these metals is a liquid at the temperature of the room?\n(1)\nA iron\nB mercury\nC tin\n"
        "\f3 Use the graph to find the greatest height that the stone reaches in its\nflight.\n"
        "30\n20\n10\n0 1 2 3 4\n(1)\nEND OF QUESTIONS\nCopyright notice"
    )
    rows = [("Question", "Answer", "Marks"), ("1(a)", "23", "1"), ("1(b)", "6", "1"), ("2", "B mercury", "1")]
    marks = layouts.pdf_table([*rows, ("3", "25", "1")], tmp_path / "s.pdf")
    prime, rod, metal, stone = load_scheme(marks, layouts.pdf_text(paper, tmp_path / "q.pdf")).leaves()
    assert "rod" not in prime.text and rod.text.startswith("The rod is 12 cm long.")
    assert (metal.key, metal.options["c"]) == ("b", "tin")
    assert stone.text == "Use the graph to find the greatest height that the stone reaches in its flight."


def test_numbered_equations_lose_their_numbers(tmp_path):
    text = "\n".join(
        f"{number}. Find x. [2 marks]\nSolution:\n"
        f"2x = {4 * number}    ({2 * number - 1})\nx = {2 * number}    ({2 * number})"
        for number in (1, 2)
    )
    (tmp_path / "s.txt").write_text(text)
    assert [leaf.answer for leaf in load_scheme(tmp_path / "s.txt").leaves()] == ["2x = 4\nx = 2", "2x = 8\nx = 4"]


def test_the_reason_for_a_value_is_no_point_where_only_the_value_is_asked(tmp_path):
    text = "".join(
        f"{number}. (2 marks) {task}\nSolution: The columns are independent. Thus, Rank(A) = 3.\n"
        for number, task in ((1, "Find the rank of A."), (2, "Explain what the rank of A is."))
    )
    found, explained = load_scheme(layouts.pdf_text(text, tmp_path / "s.pdf")).leaves()
    assert (found.answer, explained.answer) == ("Rank = 3", "The columns are independent\nRank(A) = 3")


def test_the_audit_takes_coded_lines_for_no_derivation(tmp_path):
    rows = [
        ADDITIONAL_GUIDANCE[0],
        ("1", "y - 3 = 2(x - 4)", "M1", ""),
        ("", "(x - 4)^2 + (y - 3)^2 = 20", "M1", ""),
        ("", "y = 2x - 5", "A1", ""),
    ]
    assert not audit_scheme(imported(rows, tmp_path)).findings
