"""Reads marks from any sheet that an examiner has filled in, and words the refusal of its bad cells."""

from collections.abc import Sequence
from pathlib import Path

from grader.exact_marks import exact
from grader.totals import least_marks
from ingest.errors import InputError
from ingest.text.typed_marks import read_given_mark
from reports import report_limits
from reports.wording import counted, figure, shortened
from schemes.model.parts import Scheme


class RefusedCell(ValueError):
    """Reports a cell that cannot be used. Its message says why, as a sentence that follows the cell's address."""


def read_mark(typed: object, scheme: Scheme, question: str) -> float:
    leaf, mark = scheme.by_id[question], read_given_mark(typed)
    least, most = least_marks(leaf, leaf.max_marks, scheme.policy), leaf.max_marks
    if mark is None:
        raise RefusedCell(f"“{shortened(str(typed), 30)}” is not a mark. Type a number, such as 2.5.")
    mark = least if round(mark, 4) == round(least, 4) else mark  # A penalty of a third is shown as 0.3333.
    if not least <= mark <= most:
        raise RefusedCell(f"{figure(mark)} is out of range: {question} takes {figure(least)} to {figure(most)}.")
    return exact(mark)


def refusal(path: Path, causes: Sequence[str]) -> InputError:
    shown = list(causes[: report_limits.REFUSALS_SHOWN])
    if len(causes) > len(shown):
        shown.append(f"and {len(causes) - len(shown):,} more.")
    return InputError(path, "\n  ".join([f"{counted(len(causes), 'cell')} refused, so nothing was loaded.", *shown]))
