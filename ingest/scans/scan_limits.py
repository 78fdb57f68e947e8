"""Sets limits on scans, each well above real use."""

MOST_PIXELS = 120_000_000
"""In one picture. An A3 page at 600 dpi has 70 million, and the largest phone cameras give 108 million."""

MOST_FRAMES = 2_000
"""Pages in one TIFF file."""

MOST_BOOKLET_PAGES = 100
"""In a blank paper. The longest question papers have about 40."""

MOST_PICTURES_ON_A_PAGE = 12
"""With more than this, the page is read as one picture."""

MOST_COMPONENTS = 20_000
"""Separate pieces of ink on one page. A full page of small print has about 5,000."""

LONGEST_REPLY = 2_000_000
"""Bytes from a vision model, for one page."""

MOST_TRANSCRIBED_LINES = 300

LONGEST_WAIT = 60
"""Seconds that a vision model's server may ask us to wait before a page is read offline instead."""
