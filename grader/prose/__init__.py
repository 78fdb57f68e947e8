"""Marks written answers by the points that they make."""

from grader.prose.point_marker import PointMarker

__all__ = ["PointMarker"]
