"""Keeps dropped files inside the exam folder, under names that are safe on any system."""

import filecmp
import itertools
import re
import secrets
import shutil
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import IO

from grader.book.safe_writing import explaining_failure
from ingest.errors import StepmarkError

_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"|?*\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)
_LONGEST_NAME = 100
"""In bytes."""
_DEEPEST = 5


def safe_name(name: str) -> PurePosixPath:
    """Makes a safe relative path of an uploaded file's name.

    Folders are kept, since one may name a candidate. Nothing that climbs or hides is.
    """
    levels = [_safe_level(level) for level in re.split(r"[/\\]", name) if level.strip(". ")]
    if not levels:
        raise StepmarkError("The file has no name.")
    return PurePosixPath(*levels[-_DEEPEST:])


def _safe_level(level: str) -> str:
    level = _UNSAFE.sub("_", level).strip(". ")
    if len(level.encode()) > _LONGEST_NAME:
        suffix = PurePosixPath(level).suffix[:6]
        level = level.encode()[: _LONGEST_NAME - len(suffix.encode())].decode(errors="ignore").rstrip(". ") + suffix
    return f"_{level}" if _DEVICE.match(level) else level


class Tray:
    """A folder of dropped files. A file never takes another's place: it goes into `uploads-2`, and so on."""

    def __init__(self, exam_folder: Path, name: str) -> None:
        self._root, self._name = exam_folder, name

    def keep(self, name: str, content: IO[bytes]) -> str:
        """Gives the name by which it can be found again."""
        relative = safe_name(name)
        draft = self._root / f".upload-{secrets.token_hex(4)}"
        try:
            with explaining_failure(self._root / self._name / relative):
                self._root.mkdir(parents=True, exist_ok=True)
                with draft.open("wb") as file:
                    shutil.copyfileobj(content, file)
                places = (self._folder(number) / relative for number in itertools.count(1))
                place = next(each for each in places if not each.exists() or filecmp.cmp(each, draft, shallow=False))
                if not place.exists():
                    place.parent.mkdir(parents=True, exist_ok=True)
                    draft.replace(place)
        finally:
            draft.unlink(missing_ok=True)
        return place.relative_to(self._root).as_posix()

    def folders(self) -> list[Path]:
        return list(itertools.takewhile(Path.is_dir, map(self._folder, itertools.count(1))))

    def names(self) -> list[str]:
        """Lists the dropped files, the latest first."""
        files = sorted(path for folder in self.folders() for path in folder.rglob("*") if path.is_file())
        files.sort(key=lambda path: -int(path.stat().st_mtime))
        return [path.relative_to(self._root).as_posix() for path in files]

    def find(self, name: str) -> Path:
        folder, _, relative = name.partition("/")
        path = self._root / folder / safe_name(relative)
        if folder not in (each.name for each in self.folders()) or not path.is_file():
            raise StepmarkError(f'"{name}" is not among the files that were added here.')
        return path

    def _folder(self, number: int) -> Path:
        return self._root / (self._name if number == 1 else f"{self._name}-{number}")


class Slot(Tray):
    """A tray of which one file is in use, such as the class list."""

    @property
    def in_use(self) -> Path | None:
        with suppress(OSError, StepmarkError):
            return self.find(self._note.read_text(encoding="utf-8"))
        return None

    @property
    def name_in_use(self) -> str:
        return path.relative_to(self._root).as_posix() if (path := self.in_use) else ""

    def use(self, name: str) -> None:
        with explaining_failure(self._note):
            self._note.write_text(name, encoding="utf-8")

    @property
    def _note(self) -> Path:
        return self._folder(1) / ".in-use"
