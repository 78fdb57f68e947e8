"""Sets the time and worker limits of a run, well above real use."""

MAX_JOBS = 256
SECONDS_TO_MARK = 60
"""For one answer."""
SECONDS_TO_READ = 300
"""For any file, and then so many more for each kilobyte of it, which allows for scans."""
SECONDS_PER_KILOBYTE = 2
MAX_SECONDS = 24 * 60 * 60
SECONDS_TO_CONNECT = 10
SECONDS_WITHOUT_WORKERS = 120


def seconds_to_read(size: int) -> float:
    """Gives the time allowed for reading a file of so many bytes."""
    return min(SECONDS_TO_READ + SECONDS_PER_KILOBYTE * size / 1000, MAX_SECONDS)
