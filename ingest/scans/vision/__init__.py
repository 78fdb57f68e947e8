"""Reads pages with the optional vision model. Nothing here runs unless the examiner names an endpoint."""

from ingest.scans.vision.client import VisionError, client_for
from ingest.scans.vision.transcripts import transcribe

__all__ = ["VisionError", "client_for", "transcribe"]
