"""Runs the pools of worker processes that read and mark.

The main process never does, since a script must not be able to end it.
"""

import os
import pickle
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from queue import LifoQueue
from typing import Any, Generic, NamedTuple

from grader.batch.worker import Worker
from grader.failures import Failure, Item, Result


class Chunk(NamedTuple, Generic[Item]):
    items: list[Item]
    seconds: float
    """The time allowed for each item."""


Done = list[tuple[Item, Result | Failure]]


class Pool(ABC):
    shares_disk = True

    def work(self, job: Callable[[Item], Result], chunks: Iterable[Chunk[Item]]) -> Iterator[Done[Item, Result]]:
        """Does a job on every chunk, and yields each as it is finished.

        Only a few are handed out ahead, so memory does not grow with the pile.
        """
        pickled = pickle.dumps(job)
        running: dict[Any, Chunk[Item]] = {}

        def finish_some() -> Iterator[Done[Item, Result]]:
            for future, results in self._finished(running):
                yield list(zip(running.pop(future).items, results, strict=True))

        for chunk in chunks:
            running[self._submit(pickled, chunk)] = chunk
            while len(running) > 2 * self.hands:
                yield from finish_some()
        while running:
            yield from finish_some()

    @property
    @abstractmethod
    def hands(self) -> int:
        """How many chunks it works on at once."""

    @abstractmethod
    def close(self) -> None:
        """Stops at once, whatever is in hand."""

    @abstractmethod
    def _submit(self, job: bytes, chunk: Chunk[Any]) -> Any: ...

    @abstractmethod
    def _finished(self, running: dict[Any, Chunk[Any]]) -> list[tuple[Any, list[Any]]]:
        """Returns the chunks that are finished after a short wait.

        Waiting without end would keep Ctrl-C out on Windows.
        """


class LocalPool(Pool):
    def __init__(self, jobs: int | None = None) -> None:
        self._workers = [Worker() for _ in range(jobs or _cores())]
        self._idle: LifoQueue[Worker] = LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(len(self._workers))

    @property
    def hands(self) -> int:
        return len(self._workers)

    def close(self) -> None:
        for worker in self._workers:
            worker.stop()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:
            worker.close()

    def _submit(self, job: bytes, chunk: Chunk[Any]) -> Future[list[Any]]:
        return self._threads.submit(self._run, job, chunk)

    def _run(self, job: bytes, chunk: Chunk[Any]) -> list[Any]:
        worker = self._idle.get()
        try:
            return worker.run(job, *chunk)
        finally:
            self._idle.put(worker)

    def _finished(self, running: dict[Any, Chunk[Any]]) -> list[tuple[Any, list[Any]]]:
        return [(future, future.result()) for future in wait(running, 0.5, FIRST_COMPLETED).done]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
