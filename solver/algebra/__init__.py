"""Finds what algebra means: the value that an answer concludes, whether it is right, and whether each line follows."""
