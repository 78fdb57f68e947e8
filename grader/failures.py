"""Catches the failure of one script or answer, so that it does not stop the rest."""

import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from ingest.errors import StepmarkError

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True, slots=True)
class Failure:
    cause: str
    is_input: bool = False
    """The cause is a whole message about bad input. Otherwise it is a clause about a fault of ours."""


def result_or_failure(job: Callable[[Item], Result], item: Item) -> Result | Failure:
    try:
        return job(item)
    except StepmarkError as error:
        return Failure(str(error), is_input=True)
    except Exception as error:  # noqa: BLE001 - It is reported as the bug that it is, with its place.
        frame = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(frame.filename).name}:{frame.lineno}"
        return Failure(f"it met a bug in Stepmark ({type(error).__name__} at {place}: {error!s:.200})")
