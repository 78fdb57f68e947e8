"""Turns claims into a graph of results, by tracing each number to a given or to an earlier result.

claims → gathering (one result for each value found) → checking (does it compute?) → linking (from what?)
"""
