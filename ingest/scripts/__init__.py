"""Turns files into scripts: finds whose each is, and files its lines under their questions."""
