"""Marks solutions that are wholly algebra, or one structured value. See docs/algebra.md."""

from grader.algebra.algebra_marker import AlgebraMarker

__all__ = ["AlgebraMarker"]
