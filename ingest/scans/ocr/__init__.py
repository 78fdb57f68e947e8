"""Reads a picture of a page offline. `pipeline` runs the stages in order."""
