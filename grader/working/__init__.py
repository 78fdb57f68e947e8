"""Marks working step by step."""
