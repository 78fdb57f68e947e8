"""Points that describe what earns the mark are the examiner's to judge."""

import pytest

from grader.marker import Marker
from schemes.files.scheme_from_text import scheme_from_text

SCHEME = """
questions:
  - {id: 1, points: {says: any correct scalar, also: [mass, time], refer: true}}
  - {id: 2, points: {any: 2, of: [It is cheap, It is light, {says: any other advantage, refer: true}]}}
  - {id: 3, points: {says: straight line drawn, refer: true}}
"""


@pytest.mark.parametrize(
    ("question", "answer", "marks", "referred"),
    [
        ("1", "mass", 1, False),
        ("1", "density", 0, True),
        ("1", "a correct scalar", 0, True),
        ("2", "It is cheap. It is light.", 2, False),
        ("2", "It is cheap. It never rusts.", 1, True),
        ("3", "straight line drawn", 0, True),
    ],
)
def test_only_listed_words_settle_it(question, answer, marks, referred):
    marking = Marker(scheme_from_text(SCHEME)).mark(question, answer)
    assert (marking.marks, marking.confidence == 0) == (marks, referred)
