"""Learns from the examiner's marks behind the review, so that no decision waits for it."""

import logging
import threading
import time

from ingest.errors import StepmarkError
from stepmark.exam import Exam


class Learner:
    def __init__(self, exam: Exam) -> None:
        self._exam = exam
        self._waiting: set[str] = set()
        self._thread: threading.Thread | None = None
        self._lock = threading.Lock()

    def note(self, question: str) -> None:
        """Notes that a question's marks have changed.

        Many notes made while it is busy are served by one round of learning.
        """
        with self._lock:
            self._waiting.add(question)
            if self._thread is None or not self._thread.is_alive():
                self._thread = threading.Thread(target=self._learn, daemon=True)
                self._thread.start()

    def wait(self, seconds: float | None = None) -> None:
        if thread := self._thread:
            thread.join(seconds)

    def _learn(self) -> None:
        while question := self._next():
            began = time.monotonic()
            try:
                self._exam.learn(question)
            except StepmarkError as error:
                logging.getLogger(__name__).warning(
                    "Suggestions for %s were not brought up to date: %s", question, error
                )
            if self._waiting:
                # In a large exam, leave the mark book free for decisions at least half of the time.
                time.sleep(time.monotonic() - began)

    def _next(self) -> str | None:
        with self._lock:
            if self._waiting:
                return self._waiting.pop()
            self._thread = None
            return None
