"""Drives a process that does jobs, and replaces it when one of them crashes or hangs it.

It is started as a program rather than by `multiprocessing`, which would run the caller's main module again, and whose
pools cannot tell which item killed a worker.
"""

import os
import pickle
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from threading import Lock
from typing import Any

from grader.failures import Failure
from ingest.errors import StepmarkError


class _DiedError(Exception):
    pass


class Worker:
    """Drives one worker process, which starts with its first chunk. One thread may run it, and any may stop it."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._job = b""
        self._stopped = False
        self._starting = Lock()

    def run(self, job: bytes, items: list[Any], seconds: float) -> list[Any]:
        """Returns a pickled job's result for each item, or a `Failure`. Each item has so many seconds."""
        started = time.monotonic()
        with suppress(_DiedError):
            return self._ask(job, items, seconds)
        if len(items) == 1 and time.monotonic() - started >= seconds:
            return [_too_slow(seconds)]
        # The worker may have been killed from outside, so even a lone item has a second chance.
        return [self._alone(job, item, seconds) for item in items]

    def stop(self) -> None:
        with self._starting:
            self._stopped = True
            if process := self._process:
                process.kill()

    def close(self) -> None:
        if process := self._process:
            self._process, self._job = None, b""
            process.kill()
            with suppress(OSError), process:
                pass

    def _alone(self, job: bytes, item: Any, seconds: float) -> Any:
        started = time.monotonic()
        with suppress(_DiedError):
            return self._ask(job, [item], seconds)[0]
        return _too_slow(seconds) if time.monotonic() - started >= seconds else Failure("it crashed a worker")

    def _ask(self, job: bytes, items: list[Any], seconds: float) -> list[Any]:
        try:
            process = self._process or self._start()
        except OSError as error:
            raise StepmarkError(f"A worker process could not be started: {error.strerror or error}.") from error
        assert process.stdin
        assert process.stdout
        request = pickle.dumps((b"" if job == self._job else job, items, seconds))
        self._job = job
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            return list(pickle.load(process.stdout))
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            self.close()
            raise _DiedError from error

    def _start(self, tries: int = 3) -> subprocess.Popen[bytes]:
        path = os.pathsep.join(entry or os.curdir for entry in sys.path)
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": path}
        with tempfile.TemporaryFile() as errors:
            with self._starting:
                if self._stopped:
                    raise StepmarkError("The run was stopped.")
                self._process = process = subprocess.Popen(
                    [sys.executable, "-P", "-m", "grader.batch.worker_main"],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=errors,
                    env=environment,
                )
            assert process.stdout
            with suppress(EOFError, pickle.UnpicklingError):
                pickle.load(process.stdout)
                return process
            self.close()
            if tries > 1:
                return self._start(tries - 1)
            errors.seek(0)
            raise StepmarkError(
                f"A worker process could not be started. {errors.read()[-500:].decode(errors='replace')}"
            )


def _too_slow(seconds: float) -> Failure:
    return Failure(f"it took more than the limit of {seconds:g} seconds")
