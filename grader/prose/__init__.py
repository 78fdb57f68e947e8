"""Marking written answers by points."""

from grader.prose.marker import PointMarker

__all__ = ["PointMarker"]
