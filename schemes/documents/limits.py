"""The most that a mark scheme document may hold. Each is far above real use."""

MOST_PAGES = 400
MOST_ENTRIES = 20_000
LONGEST_LINE = 50_000
