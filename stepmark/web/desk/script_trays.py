"""Keeps the scripts that are dropped on the desk, each bundle in a folder whose name says how it is split."""

import re
from pathlib import Path

from ingest.errors import StepmarkError
from ingest.scans.scan_options import Split
from stepmark.web.desk.uploads import Tray

_BUNDLES = re.compile(r"bundles-by-(cover|[1-9][0-9]{0,3})")


class ScriptTrays:
    def __init__(self, exam_folder: Path) -> None:
        self._root = exam_folder

    def tray(self, split: Split | None) -> Tray:
        return Tray(self._root, "uploads" if split is None else f"bundles-by-{split}")

    def folders(self) -> list[Path]:
        return [*self._filled(None), *self.bundles()]

    def bundles(self) -> dict[Path, Split]:
        return {folder: split for split in self._splits() for folder in self._filled(split)}

    def names(self) -> list[str]:
        return [name for split in (*self._splits(), None) for name in self.tray(split).names()]

    def find(self, name: str) -> Path:
        for split in self._splits():
            if name in self.tray(split).names():
                return self.tray(split).find(name)
        return self.tray(None).find(name)

    def _filled(self, split: Split | None) -> list[Path]:
        return [folder for folder in self.tray(split).folders() if any(map(Path.is_file, folder.rglob("*")))]

    def _splits(self) -> list[Split]:
        named = (_BUNDLES.fullmatch(path.name) for path in sorted(self._root.glob("bundles-by-*")))
        return [split_named(found[1]) for found in named if found]


def split_named(text: str) -> Split:
    if not _BUNDLES.fullmatch(f"bundles-by-{text}"):
        raise StepmarkError(f'A bundle is split by "cover" or by from 1 to 9,999 pages, not by "{text:.20}".')
    return "cover" if text == "cover" else int(text)
