import pytest

from grader.decisions import Scale
from reports.gradebooks import write_gradebook
from tests.reports.cohorts import answer, flat_scheme, results_of

SCRIPTS = {"0429": [answer("1", 4.5, comment="a < b"), answer("2", 1, review=True)], "=1+1": [answer("3", -0.25)]}
RESULTS = results_of(flat_scheme(choose=1), SCRIPTS, [Scale(1.1)], {"0429": "@Ω, B"}, absent=(("0431", "C"),))


@pytest.mark.parametrize(
    ("kind", "lines"),
    [
        (
            "moodle",
            [
                "ID number,Final Score,Final Score feedback",
                '0429,4.95,"Q1: 4.5/5 (a &lt; b); Q2: 1/5, not counted; provisional, with 1 answer to review"',
                "'=1+1,-0.28,Q3: -0.25/5",
                "0431,,",
            ],
        ),
        (
            "canvas",
            [
                "Student,ID,SIS User ID,SIS Login ID,Section,Final mark",
                "Points Possible,,,,,5",
                '"\'@Ω, B",,0429,,,4.95',
                "'=1+1,,'=1+1,,,-0.28",
                "C,,0431,,,",
            ],
        ),
        (
            "csv",
            [
                "\ufeffcandidate,name,total,raw total,out of,to review,not counted,Q1,Q2,Q3",
                '0429,"\'@Ω, B",4.95,4.5,5,1,Q2,4.5,1,',
                "'=1+1,,-0.28,-0.25,5,0,,,,-0.25",
                "0431,C,,,5,,,,,",
            ],
        ),
    ],
)
def test_gradebook_files(tmp_path, kind, lines):
    write_gradebook(RESULTS, kind, "Final\nScore", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_bytes().decode().split("\r\n") == [*lines, ""]
