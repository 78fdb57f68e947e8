"""Small mark schemes, model-written in the layouts that several boards use, and the files that hold them."""

import docx
import openpyxl
import pymupdf

FONT = pymupdf.Font("helv")
SPANNED = ("Question", "", "")
"""One heading over three columns."""

NUMBERED_WITH_POINTS = [
    ("Question", "Answers", "Extra information", "Mark", "AO / Spec. Ref."),
    ("01.1", "friction", "allow drag\nignore gravity", "1", "AO1\n4.5.1.2"),
    ("01.2", "W = 60 × 9.8\nW = 588 (N)", "an answer of 588 (N) scores 2 marks", "1\n1", "AO2\n4.5.1.3"),
    (
        "01.3",
        "any two from:\n• wet road\n• worn tyres\n• worn brakes",
        "do not accept tiredness",
        "2",
        "AO1\n4.5.6.3",
    ),
    ("Total Question 1", "", "", "5", ""),
    ("Question", "Answers", "Extra information", "Mark", "AO / Spec. Ref."),
    ("02.1", "the resistance increases\nso the current decreases", "", "1\n1", "AO3\n4.2.1.4"),
    ("02.2", "12 = 0.5 × R\nR = 12 / 0.5\nR = 24 (Ω)", "allow ecf from question 02.1", "1\n1\n1", "AO2\n4.2.1.3"),
    ("Total", "", "", "5", ""),
]
TICKS_AND_GUIDANCE = [
    ("Question", "", "", "Answer", "Marks", "AO element", "Guidance"),
    (
        "1",
        "(a)",
        "(i)",
        "Particles move faster ✓\nThey collide more often ✓",
        "2",
        "2 × 1.1",
        "ALLOW gain energy\nIGNORE vibrate",
    ),
    (
        "",
        "",
        "(ii)",
        "FIRST CHECK THE ANSWER ON ANSWER LINE\nIf answer = 4.5 (J) award 2 marks\nE = 0.5 × 1 × 3^2 ✓\nE = 4.5 (J) ✓",
        "2",
        "2.1",
        "",
    ),
    (
        "",
        "(b)",
        "",
        "Any two from:\nAdd a lid ✓\nAdd lagging ✓\nUse a shiny can ✓",
        "2",
        "3.3b",
        "DO NOT ALLOW heat it",
    ),
    ("", "", "", "Total", "6", "", ""),
    ("2", "", "", "C ✓", "1", "1.2", ""),
]
BARE_LABELS_AND_TOTALS = [
    ("Question", "", "", "Answers", "Notes", "Total"),
    ("1.", "a", "i", "a = «12 / 4 =» 3.0 «m s^-2» ✓", "Accept 3.", "1"),
    (
        "1.",
        "a",
        "ii",
        "F = 80 × 3.0 ✓\nF = 240 «N» ✓",
        "Allow ECF from (a)(i).\nAward [2] for a bald correct answer.",
        "2",
    ),
    (
        "1.",
        "b",
        "",
        "drag grows with speed ✓\nthe resultant force falls ✓\nthe forces balance at last ✓",
        "OWTTE",
        "2 max",
    ),
    (
        "2.",
        "a",
        "",
        "ALTERNATIVE 1\nv = 2 × 170 ✓\nv = 340 «m s^-1» ✓\nALTERNATIVE 2\nv = 680 / 2 ✓\nv = 340 «m s^-1» ✓",
        "",
        "2",
    ),
]
MARKS_IN_BRACKETS = [
    ("Question", "", "", "Expected response", "Max mark", "Additional guidance"),
    ("1.", "(a)", "(i)", "d = vt (1)\nd = 12 × 5·0 (1)\nd = 60 m (1)", "3", "Accept: 60·0"),
    ("", "", "(ii)", "The forces are balanced.", "1", "Do not accept: there are no forces"),
    ("", "(b)", "", "The mass is smaller (1)\nso the acceleration is greater (1)", "2", ""),
    ("2.", "", "", "Any suitable use of ultrasound", "1", "eg scanning, cleaning, sonar"),
]
CODES_AND_TOTALS = [
    ("Question", "Scheme", "Marks", "AOs"),
    ("1(a)", "s = 0.5 × 4 × 3^2", "M1", "3.1b"),
    ("", "s = 18 m", "A1", "1.1b"),
    ("", "", "(2)", ""),
    ("(b)", "v = 4 × 3", "M1", "3.4"),
    ("", "v = 12 m/s", "A1ft", "1.1b"),
    ("", "Air resistance is ignored", "B1", "3.5b"),
    ("", "", "(3)", ""),
    ("", "", "(5 marks)", ""),
    ("2", "x = 18 / 6 = 3", "B1", "1.1b"),
]
WORKING_BESIDE_ANSWER = [
    ("Question", "Working", "Answer", "Mark", "Notes"),
    ("1 (a)", "240 / 8 × 3", "90", "2", "M1 for 240 / 8\nA1 cao"),
    ("(b)", "", "0.35", "1", "B1 oe"),
    ("2", "12 × 5 = 60\n60 - 18", "42", "3", "M1 for the area\nM1 for the difference\nA1"),
]
VALUE_POINTS = [
    ("Q. No.", "Value Points / Expected Answers", "Marks", "Total Marks"),
    ("1", "(C) 4 A", "1", "1"),
    ("2", "R = V / I\nR = 12 / 3\nR = 4 ohm", "½\n½\n1", "2"),
    ("3", "(a) It stores charge.\n(b) It blocks direct current.", "1\n2", "3"),
    ("4", "Light bends at a boundary.\nOR\nLight returns from a mirror.", "2", "2"),
]
SHEET = [
    ("Statics: class test 2",),
    ("Total marks: 9",),
    (),
    ("Q", "Part", "Question", "Model answer", "Marks", "CO", "Notes"),
    (1, "a", "Define a couple.", "Two equal and opposite parallel forces.", 2, "CO1", "Reject a single force"),
    (None, "b", "A 40 N force acts 0.5 m from a pivot. Find its moment.", "M = 40 × 0.5 = 20 N m", 3, "CO2", None),
    (2, None, "Name two kinds of support.", "Any two: roller, pin, fixed", 4, "CO1", None),
    (None, None, None, "Total", 9, None, None),
]
SOLUTION_SHEET = """\
ME 201 Thermodynamics: Midterm Solutions
Total: 25 points
Problem 1 (15 points)
A tank holds 2 kg of water, of specific heat 4.18 kJ/kg K. It is warmed by 30 K in 600 s.
(a) (10 points) Find the heat supplied.
Solution:
Q = m c ΔT = 2 × 4.18 × 30 (+6)
Q = 250.8 kJ (+4)
(b) (5 points) Find the power of the heater.
Solution:
P = 250.8 / 600 = 0.418 kW
Problem 2 [10 pts]
State the first law for a closed system.
Solution: The change in internal energy equals the heat added minus the work done.
"""


