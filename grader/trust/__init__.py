"""Decides whether a part of the scheme can be trusted to settle marks."""
