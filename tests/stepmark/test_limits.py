"""Past a limit, an answer is referred and a file refused, with the cause, under a cap on memory and time."""

import json
import os
import subprocess
import sys
import zipfile

import pytest
from PIL import Image

from tests.stepmark.small_exam import SCHEME, write_exam

resource = pytest.importorskip("resource", reason="this system cannot cap a process's memory and time")

MEMORY, CPU_SECONDS = 2**30, 30
WORKING, PROSE, OPTION, FORMULA = "2345"
MORE_PARTS = """\
  - {id: 3, marks: 2, answer: A flywheel stores energy.}
  - {id: 4, marks: 1, key: B}
  - {id: 5, marks: 2, answer: y = x^2 + 1}
"""
CHECKING = """
import json, sys, stepmark
scheme = stepmark.load_scheme(sys.argv[1])
checks = [stepmark.check(scheme, question, answer) for question, answer in json.load(sys.stdin)]
json.dump([(check.review, check.marks, check.awards[0].reason) for check in checks], sys.stdout)
"""
ANY_PART, CALCULATED = (WORKING, PROSE, OPTION, FORMULA), (WORKING, FORMULA)
CASES = {
    "long": (ANY_PART, "A flywheel stores energy. " * 400_000, "10,400,000 characters, and the limit is 50,000"),
    "numbers": (ANY_PART, " ".join(map(str, range(9_000))), "9,000 numbers, and the limit is 2,000"),
    "terms": (CALCULATED, "I = " + "a + " * 5_000 + "1", "more than 500 terms and signs"),
    "brackets": (CALCULATED, "I = " + "(" * 20_000 + "3" + ")" * 20_000, "nested more than 40 deep"),
    "fractions": (CALCULATED, "I = " + r"\frac{a}{" * 4_000 + "3" + "}" * 4_000, "nested more than 40 deep"),
    "tower": (CALCULATED, "I = 9^9^9^9^9 = 3 A", "beyond any number"),
    "factorial": (CALCULATED, "I = 999999999! = 3 A", "beyond any number"),
    "digits": (CALCULATED, "I = " + "9" * 40_000, "beyond any number"),
}
ASKED = [(name, question) for name, (questions, _, _) in CASES.items() for question in questions]


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))


def capped(*words, input=""):
    # Each thread of a numerical library reserves memory, and their number depends on the machine.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, *words]
    return subprocess.run(command, input=input, env=environment, preexec_fn=cap, capture_output=True, text=True)


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    (scheme := tmp_path_factory.mktemp("limits") / "scheme.yaml").write_text(SCHEME + MORE_PARTS, encoding="utf-8")
    answers = json.dumps([(question, CASES[name][1]) for name, question in ASKED])
    done = capped("-c", CHECKING, scheme, input=answers)
    assert done.returncode == 0, done.stderr
    return dict(zip(ASKED, json.loads(done.stdout), strict=True))


@pytest.mark.parametrize(("name", "question"), ASKED)
def test_an_answer_past_a_limit_is_referred_with_the_cause(checked, name, question):
    review, marks, reason = checked[name, question]
    assert (review, marks) == (True, 0)
    assert CASES[name][2] in reason


def pdf_of_blank_pages(count):
    """Written as text, since a library takes many seconds to add so many."""
    pages = range(3, 3 + count)
    tree = f"<</Type/Pages/Count {count}/MediaBox[0 0 595 842]/Kids[{' '.join(f'{page} 0 R' for page in pages)}]>>"
    objects = ["<</Type/Catalog/Pages 2 0 R>>", tree, *["<</Type/Page/Parent 2 0 R>>"] * count]
    body = "".join(f"{number} 0 obj {text} endobj\n" for number, text in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer <</Root 1 0 R>>\n%%EOF\n"


def test_files_past_a_limit_are_named_and_the_rest_are_marked(tmp_path):
    scheme, table = write_exam(tmp_path)
    (pile := tmp_path / "pile").mkdir()
    (pile / "long.txt").write_bytes(b"a\n" * 11 * 2**20)
    Image.new("1", (12_000, 12_000)).save(pile / "wide.png")
    for name, member in (("packed.zip", "A7.txt"), ("packed.docx", "word/document.xml")):
        with zipfile.ZipFile(pile / name, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(member, bytes(60 * 2**20))
    (pile / "thick.pdf").write_text(pdf_of_blank_pages(10_001))
    done = capped("-m", "stepmark", "grade", scheme, table, pile, "-o", tmp_path / "marks", "-j", "1")
    assert (done.returncode, done.stdout.partition(",")[0]) == (1, "3 scripts from 1 file")
    for file in pile.iterdir():
        assert any(file.name in line and "limit" in line for line in done.stderr.splitlines()), done.stderr


@pytest.mark.parametrize(
    "text",
    [
        "title: " + "[" * 100_000 + "]" * 100_000,
        "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 35)),
    ],
    ids=["nesting", "aliases"],
)
def test_a_scheme_past_a_limit_is_refused(tmp_path, text):
    (scheme := tmp_path / "scheme.yaml").write_text(text)
    done = capped("-m", "stepmark", "show", scheme)
    assert done.returncode == 2
    assert "scheme.yaml" in done.stderr and "limit" in done.stderr
