"""Lays headings, paragraphs, tables and figures out down A4 pages."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ingest.text.lines import Box
from reports.wording import shortened
from reports.writers import styles as looks
from reports.writers.pdf import html_text as markup
from reports.writers.pdf.page_drawing import A4_HEIGHT, A4_WIDTH, Page, Placed, Stroke, heights

LEFT, TOP = 48.0, 48.0
WIDTH = A4_WIDTH - 2 * LEFT
BOTTOM = A4_HEIGHT - 56
_CELL_PADDING = 6

Drawing = Callable[[Page, Box], None]


class _Block(NamedTuple):
    markup: str = ""
    with_next: bool = False
    heading: int | None = None
    """The block to repeat above it at the top of a page."""
    drawing: Drawing | None = None
    height: float = 0
    starts_page: bool = False


class Flow:
    def __init__(self) -> None:
        self._blocks: list[_Block] = []

    def add(self, html: str, with_next: bool = False) -> None:
        self._blocks.append(_Block(html, with_next))

    def write(self, kind: str, plain: str) -> None:
        self.add(markup.block(kind, plain), with_next=kind in ("title", "section", "caption"))

    def draw(self, height: float, drawing: Drawing, with_next: bool = False) -> None:
        self._blocks.append(_Block(drawing=drawing, height=height, with_next=with_next))

    def space(self, height: float) -> None:
        self._blocks.append(_Block(height=height))

    def new_page(self) -> None:
        self._blocks.append(_Block(starts_page=True))

    def table(self, columns: Sequence[tuple[str, float, str]], rows: Iterable[Sequence[str]], note: str = "") -> None:
        """Adds a table. Each column has a heading, a share of the width and an alignment. Cells are markup."""
        scale = WIDTH / sum(share for _, share, _ in columns)
        styles = [f"width: {share * scale - _CELL_PADDING:.1f}pt; text-align: {align}" for _, share, align in columns]

        def row(cells: Iterable[str], kind: str = "") -> str:
            pairs = zip(styles, cells, strict=True)
            return (
                "<table><tr>" + "".join(f'<td class="{kind}" style="{s}">{c}</td>' for s, c in pairs) + "</tr></table>"
            )

        heading = len(self._blocks)
        self.add(row((markup.text(name) for name, _, _ in columns), "heading"), with_next=True)
        body = [row(cells) for cells in rows]
        # Neither the first row nor the last is left alone on a page.
        self._blocks += [_Block(html, at in (0, len(body) - 2), heading) for at, html in enumerate(body)]
        self._blocks[-1] = self._blocks[-1]._replace(with_next=bool(note))
        if note:
            self.write("note", note)
        self.space(4)

    def pages(self) -> list[Page]:
        measured = iter(heights([block.markup for block in self._blocks if block.markup], WIDTH))
        blocks = [block._replace(height=next(measured)) if block.markup else block for block in self._blocks]
        filled: list[list[_Block]] = [[]]
        room = BOTTOM - TOP
        for at, block in enumerate(blocks):
            is_spacer = not (block.markup or block.drawing)
            if filled[-1] and (block.starts_page or (not is_spacer and _kept_together(blocks, at) > room)):
                filled.append([] if block.heading is None else [blocks[block.heading]])
                room = BOTTOM - TOP - sum(each.height for each in filled[-1])
            if filled[-1] or not is_spacer:
                filled[-1].append(block)
                room -= block.height
        return [_page(each) for each in filled if each]


def _kept_together(blocks: list[_Block], at: int) -> float:
    height = blocks[at].height
    while blocks[at].with_next and at + 1 < len(blocks):
        at += 1
        height += blocks[at].height
    return height if height <= BOTTOM - TOP else 0


def _page(blocks: list[_Block]) -> Page:
    page, top, column = Page(), TOP, []
    for block in blocks:
        if block.drawing:
            block.drawing(page, Box(LEFT, top, LEFT + WIDTH, top + block.height))
        elif block.markup:
            column.append(Placed(block.markup, top, block.height))
        top += block.height
    page.write_column(column, LEFT, WIDTH)
    page.height = max(page.height, top + A4_HEIGHT - BOTTOM - 10)
    return page


def add_footers(pages: Sequence[Page], title: str) -> None:
    for number, page in enumerate(pages, 1):
        top = page.height - 40
        page.strokes.append(Stroke([(LEFT, top), (LEFT + WIDTH, top)], looks.RULE))
        page.write(markup.block("note", f"{shortened(title, 105)}  ·  page {number} of {len(pages)}"), LEFT, top, WIDTH)
