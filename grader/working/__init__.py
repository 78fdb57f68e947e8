"""Marks working step by step, by the explanation that fits it best.

`answer` holds the traced working. `step_readings` and `checkpoint_readings` list the ways in which a value or a formula
may be read in it, from `comparing` and the catalogue in `faults`. `evidence` scores each by the table in `weights`,
`search` keeps the best few explanations, `pricing` turns one into awards, and `proof` says if those may be settled.
"""
