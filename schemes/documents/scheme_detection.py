"""Checks whether a document is a mark scheme at all, and whole."""

import re
from pathlib import Path

from ingest.errors import InputError
from schemes.documents import phrases
from schemes.documents.drafts import Draft

_OF_AN_EXAM = re.compile(
    r"(?i)\b(?:answers?|ans|solutions?|scheme|marks?|key|exam\w*|test|quiz|paper|questions?|assignment|homework)\b|="
)
_MOSTLY = 0.6
_END_OF_PDF = 4096


def check_is_scheme(paper: Draft, path: Path) -> None:
    """Refuses what surely is no scheme, and notes what may not be."""
    is_cut_off = _is_cut_off(path)
    if is_cut_off and not paper.parts:
        raise InputError(path, "it is cut off, and no question could be read from what is left. Get a whole copy.")
    if not paper.parts:
        raise InputError(path, "no numbered questions were found, so it does not seem to be a mark scheme.")
    if is_cut_off:
        paper.notes.append("The file is cut off, so parts, marks and choice rules may be missing. Get a whole copy.")
        paper.doubts.append("The file is cut off.")
    leaves = paper.leaves()
    is_marked = any(draft.key or (draft.marks_as_read and not draft.marks_inferred) for draft in paper.walk())
    if _mostly([_is_swapped(leaf) for leaf in leaves if leaf.asked]):
        raise InputError(path, "it seems to be the question paper. Give the scheme first, and this as --questions.")
    if _mostly([not (leaf.key or any(line.text for line in leaf.lines)) for leaf in leaves]):
        paper.notes.append("Few model answers were found. If this is the question paper, give its scheme too.")
    elif not is_marked and paper.question and not _speaks_of_an_exam(paper):
        raise InputError(path, "its list has no marks or answers, so it does not seem to be a mark scheme.")
    elif not is_marked:
        paper.notes.append("No marks were found anywhere. Is this a mark scheme?")


def _is_cut_off(path: Path) -> bool:
    return path.suffix.lower() == ".pdf" and b"%%EOF" not in path.read_bytes()[-_END_OF_PDF:]


def _mostly(findings: list[bool]) -> bool:
    return sum(findings) > _MOSTLY * len(findings)


def _is_swapped(leaf: Draft) -> bool:
    """Says whether the two documents seem swapped: the scheme asks the question, and the question paper only answers
    it.
    """
    asks = [any(phrases.asks(entry.text) for entry in entries) for entries in (leaf.entries, leaf.asked)]
    return asks == [True, False]


def _speaks_of_an_exam(paper: Draft) -> bool:
    texts = [entry.text for draft in paper.walk() for entry in draft.asked + draft.entries]
    return any(_OF_AN_EXAM.search(text) or phrases.asks(text) for text in texts)
