"""Reads what the examiner has chosen in this browser."""

from urllib.parse import unquote

from flask import request

from stepmark.examiner import examiner

_LONGEST_NAME = 60


def marker() -> str:
    """Returns the name that is recorded beside this examiner's decisions."""
    return examiner(unquote(request.cookies.get("stepmark-marker", "")).strip()[:_LONGEST_NAME])


def shows_names() -> bool:
    return request.cookies.get("stepmark-names") == "shown"
