"""Every file ends up in one candidate's script, or is left out with a reason."""

import unicodedata

import pytest

from ingest.formats.file_bytes import File
from ingest.scripts.class_list import ClaimedId, Student, match_class
from ingest.scripts.source_to_scripts import Source, find_sources, read_scripts
from ingest.text.accounts import Accounts
from tests.ingest.conftest import QUESTIONS
from tests.ingest.formats.test_typed_files import zipped

UP, DOWN = "Q3 up", "Q4 down"
WHOLE = ["up", "down"]


@pytest.mark.parametrize(
    ("files", "scripts"),
    [
        ({"0429/part 1.txt": UP, "0429/sums/Q4.txt": DOWN, "0430/x.txt": UP}, {"0429": WHOLE, "0430": ["up"]}),
        ({"0429/beams.txt": UP, "0430/beams.txt": UP}, {"0429": ["up"], "0430": ["up"]}),
        ({"ana/beams.txt": UP, "ben/beams.txt": UP}, {"ana": ["up"], "ben": ["up"]}),
        (
            {"Ana Lee/scan1.txt": UP, "Ana Lee/scan2.txt": DOWN, "Ben Ode/a.txt": UP},
            {"Ana Lee": WHOLE, "Ben Ode": ["up"]},
        ),
        ({"0429_Ana Lee/work/final/my answers.txt": UP}, {"0429": ["up"]}),
        ({"0429/0429_a.txt": UP, "0429/0429_graph.txt": DOWN}, {"0429": WHOLE}),
        (
            {"Ana Lee.zip": zipped({"hw.txt": UP}), "0430.zip": zipped({"hw.txt": UP})},
            {"Ana Lee": ["up"], "0430": ["up"]},
        ),
        ({"0429.txt": UP, "0429 continued.txt": DOWN}, {"0429": WHOLE}),
        ({"Ana Lee part one.txt": UP, "Ana Lee part two.txt": DOWN}, {"Ana Lee": WHOLE}),
        ({"0429 (1 of 2).txt": UP, "0429 (2 of 2).txt": DOWN}, {"0429": WHOLE}),
        ({"A1234-a.txt": UP, "A1234-b.txt": DOWN}, {"A1234": WHOLE}),
        ({"0429a.txt": UP, "0429b.txt": DOWN, "0430b.txt": UP}, {"0429": WHOLE, "0430b": ["up"]}),
        ({"101a.txt": UP, "101b.txt": UP}, {"101a": ["up"], "101b": ["up"]}),
        ({"Ali/Khalil.txt": UP, "Ali/Tovi.txt": UP}, {"Khalil": ["up"], "Tovi": ["up"]}),
        ({"０４２９_Ana Lee.txt": UP, "०४३०_राम शर्मा.txt": UP}, {"0429": ["up"], "०४३०": ["up"]}),
        ({"CS101_1.txt": UP, "CS101_2.txt": UP}, {"CS101_1": ["up"], "CS101_2": ["up"]}),
        ({"CS101_01.txt": UP, "CS101_02.txt": DOWN}, {"CS101_01": ["up"], "CS101_02": ["down"]}),
        (
            {"ME101/Ana Lee.txt": UP, "ME101/Ben Ode.txt": DOWN, "ME102/0429.txt": UP},
            {"Ana Lee": ["up"], "Ben Ode": ["down"], "0429": ["up"]},
        ),
        (
            {"Mr Fox/ana.txt": UP, "Mr Fox/ben.txt": UP, "Ms Roe/0429.txt": UP},
            {"ana": ["up"], "ben": ["up"], "0429": ["up"]},
        ),
        ({"Group A/1.txt": UP, "Group A/2.txt": DOWN}, {"1": ["up"], "2": ["down"]}),
        ({"Q101.txt": UP, "Q102.txt": UP}, {"Q101": ["up"], "Q102": ["up"]}),
        ({"P101.txt": UP, "P102.txt": DOWN}, {"P101": ["up"], "P102": ["down"]}),
        (
            {unicodedata.normalize("NFD", "Zoë Lée_0429.txt"): UP, "0430_அருண் குமார்.txt": UP},
            {"0429": ["up"], "0430": ["up"]},
        ),
        ({"A B_7_assignsubmission_file/x/y/z.zip": zipped({"0430.txt": UP})}, {"7": ["up"]}),
        ({"A B_7_assignsubmission_file/README.md": UP, "readme.txt": "Notes"}, {"7": ["up"]}),
        ({"A B_7_assignsubmission_file/a.csv": "Q3,up\nQ4,down"}, {"7": WHOLE}),
        ({"leeana_7_901_work.zip": zipped({"a.txt": UP, "b.txt": DOWN}), "studenttest_9_902_a.txt": UP}, {"7": WHOLE}),
        ({"anon_x1Y2z_text.html": "<h1>Test #2: Anonymous</h1><p>Q3 up</p>"}, {"x1Y2z": ["up"]}),
    ],
)
@pytest.mark.parametrize("is_zipped", [False, True])
def test_files_are_gathered_into_scripts(files, scripts, is_zipped, tmp_path):
    pile = tmp_path / ("pile.zip" if is_zipped else "pile")
    for name, content in {"": zipped(files)}.items() if is_zipped else files.items():
        (pile / name).parent.mkdir(parents=True, exist_ok=True)
        (pile / name).write_bytes(content.encode() if isinstance(content, str) else content)
    found = [script for source in find_sources([pile]) for script in read_scripts(source, QUESTIONS)]
    assert sorted((each.candidate, [answer.text for answer in each.answers]) for each in found) == sorted(
        scripts.items()
    )
    assert not any(each.problems for each in found)


