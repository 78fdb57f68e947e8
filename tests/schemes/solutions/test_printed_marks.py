import pytest
from hypothesis import given
from hypothesis import strategies as st

from schemes.solutions.mark_notation import printed_mark
from schemes.solutions.printed_marks import ModelLine, model_lines, split_marks


@pytest.mark.parametrize(
    ("line", "text", "marks"),
    [
        ("F = 12 N [2]", "F = 12 N", 2),
        ("F = 12 N (2 marks)", "F = 12 N", 2),
        ("F = 12 N(2 marks)", "F = 12 N", 2),
        ("F = 12 N [Marks: 2]", "F = 12 N", 2),
        ("F = 12 N -- 1 mk", "F = 12 N", 1),
        ("F = 12 N -- 1/2 mark", "F = 12 N", 0.5),
        ("F = 12 N - 1½ marks", "F = 12 N", 1.5),
        ("F = 12 N ... 2M", "F = 12 N", 2),
        ("F = 12 N ½ M", "F = 12 N", 0.5),
        ("F = 12 N   ½", "F = 12 N", 0.5),
        ("F = 12 N------3 points", "F = 12 N", 3),
        ("F = 12 N " + "-" * 90 + "3 marks", "F = 12 N", 3),
        ("F = 12 N ✓✓", "F = 12 N", 2),
        ("cost = $1,200.50 ... 1M", "cost = $1,200.50", 1),
        ("c = 0.5 M  [1]", "c = 0.5 M", 1),
        ("It melts. **(2 marks)**", "It melts.", 2),
        ("**It melts (2 marks)**", "**It melts**", 2),
        ("**01M**", "", 1),
        ("— 1M", "", 1),
        ("(3 + 5 = 8 M)", "", 8),
        ("[2] F = 12 N", "F = 12 N", 2),
        ("1 mark: it melts", "it melts", 1),
        ("**(1 mark)** it melts", "it melts", 1),
        (r"$$R = 7 \text{ N} \quad \text{--- } \frac{1}{2} M$$", r"$$R = 7 \text{ N}$$", 0.5),
        (r"$$R = \frac{7}{t} \quad \text{-----} \quad \mathbf{1 \text{ mark}}$$", r"$$R = \frac{7}{t}$$", 1),
        (r"$$R = 7 \text{ N -----2 mark}$$", r"$$R = 7 \text{ N}$$", 2),
        (r"$R = 7$ N ----**1 mark**", "$R = 7$ N", 1),
        (r"$$\text{--- } 0.5 \text{ M}$$", "", 0.5),
    ],
)
def test_marks_are_taken_out_of_the_line(line, text, marks):
    assert split_marks(line) == ModelLine(text, marks)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("v = 4 m/s   C1", ModelLine("v = 4 m/s", 1, "C")),
        ("v = 4 m/s  (M1)", ModelLine("v = 4 m/s", 1, "M")),
        ("v = 4 m/s M1 A1", ModelLine("v = 4 m/s", 2)),
        ("v = 4 m/s A1ft", ModelLine("v = 4 m/s", 1, "A", True)),
        ("v = 4 m/s  A1 cao", ModelLine("v = 4 m/s", 1, "A", False)),
        ("v = 4 m/s [1] (ecf)", ModelLine("v = 4 m/s", 1, None, True)),
        ("v = 4 m/s   A1   [3]", ModelLine("v = 4 m/s", 1, "A")),
        ("M1 for v = u + at", ModelLine("v = u + at", 1, "M")),
    ],
)
def test_codes(line, expected):
    assert split_marks(line) == expected


@pytest.mark.parametrize(
    "answer",
    [
        "c = 0.5 M",
        "0.5 M",
        "2 M",
        "The concentration is  2 M",
        "Add dilute NaOH (2 M)",
        "s = 5 m",
        r"$$M_e = \frac{1}{2} M$$",
        "x = a[2]",
        "C1",
        "C1 = 4 uF\nC = C2 + C1\nThe larger charge sits on C1",
        "x + y = 3 (1)\nx - y = 1 (2)\nAdding (1) and (2), x = 2",
        "The line passes through 3 points",
        "mean = 12 marks",
        "Use a bolt of size M20",
        "sketch: 2 marks",
        "(Figure 1 mark, explanation 3 marks)",
        "1 mark for each point",
        "any four, 1 mark each",
        "3",
    ],
)
def test_what_only_looks_like_a_mark_stays(answer):
    assert model_lines(answer, 3) == [ModelLine(line) for line in answer.split("\n")]


@pytest.mark.parametrize(
    ("answer", "total", "marks"),
    [
        ("a = 2 (1)\nb = 3 (2)", 3, [1, 2]),
        ("a = 2 (1)\nb = 3 (2)", 5, [None, None]),
        ("a = 2 (1)\nb = 3 (1)", None, [1, 1]),
        ("n = 0.1 mol 1M\nc = 0.5 M 1M", 2, [1, 1]),
        ("n = 0.1 mol ... 1M\nc = 0.5 M", 2, [1, None]),
        ("a = 2 C1\nb = 3 A1", None, [1, 1]),
        ("(4 marks)\na = 2 [1]\nb = 3 [3]", 4, [None, 1, 3]),
        ("1) Shaft (2 marks)\nd = 5\n2) Key\n(1 mark)\nw = 2\nt = 1", 3, [None, 2, None, None, None, 1]),
    ],
)
def test_the_whole_answer_settles_doubts(answer, total, marks):
    assert [line.marks for line in model_lines(answer, total)] == marks


@given(st.text("12½ M[]()-.$\\{}*=Cmark✓\n", max_size=40), st.sampled_from([None, 1, 2]))
def test_no_line_is_lost(answer, total):
    assert len(model_lines(answer, total)) == answer.count("\n") + 1


@given(st.integers(1, 40), st.sampled_from(["[{}]", "({} marks)", "-- {} mks", "... {}M"]))
def test_any_amount_is_read(halves, form):
    assert split_marks("F = 12 N " + form.format(f"{halves / 2:g}")) == ModelLine("F = 12 N", halves / 2)


def test_a_dotted_answer_line_gives_its_mark():
    line = "u = " + "." * 49 + " m/s"
    mark = printed_mark(line + " [2]")
    assert (mark.rest, mark.marks) == (line, 2)
