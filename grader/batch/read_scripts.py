"""Reads the scripts that are not in the mark book yet."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from sqlite3 import Connection

from grader.batch import run_limits
from grader.batch.pools import Chunk, Pool
from grader.book.codec import digest, pack, unpack
from grader.book.marking_cache import code_version
from grader.book.original_files import measure
from grader.book.safe_writing import legible, refuse_illegible
from grader.book.source_files import (
    ReadScript,
    SourceRecord,
    holds_reading,
    keep_reading,
    known_sources,
)
from grader.failures import Failure, result_or_failure
from grader.results import Progress
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.folder_listing import LeftOut
from ingest.scans.scan_options import ScanOptions, Split
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.ids_from_file_names import looks_like_id, name_words
from ingest.scripts.script import Script
from ingest.scripts.source_to_scripts import Source, find_sources, read_scripts
from schemes.model.parts import Scheme

_FILES_IN_A_CHUNK = 8
_BYTES_IN_A_CHUNK = 1_000_000


@dataclass(frozen=True, slots=True)
class Unread:
    source: Source
    record: SourceRecord
    size: int


@dataclass(frozen=True)
class ReadSource:
    questions: Mapping[str, str]
    scans: ScanOptions
    keyed: frozenset[str]
    booklet: Booklet | None

    def __call__(self, unread: Unread) -> list[ReadScript]:
        scans = replace(self.scans, vision=self.scans.vision if unread.record.transcribed else None)
        scans = replace(scans, split=unread.record.split)
        scripts = [
            ReadScript(script.candidate, script.name, script.source, pack(script))
            for script in read_scripts(unread.source, self.questions, scans, keyed=self.keyed, booklet=self.booklet)
        ]
        if not scripts:
            raise InputError(unread.source.name, "it holds no script.")
        return scripts


class Intake:
    """Gathers the files of one run, and reads those that are new or changed."""

    def __init__(
        self, db: Connection, scheme: Scheme, scans: ScanOptions, booklet: Booklet | None, *, afresh: bool
    ) -> None:
        self._db = db
        keyed = frozenset(leaf.id for leaf in scheme.leaves() if leaf.key)
        self._job = ReadSource({part.id: part.text for part in scheme.by_id.values()}, scans, keyed, booklet)
        self._paper = digest(
            list(self._job.questions.items()), *sorted(keyed), *[booklet.fingerprint] if booklet else ()
        )
        self._measured: dict[str, tuple[str, int]] = {}
        self.earlier = {} if afresh else known_sources(db)
        self.records: dict[str, SourceRecord] = {}
        self.unread: list[Unread] = []
        self.left_out: LeftOut = {}

    def add(self, pile: Path, is_wanted: Callable[[Source], bool], split: Split | None = None) -> None:
        scans = replace(self._job.scans, split=split or self._job.scans.split)
        for source in find_sources([pile], scans, self._job.booklet, left_out=self.left_out):
            if not is_wanted(source):
                self.left_out[source.name] = "the scheme, a list, or in the exam folder"
            elif source.name not in self.records:
                self._enter(source, str(pile), scans)

    def refile_earlier(self, locate: Callable[[str], str]) -> None:
        """Adds earlier files that were not named now, if the paper's questions have changed and the files
        can be found.
        """
        stale = {
            (record.pile, record.split)
            for name, record in self.earlier.items()
            if name not in self.records and record.paper != self._paper and not (record.transcribed or record.problem)
        }
        for pile, split in sorted(stale, key=str):
            now, scans = locate(pile), replace(self._job.scans, split=split, vision=None)
            for source in find_sources([Path(now)], scans, self._job.booklet) if Path(now).exists() else ():
                if source.name not in self.records and source.name.replace(now, pile, 1) in self.earlier:
                    self._enter(source, now, scans)

    def read(self, pool: Pool, seconds: float | None, progress: Callable[[Progress], None]) -> None:
        job = self._job if pool.shares_disk else replace(self._job, scans=replace(self._job.scans, cache=None))
        done = 0
        for finished in pool.work(job, self._chunks(pool, seconds)):
            with self._db:
                for unread, scripts in finished:
                    if isinstance(scripts, Failure):
                        self._note_failure(unread.record, scripts)
                    else:
                        self._keep(unread, scripts)
            done += len(finished)
            progress(Progress("Reading", done, len(self.unread)))

    def _keep(self, unread: Unread, scripts: Sequence[ReadScript]) -> None:
        """Keeps a reading. One on which a vision model failed gets a key of its own, so the next run tries again."""
        record = unread.record
        if record.transcribed and any(unpack(script.packed, Script).lacks_transcript for script in scripts):
            record = self.records[unread.source.name] = replace(record, reading=digest(record.reading, scripts))
        keep_reading(self._db, record.reading, scripts)

    def _enter(self, source: Source, pile: str, scans: ScanOptions) -> None:
        first = source.files[0].name if source.files else source.name
        name, pile, first = map(legible, (source.name, pile, first))
        record = SourceRecord(name, pile, first, paper=self._paper, split=scans.split, transcribed=bool(scans.vision))
        measured = result_or_failure(lambda files: [self._measure(file) for file in files], source.files)
        if isinstance(measured, Failure):
            self._note_failure(record, measured)
            return
        # The scripts of one bundle share their file, and are no copies of each other.
        content = digest([found for found, _ in measured] + list(source.pages or ()))
        files = tuple((file.name, found) for file, (found, _) in zip(source.files, measured, strict=True))
        owner = source.owner.candidate
        owner = owner if source.is_one_candidates or looks_like_id(owner) or name_words(owner) > 1 else ""
        names = [source.name, *(file.name for file in source.files)]
        reading = digest(
            content, names, source.owner, self._paper, scans.fingerprint, scans.split, code_version("ingest")
        )
        self.records[source.name] = record = replace(record, content=content, reading=reading, files=files, owner=owner)
        if not holds_reading(self._db, reading):
            self.unread.append(Unread(source, record, sum(size for _, size in measured)))

    def _measure(self, file: File) -> tuple[str, int]:
        """Returns a file's digest and size. They are remembered, as a whole class may come from one file."""
        if file.name not in self._measured:
            refuse_illegible(file.name)
            self._measured[file.name] = measure(file)
        return self._measured[file.name]

    def _note_failure(self, record: SourceRecord, failure: Failure) -> None:
        problem = failure.cause if failure.is_input else f"{record.name}: it could not be read, as {failure.cause}."
        earlier = self.earlier.get(record.name)
        if earlier and earlier.reading:
            record, problem = earlier, f"{problem} Its marks are from an earlier reading."
        else:
            record = replace(record, reading="")
        self.records[record.name] = replace(record, problem=problem)

    def _chunks(self, pool: Pool, seconds: float | None) -> Iterator[Chunk[Unread]]:
        most = min(_FILES_IN_A_CHUNK, math.ceil(len(self.unread) / pool.hands))
        for group in _grouped(self.unread, most):
            allowed = seconds or run_limits.seconds_to_read(max(each.size for each in group))
            if items := group if pool.shares_disk else list(self._packed(group)):
                yield Chunk(items, min(allowed, run_limits.MAX_SECONDS))

    def _packed(self, group: Sequence[Unread]) -> Iterator[Unread]:
        for unread in group:
            source = result_or_failure(Source.packed, unread.source)
            if isinstance(source, Failure):
                self._note_failure(unread.record, source)
            else:
                yield replace(unread, source=source)


def _grouped(unread: Sequence[Unread], most: int) -> Iterator[list[Unread]]:
    group: list[Unread] = []
    for each in unread:
        group.append(each)
        if len(group) >= most or sum(member.size for member in group) > _BYTES_IN_A_CHUNK:
            yield group
            group = []
    if group:
        yield group
