"""Sorts the files, folders and zips that an examiner hands over into sources."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.folder_listing import files_in, members_of
from ingest.formats.pdf import open_pdf
from ingest.formats.tables import TABLE_SUFFIXES
from ingest.scans import ScanOptions
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.booklets.class_scans import may_hold_class, split_at_first_pages
from ingest.scripts.bundles import split_bundle
from ingest.scripts.ids_from_file_names import looks_like_id, owner_of
from ingest.scripts.ids_from_pages import Identity


@dataclass(frozen=True, slots=True)
class Source:
    """What is read as one: a script in one file or several, some pages of a bundle, or a table of many scripts."""

    name: str
    files: tuple[File, ...]
    owner: Identity = Identity()  # noqa: RUF009
    """Who the names of its files say that it is from."""
    pages: range | None = None
    pages_left_out: int = 0
    """How many pages came before these, where they have been copied out of their bundle."""
    fault: InputError | None = None
    """Why it cannot be read. That stops no other source."""

    def packed(self) -> "Source":
        """Returns a copy that carries its own bytes, for a worker that shares no disk."""
        if self.fault or not self.pages:
            return self if self.fault else replace(self, files=tuple(file.packed() for file in self.files))

        import pymupdf

        with open_pdf(self.files[0]) as bundle, pymupdf.open() as extract:
            extract.insert_pdf(bundle, from_page=self.pages[0] - 1, to_page=self.pages[-1] - 1)
            file = File(self.files[0].name, extract.tobytes())
        return replace(self, files=(file,), pages=None, pages_left_out=self.pages[0] - 1)


def find_sources(
    paths: Sequence[Path], scans: ScanOptions | None = None, booklet: Booklet | None = None
) -> list[Source]:
    files: dict[str, File] = {}
    for path in paths:
        if not path.exists():
            raise InputError(path, "there is no such file or folder.")
        found = list(files_in(path, set()))
        if not found:
            raise InputError(path, "the folder holds no scripts.")
        files |= {str(file.resolve()): File(str(file)) for file in found}
    sources = _gathered(each for file in files.values() for each in _unpacked(file, depth=0))
    return [each for source in sources for each in _split(source, scans or ScanOptions(), booklet)]


def _unpacked(file: File, depth: int) -> Iterator[File | Source]:
    if file.suffix != ".zip":
        yield file
        return
    try:
        members = members_of(file, depth)
    except InputError as fault:
        yield Source(file.name, (file,), fault=fault)
        return
    for member in members:
        yield from _unpacked(member, depth + 1)


def _gathered(entries: Iterable[File | Source]) -> list[Source]:
    """Joins the files of one submission, or the photographs of one script, into one source."""
    sources: dict[str, Source] = {}
    files: dict[str, list[File]] = {}
    for entry in entries:
        if isinstance(entry, Source):
            sources[entry.name] = entry
            continue
        key, owner = (entry.name, Identity()) if entry.suffix in TABLE_SUFFIXES else owner_of(entry)
        sources.setdefault(key, Source(entry.name, (), owner))
        files.setdefault(key, []).append(entry)
    return [replace(source, files=tuple(files.get(key, source.files))) for key, source in sources.items()]


def _split(source: Source, scans: ScanOptions, booklet: Booklet | None) -> list[Source]:
    file = source.files[0]
    if not (scans.split or booklet) or file.suffix != ".pdf" or len(source.files) > 1:
        return [source]
    try:
        scripts = _pages_of_scripts(source, scans, booklet)
        return [
            Source(
                f"{file.name}, pages {pages[0]} to {pages[-1]}",
                source.files,
                Identity(f"{file.pure_path.stem}-p{pages[0]:04}", is_certain=False),
                pages,
            )
            for pages in scripts
        ] or [source]
    except InputError as fault:
        return [replace(source, fault=fault)]


def _pages_of_scripts(source: Source, scans: ScanOptions, booklet: Booklet | None) -> list[range]:
    """Returns each script's pages, or nothing if the file is one script. A file that is named by an id is one."""
    file = source.files[0]
    if not booklet or isinstance(scans.split, int):
        return list(split_bundle(file, scans))
    if not scans.split and (looks_like_id(source.owner.candidate) or not may_hold_class(file, booklet)):
        return []
    scripts = split_at_first_pages(file, booklet, scans.cache)
    return scripts if len(scripts) > 1 else []
