"""Reads and marks a pile of scripts, on this machine's cores or on a cluster."""
