from grader.awards import Award, Outcome, Slip
from grader.decisions import Scale
from reports.frames import frames_of
from schemes.model.parts import Part, Scheme
from tests.reports.cohorts import answer, flat_scheme, results_of


def rows(frame, columns):
    chosen = frame[columns.split()]
    return chosen.astype(object).where(chosen.notna(), None).values.tolist()


def test_a_row_for_each_candidate_answer_and_step():
    awards = [
        Award("T", "Torque", 1, 3, Outcome.WITHHELD, "A slip.", 2, "T = 4", Slip.ARITHMETIC, "4 N m"),
        Award("d", "Diameter", 2, 2, Outcome.AWARDED, "It follows.", followed_through=True),
    ]
    scheme = Scheme(questions=[Part(id="1", parts=[Part(id=id, marks=5) for id in ("1.1", "1.10")], choose=1)])
    scripts = {"0429": [answer("1.10", 3, awards=awards, second_marks=4), answer("1.1", 1, review=True)], "NA": {}}
    frames = frames_of(results_of(scheme, scripts, [Scale(1.5)]))
    assert rows(frames.totals, "candidate total raw_total to_review") == [["0429", 4.5, 3, 1], ["NA", 0, 0, 0]]
    assert rows(frames.answers, "candidate question marks out_of review counted second_marks") == [
        ["0429", "1.10", 3, 5, False, True, 4],
        ["0429", "1.1", 1, 5, True, False, None],
    ]
    assert rows(frames.steps, "question step marks outcome slip line followed_through") == [
        ["1.10", "T", 1, "withheld", "arithmetic", 2, False],
        ["1.10", "d", 2, "awarded", None, None, True],
        ["1.1", "x", 1, "referred", None, 1, False],
    ]


def test_frames_of_no_candidates_have_the_same_columns_and_types():
    empty, full = (frames_of(results_of(flat_scheme(), scripts)) for scripts in ({}, {"7": {"1": 2}}))
    for name in ("totals", "answers", "steps"):
        assert getattr(empty, name).empty
        assert getattr(empty, name).dtypes.equals(getattr(full, name).dtypes)
        assert getattr(full, name)["candidate"].dtype == "string"
