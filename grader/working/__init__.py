"""Marks working step by step, by the explanation that fits it best.

`answer` holds the traced working. `readings` lists the ways in which a step may be read in it, from `comparing` and
the catalogue in `faults`. `evidence` scores each by the table in `weights`, `search` keeps the best few explanations,
`pricing` turns one into awards, and `proof` decides whether those may be settled.
"""
