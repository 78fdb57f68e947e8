"""Reads who handed a file in from the name that Moodle or Canvas gave it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from ingest.scripts.ids_from_file_names import names_no_one
from ingest.scripts.ids_from_pages import Identity
from ingest.text.accounts import Accounts
from ingest.text.lines import Line, PageLines

_MOODLE = re.compile(r"(?P<name>[^/]{0,200}?)_(?P<id>\d+)_assignsubmission_[a-z]")
_CANVAS_FILE = r"(?:(?:question_\d{1,20}_)?\d{3,20}_.|text$|link$)"
_CANVAS = re.compile(rf"(?P<name>[^\d\s_][^\s_]{{0,200}})_(?:(?:LATE|late)_)?(?P<id>\d{{1,20}})_{_CANVAS_FILE}")
_CANVAS_ANONYMOUS = re.compile(r"(?:LATE_)?anon_(?:LATE_)?(?P<id>[A-Za-z0-9]{5})_(?:\d{1,20}_.|text$|link$)")


def submission_of(path: PurePosixPath) -> tuple[str, Identity] | None:
    """Returns a key that the files of one submission share, and whose it is. The outermost such name decides."""
    parts = [*path.parent.parts, path.stem]
    for depth, part in enumerate(parts):
        if owner := _moodle(part) or _canvas(part):
            return f"{PurePosixPath(*parts[:depth])} from {owner.candidate}", owner
    return None


def _moodle(name: str) -> Identity | None:
    if not (found := _MOODLE.match(name)):
        return None
    is_blind = found["name"].rpartition("-")[2].strip() == "Participant"
    return Identity(found["id"], "" if is_blind else found["name"], accounts=Accounts(moodle=found["id"]))


def _canvas(name: str) -> Identity | None:
    if found := _CANVAS_ANONYMOUS.match(name):
        return Identity(found["id"], accounts=Accounts(anonymous=found["id"]))
    found = _CANVAS.match(name)
    if not found or names_no_one(found["name"]) or not found["name"][0].isalpha():
        return None
    if len(found["id"]) < 3 and found["name"] != found["name"].lower():  # Canvas writes no capitals.
        return None
    return Identity(found["id"], found["name"], accounts=Accounts(canvas=found["id"]))


def without_canvas_heading(pages: Sequence[PageLines], name: str, owner: Identity) -> list[PageLines]:
    """Takes off the heading, `Assignment: Name`, that Canvas puts above a text entry, and doubts a bare link."""
    kind = re.search(r"_(text|link)\.html$", name)
    if not kind or not (owner.accounts.canvas or owner.accounts.anonymous) or not pages or not pages[0].lines:
        return list(pages)
    heading, *lines = pages[0].lines
    if not _is_heading(heading.text, owner):
        lines.insert(0, heading)
    if kind[1] == "link":
        lines.insert(0, Line("", name, doubt="A link was handed in, and was not followed."))
    return [replace(pages[0], lines=lines)]


def _is_heading(text: str, owner: Identity) -> bool:
    """Says whether a line ends in the student's name, which the file's name has with its words run together."""
    _, colon, name = text.rpartition(": ")
    words = re.findall(r"[a-z]{2,}", name.lower())
    return (
        bool(colon)
        and "=" not in text
        and (not owner.name or not name.isascii() or any(w in owner.name for w in words))
    )
