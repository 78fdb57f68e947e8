"""Marks answers that hold drawings, or lines that were read from a picture."""
