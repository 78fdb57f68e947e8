"""Sets the most that the pages accept, far above real use."""

MEGABYTE = 1024 * 1024

LONGEST_ANSWER = 10_000
"""In characters."""
MOST_EARLIER_ANSWERS = 20
"""The earlier parts of a question whose answers go with one that a student checks."""
LONGEST_COMMENT = 2_000
LARGEST_GROUP = 200
"""Like answers that are offered beside one that is shown alone."""
MOST_TILES = 48
"""Different answers of a group on one screen."""
MOST_DECIDED_AT_ONCE = 10_000
LARGEST_FORM = 2 * MEGABYTE
"""A request that carries no file."""
LARGEST_PHOTOGRAPH = 20 * MEGABYTE
LARGEST_UPLOAD = 1024 * MEGABYTE
"""One file dropped on the desk."""

REQUEST_BURST = 600
"""From one address. A whole class may share one."""
REQUESTS_A_SECOND = 50
PHOTOGRAPH_COST = 50
"""The number of requests that reading a photograph counts as."""
