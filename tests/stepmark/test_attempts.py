import pytest

import stepmark
from grader.reasons import Reason
from grader.referral import referrals
from tests.stepmark.small_exam import SCHEME

RIGHT, WRONG = "I = 12 / 4 = 3 A", "I = 12 * 4 = 48 A"


def graded(folder, question, attempts, policy="best"):
    (scheme := folder / "scheme.yaml").write_text(f"{SCHEME}  - {{id: '3', marks: 1, key: B}}\n")
    (script := folder / "A1.txt").write_text("".join(f"Q{question}\n{text}\n" for text in attempts))
    stepmark.grade(scheme, [script], folder / "marks", settings={"attempts": policy}, jobs=1, write=False)
    return stepmark.Exam(folder / "marks").answer("A1", question)


@pytest.mark.parametrize(
    ("question", "attempts", "suggested"),
    [
        ("3", ["A", "B", "C", "D"], 0),
        ("3", ["B", "C"], 1),
        ("2", ["I = 48 A", "I = 3 A", "I = 8 A"], 0),
        ("2", [WRONG, RIGHT, "I = 12 - 4 = 8 A"], 2),
    ],
)
def test_a_spread_of_answers_is_referred(tmp_path, question, attempts, suggested):
    answer = graded(tmp_path, question, attempts)
    assert (answer.marks, answer.review) == (suggested, True)
    assert Reason.SEVERAL_ANSWERS in [doubt.code for doubt in referrals(answer.marking)]


@pytest.mark.parametrize(
    ("question", "attempts", "policy", "marks"),
    [
        ("2", [WRONG, RIGHT], "best", 2),
        ("2", [RIGHT, WRONG], "best", 2),
        ("3", ["B", "Answer: b"], "best", 1),
        ("3", ["A", "B"], "last", 1),
        ("3", ["A", "B"], "first", 0),
    ],
)
def test_a_second_attempt_counts_as_the_policy_says(tmp_path, question, attempts, policy, marks):
    answer = graded(tmp_path, question, attempts, policy)
    assert (answer.marks, answer.review) == (marks, False)
