"""Model-written answers to schemes in the boards' own styles."""

import pytest

from tests.grader.prose.round_files import ROUNDS, marked

FAIR_SHARES = {"traps": 0.75, "more_traps": 0.75}
"""These rounds are written to mislead. The others are held to 0.9."""


@pytest.mark.parametrize("path", ROUNDS, ids=lambda path: path.stem)
def test_no_settled_mark_is_unfair_and_most_suggestions_are_fair(path):
    answers = list(marked(path))
    assert [(each.question, each.answer) for each in answers if each.is_settled and not each.is_fair] == []
    assert sum(each.is_fair for each in answers) >= FAIR_SHARES.get(path.stem, 0.9) * len(answers)
    assert sum(each.is_settled for each in answers) >= 0.3 * len(answers)
