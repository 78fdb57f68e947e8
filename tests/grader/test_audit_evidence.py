"""The audit reports only what it has understood."""

import pytest

from grader.audit import audit_scheme
from tests.grader.marking import scheme_of


def faults(model, page=None):
    scheme = scheme_of(model, 2)
    placed = scheme.model_copy(update={"questions": (scheme.questions[0].model_copy(update={"page": page}),)})
    return [
        (finding.printed, finding.recomputed) for finding in audit_scheme(placed).findings if finding.kind == "value"
    ]


@pytest.mark.parametrize("page", [None, 3])
@pytest.mark.parametrize("model", ["A = 12 × 7 = 48 cm^2", "n = 12 × 7 = 48"])
def test_a_wrong_value_is_found_in_any_document(model, page):
    assert faults(model, page) == [(48, 84)]


@pytest.mark.parametrize("remark", ["their A", "A common error is A"])
def test_a_value_that_is_not_the_schemes_own_is_passed_over(remark):
    assert faults(f"{remark} = 12 × 7 = 48 cm^2") == []


def test_a_pdfs_broken_layout_is_no_fault_of_the_scheme():
    assert faults("A = 12 × 7 = 48 cm^2\n4\t7", page=3) == []
