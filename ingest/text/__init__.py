"""Defines lines of text, and reads what any kind of file may hold: labels, marks, maths and HTML."""
