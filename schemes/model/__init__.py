"""Defines a scheme: its parts, steps, points and marking policy."""
