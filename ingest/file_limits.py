"""Sets the most that a file may hold. Each limit is far above real use, and past it comes a quick refusal."""

MEGABYTE = 2**20

LARGEST_FILE = 2048 * MEGABYTE
LARGEST_TEXT_FILE = 20 * MEGABYTE
LARGEST_TABLE = 500 * MEGABYTE
"""For an Excel workbook, once unpacked."""
LARGEST_WORD_TEXT = 50 * MEGABYTE
"""The XML of one Word file, once unpacked."""
DEEPEST_WORD_NESTING = 120
LARGEST_UNPACKED_ZIP = 20_480 * MEGABYTE
GREATEST_COMPRESSION = 200
"""How many times its packed size a large member of a zip may be."""
MOST_ZIP_MEMBERS = 200_000
DEEPEST_ZIP = 3
MOST_PAGES = 10_000
MOST_MARKS_ON_PAGE = 50_000
"""Runs of text on one page of a PDF."""
MOST_COLUMNS = 2_000
MOST_CELLS = 20_000_000