def test_names_in_a_zip_without_its_flag_are_read_as_utf8(hand_in):
    content = zipped({"0429_ZoXX Lee.txt": UP}).replace(b"XX", "ë".encode())
    assert [(each.candidate, each.name) for each in hand_in("a.zip", content)] == [("0429", "Zoë Lee")]


def test_a_candidates_files_that_repeat_each_other_are_reported(hand_in):
    (script,) = hand_in("a.zip", zipped({"0429/draft.txt": UP, "0429/final.txt": UP}))
    assert "answer the same questions" in script.problems[0]


ROLL = Student("0429", "Ines van der Berg", Accounts(canvas="77", email="Ines@x.test"))
BLIND = Student("430", accounts=Accounts(moodle="430"))


@pytest.mark.parametrize(
    ("claim", "student"),
    [
        (ClaimedId("429", accounts=Accounts(moodle="429")), None),
        (ClaimedId("429", accounts=Accounts(canvas="429")), None),
        (ClaimedId("77", accounts=Accounts(moodle="77")), None),
        (ClaimedId("430"), None),
        (ClaimedId("430", accounts=Accounts(moodle="430")), BLIND),
        (ClaimedId("77", "nickname", accounts=Accounts(canvas="77")), ROLL),
        (ClaimedId("428", "vanderbergines", accounts=Accounts(moodle="428")), ROLL),
        (ClaimedId("ines@x.test", accounts=Accounts(email="ines@x.test")), ROLL),
        (ClaimedId("0429", accounts=Accounts(moodle="430")), None),
    ],
)
def test_an_id_is_matched_only_with_its_own_kind(claim, student):
    assert match_class([ROLL, BLIND], [claim]).matched.get(claim) == student


def test_the_last_finished_attempt_is_marked(hand_in):
    rows = [
        "ID number,State,Started on,Response 3",
        "1,Finished,10 May 2026 9:00 AM,second",
        "1,Finished,2 May 2026 9:00 PM,first",
        "1,In progress,11 May 2026 9:00 AM,third",
        "2,-,-,-",
        "3,Finished,2 May 2026 9:00 PM,-",
    ]
    first, blank = hand_in("a.csv", "\n".join(rows))
    assert (first.answers[0].text, blank.candidate) == ("second", "3")
    assert "3 attempts" in first.problems[0]


@pytest.mark.parametrize(
    ("cell", "text", "is_doubted", "is_flat"),
    [
        ("see file Attachments: a b.pdf (3 KB)", "see file", True, False),
        ("[graph.png]", "[graph.png]", True, False),
        ("_v_ = 3 × 108 m/s", "v = 3 × 108 m/s", False, True),
        ("m_a + m_b = 2^2", "m_a + m_b = 2^2", False, False),
        ("ans1: 2*x [score]; prt1: # = 1 | prt1-1-T", "2 x", False, False),
    ],
)
def test_moodles_responses(cell, text, is_doubted, is_flat, hand_in):
    ((line,),) = [answer.lines for answer in hand_in("a.csv", f"ID number,Response 3\n1,{cell}")[0].answers]
    assert (line.text, bool(line.doubt), line.may_lack_exponents) == (text, is_doubted, is_flat)


def test_canvas_student_analysis(hand_in):
    (script,) = hand_in("a.csv", "name,id,sis_id,attempt,901: Q3 Which way?,4,n correct\nAna Lee,77,,1,up,0.0,0")
    assert (script.accounts.canvas, [(each.question, each.text) for each in script.answers]) == ("77", [("3", "up")])


def test_canvas_questions_that_the_scheme_does_not_word_are_taken_in_order():
    table = File("a.csv", b"name,id,sis_id,901: Which way?,1,77: And then?,1,n correct\nAna Lee,77,,up,0,down,0,0")
    (script,) = read_scripts(Source("a.csv", (table,)), {"1": "", "2": ""})
    assert [(each.question, each.text) for each in script.answers] == [("1", "up"), ("2", "down")]


@pytest.mark.parametrize(("id", "problem"), [("Mar-41", "date"), ("2041-03-01", "date"), ("Anonymous", "no candidate")])
def test_what_is_no_id_is_reported(id, problem, hand_in):
    (script,) = hand_in("a.csv", f"Candidate,Q3\n{id},up")
    assert problem in script.problems[0]
    assert not script.id_is_certain
