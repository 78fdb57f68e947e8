import random

import openpyxl
import pymupdf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.audit import Finding
from grader.awards import Award, Outcome, Slip
from grader.decisions import AgreedMark, Decision, Drop, Grace, SecondMark, SetMarks
from ingest.errors import StepmarkError
from reports.moderation.as_pdf import write_pdf
from reports.moderation.as_workbook import write_workbook
from reports.moderation.cohort_data import Cohort
from reports.moderation.grades import Script, graded
from reports.moderation.pass_mark_and_rules import ModerationRules, amended
from reports.moderation.report import report_on
from reports.moderation.report_content import Table
from reports.moderation.sample import draw_sample
from schemes.model.parts import Part, Scheme
from tests.reports.cohorts import WHEN, answer, flat_scheme, results_of

RULES = ModerationRules()
NOTES = "a flywheel stores energy while the engine gives more than the load takes and hands it back when it gives less"
OWN = "my uncle says that the heavy wheel on his mill keeps the stones turning between the strokes of the old piston"


def report_of(results):
    cohort = Cohort(results, RULES, lambda _: None)
    return report_on(cohort, draw_sample(cohort.scripts, RULES))


def tables_of(report):
    return {each.name: each.rows for _, contents in report.sections for each in contents if isinstance(each, Table)}


def graded_totals(totals, rules=RULES):
    return graded([Script(f"c{n}", "", total, total, 0) for n, total in enumerate(totals)], rules, 100)


def slipped(question, value, slip=Slip.ARITHMETIC):
    award = Award("T", "Torque", 1, 5, Outcome.WITHHELD, "A slip.", slip=slip, value=value, expected="9 N m")
    return answer(question, 1, awards=[award])


@pytest.mark.parametrize(
    ("total", "grade", "just_missed"),
    [
        (-1, "Fail", None),
        (37.5, "Fail", None),
        (38, "Fail", "Pass"),
        (40, "Pass", None),
        (59.99, "Second class", "First class"),
        (75, "Distinction", None),
    ],
)
def test_grades_and_borderlines(total, grade, just_missed):
    assert graded_totals([total])[0][1:3] == (grade, just_missed)


def test_bands():
    assert ModerationRules(pass_percent=50).boundaries(70) == {"Distinction": 52.5, "First class": 42, "Pass": 35}
    assert ModerationRules(bands={"B": 40, "A": 70}).boundaries(10) == {"A": 7, "B": 4}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"pass_percent": 140}, "“pass percent” cannot be used: input should be less than or equal to 100"),
        ({"sample": "half"}, "a percentage such as 10%"),
        ({"bands": {"A": "30"}}, "at or above the pass"),
        ({"bands": {"A": ""}}, "“bands” cannot be used"),
        ({"outcome_levels": [80, 70, 60]}, "must rise"),
    ],
)
def test_rules_that_cannot_be_used(changes, cause):
    with pytest.raises(StepmarkError, match=cause):
        amended(RULES, changes)


@pytest.mark.parametrize(
    ("cohort", "sample", "size"), [(7, "root", 7), (60, "root", 10), (900, "root", 30), (300, "10%", 30), (50, "4", 4)]
)
def test_the_size_of_the_sample(cohort, sample, size):
    assert len(draw_sample(graded_totals([90] * cohort), ModerationRules(sample=sample)).drawn_as) == size


def test_the_sample_is_spread_and_seeded_and_holds_those_at_risk():
    scripts = graded_totals([38, 10, 49, *[65 + n / 10 for n in range(57)]])
    drawn = draw_sample(scripts, RULES).drawn_as
    assert [list(drawn.values()).count(f"{third} third") for third in ("top", "middle", "bottom")] == [4, 3, 3]
    assert drawn.keys() >= {"c0", "c1", "c2"}
    assert drawn == draw_sample(scripts[::-1], RULES).drawn_as != draw_sample(scripts, ModerationRules(seed=2)).drawn_as


def test_many_fails_are_cut_to_those_nearest_the_pass_unless_all_are_asked_for():
    scripts = graded_totals([n / 2 for n in range(60)] + [90] * 30)
    sample = draw_sample(scripts, RULES)
    assert len(sample.drawn_as) == 20
    assert {"c59", "c58"} <= sample.drawn_as.keys()
    assert {f"c{n}" for n in range(60)} <= draw_sample(scripts, ModerationRules(all_fails=True)).drawn_as.keys()


def test_steps_slips_and_wrong_values():
    scripts = {f"c{n}": [slipped("1", "4 N m"), answer("2", 4), answer("3", 0, review=True)] for n in range(4)}
    tables = tables_of(report_of(results_of(flat_scheme(), {**scripts, "d": [answer("1", 5)]})))
    assert [tuple(row) for row in tables["Costliest steps"]] == [
        ("1", "Torque", 4, 5, 16, "arithmetic"),
        ("2", "Torque", 4, 4, 4, ""),
    ]
    assert tables["Commonest slips"] == [("Arithmetic", 4, "1 (4)")]
    assert tables["Commonest wrong values"] == [("1", "Torque", "4 N m", "9 N m", 4)]


