"""Keeps the scheme as the desk edits it.

The desk writes only `scheme.yaml` in the exam folder, never the examiner's own.
"""

import hashlib
import itertools
import shutil
import tempfile
from collections.abc import Mapping
from functools import cached_property, lru_cache
from pathlib import Path

from grader.book.database import Book
from grader.book.part_trust import record_vouches, seals
from grader.book.safe_writing import explaining_failure, replacing
from grader.results import Run
from grader.trust.seals import seal, with_standing_vouches, with_vouched
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.plain_text import read_text
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_editing import amended_text
from schemes.files.yaml_writer import scheme_text
from schemes.loading import YAML_SUFFIXES
from schemes.model.parts import Scheme
from schemes.scheme_limits import LARGEST_FILE
from stepmark.exam import Exam
from stepmark.web.desk.jobs import Report

_loaded = lru_cache(maxsize=2)(scheme_from_text)


def _is_yaml(path: Path) -> bool:
    return path.suffix.lower() in YAML_SUFFIXES


def _read(path: Path) -> str:
    return read_text(File.of(path), LARGEST_FILE)


class SchemeFile:
    """Reads the file once, so make one for each request."""

    def __init__(self, folder: Path, exam: Exam | None) -> None:
        self.own, self._exam = folder / "scheme.yaml", exam

    @cached_property
    def path(self) -> Path | None:
        """The scheme file in use. None where only the mark book holds the scheme."""
        path = self._exam.scheme_file if self._exam else self.own
        return path if path and _is_yaml(path) and path.is_file() else None

    @property
    def exists(self) -> bool:
        return bool(self.path or self._exam)

    @cached_property
    def text(self) -> str:
        return scheme_text(self._exam.scheme) if self._exam and not self.path else _read(self.path or self.own)

    @property
    def scheme(self) -> Scheme:
        return _loaded(self.text, (self.path or self.own).name)

    def amended(self, changed: Scheme) -> str:
        return amended_text(self.text, changed, self.own.name)

    def with_exam_vouches(self, scheme: Scheme) -> Scheme:
        """Returns the scheme as it would mark here, with the vouches that the mark book holds."""
        if self._exam is None:
            return scheme
        with Book(self._exam.folder).read_transaction() as db:
            return with_standing_vouches(scheme, seals(db))

    def vouch(self, leaf: str, report: Report, *, withdraw: bool) -> None:
        """Keeps a vouch in the mark book, where it outlasts a change of file, or until there is one in the scheme."""
        part, changed = self.scheme.by_id[leaf], with_vouched(self.scheme, {leaf}, not withdraw)
        if self._exam:
            self._exam.check_sheet()
            with Book(self._exam.folder).writing() as db:
                record_vouches(db, [part], withdraw=withdraw)
        if self._exam is None or (withdraw and part.vouched and self.path):
            self.adopt(self.amended(changed), report, is_amendment=True)
        else:
            self._exam.mark_again(self.path or changed, write=False, progress=report)

    def keeping_vouches(self, text: str) -> str:
        """Returns another scheme's text, vouching for each part that is vouched for in this one and is unchanged."""
        try:
            vouched = {leaf.id: seal(leaf) for leaf in self.scheme.leaves() if leaf.vouched} if self.exists else {}
        except InputError:
            return text
        if not vouched:
            return text
        return amended_text(text, with_standing_vouches(_loaded(text, self.own.name), vouched), self.own.name)

    def trial_run(self, text: str, report: Report, *, settings: Mapping[str, str] | None = None) -> Run | None:
        """Returns what marking again by another scheme would do. None while nothing is marked."""
        if self._exam is None:
            return None
        with tempfile.TemporaryDirectory() as folder:
            draft = Path(folder, self.own.name)
            draft.write_text(text, encoding="utf-8")
            return self._exam.mark_again(draft, settings=settings, dry_run=True, progress=report)

    def adopt(
        self, text: str, report: Report, *, is_amendment: bool, settings: Mapping[str, str] | None = None
    ) -> None:
        """Saves a scheme's text, and marks again.

        A file that it replaces, and does not merely amend, is kept beside it.
        """
        if self._exam:
            self._exam.check_sheet()
        if self.own.exists() and not (is_amendment and self.path == self.own):
            copies = (self.own.with_name(f"scheme-earlier-{number}.yaml") for number in itertools.count(1))
            with explaining_failure(self.own):
                shutil.copyfile(self.own, next(copy for copy in copies if not copy.exists()))
        with replacing(self.own) as draft:
            draft.write_text(text, encoding="utf-8")
        if self._exam:
            self._exam.mark_again(self.own, settings=settings, write=False, progress=report)


def version_of(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
