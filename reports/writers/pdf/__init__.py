"""Typesets PDFs with PyMuPDF, whose own fonts cover Greek, maths and most scripts of the world."""
