"""Prints an answer booklet or a bubble sheet for a scheme. It carries its own layout, for reading it back."""
