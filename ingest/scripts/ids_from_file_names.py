"""Finds whose script a file is from its name and its folder's, as Moodle, Canvas and people name them."""

import re
from pathlib import Path, PurePosixPath

from ingest.formats.file_bytes import File
from ingest.scans import PICTURE_SUFFIXES
from ingest.scripts.ids_from_pages import Identity

_MOODLE = re.compile(r"(?P<name>[^/]+?)_(?P<id>\d+)_assignsubmission_(?:file|onlinetext)")
_CANVAS = re.compile(r"(?P<name>[^\W\d_][^\W_]*(?:-+\w+?)?)_(?:LATE_|late_)?(?P<id>\d{3,})_(?:\d{4,}_.|text$|link$)")
_ID_IN_NAME = r"(?P<id>(?!(?:19|20)\d\d(?![^\W_]))[A-Za-z]{0,4}\d[A-Za-z0-9]*\d\d[A-Za-z]?)"
_WORDS = r"[^\W\d_]+(?:[ _.'-]+[^\W\d_]+)*"
_ID_AND_WORDS = re.compile(rf"(?:(?P<before>{_WORDS})[ _-]+)?{_ID_IN_NAME}(?:[ _-]+(?P<after>{_WORDS}))?")
_NO_ONES = (
    r"answers?|answer[ _-]?(?:sheet|book|script)s?|scripts?|solutions?|submission|exam|test|paper|final"
    r"|document|doc|file|untitled|scan(?:ned)?|camscanner|adobe[ _]scan|img|image|photo|pic|picture|dsc[nf]?|pxl"
    r"|screenshot|whatsapp[ _]image|page|pg|p|sheet|front|back|cover|wa|at|am|pm"
)
_NAMES_NO_ONE = re.compile(rf"(?:(?:{_NO_ONES})[\W\d_]*)+|[\W_]*\d{{1,2}}\W*|\d{{8}}[_-]\d{{6}}.*", re.IGNORECASE)
_NOT_NAMES = re.compile(rf"(?:{_NO_ONES}|roll|seat|no|id|candidate|student)(?![^\W_])[ _.-]*", re.IGNORECASE)
_COPY = re.compile(r" ?\(\d\)$| - Copy$")
_PAGE_OF = re.compile(
    r"^(?P<owner>.+?)(?:[ _.-]*(?:page|pg|(?<![a-z])p)[ _.-]?\d{1,3}|[ _.-]+\d{1,2}| ?\(\d{1,2}\))", re.I
)


def owner_of(file: File) -> tuple[str, Identity]:
    """Returns a key that the files of one script share, and whose script it is."""
    path = PurePosixPath(re.sub(r"(?i)\.zip!/", "/", str(file.pure_path)))
    by_folder = _named_by(path.parent.name or Path.cwd().name)
    if handed_in := submitter(path):
        pile = str(path).partition(f"{handed_in.candidate}_")[0]
        return f"{pile} from {handed_in.candidate}", handed_in
    is_picture = file.suffix in PICTURE_SUFFIXES
    stem = _without_page_number(path.stem) if is_picture else path.stem
    is_in_own_folder = looks_like_id(by_folder.candidate) and not looks_like_id(_named_by(stem).candidate)
    is_anonymous = _names_no_one(path.stem)
    if is_picture:
        if is_in_own_folder or is_anonymous or re.fullmatch(r"00\d", stem):
            return str(path.parent), by_folder
        return str(path.parent / stem), _named_by(stem)
    if is_in_own_folder and is_anonymous and not stem.isdigit():
        return str(path.parent), by_folder
    is_nameless = is_anonymous and not any(letter.isdigit() for letter in stem)
    return file.name, by_folder if is_nameless and path.parent.name else _named_by(stem)


def _without_page_number(stem: str) -> str:
    """Takes a page number off a file's stem. `0429_2` is a page of `0429`, but `script_2` is a script."""
    page = _PAGE_OF.fullmatch(stem)
    is_page = page and (re.search(r"\d", page["owner"]) or re.search(r"(?i)(?:page|pg|p)[ _.-]?\d+$", stem))
    return page["owner"] if page and is_page else stem


def submitter(path: PurePosixPath) -> Identity | None:
    """Returns who handed in a Moodle or Canvas download, from its name. The id is the system's, not a roll number."""
    for part in (path.stem, *reversed(path.parent.parts[-2:])):
        if found := _MOODLE.match(part):
            return Identity(found["id"], "" if found["name"] == "Participant" else found["name"])
    found = _CANVAS.match(path.stem)
    return Identity(found["id"], found["name"]) if found and not _names_no_one(found["name"]) else None


def _names_no_one(stem: str) -> bool:
    """Says whether a stem names no candidate, like `IMG_2041`, `page 2` and `answers`, and unlike `script-0429`."""
    return bool(_NAMES_NO_ONE.fullmatch(stem)) and not re.fullmatch(
        r"(?i:script|answers?|submission)[ _-]?\d{3,}", stem
    )


def _named_by(stem: str) -> Identity:
    """Reads an id and a name from a stem such as `0429_Name`. Any other stem is itself the id."""
    stem = _COPY.sub("", stem).strip() or stem
    found = _ID_AND_WORDS.fullmatch(stem)
    if not found:
        return Identity(stem)
    words = " ".join(found[side] or "" for side in ("before", "after"))
    kept = [word for word in re.split(r"[ _]+", words) if word and not _NOT_NAMES.fullmatch(word)]
    return Identity(found["id"], " ".join(kept) if len(kept) > 1 else "")


def looks_like_id(text: str) -> bool:
    return bool(re.fullmatch(_ID_IN_NAME, text))
