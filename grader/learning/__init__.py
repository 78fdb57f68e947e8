"""Groups like answers and learns from the class and the examiner's marks, one question at a time."""

from grader.learning.class_answers import ClassAnswer
from grader.learning.learned_marks import learn
from grader.learning.review_order import most_telling_first

__all__ = ["ClassAnswer", "learn", "most_telling_first"]
