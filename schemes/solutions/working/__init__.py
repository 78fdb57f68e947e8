"""Turns a worked solution into steps: `numeric_steps` finds the numerical ones, `symbolic_steps` the symbolic,
`step_marks` their
marks.
"""
