"""Learning from the examiner's marks, one question at a time."""

from grader.learning.attempts import Attempt
from grader.learning.grouping import group_alike, most_telling_first
from grader.learning.lessons import learn

__all__ = ["Attempt", "group_alike", "learn", "most_telling_first"]
