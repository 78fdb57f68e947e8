"""Jobs that go wrong inside a worker, on any script or answer that asks them to."""

import os
import re

import grader.scanned.scanned_answers  # noqa: F401 - Loaded now, so that a short time limit is not spent on it.
from grader.batch.read_scripts import ReadSource
from grader.book.marking_cache import MarkAnswer
from stepmark.background_import import _as_text


def go_wrong(text):
    if "crash" in text:
        os._exit(139)
    if "hang" in text:
        re.fullmatch("(a+)+", "a" * 60 + "!")  # It hangs in C, where no thread of Python's can stop it.
    if "bug" in text:
        raise ZeroDivisionError


def faulty_import(files):
    files[0].with_suffix(".begun").touch()
    go_wrong(files[0].stem)
    return _as_text(files)


class FaultyReading(ReadSource):
    def __call__(self, unread):
        go_wrong(unread.source.files[0].pure_path.stem)
        return super().__call__(unread)


class FaultyMarking(MarkAnswer):
    def __call__(self, answer):
        go_wrong(answer.lines)
        return super().__call__(answer)
