"""Reads algebra, where every letter is a variable, into statements: chains of relations between expression trees."""
