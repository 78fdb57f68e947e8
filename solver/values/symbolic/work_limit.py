"""Stops a computation after a number of Python calls.

A count, unlike a clock, is the same on a slow machine. It needs no signal or process, so it holds in any thread and on
Windows. It cannot stop one long operation on huge integers, so `conversion` bounds the numbers that go in.
"""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable
from types import FrameType
from typing import TypeVar

MOST_CALLS = 1_500_000
_Result = TypeVar("_Result")


class _Spent(BaseException):
    """It is no `Exception`, so that the code being stopped cannot catch it."""


def within_limit(work: Callable[[], _Result], most_calls: int = MOST_CALLS) -> _Result | None:
    """Returns what `work` returns, or None if it makes too many calls."""
    left = most_calls

    def count(frame: FrameType, _event: str, _argument: object) -> None:
        nonlocal left
        left -= 1
        if left < 0 and _may_stop(frame):
            raise _Spent

    tracer = sys.gettrace()
    sys.settrace(count)
    try:
        return work()
    except _Spent:
        return None
    finally:
        sys.settrace(tracer)


def _may_stop(frame: FrameType) -> bool:
    """Says whether work can safely be stopped here.

    Python ignores an error in a generator that is being closed, and one in an import leaves a module half made.
    """
    if frame.f_code.co_flags & inspect.CO_GENERATOR or frame.f_code.co_name == "__del__":
        return False
    caller: FrameType | None = frame
    while caller is not None and caller.f_code is not within_limit.__code__:
        if caller.f_code.co_filename.startswith("<frozen importlib"):
            return False
        caller = caller.f_back
    return True
