"""Lists the files in a folder or a zip, in order, without the clutter that systems leave there."""

import re
from collections.abc import Iterator
from pathlib import Path

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import ENCRYPTED, INSIDE, File, is_encrypted, megabytes, open_zip

_CLUTTER = re.compile(r"\.|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$|icon\r$", re.IGNORECASE)
HIDDEN = "hidden, or left by a program"

LeftOut = dict[str, str]
"""Why each file or folder that is no script was left out, by its name."""


def files_in(path: Path, visited: set[Path], left_out: LeftOut) -> Iterator[Path]:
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
            if is_exam_folder or _CLUTTER.match(entry.name):
                left_out[str(entry)] = "an exam folder" if is_exam_folder else HIDDEN
            else:
                yield from files_in(entry, visited, left_out)


def members_of(archive: File, depth: int, left_out: LeftOut) -> list[File]:
    if depth >= file_limits.DEEPEST_ZIP:
        raise InputError(archive.name, f"zips are nested more than {file_limits.DEEPEST_ZIP} deep, the limit.")
    members = open_zip(archive).infolist()
    if len(members) > file_limits.MOST_ZIP_MEMBERS:
        raise InputError(archive.name, f"it holds more than {file_limits.MOST_ZIP_MEMBERS:,} files, the limit.")
    if sum(member.file_size for member in members) > file_limits.LARGEST_UNPACKED_ZIP:
        raise InputError(
            archive.name, f"it unpacks to more than {megabytes(file_limits.LARGEST_UNPACKED_ZIP)}, the limit."
        )
    names = {member.filename for member in members if not member.is_dir()}
    wanted = [name for name in names if not any(map(_CLUTTER.match, set(re.split(r"[/\\]", name)) - {".", ".."}))]
    left_out |= {archive.name + INSIDE + name: HIDDEN for name in sorted(names.difference(wanted))}
    if not wanted:
        raise InputError(archive.name, "the zip holds no scripts.")
    if all(is_encrypted(member) for member in members if not member.is_dir()):
        raise InputError(archive.name, ENCRYPTED)
    return [File(archive.name + INSIDE + name) for name in sorted(wanted, key=_natural_order)]


def _natural_order(name: str) -> list[tuple[str, int, str]]:
    """Gives a sort key by which `page 2` comes before `page 10`, on every system."""
    return [
        (text.casefold(), int(digits or -1), text + digits)
        for text, digits in re.findall(r"([^0-9]*)([0-9]{0,18})", name)
    ]
