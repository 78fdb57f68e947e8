"""Reads an OpenDocument spreadsheet into rows of text, each cell as the sheet shows it."""

from collections.abc import Iterator
from itertools import chain, islice, repeat

from odfdo import Element

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.open_document.package import attribute, opened, tag_of, whole
from ingest.formats.open_document.paragraphs import ParagraphReader, note_in
from ingest.formats.styled_cells import CellText, StyledCell, with_comment
from ingest.text.appearance import Look

_CELLS = ("table:table-cell", "table:covered-table-cell")
_MOST_ACROSS = file_limits.MOST_COLUMNS + 1


def read_sheets(file: File) -> list[list[tuple[int, list[str]]]]:
    """Returns the numbered rows of each sheet that is not hidden."""
    with opened(file, "spreadsheet", file_limits.LARGEST_TABLE) as (document, package):
        reader = ParagraphReader(document, package, file.name)
        return [
            list(_rows(reader, sheet, file.name))
            for sheet in document.body.get_elements("table:table")
            if reader.styles.settings(attribute(sheet, "table:style-name")).get("table:display") != "false"
        ]


def _rows(reader: ParagraphReader, sheet: Element, name: str) -> Iterator[tuple[int, list[str]]]:
    """Yields the rows that hold anything. A cell that is merged downwards fills each of its rows.

    Repeats are counted here, since odfdo would make an object for each of a million empty rows.
    """
    described = sheet.get_elements("descendant::table:table-column")
    repeated = (repeat(each, min(whole(each, "table:number-columns-repeated"), _MOST_ACROSS)) for each in described)
    columns = dict(enumerate(islice(chain.from_iterable(repeated), _MOST_ACROSS)))
    number, count, spilling = 1, 0, dict[int, tuple[str, int]]()
    for row in sheet.get_elements("descendant::table:table-row"):
        cells: list[str] = []
        for cell in (cell for cell in row.children if tag_of(cell) in _CELLS):
            text, last = spilling.get(len(cells), ("", 0))
            if last < number:
                text = _text_of(reader, cell, row, columns.get(len(cells), row))
                spilling[len(cells)] = (text, number + whole(cell, "table:number-rows-spanned") - 1)
            cells += [text] * min(whole(cell, "table:number-columns-repeated"), _MOST_ACROSS - len(cells))
        while cells and not (cells[-1] or isinstance(cells[-1], StyledCell)):
            cells.pop()
        times = whole(row, "table:number-rows-repeated")
        if (count := count + times * len(cells)) > file_limits.MOST_CELLS:
            raise InputError(name, f"it has more than {file_limits.MOST_CELLS:,} cells, the limit.")
        yield from ((number + at, list(cells)) for at in range(times if cells else 0))
        number += times


def _text_of(reader: ParagraphReader, cell: Element, row: Element, column: Element) -> str:
    defaults = (attribute(each, "table:default-cell-style-name") for each in (row, column))
    style = attribute(cell, "table:style-name") or next(filter(None, defaults), "")
    # A row that a filter leaves out says `filter`, and is read as any other.
    is_hidden = any(attribute(each, "table:visibility") == "collapse" for each in (row, column))
    look, text, comment = reader.styles.look_in(style, Look(is_hidden=is_hidden)), CellText(), ""
    for child in cell.children:
        if tag_of(child) == "office:annotation":
            comment = note_in(child)
        elif tag_of(child) == "text:p":
            text.end_line()
            reader.gather(child, text, reader.styles.look_of(child, look))
    if text.is_empty:  # Its number format may show nothing.
        text.write(attribute(cell, "office:string-value") or attribute(cell, "office:value"), Look(is_hidden=True))
    return with_comment(text.cell(), comment)
