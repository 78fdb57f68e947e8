"""Keeps an exam's blank paper in its folder, with the examiner's corrections to its regions."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import msgspec

from grader.book.safe_writing import explaining_failure, replacing
from ingest.errors import InputError, StepmarkError
from ingest.formats.file_bytes import File
from ingest.scripts.booklets.blank import Booklet, open_booklet
from ingest.scripts.booklets.layout import Region
from ingest.text.label_tree import Paper
from schemes.model.parts import Part, Scheme

_SMALLEST_REGION = 6
"""Points."""


class ExamBooklet:
    def __init__(self, folder: Path) -> None:
        self.blank = folder / "booklet" / "blank.pdf"
        self._regions = folder / "booklet" / "regions.json"

    @property
    def exists(self) -> bool:
        return self.blank.is_file()

    @property
    def is_corrected(self) -> bool:
        return self._regions.is_file()

    def open(self, scheme: Scheme, given: Path | None = None) -> Booklet:
        """Opens the given blank, or else the kept one. Corrections hold only for the blank they were made on."""
        file = File.of(given or self.blank).packed()
        return open_booklet(file, paper_of(scheme), self._corrections() if self._is_kept(file) else None)

    def keep(self, booklet: Booklet) -> None:
        if not self._is_kept(booklet.file):
            self.reset()
            with replacing(self.blank) as draft:
                draft.write_bytes(booklet.file.read())

    def correct(self, scheme: Scheme, regions: Sequence[Region]) -> None:
        """Puts the examiner's regions in the place of those that were found. They count from the next run."""
        booklet = self.open(scheme)
        known = {*scheme.by_id, *(region.part for region in booklet.layout.regions)}
        for region in regions:
            if region.part not in known:
                raise StepmarkError(f'The scheme has no part "{region.part}".')
            if not 1 <= region.page <= len(booklet.pages):
                raise StepmarkError(f"The paper has no page {region.page}.")
            if not min(region.box.width, region.box.height) >= _SMALLEST_REGION:
                raise StepmarkError(f"The region of {region.part} on page {region.page} is too small to write in.")
        if not any(region.part in scheme.by_id for region in regions):
            raise StepmarkError("Leave at least one region for a part of the scheme.")
        with replacing(self._regions) as draft:
            draft.write_bytes(msgspec.json.encode(regions))

    def reset(self) -> None:
        """Goes back to the regions that are found from the paper."""
        with explaining_failure(self._regions):
            self._regions.unlink(missing_ok=True)

    def remove(self) -> None:
        """Has the scripts read as free-form ones from the next run on."""
        self.reset()
        with explaining_failure(self.blank):
            self.blank.unlink(missing_ok=True)

    def _is_kept(self, file: File) -> bool:
        return self.exists and File.of(self.blank).read() == file.read()

    def _corrections(self) -> list[Region] | None:
        if not self.is_corrected:
            return None
        try:
            return msgspec.json.decode(File.of(self._regions).read(), type=list[Region])
        except msgspec.DecodeError as error:
            raise InputError(self._regions, f"it is damaged ({error}). Delete it to have them found again.") from None


def paper_of(scheme: Scheme) -> Paper:
    keyed = [leaf.id for leaf in scheme.leaves() if leaf.key]
    return Paper({id: part.text for id, part in scheme.by_id.items()}, keyed)


def with_question_texts(scheme: Scheme, texts: Mapping[str, str]) -> Scheme:
    """Gives the blank's text to each part that has none."""

    def filled(part: Part) -> Part:
        text = part.text or texts.get(part.id, "")
        return part.model_copy(update={"text": text, "parts": tuple(map(filled, part.parts))})

    return scheme.model_copy(update={"questions": tuple(map(filled, scheme.questions))})
