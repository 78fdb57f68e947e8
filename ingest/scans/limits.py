"""Limits on scans, each well above real use."""

MOST_PIXELS = 120_000_000
"""In one picture. An A3 page at 600 dpi has 70 million, and the largest phone cameras give 108 million."""

MOST_FRAMES = 2_000
"""Pages in one TIFF file."""

MOST_BUNDLE_PAGES = 50_000

MOST_PICTURES_ON_A_PAGE = 12
"""With more than this, the page is read as one picture."""

MOST_BOXES = 1_500
"""Pieces of writing on one page. A full page of small print has about 200."""

LONGEST_REPLY = 2_000_000
"""Bytes from a vision model, for one page."""
