"""Turns a written model answer into points. `point_finding` runs the stages in order."""
