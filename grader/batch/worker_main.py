"""Runs as a worker process: takes chunks of work on standard input, and ends when that closes."""

import faulthandler
import os
import pickle
import signal
import time
from queue import SimpleQueue
from threading import Thread
from typing import Any, BinaryIO

from grader.failures import result_or_failure
from grader.garbage import collect_seldom

READY = "ready"


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    requests, replies = _private_streams()
    waiting: SimpleQueue[Any] = SimpleQueue()
    Thread(target=_listen, args=(requests, waiting), daemon=True).start()
    reply: object = READY
    job = None
    while True:
        pickle.dump(reply, replies)
        replies.flush()
        new_job, items, seconds = pickle.loads(waiting.get())
        job = pickle.loads(new_job) if new_job else job
        reply = _work(job, items, seconds)


def _work(job: Any, items: list[Any], seconds: float) -> list[Any]:
    results, wound = [], float("-inf")
    for item in items:
        # This watchdog is a thread in C, so it ends even a hang inside a library. Winding it up costs a little.
        if time.monotonic() - wound > seconds / 100:
            faulthandler.dump_traceback_later(seconds, exit=True)
            wound = time.monotonic()
        results.append(result_or_failure(job, item))
    faulthandler.cancel_dump_traceback_later()
    return results


def _listen(requests: BinaryIO, waiting: SimpleQueue[Any]) -> None:
    """Queues requests until the pipe closes, and then ends the process.

    The pipe closes however the parent ends, and then so does the worker, even in the middle of a script.
    """
    try:
        while True:
            waiting.put(pickle.load(requests))
    finally:
        os._exit(0)


def _private_streams() -> tuple[BinaryIO, BinaryIO]:
    """Takes standard input and output for requests and replies alone.

    Whatever a library prints must not be taken for a reply.
    """
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


if __name__ == "__main__":
    serve()
