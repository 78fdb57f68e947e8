"""Keeps the mark book: an SQLite file of readings, markings, decisions and the marks that follow from them."""
