"""Final answers of each kind and form, in many notations. Each is settled: right ones at 1 and wrong ones at 0."""

from functools import cache

import pytest

from grader.marker import Marker
from tests.grader.marking import marking_of, scheme_of

# The question, its model answer, some right answers and some wrong ones.
KINDS = [
    (
        "Solve 5 - 3x < 11.",
        "x > -2",
        ["-2 < x", r"x \in (-2, \infty)", "{x : x > -2}", "]-2, inf["],
        ["x ≥ -2", "x<-2"],
    ),
    (
        "Solve x^2 ≥ 16.",
        "x ≤ -4 or x ≥ 4",
        ["x >= 4, x <= -4", r"(-\infty,-4]\cup[4,\infty)"],
        ["-4 ≤ x ≤ 4", "x ≥ 4", "x < -4 or x > 4", "4 ≤ x ≤ -4"],
    ),
    ("Solve |x - 2| < 3.", "(-1, 5)", ["-1<x<5", "5 > x > -1"], ["[-1, 5]", "x < 5"]),
    (
        "Solve 3x^2 = 12x.",
        "x = 0, 4",
        ["x1 = 4, x2 = 0", "x = 4\nx = 0", r"x \in \{0, 4\}", "0 or 4"],
        ["4", "0, 4, -4"],
    ),
    ("Solve z^2 + 2z + 5 = 0.", "z = -1 ± 2i", ["z = -1 + 2j or z = -1 - 2j", "-1 +/- 2i"], ["z = 1 ± 2i"]),
    ("Solve x^2 = 2.", "x = ±√2", ["x = 1.414 or -1.414", r"x = \pm\sqrt{2}"], ["x = √2", "x = ±1.7"]),
    ("Solve 2 sin θ = 1 for 0° ≤ θ ≤ 180°.", "θ = 30°, 150°", ["theta = 150 or 30"], ["θ = 30°"]),
    ("Solve p + q = 7 and p - q = 1.", "p = 4, q = 3", ["q=3 and p=4", "p = 4 q = 3", "(p, q) = (4, 3)"], ["p=3, q=4"]),
    (
        "Solve y = x^2 and y = x + 2.",
        "x = 2, y = 4 or x = -1, y = 1",
        ["(-1, 1) and (2, 4)", "x = 2, y = 4\nx = -1, y = 1"],
        ["(2, 1), (-1, 4)", "(2, 4)"],
    ),
    ("Find the midpoint.", "(1.5, -4)", ["(3/2, −4)", "M = (1½, -4)", "x = 1.5\ny = -4"], ["(-4, 1.5)"]),
    (
        "Find the vector PQ.",
        "3i - 4j",
        ["(3, -4)", r"\begin{pmatrix}3\\-4\end{pmatrix}", "[3; -4]", r"3\hat{i} - 4\hat{j}", "(3, -4)^T"],
        ["3j - 4i", "(-3, 4)"],
    ),
    (
        "Find AB.",
        "[[1, 2], [0, -3]]",
        ["[1 2]\n[0 -3]", "(1 2; 0 -3)", "(1/2)[[2, 4], [0, -6]]", "\\begin{bmatrix}1&2\\\\\n0&-3\\end{bmatrix}"],
        ["[1 0; 2 -3]", "[[1, 2, 0], [0, -3, 0]]"],
    ),
    ("Find an eigenvector for 5.", "(1, -2)", ["(-3, 6)", "[0.5, -1]"], ["(0, 0)", "(2, -1)"]),
    (
        "Differentiate y = x^2 sin x.",
        "dy/dx = 2x sin x + x^2 cos x",
        ["y' = x(2 sin x + x cos x)", r"\frac{dy}{dx} = x^2\cos x + 2x\sin x", "2xsinx + x²cosx"],
        ["dy/dx = 2x cos x", "d/dx (x^2 sin x)"],
    ),
    ("Integrate sin 2x.", "sin^2(x) + C", ["-cos(2x)/2 + C", "k - cos²x"], ["sin^2(x)", "cos(2x)/2 + c"]),
    (
        "Find the general solution of y'' + 4y = 0.",
        "y = A cos 2x + B sin 2x",
        ["y = c1 sin(2x) + c2 cos(2x)", "y = R sin(2x + φ)"],
        ["y = A cos 2x", "y = A e^(2x) + B e^(-2x)"],
    ),
    ("Find the Laplace transform of t^2.", "2/s^3", ["L{t^2} = 2/s³", "F(s) = 2s^-3"], ["1/s^3"]),
    ("Evaluate ∫_0^1 3x^2 dx.", "1", ["∫_0^1 3x^2 dx = 1"], ["3"]),
    (r"Find \sum_{k=1}^{n} k.", "n(n+1)/2", [r"\sum_{k=1}^{n} k = (n^2+n)/2"], ["n(n-1)/2"]),
    ("Write v^2 in terms of u, a and s.", "v² = u² + 2as", ["v^2 = 2sa + u^2"], ["v^2 = u^2 + 2"]),
    ("Simplify 2g + 3g.", "5g", ["5 g", "g*5"], ["5", "6g"]),
    ("Simplify 5(4k)^2.", "80k²", ["80k^2"], ["80", "400k^2"]),
    ("Find the change.", "£0.60", ["60p", "£0.6", "60 pence"], ["£6", "0.60p", "61p"]),
    ("Find the cost.", "Rs 2.5 crore", ["₹2,50,00,000", "250 lakh"], ["Rs 25,00,000"]),
    ("When does it start?", "7:05 pm", ["19:05", "1905 hrs"], ["07:05", "7:50 pm"]),
    ("How long is it?", "1 h 45 min", ["105 min", "1.75 h"], ["1.45 h"]),
    ("Write 45 in binary.", "101101", ["0b101101", "101101₂", "0010 1101"], ["101110"]),
    ("Give the ratio.", "2 : 3 : 7", ["4:6:14"], ["7:3:2"]),
    ("Write the equation.", "2Mg + O2 → 2MgO", ["O₂ + 2Mg -> 2MgO", "Mg + 1/2O2 → MgO"], ["Mg + O2 → MgO"]),
    ("Write the half equation.", "Cu^2+ + 2e- → Cu", ["Cu²⁺ + 2e⁻ → Cu", "Cu2+ + 2e -> Cu"], ["Cu2+ + e- → Cu"]),
    ("Give the formula of calcium hydroxide.", "Ca(OH)2", ["Ca(OH)₂"], ["CaOH2"]),
]
FORMS = [
    (
        "Factorise fully 2x^3 - 18x.",
        "2x(x - 3)(x + 3)",
        ["-2x(3-x)(3+x)"],
        ["2x(x^2 - 9)", "x(2x-6)(x+3)", "2x^3 - 18x"],
    ),
    ("Expand (a + b)^2.", "a^2 + 2ab + b^2", ["b² + a² + 2ba"], ["a^2 + ab + ab + b^2", "(a+b)(a+b)"]),
    ("Simplify (x^2 - 4)/(2x + 4).", "(x - 2)/2", ["x/2 - 1"], ["(x-2)(x+2)/(2(x+2))", "(2x - 4)/4"]),
    ("Simplify 6a^5 b/(3a^2).", "2a^3 b", ["2ba³"], ["6a^3b/3", "2a^5b/a^2"]),
    ("Write 2/(x^2 - 1) in partial fractions.", "1/(x-1) - 1/(x+1)", ["-1/(1+x) + 1/(x-1)"], ["2/((x-1)(x+1))"]),
    ("Write 1/x + 1/y as a single fraction.", "(x + y)/(xy)", ["(y+x)/(yx)"], ["1/y + 1/x"]),
    ("Complete the square: 2x^2 - 4x + 5.", "2(x - 1)^2 + 3", ["3 + 2(1 - x)²"], ["2x(x - 2) + 5", "2(x-1)^2 - 2 + 5"]),
    ("Write 30/8 in its lowest terms.", "15/4", ["3 3/4"], ["3.75", "3 6/8"]),
    ("Rationalise 6/√3.", "2√3", ["2 sqrt(3)"], ["√12", "6/√3", "3.464", "6√3/3"]),
    ("Find the exact value of cos 45°.", "√2/2", ["1/√2"], ["0.707"]),
    ("Write 47000 in standard form.", "4.7 × 10^4", ["4.7x10^4", "4.7e4"], ["47 × 10^3", "47000"]),
    ("Make r the subject of C = 2πr.", "r = C/(2π)", ["C/(2pi) = r", "r = C/2π"], ["2r = C/π", "r = 2πC"]),
    ("Give 2/3 to 3 decimal places.", "0.667", [".667"], ["0.6667", "2/3", "0.666", "0.67"]),
    ("Give 0.04996 to 2 significant figures.", "0.050", ["5.0 × 10^-2"], ["0.05", "0.049"]),
    ("Write 12 : 20 in its simplest form.", "3 : 5", ["3:5"], ["6 : 10", "1.5 : 2.5"]),
]


