"""Model-written answers to schemes in the boards' own styles."""

import pytest

from tests.grader.prose.round_files import ROUNDS, marked

KNOWN_MISSES = {"college": 3, "mixed": 10, "more_science": 15, "more_traps": 13, "science": 3, "traps": 31}
"""How many referred answers in each round are suggested an unfair mark."""


@pytest.mark.parametrize("path", ROUNDS, ids=lambda path: path.stem)
def test_no_settled_mark_is_unfair_and_most_suggestions_are_fair(path):
    answers = list(marked(path))
    assert [(each.question, each.answer) for each in answers if each.is_settled and not each.is_fair] == []
    assert sum(not each.is_fair for each in answers) <= KNOWN_MISSES[path.stem]
    assert sum(each.is_settled for each in answers) >= 0.3 * len(answers)