def workbook(rows, path):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def word_table(rows, path):
    document = docx.Document()
    table = document.add_table(0, len(rows[0]))
    for row in rows:
        cells = table.add_row().cells
        for cell, text in zip(cells, row, strict=True):
            cell.text = text
        if row[:3] == SPANNED:
            cells[0].merge(cells[2]).text = "Question"
    document.save(path)
    return path


def word_text(text, path):
    document = docx.Document()
    for line in text.splitlines():
        document.add_paragraph(line)
    document.save(path)
    return path


def pdf_table(rows, path, inner=()):
    """A row of one cell spans the table. An `inner` table stands in the last row's second cell."""
    document = pymupdf.open()
    edges = _edges(rows, 30)
    page = document.new_page(width=edges[-1] + 30, height=595)
    last_top = _draw(page, rows, edges, 70)
    if inner:
        _draw(page, inner, _edges(inner, edges[1] + 20), last_top + 5)
    document.save(path)
    return path


def _edges(rows, left):
    rows = [row for row in rows if len(row) > 1]
    longest = [max(len(line) for row in rows for line in row[column].split("\n")) for column in range(len(rows[0]))]
    if rows[0][:3] == SPANNED:
        longest[0] = 2
    return [left + sum(5.6 * length + 14 for length in longest[:column]) for column in range(len(longest) + 1)]


def _draw(page, rows, edges, bottom):
    for row in rows:
        top, bottom = bottom, bottom + 13 * max(cell.count("\n") + 1 for cell in row) + 10
        inner = [] if len(row) == 1 else edges[3:-1] if row[:3] == SPANNED else edges[1:-1]
        for edge in (edges[0], *inner, edges[-1]):
            page.draw_line((edge, top), (edge, bottom), width=0.5)
        for level in (top, bottom):
            page.draw_line((edges[0], level), (edges[-1], level), width=0.5)
        for edge, cell in zip(edges, row, strict=False):
            _write(page, cell, edge + 4, top + 14)
    return top


def pdf_table_without_sides(rows, path):
    document = pymupdf.open()
    page, edges = document.new_page(), _edges(rows, 40)
    for index, row in enumerate([*rows, ()]):
        page.draw_line((edges[0], 90 + 24 * index), (edges[-1], 90 + 24 * index), width=0.5)
        for edge, cell in zip(edges, row, strict=False):
            _write(page, cell, edge + 4, 105 + 24 * index)
    document.save(path)
    return path


def pdf_text(text, path):
    document = pymupdf.open()
    for sheet in text.split("\f"):
        _write(document.new_page(), sheet, 60, 90)
    document.save(path)
    return path


def _write(page, text, left, top):
    writer = pymupdf.TextWriter(page.rect)
    for index, line in enumerate(text.split("\n")):
        writer.append((left, top + 13 * index), line, font=FONT, fontsize=9)
    writer.write_text(page)
