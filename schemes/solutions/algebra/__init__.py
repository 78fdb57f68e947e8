"""Turns a model answer that is wholly algebra, or one structured value, into steps with a test."""
