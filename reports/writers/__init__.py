"""Writes the PDF and Excel files that the reports are made of, in the styles that they share."""
