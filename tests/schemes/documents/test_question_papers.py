"""A scheme beside its question paper, and documents that are damaged or are no scheme."""

import pytest

from ingest.errors import InputError
from schemes.loading import load_scheme
from tests.schemes.documents import layouts

PAPER = """\
Physics Paper 1
INSTRUCTIONS
1. Answer all questions.
2. Write in black ink.
The total mark for this paper is 11.
\f1 A cyclist of mass 80 kg speeds up from rest to 12 m/s in 4.0 s.
(a) Calculate her acceleration.
acceleration = .............................. m/s2 [1]
(b) Calculate her kinetic energy, and the power that gave it.
........................................................
Answer: ______________ [4]
[Total: 5]
\f2 Which is the unit of resistance?
A ampere
B ohm
C volt
[1]
3 State two uses of a diode. [2]
4 Describe how to measure the density of a stone. [3]
END OF PAPER
"""
SCHEME = [
    ("Question", "Answer", "Marks"),
    ("1(a)", "a = 12 / 4.0 = 3.0 m/s^2", "1"),
    ("1(b)", "E = 0.5 × 80 × 12^2 = 5760 J\nP = 5760 / 4.0 = 1440 W", "4"),
    ("2", "B", "1"),
    ("3", "rectifying\nprotecting a circuit", "2"),
    ("4", "weigh the stone\nfind its volume by displacement\ndivide mass by volume", "3"),
]


def plain_text(text, path):
    path.write_text(text, encoding="utf-8")
    return path


def plain_scheme(rows, path):
    return plain_text("\n".join(f"{label} {answer}" for label, answer, _ in rows[1:]), path)


@pytest.mark.parametrize(
    ("write_scheme", "scheme_name", "write_paper", "paper_name"),
    [
        (layouts.pdf_table, "scheme.pdf", layouts.pdf_text, "paper.pdf"),
        (layouts.workbook, "scheme.xlsx", layouts.word_text, "paper.docx"),
        (plain_scheme, "scheme.txt", plain_text, "paper.txt"),
    ],
    ids=["PDFs", "workbook and Word", "text"],
)
def test_the_paper_supplies_text_data_and_options(write_scheme, scheme_name, write_paper, paper_name, tmp_path):
    scheme = load_scheme(write_scheme(SCHEME, tmp_path / scheme_name), write_paper(PAPER, tmp_path / paper_name))
    assert {leaf.id: leaf.max_marks for leaf in scheme.leaves()} == {"1.a": 1, "1.b": 4, "2": 1, "3": 2, "4": 3}
    assert (scheme.marks, scheme.notes, scheme.by_id["1.a"].text) == (11, (), "Calculate her acceleration.")
    assert scheme.by_id["1.b"].given == {"mass": "80 kg", "speed": "12 m/s", "time": "4.0 s"}
    assert [step.marks for step in scheme.by_id["1.b"].steps] == [2, 2]
    assert (scheme.by_id["2"].key, scheme.by_id["2"].options) == ("b", {"a": "ampere", "b": "ohm", "c": "volt"})
    assert len(scheme.by_id["4"].points) == 3


@pytest.fixture
def files(tmp_path):
    return layouts.pdf_table(SCHEME, tmp_path / "scheme.pdf"), plain_text(PAPER, tmp_path / "paper.txt")


def test_marks_that_the_two_disagree_on_are_noted(files):
    scheme, paper = files
    part = load_scheme(scheme, plain_text(PAPER.replace("diode. [2]", "diode. [3]"), paper)).by_id["3"]
    assert (part.marks, part.notes) == (2, ("The question paper gives it 3 marks. It has the scheme's 2.",))


def test_another_exam_s_paper_is_noted(files):
    scheme, paper = files
    other = plain_text("1. Name a river. [1]\n2. Name a lake. [1]", paper)
    assert "Is it the right paper?" in " ".join(load_scheme(scheme, other).notes)


def test_the_two_the_wrong_way_round_are_refused(files):
    scheme, paper = files
    with pytest.raises(InputError, match="seems to be the question paper"):
        load_scheme(paper, scheme)


def test_a_paper_alone_says_that_it_has_no_answers(files):
    assert "If this is the question paper" in " ".join(load_scheme(files[1]).notes)


def test_a_numbered_list_in_a_letter_is_refused(tmp_path):
    with pytest.raises(InputError, match="does not seem to be a mark scheme"):
        load_scheme(plain_text("Dear all,\n1. Bring a pen.\n2. Lunch is at noon.", tmp_path / "letter.txt"))


def test_a_pdf_that_lacks_its_end_gives_what_is_there(files):
    scheme, _ = files
    scheme.write_bytes(scheme.read_bytes().rpartition(b"xref\n0")[0])
    loaded = load_scheme(scheme)
    assert (len(loaded.leaves()), "cut off" in loaded.notes[0]) == (5, True)


@pytest.mark.parametrize("write", [layouts.pdf_table, layouts.word_table, layouts.workbook])
def test_half_a_file_is_refused_with_its_name(write, tmp_path):
    suffix = {layouts.pdf_table: "pdf", layouts.word_table: "docx", layouts.workbook: "xlsx"}[write]
    path = write(SCHEME, tmp_path / f"scheme.{suffix}")
    path.write_bytes(path.read_bytes()[:400])
    with pytest.raises(InputError, match=rf"scheme\.{suffix}: .*(cut off|damaged)"):
        load_scheme(path)
