"""Defines units: how each is spelt, its size and its dimension."""