@cache
def marker_for(model, question):
    return Marker(scheme_of(model, 1, question))


CASES = [
    pytest.param(question, model, answer, marks, id=f"{model} <- {answer}")
    for question, model, right, wrong in (*KINDS, *FORMS)
    for marks, answers in ((1, right), (0, wrong))
    for answer in answers
]


@pytest.mark.parametrize(("question", "model", "answer", "marks"), CASES)
def test_a_final_answer_is_settled(question, model, answer, marks):
    marking = marker_for(model, question).mark("1", answer)
    assert (marking.marks, [doubt.reason for doubt in marking.doubts]) == (marks, [])


@pytest.mark.parametrize(
    "answer",
    [
        "not (x + 1)(x + 2)",
        "(x + 1)(x + 2) is wrong",
        "(x + 1)(x + 2)?",
        "maybe (x + 1)(x + 2)",
        "(x + 1)(x + 2) or (x - 1)(x - 2)",
        "(x - 1)(x - 2)\n(x + 1)(x + 2)",
        "(x + 1)(x + 2)\nno, ignore that",
        "(x + 1)(x + 2) + ",
        "twice (x + 1)(x + 2)",
        "x^2 + 3x + 2",
    ],
)
def test_an_answer_that_is_not_asserted_is_never_settled_as_right(answer):
    marking = marking_of(answer, "(x + 1)(x + 2)", 1, "Factorise x^2 + 3x + 2.")
    assert marking.marks == 0 or marking.needs_review(0.7)


@pytest.mark.parametrize(
    ("question", "model", "answer", "reason"),
    [
        ("Solve x^2 = 9.", "x = ±3", "x = 3", "A solution is missing."),
        ("Solve x^2 = 9.", "x = ±3", "x = 3, -3, 9", "9 is not a solution."),
        ("Find AB.", "[[1, 2], [0, 3]]", "[[1, 0], [2, 3]]", "The rows and columns are exchanged."),
        ("Factorise 2x + 4y.", "2(x + 2y)", "2(x + y + y)", "The value is right, but it is not fully factorised."),
        ("Factorise 2x + 4y.", "2(x + 2y)", "4y + 2x", "This is the question, copied out."),
        ("Integrate 2x.", "x^2 + C", "x^2", "The constant of integration is missing."),
    ],
)
def test_a_wrong_answer_is_told_what_is_wrong(question, model, answer, reason):
    assert marking_of(answer, model, 1, question).awards[-1].reason == reason
