"""Reads scripts that were written on copies of a printed paper, by taking the blank's print away from each page."""
