"""Reads, evaluates and compares maths as people write it. It knows nothing of exams."""
