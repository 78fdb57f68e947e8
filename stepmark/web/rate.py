"""Limits how fast each address may send requests."""

import threading
import time
from collections.abc import Callable

from stepmark.web.limits import REQUEST_BURST, REQUESTS_A_SECOND

_ADDRESSES_KEPT = 10_000


class RateLimit:
    """Keeps a token bucket for each address."""

    def __init__(
        self, burst: float = REQUEST_BURST, rate: float = REQUESTS_A_SECOND, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._burst, self._rate, self._clock = burst, rate, clock
        self._buckets: dict[str, tuple[float, float]] = {}
        self._lock = threading.Lock()

    def allows(self, address: str, cost: float = 1) -> bool:
        with self._lock:
            now = self._clock()
            left, then = self._buckets.pop(address, (self._burst, now))
            left = min(self._burst, left + (now - then) * self._rate)
            allowed = left >= cost
            self._buckets[address] = (left - cost if allowed else left, now)
            if len(self._buckets) > _ADDRESSES_KEPT:
                del self._buckets[next(iter(self._buckets))]
            return allowed
