"""Defines the kinds of mathematical value, each with its own comparison."""
