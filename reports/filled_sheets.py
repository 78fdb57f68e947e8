"""What is common to reading back any sheet that an examiner has filled in."""

import re
from collections.abc import Sequence
from pathlib import Path

from ingest.errors import InputError
from reports import limits
from reports.wording import counted, figure, shortened
from schemes.model import Scheme

_NUMBER = re.compile(r"(?P<sign>-?)(?P<whole>[0-9]{1,9})?(?:[.,](?P<decimals>[0-9]{1,20}))? ?(?P<fraction>[¼½¾])?")
_FRACTIONS = {None: 0, "¼": 0.25, "½": 0.5, "¾": 0.75}


class RefusedCell(ValueError):
    """Its message says why, as a sentence that follows the cell's address."""


def read_mark(typed: object, scheme: Scheme, question: str) -> float:
    leaf, mark = scheme.by_id[question], _number(typed)
    least, most = -leaf.max_marks * scheme.policy.wrong_option if leaf.key else 0, leaf.max_marks
    if mark is None:
        raise RefusedCell(f"“{shortened(str(typed), 30)}” is not a mark. Type a number, such as 2.5.")
    if not least <= mark <= most:
        raise RefusedCell(f"{figure(mark)} is out of range: {question} takes {figure(least)} to {figure(most)}.")
    return round(mark, 4)


def _number(typed: object) -> float | None:
    if isinstance(typed, str):
        found = _NUMBER.fullmatch(typed.strip().replace("−", "-"))
        if not found or not any(found.group("whole", "decimals", "fraction")):
            return None
        size = float(f"{found['whole'] or 0}.{found['decimals'] or 0}") + _FRACTIONS[found["fraction"]]
        return -size if found["sign"] else size
    return float(typed) if isinstance(typed, int | float) and not isinstance(typed, bool) else None


def refusal(path: Path, causes: Sequence[str]) -> InputError:
    shown = list(causes[: limits.REFUSALS_SHOWN])
    if len(causes) > len(shown):
        shown.append(f"and {len(causes) - len(shown):,} more.")
    return InputError(path, "\n  ".join([f"{counted(len(causes), 'cell')} refused, so nothing was loaded.", *shown]))
