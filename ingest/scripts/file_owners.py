"""Decides which files of a pile make one script, and whose it is, from their names and their folders'."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ingest.formats.file_bytes import File
from ingest.formats.tables import TABLE_SUFFIXES
from ingest.scans import PICTURE_SUFFIXES
from ingest.scripts.ids_from_file_names import (
    bears_id,
    name_words,
    named_by,
    names_no_one,
    without_number,
    without_number_or_letter,
    without_part,
)
from ingest.scripts.ids_from_pages import Identity
from ingest.scripts.ids_from_platform_names import submission_of

_MOST_NUMBERED_FILES = 5
"""More files than this with one stem and a number are a class, as `CS101_1` to `CS101_40` are."""


class Ownership(NamedTuple):
    key: str
    """What the files of one script share."""
    owner: Identity
    is_own_place: bool = False
    """The file lies in a submission, or in a folder that is one candidate's, so all that is there is theirs."""
    is_guess: bool = False
    """The names alone do not prove that the files with this key are from one candidate."""


def path_of(name: str) -> PurePosixPath:
    """Returns a file's path with each zip as a folder, and each accent composed."""
    plain = unicodedata.normalize("NFC", name.replace("\\", "/"))
    return PurePosixPath(re.sub(r"(?i)\.zip(?:!/|$)", "/", plain))


