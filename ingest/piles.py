"""The files, folders and zips that an examiner hands over, sorted into sources."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from ingest import limits
from ingest.errors import InputError
from ingest.identity import Identity, looks_like_id, named_by, names_no_one, submitter
from ingest.pdf import open_pdf
from ingest.scans import PICTURE_SUFFIXES, ScanOptions, split_bundle
from ingest.storage import INSIDE, File, megabytes, open_zip
from ingest.tables import TABLE_SUFFIXES

_CLUTTER = re.compile(r"\.|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$|readme(?:\.\w+)?$", re.IGNORECASE)
_PAGE_OF = re.compile(
    r"(?P<owner>.+?)(?:[ _.-]*(?:page|pg|(?<![a-z])p)[ _.-]?\d{1,3}|[ _.-]+\d{1,2}| ?\(\d{1,2}\))", re.I
)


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
        """Carrying its own bytes, for a worker that shares no disk."""
        if self.fault or not self.pages:
            return self if self.fault else replace(self, files=tuple(file.packed() for file in self.files))

        import pymupdf

        with open_pdf(self.files[0]) as bundle, pymupdf.open() as extract:
            extract.insert_pdf(bundle, from_page=self.pages[0] - 1, to_page=self.pages[-1] - 1)
            file = File(self.files[0].name, extract.tobytes())
        return replace(self, files=(file,), pages=None, pages_left_out=self.pages[0] - 1)


def find_sources(paths: Sequence[Path], scans: ScanOptions | None = None) -> list[Source]:
    files: dict[str, File] = {}
    for path in paths:
        if not path.exists():
            raise InputError(path, "there is no such file or folder.")
        found = list(_files_in(path, set()))
        if not found:
            raise InputError(path, "the folder holds no scripts.")
        files |= {str(file.resolve()): File(str(file)) for file in found}
    sources = _gathered(each for file in files.values() for each in _unpacked(file, depth=0))
    return [each for source in sources for each in _split(source, scans or ScanOptions())]


def _natural_order(name: str) -> list[tuple[str, int, str]]:
    """`page 2` comes before `page 10`, on every system."""
    return [
        (text.casefold(), int(digits or -1), text + digits)
        for text, digits in re.findall(r"([^0-9]*)([0-9]{0,18})", name)
    ]


def _files_in(path: Path, visited: set[Path]) -> Iterator[Path]:
    if not path.is_dir():
        yield path
    elif path.resolve() not in visited:
        visited.add(path.resolve())
        try:
            entries = sorted(path.iterdir(), key=lambda entry: _natural_order(entry.name))
        except OSError as error:
            raise InputError(path, f"the folder cannot be read: {error.strerror}.") from error
        for entry in entries:
            is_exam_folder = entry.is_dir() and (entry / "marks.xlsx").exists() and (entry / "results.json").exists()
            if not _CLUTTER.match(entry.name) and not is_exam_folder:
                yield from _files_in(entry, visited)


def _unpacked(file: File, depth: int) -> Iterator[File | Source]:
    if file.suffix != ".zip":
        yield file
        return
    try:
        members = _members(file, depth)
    except InputError as fault:
        yield Source(file.name, (file,), fault=fault)
        return
    for member in members:
        yield from _unpacked(member, depth + 1)


def _members(archive: File, depth: int) -> list[File]:
    if depth >= limits.DEEPEST_ZIP:
        raise InputError(archive.name, f"zips are nested more than {limits.DEEPEST_ZIP} deep, the limit.")
    members = open_zip(archive).infolist()
    if len(members) > limits.MOST_ZIP_MEMBERS:
        raise InputError(archive.name, f"it holds more than {limits.MOST_ZIP_MEMBERS:,} files, the limit.")
    if sum(member.file_size for member in members) > limits.LARGEST_UNPACKED_ZIP:
        raise InputError(archive.name, f"it unpacks to more than {megabytes(limits.LARGEST_UNPACKED_ZIP)}, the limit.")
    names = {member.filename for member in members if not member.is_dir()}
    wanted = [name for name in names if not any(map(_CLUTTER.match, set(re.split(r"[/\\]", name)) - {".", ".."}))]
    if not wanted:
        raise InputError(archive.name, "the zip holds no scripts.")
    return [File(archive.name + INSIDE + name) for name in sorted(wanted, key=_natural_order)]


def _gathered(entries: Iterable[File | Source]) -> list[Source]:
    """The files of one submission are one source, and so are the photographs of one script."""
    sources: dict[str, Source] = {}
    files: dict[str, list[File]] = {}
    for entry in entries:
        if isinstance(entry, Source):
            sources[entry.name] = entry
            continue
        key, owner = _owner(entry)
        sources.setdefault(key, Source(entry.name, (), owner))
        files.setdefault(key, []).append(entry)
    return [replace(source, files=tuple(files.get(key, source.files))) for key, source in sources.items()]


def _owner(file: File) -> tuple[str, Identity]:
    """A key that the files of one script share, and whose script it is."""
    path = PurePosixPath(re.sub(r"(?i)\.zip!/", "/", str(file.pure_path)))
    folder = path.parent.name or Path.cwd().name
    if file.suffix in TABLE_SUFFIXES:
        return file.name, Identity()
    if handed_in := submitter(path):
        pile = str(path).partition(f"{handed_in.candidate}_")[0]
        return f"{pile} from {handed_in.candidate}", handed_in
    if file.suffix not in PICTURE_SUFFIXES:
        is_in_own_folder = looks_like_id(named_by(folder).candidate) and not looks_like_id(
            named_by(path.stem).candidate
        )
        is_nameless = names_no_one(path.stem) and not any(letter.isdigit() for letter in path.stem)
        if is_in_own_folder and names_no_one(path.stem) and not path.stem.isdigit():
            return str(path.parent), named_by(folder)
        return file.name, named_by(folder if is_nameless and path.parent.name else path.stem)
    page = _PAGE_OF.fullmatch(path.stem)
    stem = page["owner"] if page and any(letter.isdigit() for letter in page["owner"]) else path.stem
    if page and re.search(r"(?i)(?:page|pg|p)[ _.-]?\d+$", path.stem):
        stem = page["owner"]
    is_anonymous = names_no_one(path.stem) or bool(re.fullmatch(r"00\d", stem))
    if is_anonymous or (looks_like_id(named_by(folder).candidate) and not looks_like_id(named_by(stem).candidate)):
        return str(path.parent), named_by(folder)
    return str(path.parent / stem), named_by(stem)


def _split(source: Source, scans: ScanOptions) -> list[Source]:
    file = source.files[0]
    if not scans.split or file.suffix != ".pdf" or len(source.files) > 1:
        return [source]
    try:
        return [
            Source(
                f"{file.name}, pages {pages[0]} to {pages[-1]}",
                source.files,
                Identity(f"{file.pure_path.stem}-p{pages[0]:04}", is_certain=False),
                pages,
            )
            for pages in split_bundle(file, scans)
        ]
    except InputError as fault:
        return [replace(source, fault=fault)]
