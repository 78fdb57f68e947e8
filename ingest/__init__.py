"""Reads files into lines with their page and box, and sorts those lines into each candidate's answers."""

import os

# onnxruntime reports to Microsoft unless this is set before it loads. Every process that can load it, a worker too,
# imports this package first.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
