"""Runs a pool of workers on Dask distributed. Files travel with their tasks, so no disk is shared."""

import logging
import threading
import time
from contextlib import suppress
from importlib.util import find_spec
from typing import Any

from grader.batch.pools import Chunk, Pool
from grader.batch.run_limits import SECONDS_TO_CONNECT, SECONDS_WITHOUT_WORKERS
from grader.batch.worker import Worker
from grader.book.marking_cache import code_version
from ingest.errors import StepmarkError

_RESUME = "Finished work is kept: run the same command again to go on."
_INSTALL = "Install this version on every machine, the scheduler's too."
_this_thread = threading.local()


class ClusterPool(Pool):
    shares_disk = False

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise StepmarkError('A cluster needs Dask: pip install "stepmark[cluster]".') from None
        self._dask, self._address = distributed, address
        try:
            self._client = distributed.Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
        except (OSError, ValueError) as error:
            raise StepmarkError(f"No Dask scheduler answers at {address}: {error}") from error
        self._hands, self._last_manned = 0, time.monotonic()
        self._count_hands()
        # A task would end such a worker, and the run would only see that it had none.
        if None in self._client.run(find_spec, "grader", on_error="ignore").values():
            self.close()
            raise self._cannot_load()

    @property
    def hands(self) -> int:
        return max(1, self._hands)

    def close(self) -> None:
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        with suppress(OSError):
            self._client.close()

    def _submit(self, job: bytes, chunk: Chunk[Any]) -> Any:
        try:
            return self._client.submit(_run, _version(), job, _Whole(chunk), pure=False)
        except (OSError, self._dask.client.ClosedClientError) as error:
            raise self._lost(error) from error

    def _finished(self, running: dict[Any, Chunk[Any]]) -> list[tuple[Any, list[Any]]]:
        from distributed.client import FutureCancelledError, FuturesCancelledError

        try:
            with self._client.as_current(), suppress(TimeoutError):
                self._dask.wait(list(running), timeout=1, return_when="FIRST_COMPLETED")
            finished = [(future, future.result()) for future in running if future.done()]
            if not finished or time.monotonic() - self._last_manned > 5:
                self._count_hands()
        except (OSError, self._dask.KilledWorker, FutureCancelledError, FuturesCancelledError) as error:
            raise self._lost(error) from error
        except (ImportError, RuntimeError) as error:
            # Dask's scheduler unpickles each task too, and wraps its failure to.
            if not isinstance(error.__cause__ or error, ImportError):
                raise
            raise self._cannot_load() from error
        return finished

    def _count_hands(self) -> None:
        self._hands = sum(self._client.nthreads().values())
        if self._hands:
            self._last_manned = time.monotonic()
        elif time.monotonic() - self._last_manned > SECONDS_WITHOUT_WORKERS:
            raise StepmarkError(f"The scheduler at {self._address} has no workers. {_RESUME}")

    def _cannot_load(self) -> StepmarkError:
        return StepmarkError(f"The cluster at {self._address} cannot load Stepmark. {_INSTALL}")

    def _lost(self, error: BaseException) -> StepmarkError:
        return StepmarkError(f"The cluster at {self._address} could not finish the work ({error}). {_RESUME}")


class _Whole:
    """Wraps a chunk, since Dask would search a bare list of items for tasks."""

    def __init__(self, chunk: Chunk[Any]) -> None:
        self.chunk = chunk


def _run(version: str, job: bytes, whole: _Whole) -> list[Any]:
    """Does one chunk in a process that belongs to this Dask thread.

    A crash, a hang or a library unsafe in threads then costs Dask nothing.
    """
    if version != _version():
        raise StepmarkError(f"A Dask worker has another version of Stepmark, and its marks could differ. {_INSTALL}")
    if not hasattr(_this_thread, "worker"):
        _this_thread.worker = Worker()
    worker: Worker = _this_thread.worker
    return worker.run(job, *whole.chunk)


def _version() -> str:
    return code_version("solver", "ingest", "schemes", "grader")