@pytest.mark.parametrize(
    ("shared", "holders", "pairs"),
    [
        ([slipped("1", "7 N"), slipped("2", "8 N")], 2, [("c0", "c1")]),
        ([slipped("1", "7 N"), answer("2", 2, OWN)], 2, [("c0", "c1")]),
        ([answer("2", 2, f"{OWN} and that is why nobody in our village has ever seen it stall")], 2, [("c0", "c1")]),
        ([slipped("1", "7 N")], 2, []),
        ([slipped("1", "7 N"), slipped("2", "8 N")], 4, []),
        ([slipped("1", "7 N"), answer("3", 5, NOTES)], 2, []),
        ([slipped("1", "9", Slip.UNIT), slipped("2", "9", Slip.UNIT)], 2, []),
    ],
    ids=["values", "value and words", "long run", "one value", "common slips", "the scheme's words", "no units"],
)
def test_scripts_that_are_alike(shared, holders, pairs):
    scheme = Scheme(questions=[Part(id=1, marks=5), Part(id=2, marks=5), Part(id=3, marks=5, answer=NOTES)])
    scripts = {f"c{n}": shared if n < holders else [slipped("1", f"{n}1 N")] for n in range(8)}
    assert [pair[:2] for pair in Cohort(results_of(scheme, scripts), RULES, lambda _: None).pairs] == pairs


def busy_results():
    """A class of 60, with something for every section to say."""
    dice = random.Random(3)
    scheme = Scheme(
        title="Σ & <design>",
        questions=[
            *(Part(id=n, marks=5, outcome="CO1", bloom="L3") for n in (1, 2, 3)),
            Part(id=4, key="a", options={"a": "", "b": ""}),
        ],
    )
    scripts = {}
    for n in range(60):
        marks = [min(max(n // 10 + dice.randint(-1, 1), 0), 5) for _ in range(3)]
        scripts[f"{n:03}"] = [answer(str(q), m) for q, m in enumerate(marks, 1)]
        scripts[f"{n:03}"].append(answer("4", int(n < 15), most=1, option="a" if n < 15 else "b"))
    second = Decision(1, 1, SecondMark("000", "1", 4), "second", WHEN, before=1, after=1)
    agreed = Decision(2, 2, AgreedMark("000", "1", 3), "first", WHEN, "Met half way: σ ≤ √2.", before=1, after=3)
    changed = Decision(3, 3, SetMarks("001", "1", 2), "first", WHEN, "=Fair")
    awards = answer("1", 1).awards
    scripts["000"][0] = answer("1", 3, awards=awards, decided_awards=awards, second_marks=4, decisions=(second, agreed))
    scripts["001"][0] = answer("1", 2, awards=awards, decided_awards=awards, decisions=(changed,))
    scripts["002"][:2] = [answer("1", 1, second_marks=4), answer("2", 1, review=True)]
    findings = (Finding("2", "value", "τ is 52.4, not 54."),)
    return results_of(
        scheme, scripts, [Drop("3", "all"), Grace(1)], findings=findings, problems=("x.pdf: it is empty.",)
    )


def test_the_first_page_says_what_needs_attention():
    said = "\n".join(report_of(busy_results()).attention)
    for words in (
        "Marks are provisional: 1 answer in 1 script",
        "1 problem in reading",
        "1 fault in the scheme, in Q2.",
        "have yet to agree, on 1 script: 002.",
        "2 adjustments to approve",
        "Check the key of Q4",
        "(item-rest under 0.2): Q4.",
    ):
        assert words in said


def test_second_marks_and_changes():
    tables = tables_of(report_of(busy_results()))
    assert tables["Where the markers differ"] == [("000", "1", 5, 1, 4, 3, 3), ("002", "1", 5, 1, 4, 3, None)]
    assert [row[4:] for row in tables["Second marks by script"]][1][::2] == (3, "beyond tolerance; 1 to agree")
    assert [row[:6] for row in tables["Changed marks"]][1] == ("001", "1", 1, 2, "=Fair", "first")
    assert tables["How often marks were changed"] == [("Not referred", 2, 2, 1, 1.5)]


def test_the_pdf_and_the_workbook(tmp_path):
    report = report_of(busy_results())
    write_pdf(report, tmp_path / "moderation.pdf")
    write_workbook(report, tmp_path / "moderation.xlsx")
    with pymupdf.open(tmp_path / "moderation.pdf") as document:
        pages = [" ".join(page.get_text().split()) for page in document]
        for page in document:
            assert all(page.rect.contains(word[:4]) for word in page.get_text("words", clip=pymupdf.INFINITE_RECT()))
    assert all(words in pages[0] for words in ("Σ & <design>", "What needs attention", "Head of department"))
    assert all(words in " ".join(pages) for words in ("τ is 52.4", "σ ≤ √2", "level 3 at 80%"))
    book = openpyxl.load_workbook(tmp_path / "moderation.xlsx")
    assert book.sheetnames == ["Report", *tables_of(report)]
    assert (book["Mark list"]["A2"].value, book["Changed marks"]["E3"].data_type) == ("000", "s")
    assert len(book["Distribution"]._charts) == 1


@given(st.lists(st.integers(-2, 10).map(lambda half: half / 2), min_size=1, max_size=25))
def test_the_distribution_and_the_grades_hold_everybody(totals):
    tables = tables_of(report_of(results_of(flat_scheme(1), {f"c{n}": {"1": each} for n, each in enumerate(totals)})))
    assert sum(row[1] for row in tables["Distribution"]) == sum(row[1] for row in tables["Grades"]) == len(totals)
