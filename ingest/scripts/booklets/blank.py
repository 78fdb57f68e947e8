"""Opens the blank paper that candidates wrote on, and finds where its answers go."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import msgspec

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.pdf import Page, open_pdf, pages_of
from ingest.scans.cache import key_of
from ingest.scans.scan_limits import MOST_BOOKLET_PAGES
from ingest.scripts.booklets.answer_lines import find_answer_lines
from ingest.scripts.booklets.layout import EMBEDDED_FILE, Layout, Region
from ingest.scripts.booklets.part_regions import find_regions
from ingest.scripts.booklets.printed_options import find_options
from ingest.scripts.booklets.typed_text import Content
from ingest.text.label_tree import Paper


@dataclass(frozen=True)
class Booklet:
    file: File = field(repr=False)
    """The blank, with its bytes, so that it can go to a worker that shares no disk."""
    digest: str
    pages: tuple[Page, ...] = field(repr=False)
    layout: Layout
    questions: Mapping[str, str]
    """The print under each label."""

    @property
    def fingerprint(self) -> str:
        """Gives a text that changes whenever the same script could be filed differently."""
        return key_of(self.digest, msgspec.json.encode(self.layout))

    def parts_without_region(self, paper: Paper) -> list[str]:
        """Returns the leaves whose place was not found. One of our own bubble sheets leaves some out on purpose."""
        if self.layout.code:
            return []
        placed = {region.part for region in self.layout.regions}
        return [leaf.id for leaf in paper.leaves if placed.isdisjoint(node.id for node in (leaf, *leaf.ancestors()))]


def open_booklet(file: File, paper: Paper, regions: Sequence[Region] | None = None) -> Booklet:
    """Reads a blank paper. `regions` are the examiner's, and take the place of those that are found."""
    file = file.packed()
    with open_pdf(file) as document:
        if len(document) > MOST_BOOKLET_PAGES:
            cause = f"it has {len(document):,} pages, and a blank paper may have {MOST_BOOKLET_PAGES}. Give one copy."
            raise InputError(file.name, cause)
        pages = tuple(pages_of(document, file.name))
        questions: dict[str, str] = {}
        if EMBEDDED_FILE in document.embfile_names():
            layout = _embedded(document.embfile_get(EMBEDDED_FILE), file.name, len(pages))
        else:
            found, questions = find_regions(pages, paper)
            dotted = (list(Content(page).dotted_lines()) for page in document.pages())
            lines = (line for page, runs in zip(pages, dotted, strict=True) for line in find_answer_lines(page, runs))
            layout = Layout(found, tuple(lines))
    if regions is not None:
        layout = replace(layout, regions=tuple(regions))
    if not any(region.part in paper.nodes for region in layout.regions):
        cause = "none of the scheme's questions is labelled in it. Give the PDF that the paper was printed from"
        raise InputError(file.name, f"{cause}, not a scan of it." if not any(p.pieces for p in pages) else f"{cause}.")
    keyed = (region for region in layout.regions if region.part in paper.keyed and not layout.code)
    options = tuple(option for region in keyed for option in find_options(pages[region.page - 1], region))
    return Booklet(file, key_of(file.read()), pages, replace(layout, options=options), questions)


def _embedded(data: bytes, file: str, pages: int) -> Layout:
    fault = InputError(file, "it has been changed since Stepmark wrote it. Write it again with `stepmark booklet`.")
    try:
        layout = msgspec.json.decode(data, type=Layout)
    except msgspec.DecodeError:
        raise fault from None
    if not all(1 <= region.page <= pages for region in layout.regions):
        raise fault
    return layout
