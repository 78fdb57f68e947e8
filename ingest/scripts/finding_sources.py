"""Sorts the files, folders and zips that an examiner hands over into sources."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.folder_listing import LeftOut, files_in, members_of
from ingest.formats.pdf import open_pdf
from ingest.formats.tables import TABLE_SUFFIXES
from ingest.scans import ScanOptions
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.booklets.class_scans import may_hold_class, split_at_first_pages
from ingest.scripts.bundles import split_bundle
from ingest.scripts.file_owners import Ownership, Pile, path_of
from ingest.scripts.ids_from_file_names import looks_like_id, named_by
from ingest.scripts.ids_from_pages import Identity
from ingest.text.accounts import CANVAS_TEST_STUDENT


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
    is_one_candidates: bool = False
    """It is a submission, or a candidate's own folder, so a table in it is no table of the class's answers."""
    may_be_several: bool = False
    """Only a guess from their names joins its files."""

    def apart(self) -> list["Source"]:
        """Returns a source for each of its files, under that file's own name."""
        return [Source(file.name, (file,), named_by(path_of(file.name).stem)) for file in self.files]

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
    paths: Sequence[Path],
    scans: ScanOptions | None = None,
    booklet: Booklet | None = None,
    *,
    left_out: LeftOut | None = None,
) -> list[Source]:
    """Finds the sources. `left_out` gains each file that is none, with the reason."""
    left_out = {} if left_out is None else left_out
    files: dict[str, File] = {}
    for path in paths:
        if not path.exists():
            raise InputError(path, "there is no such file or folder.")
        found = list(files_in(path, set(), left_out))
        if not found:
            raise InputError(path, "the folder holds no scripts.")
        files |= {str(file.resolve()): File(str(file)) for file in found}
    sources = _gathered([each for file in files.values() for each in _unpacked(file, 0, left_out)], paths, left_out)
    if booklet or (scans and scans.split):
        sources = [each for source in sources for each in _whole_scans(source, bool(scans and scans.split))]
    return [each for source in sources for each in _split(source, scans or ScanOptions(), booklet)]


def _unpacked(file: File, depth: int, left_out: LeftOut) -> Iterator[File | Source]:
    if file.suffix != ".zip":
        yield file
        return
    try:
        members = members_of(file, depth, left_out)
    except InputError as fault:
        yield Source(file.name, (file,), fault=fault)
        return
    for member in members:
        yield from _unpacked(member, depth + 1, left_out)


def _gathered(entries: Sequence[File | Source], paths: Sequence[Path], left_out: LeftOut) -> list[Source]:
    """Joins the files of one submission, folder or script into one source."""
    pile = Pile([entry for entry in entries if isinstance(entry, File)], paths)
    groups: dict[str, Source | list[tuple[File, Ownership]]] = {}
    for entry in entries:
        if isinstance(entry, Source):
            groups[entry.name] = entry
        elif isinstance(group := groups.setdefault((found := pile.ownership(entry)).key, []), list):
            group.append((entry, found))
    sources = (each if isinstance(each, Source) else _source_of(each, paths, left_out) for each in groups.values())
    return [source for source in sources if source]


def _source_of(group: Sequence[tuple[File, Ownership]], paths: Sequence[Path], left_out: LeftOut) -> Source | None:
    """Makes a source of some files. A read-me is a script only where it is all that its owner handed in."""
    first = group[0][1]
    files = [file for file, _ in group if file.pure_path.stem.casefold() != "readme" or Path(file.name) in paths]
    files = files or [file for file, _ in group if first.is_own_place]
    left_out |= {file.name: "a read-me" for file, _ in group if file not in files}
    if first.owner.accounts.canvas and CANVAS_TEST_STUDENT.fullmatch(first.owner.name):
        left_out |= {file.name: "from Canvas's test student" for file in files}
        return None
    if not files:
        return None
    files.sort(key=lambda file: (file.suffix in TABLE_SUFFIXES, file.pure_path.stem != first.owner.candidate))
    owner = next((each.owner for _, each in group if each.owner.name), first.owner)
    is_guess = all(each.is_guess for _, each in group) and len({file.pure_path.stem for file in files}) > 1
    return Source(files[0].name, tuple(files), owner, is_one_candidates=first.is_own_place, may_be_several=is_guess)


def _whole_scans(source: Source, are_bundles: bool) -> list[Source]:
    """Parts files that only their names have joined, where each may be a bundle or a whole booklet."""
    is_bundles = are_bundles and not source.is_one_candidates and all(file.suffix == ".pdf" for file in source.files)
    return source.apart() if source.files[1:] and (source.may_be_several or is_bundles) else [source]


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
