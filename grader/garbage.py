"""Tunes Python's garbage collector, for the processes that are Stepmark's own."""

import gc

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def collect_seldom() -> None:
    """Marking makes many small objects and few cycles, so Python's usual 700 spends much time finding nothing."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
