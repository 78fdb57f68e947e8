"""A two-question exam with model-written answers, small enough to mark many times over."""

import csv

SCHEME = """\
format: 1
questions:
  - id: "1"
    marks: 4
    given: {F: 50 kN, d: 20 mm}
    steps:
      - {name: A, formula: pi/4 * d^2, unit: mm2, marks: 2}
      - {name: sigma, formula: F * 1000 / A, unit: MPa, marks: 2}
  - id: "2"
    marks: 2
    given: {V: 12 V, R: 4 ohm}
    steps:
      - {name: I, formula: V / R, unit: A, marks: 2}
"""
ANSWERS = [
    ("A1", "1", "A = pi/4 * 20^2 = 314.16 mm2\nsigma = 50000 / 314.16 = 159.15 MPa"),
    ("A1", "2", "I = 12 / 4 = 3 A"),
    ("B2", "1", "A = pi/4 * 20^2 = 314.16 mm2"),
    ("B2", "2", "I = 12 * 4 = 48 A"),
    ("C3", "2", "I = 12 / 4 = 3.0 A"),
]
TOTALS = {"A1": 6, "B2": 2, "C3": 2}


def write_exam(folder, answers=ANSWERS):
    scheme, table = folder / "scheme.yaml", folder / "answers.csv"
    scheme.write_text(SCHEME, encoding="utf-8")
    with table.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("candidate", "question", "answer"), *answers])
    return scheme, table


def totals(exam):
    return {candidate.id: candidate.total for candidate in exam.totals()}
