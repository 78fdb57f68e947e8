"""Serves the examiner's desk and the student's page. They hold no marking logic."""
