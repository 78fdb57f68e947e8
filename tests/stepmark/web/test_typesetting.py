from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.expressions import Call, Measured, Number, Symbol
from solver.notation.strict_parsing import parse_formula
from solver.units.unit import Unit
from stepmark.web.filters import counted, label, mark
from stepmark.web.mathml import to_mathml
from stepmark.web.typesetting import typeset_algebra, typeset_prose, typeset_working

MATHML = set("math mi mn mo mrow mfrac msup msub msubsup msqrt mroot mtext mspace".split())


def outline(element):
    """Structure in brackets, and text as it stands."""
    inside = [outline(child) for child in element]
    if element.tag in ("math", "mrow") or not inside:
        return (element.text or "") + "".join(inside)
    return f"{element.tag[1:]}[{' '.join(inside)}]"


@pytest.mark.parametrize(
    ("formula", "shape"),
    [
        ("(a + b)/c", "frac[a+b c]"),
        ("a - (b - c)", "a−(b−c)"),
        ("(a + b) * 2", "(a+b)×2"),
        ("2 * pi * N", "2πN"),
        ("(a/b)^2", "sup[(frac[a b]) 2]"),
        ("(-3)^2", "sup[(−3) 2]"),
        ("sigma_t + d2", "sub[σ t]+sub[d 2]"),
        ("2.1e6", "2.1×sup[10 6]"),
        ("sqrt(x) + cbrt(y)", "sqrt[x]+root[y 3]"),
        ("atan(x)", "sup[tan −1](x)"),
        ("abs(x)", "|x|"),
    ],
)
def test_a_tree_keeps_its_meaning(formula, shape):
    assert outline(ElementTree.fromstring(to_mathml(parse_formula(formula)))) == shape


def test_text_in_any_node_is_escaped():
    tag = "<img src=x>"
    tree = Call(tag, (Symbol(tag, f"{tag}_{tag}"), Measured(Number(1, tag), Unit(1, written=tag))))
    assert {element.tag for element in ElementTree.fromstring(to_mathml(tree)).iter()} <= MATHML


@given(st.lists(st.sampled_from([*"<>&\"'=/^_{}$()x2 ", "<b>", r"\text{", r"\frac", "sqrt", " mm", "&lt;", "\n"])))
def test_working_makes_no_element_but_mathml(pieces):
    text = "".join(pieces)
    for html in (typeset_prose(text), *(line.html for line in typeset_working(text))):
        elements = list(ElementTree.fromstring(f"<p>{html}</p>").iter())
        assert {element.tag for element in elements[1:]} <= MATHML


def test_words_stay_words_and_lines_keep_their_numbers():
    first, last = typeset_working("Since $a = 2$ and so on\n\nb = (3 + ) 4")
    assert "</math> and so on" in first.html
    assert (first.trouble, last.number) == ("", 3)
    assert "could not be read" in last.trouble


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (mark(3.5), "3½"),
        (mark(0.5), "½"),
        (mark(-0.25), "−¼"),
        (mark(1 / 3), "0.33"),
        (counted(1, "mark"), "1 mark"),
        (counted(0, "mark"), "0 marks"),
        (counted(1200, "script"), "1,200 scripts"),
        (label("1.a.ii"), "1(a)(ii)"),
    ],
)
def test_marks_and_labels_are_written_as_examiners_write_them(written, expected):
    assert written == expected


@pytest.mark.parametrize(
    ("text", "element"),
    [("[1 2; 3 4]", "<mtable>"), ("dy/dx = 2x", "<mfrac>"), ("lim x->0 sin x / x", "<munder>"), ("∫ x dx", "∫")],
)
def test_the_structures_of_algebra_are_typeset(text, element):
    assert element in typeset_algebra(text)


def test_the_words_beside_algebra_stay_text():
    assert "<script" not in typeset_algebra("x < 3 <script>alert(1)</script>")


def test_a_questions_integrals_and_matrices_are_typeset():
    html = typeset_prose("Evaluate ∫_0^1 x dx, given that A is [[1, 2], [3, 4]].")
    assert "<msubsup><mo>∫</mo>" in html and "<mtable>" in html and "given that" in html


def test_a_second_derivative_is_one_fraction():
    assert typeset_algebra("d²y/dx²").count("<mfrac>") == 1
