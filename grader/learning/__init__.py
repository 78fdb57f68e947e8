"""Learns from the examiner's marks, one question at a time."""

from grader.learning.class_answers import ClassAnswer
from grader.learning.grouping import group_alike, most_telling_first
from grader.learning.learned_marks import learn

__all__ = ["ClassAnswer", "group_alike", "learn", "most_telling_first"]
