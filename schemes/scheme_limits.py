"""Sets the most that a scheme or a mark scheme document may hold, far above any real one."""

LARGEST_FILE = 20_000_000
"""A scheme file's size, in bytes."""
DEEPEST_NESTING = 40
"""Lists and mappings inside one another."""
MOST_REPEATED_VALUES = 100_000
"""How many values a file's aliases (`*name`) may repeat, all told."""
MOST_REPEATED_CHARACTERS = LARGEST_FILE
DEEPEST_ID = 10
"""The pieces of an id: `1.a.ii` has three."""
MOST_STEPS = 200
"""In one solution."""
MOST_MARKS = 100_000
"""Of one part."""
MOST_EQUATIONS = 12
"""Solved together in one step."""
LARGEST_EXPANSION = 500
"""The numbers, symbols and operations in a step, with each expression in an unknown written out."""

MOST_PAGES = 400
MOST_ENTRIES = 20_000
LONGEST_LINE = 50_000
