"""Does long work behind the pages, one job at a time."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import asdict

from flask import abort, copy_current_request_context

from grader.results import Progress
from ingest.errors import StepmarkError
from stepmark.background_import import BackgroundImport

Report = Callable[[Progress], None]
Work = Callable[[Report], Mapping[str, object] | None]

_MOMENT = 0.4
"""Work that takes less than this many seconds is answered at once, without a progress bar."""
_JOBS_KEPT = 20


class Job:
    def __init__(self, number: int, title: str, work: Work, reading: BackgroundImport | None) -> None:
        self.number, self.title, self._reading = number, title, reading
        self._progress = Progress("", 0, 0)
        self._outcome: dict[str, object] = {"error": "Stepmark met a fault of its own. Its terminal has the details."}
        self.thread = threading.Thread(target=copy_current_request_context(self._run), args=(work,), daemon=True)

    def _run(self, work: Work) -> None:
        try:
            self._outcome = {"result": work(self._report)}
        except StepmarkError as error:
            self._outcome = {"error": str(error)}

    def _report(self, progress: Progress) -> None:
        self._progress = progress

    def cancel(self) -> None:
        """Stops the job if it is still reading a scheme. Any other work runs to its end."""
        if self._reading:
            self._reading.cancel()

    def status(self) -> dict[str, object]:
        self.thread.join(_MOMENT)
        if self.thread.is_alive():
            work = {"title": self.title, "can_cancel": bool(self._reading and self._reading.can_cancel)}
            return {"number": self.number, "running": True, **work, **asdict(self._progress)}
        return {"number": self.number, "running": False, **self._outcome}


class Jobs:
    def __init__(self) -> None:
        self._jobs: list[Job] = []
        self._lock = threading.Lock()

    def start(self, title: str, work: Work, reading: BackgroundImport | None = None) -> dict[str, object]:
        """Starts a job and gives its status. It can be cancelled for as long as it waits for `reading`."""
        with self._lock:
            if self.running():
                abort(409, f"The desk is busy: {self._jobs[-1].title.lower()}. Try again when that has finished.")
            job = Job(self._jobs[-1].number + 1 if self._jobs else 1, title, work, reading)
            job.thread.start()
            self._jobs = [*self._jobs[-_JOBS_KEPT:], job]
        return job.status()

    @property
    def latest(self) -> Job | None:
        return self._jobs[-1] if self._jobs else None

    def running(self) -> int | None:
        return job.number if (job := self.latest) and job.thread.is_alive() else None

    def find(self, number: int) -> Job:
        job = next((job for job in self._jobs if job.number == number), None)
        if job is None:
            abort(404, "The desk has been restarted since that work began. Start it again; nothing is lost.")
        return job
