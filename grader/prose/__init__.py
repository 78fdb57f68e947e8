"""Marking written answers by points."""

from grader.prose.point_marker import PointMarker

__all__ = ["PointMarker"]
