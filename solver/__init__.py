"""Maths as people write it: notation, units, values, equations and comparison. It knows nothing of exams."""
