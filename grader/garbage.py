"""Tunes Python's garbage collector, for the processes that are Stepmark's own."""

import gc

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def collect_seldom() -> None:
    """Makes the collector run less often, since marking makes many small objects and few cycles."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
