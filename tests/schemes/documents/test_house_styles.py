"""Where boards print marks and totals, and what they print that is neither. The documents are model-written."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemes.documents.worded_marks import worth_in_words
from schemes.loading import load_scheme
from tests.schemes.documents import layouts


@pytest.fixture
def table(tmp_path):
    return lambda *rows: load_scheme(layouts.pdf_table(rows, tmp_path / "scheme.pdf"))


@pytest.fixture
def typed(tmp_path):
    return lambda text: load_scheme(layouts.pdf_text(text, tmp_path / "scheme.pdf"))


def marks(scheme):
    return {leaf.id: leaf.marks for leaf in scheme.leaves()}


def test_numbered_bullets_are_steps_and_the_notes_under_them_are_not(table):
    scheme = table(
        ("Question", "Generic scheme", "Illustrative scheme", "Max mark"),
        ("1. (a)", "•^1 substitute\n•^2 solve", "•^1 8 + k = 14\n•^2 k = 6", "2"),
        ("Notes:\n1. For k = 22 award 1/2\n2. Accept 6.0",),
        ("Commonly Observed Responses:\nk = 5 ✓",),
        ("(b) (i)", "•^3 state the gradient", "•^3 m = 3", "2"),
        ("(ii)", "•^4 state the intercept", "•^4 c = 1", ""),
        ("2*", "•^1 evaluate", "•^1 y = 12", "1"),
    )
    assert marks(scheme) == {"1.a": 2, "1.b.i": 1, "1.b.ii": 1, "2": 1}
    assert scheme.by_id["1.a"].answer == "8 + k = 14  [1]\nk = 6  [1]"


def test_subtotals_and_codes_for_reasoning(table):
    scheme = table(
        ("Q", "Marking instructions", "Marks", "Typical solution"),
        ("1(a)", "Differentiates", "M1", "dy/dx = 6x - 4"),
        ("", "Reasons", "R1", "it is a minimum"),
        ("", "Subtotal", "2", ""),
        ("1(b)", "Explains", "E1", "only one school was asked"),
        ("", "Question 1 Total", "3", ""),
    )
    assert (marks(scheme), scheme.doubts) == ({"1.a": 2, "1.b": 1}, ())
    assert scheme.by_id["1.a"].answer == "dy/dx = 6x - 4  M1\nit is a minimum  B1"


def test_a_final_answer_before_the_scheme_and_a_lesser_mark_in_brackets(table):
    area, factors = table(
        ("Question", "Answer", "Mark", "Mark scheme"),
        ("1", "42", "M1\nA1", "for a method to find the area, eg 6 × 7\ncao"),
        ("2", "2x(x + 3)", "B2\n(B1", "for 2x(x + 3)\nfor a partial factorisation)"),
    ).leaves()
    assert (area.answer, factors.answer) == ("6 × 7  M1\n42  A1 cao", "2x(x + 3)  B2")


@pytest.mark.parametrize(
    ("cells", "routes", "worth"),
    [
        (["1 mark each for stating any 3 points"], 1, 3),
        (["1 mark for naming", "+", "11/2 marks each for explaining any 2"], 1, 4),
        (["1/2 mark each for naming and 1/2 mark each for stating 3 points"], 1, 3),
        (["a) 1 mark for naming", "b) 1x2=2"], 1, 3),
        (["(1+1=2)", "+", "(1x4=4)", "=6", "1x6=6"], 1, 6),
        (["(2X3=6)", "½ mark for the heading", "(2X3=6)"], 2, 6),
        (["2 marks each for explaining"], 1, 0),
    ],
)
def test_a_margin_in_words_is_added_up(cells, routes, worth):
    assert worth_in_words(cells, routes) == worth


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.tuples(st.integers(1, 4), st.integers(1, 6)), min_size=1, max_size=4))
def test_shares_in_words_add_up_to_their_products(shares):
    cells = [f"{each} marks each for any {count} points +" for each, count in shares]
    assert worth_in_words(cells, 1) == sum(each * count for each, count in shares)


def test_a_rubric_gives_the_total_and_a_mapping_grid_no_questions(tmp_path):
    import pymupdf

    rubric = [("Criteria", "Marks"), ("• Explains the change fully and clearly", "3"), ("• Gives some facts", "1")]
    with pymupdf.open(layouts.pdf_table(rubric, tmp_path / "table.pdf")) as document:
        document[0].insert_text((30, 60), "Question 1", fontsize=9)
        document[0].insert_text((30, 170), "Sample answer:\nDrag rises with speed.", fontsize=9)
        document.new_page().insert_text((60, 200), "Physics Mapping Grid\nQuestion 2    4 marks", fontsize=9)
        document.save(tmp_path / "scheme.pdf")
    [part] = load_scheme(tmp_path / "scheme.pdf").leaves()
    assert (part.marks, part.answer) == (3, "Drag rises with speed.")


def test_totals_in_words_close_parts_that_are_marked_with_codes(typed):
    scheme = typed(
        "1.     (a)     d = 4        M1A1\n[2 marks]\n(b)     S = 210        A1\n[1 mark]\nTotal [3 marks]\n"
        "2.     x = 3        A1\nsince x > 0        R1\n[2 marks]"
    )
    assert marks(scheme) == {"1.a": 2, "1.b": 1, "2": 2}


def test_a_sections_total_shows_how_many_of_its_questions_count(typed):
    essay = (
        "QUESTION {0}\n{0}.1 Introduction\nTrade is old.\n{0}.2 Benefits\nPrices fall.\n{0}.3 Conclusion\nIt helps.\n"
    )
    breakdown = "BREAKDOWN OF MARKS\n{0}.1        2\n{0}.2        16\n{0}.3        2\nTOTAL        20\n"
    scheme = typed(
        "SECTION A\nQUESTION 1\nDemand falls.        [10 marks]\nSECTION B\n"
        + "".join((essay + breakdown).format(number) for number in (2, 3))
        + "TOTAL SECTION B: 20\nGRAND TOTAL: 30"
    )
    assert (marks(scheme), scheme.choose_from, scheme.doubts) == ({"1": 10, "2": 20, "3": 20}, {"B": 1}, ())


def test_a_choice_that_only_the_papers_total_implies_is_not_sure(typed):
    scheme = typed("Total marks: 20\n" + "".join(f"Q{number}. Prices fall.    [10 marks]\n" for number in (1, 2, 3)))
    assert scheme.choose == 2 and "No choice rule is printed" in scheme.doubts[0]


def test_a_table_without_sides_or_headings_keeps_its_columns(tmp_path):
    rows = [
        ("1", "the particles collide more often than before", "2", "Allow 3 times"),
        ("2", "copper is the better conductor of the two", "1", "Reject 2 metals"),
        ("3", "light bends towards the normal in the glass", "3", "Ignore 1 diagram"),
        ("4", "friction acts against the motion of the box", "1", "Allow drag"),
    ]
    scheme = load_scheme(layouts.pdf_table_without_sides(rows, tmp_path / "scheme.pdf"))
    assert marks(scheme) == {"1": 2, "2": 1, "3": 3, "4": 1}
    assert scheme.by_id["2"].answer == "copper is the better conductor of the two\nreject 2 metals"


def test_without_totals_a_sum_of_steps_and_the_part_before_a_gap_are_referred(table):
    rows = [
        ("Question", "Answer", "Marks"),
        ("1", "it expands\nso it rises", "1\n1"),
        ("2", "copper", "1"),
        ("3", "zinc", "1"),
        ("5", "iron", "1"),
    ]
    assert [leaf.id for leaf in table(*rows).leaves() if leaf.marks_assumed] == ["1", "3"]


def test_the_papers_total_confirms_a_sum_of_steps(tmp_path):
    rows = [("Question", "Answer", "Marks"), ("1", "it expands\nso it rises", "1\n1"), ("2", "copper", "1")]
    scheme = load_scheme(layouts.pdf_table(rows, tmp_path / "scheme.pdf"), total=3)
    assert not scheme.doubts and not any(leaf.marks_assumed for leaf in scheme.leaves())


def test_an_example_calculation_replaces_the_points_that_name_its_steps(table):
    answer = "M1 find the moles\nM2 find the mass\nExample calculation:\nM1 n = 4 / 8 = 0.5\nM2 m = 0.5 × 44 = 22"
    [part] = table(("Question", "Answer", "Marks"), ("1", answer, "2")).leaves()
    assert part.answer == "n = 4 / 8 = 0.5  [1]\nm = 0.5 × 44 = 22  [1]"


def test_a_mark_just_above_its_label_goes_to_that_label(table):
    scheme = table(("Question", "Answer", "Marks"), ("1 (i)\n\n\n(ii)", "16\n\nhalve it\neach time", "2\n\n1"))
    assert marks(scheme) == {"1.i": 2, "1.ii": 1}