class Pile:
    """Holds the names in one pile. Their meaning depends on their neighbours: `quiz.txt` in every folder is no one."""

    def __init__(self, files: Sequence[File], named: Sequence[Path]) -> None:
        """`named` are the files and folders that the examiner gave."""
        self._tops = {
            path_of(str(path)) if path.is_dir() or path.suffix == ".zip" else path_of(str(path.parent))
            for path in named
        }
        self._stems: defaultdict[PurePosixPath, list[str]] = defaultdict(list)
        self._numbers: defaultdict[tuple[PurePosixPath, str], set[str]] = defaultdict(set)
        self._parted: set[tuple[PurePosixPath, str]] = set()
        for path in (path_of(file.name) for file in files if file.suffix not in TABLE_SUFFIXES):
            self._stems[path.parent].append(path.stem)
            owner, number = without_number_or_letter(path.stem)
            self._numbers[path.parent, owner].add(number)
            if (rest := without_part(path.stem)) != path.stem:
                self._parted.add((path.parent, named_by(rest).candidate))
        self._uses = Counter(stem.casefold() for stems in self._stems.values() for stem in set(stems))
        folders = {above for folder in self._stems for above in self._below_top(folder)}
        self._personal = Counter(each.parent for each in folders if bears_id(each.name) or name_words(each.name))
        self._written_in = folders | self._stems.keys()

    def ownership(self, file: File) -> Ownership:
        path = path_of(file.name)
        if submission := submission_of(path):
            return Ownership(*submission, is_own_place=True)
        if file.suffix in TABLE_SUFFIXES:
            return self._of_table(file, path)
        if own := self._in_own_folder(path):
            return own
        return self._of_picture(path) if file.suffix in PICTURE_SUFFIXES else self._of_document(file, path)

    def _below_top(self, folder: PurePosixPath) -> list[PurePosixPath]:
        """Lists a folder and those above it, from the nearest, that lie inside what the examiner named."""
        above = [folder, *folder.parents]
        return above[: next((depth for depth, each in enumerate(above) if each in self._tops), 0)]

    def _has_peers(self, folder: PurePosixPath) -> bool:
        return folder not in self._tops and self._personal[folder.parent] > 1

    def _of_table(self, file: File, path: PurePosixPath) -> Ownership:
        """Takes a table for a class's answers, unless it lies beside a script in one of several candidates' folders."""
        own = self._in_own_folder(path) if self._has_peers(path.parent) and path.parent in self._written_in else None
        return own or Ownership(file.name, Identity())

    def _claim_to_be_personal(self, folder: PurePosixPath) -> tuple[bool, bool, bool]:
        """Ranks the folders above a file. Of two that rank alike, the nearer is its owner's."""
        is_id, words = bears_id(folder.name), name_words(folder.name)
        has_peers = (is_id or words > 0) and self._has_peers(folder)
        return has_peers and (is_id or words > 1), has_peers, is_id or words > 1

    def _in_own_folder(self, path: PurePosixPath) -> Ownership | None:
        folder = max(self._below_top(path.parent) or [path.parent], key=self._claim_to_be_personal)
        name = folder.name or Path.cwd().name
        words = name_words(name) if folder not in self._tops else 0
        if not (bears_id(name) or words):
            return None
        owner, stem = named_by(name), path.stem
        is_picture = path.suffix.lower() in PICTURE_SUFFIXES
        if _repeats(stem, owner.candidate) and self._names_no_other(path.parent, owner):
            return Ownership(str(folder), owner, is_own_place=True, is_guess=True)
        if bears_id(without_number(without_part(stem))[0]) and not names_no_one(stem):
            return None
        is_numbered = bool(without_part(stem)) and any(map(str.isdigit, stem)) and len(self._stems[path.parent]) > 1
        if names_no_one(stem) and (is_picture or not is_numbered):
            return Ownership(str(folder), owner, is_own_place=True)
        is_shared = self._uses[stem.casefold()] > 1
        is_surely_personal = words != 1 and self._has_peers(folder) and (is_shared or not _is_full_name(stem))
        if is_surely_personal or (is_shared and not is_numbered) or (not words and (is_picture or _is_aside(stem))):
            return Ownership(str(folder), owner, is_own_place=True, is_guess=not is_picture)
        return None

    def _names_no_other(self, folder: PurePosixPath, owner: Identity) -> bool:
        """Says whether a folder's files are few, and bear no id or name but its own."""
        stems = self._stems[folder]
        rests = (stem.replace(owner.candidate, "") for stem in stems)
        is_few = len(stems) <= _MOST_NUMBERED_FILES
        return is_few and not any(re.search(r"\d{3}", rest) or _is_full_name(rest.strip(" _-")) for rest in rests)

    def _of_picture(self, path: PurePosixPath) -> Ownership:
        stem = without_number(without_part(path.stem))[0]
        if names_no_one(path.stem) or re.fullmatch(r"00\d", stem):
            return Ownership(str(path.parent), _by_folder(path))
        return Ownership(str(path.parent / stem), named_by(stem))

    def _of_document(self, file: File, path: PurePosixPath) -> Ownership:
        stem = without_part(path.stem)
        if not stem:
            return Ownership(str(path.parent), _by_folder(path), is_guess=True)
        owner = named_by(stem)
        if (path.parent, owner.candidate) in self._parted and not names_no_one(stem):
            return Ownership(str(path.parent / owner.candidate), owner)
        first, _ = without_number_or_letter(path.stem)
        if bears_id(first) and _is_short_run(self._numbers[path.parent, first]):
            return Ownership(str(path.parent / first), named_by(first), is_guess=True)
        is_nameless = names_no_one(path.stem) and not any(map(str.isdigit, path.stem))
        return Ownership(file.name, _by_folder(path) if is_nameless and path.parent.name else named_by(path.stem))


def _by_folder(path: PurePosixPath) -> Identity:
    return named_by(path.parent.name or Path.cwd().name)


def _repeats(stem: str, name: str) -> bool:
    """Says whether a stem holds a folder's name. A short one must be a word of its own: `Ali` is not in `Khalil`."""
    letters = _letters(name)
    return letters in (_letters(stem) if len(letters) > 3 else re.findall(r"[^\W\d_]+|\d+", stem.casefold()))


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _is_full_name(stem: str) -> bool:
    return name_words(stem) > 1 and all(
        not word[0].islower() for word in (stem, re.split(r"[ _.,]+", stem)[-1] or stem)
    )


def _is_aside(stem: str) -> bool:
    """Says whether a stem names no one, though it may be numbered, as `scan 2` is and a bare `2` is not."""
    return names_no_one(stem) and not stem.isdigit()


def _is_short_run(numbers: set[str]) -> bool:
    """Says whether some files count from 1, or from a. The first may have no number."""
    runs = ("12345", "abcd")
    counted = "".join(sorted(numbers))
    return len(numbers) > 1 and any(counted in (run[: len(numbers)], run[1 : len(numbers)]) for run in runs)
