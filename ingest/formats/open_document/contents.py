"""Reads the paragraphs, lists, tables and frames of an OpenDocument file, in order."""

import posixpath
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import File, open_package
from ingest.formats.open_document.mathml import UnknownFormulaError, formula_text
from ingest.formats.open_document.styles import Styles, whole
from ingest.formats.xml_parts import read_part
from ingest.text.appearance import Look, Paragraph
from ingest.text.inline_maths import plain_letters
from ingest.text.lines import COLUMN_GAP, Line, Origin, PageLines, hidden_line, noted_line, row_lines

_SIGNS = {"tab": COLUMN_GAP, "line-break": "\n"}
_SHAPES = frozenset("frame custom-shape rect ellipse line path polygon polyline g connector control".split())
_CELLS = ("table-cell", "covered-table-cell")
_MOST_SPACES = 100


def read_text_document(file: File) -> PageLines:
    reader = _Reader(file, "text", "an OpenDocument text", file_limits.LARGEST_WORD_TEXT)
    lines = list(reader.blocks(reader.body, Look()))
    margins = [each for each in reader.common.iter() if each.tag in ("header", "footer")]
    return PageLines(lines, [line for each in margins for line in reader.blocks(each, Look()) if line.text])


def read_sheets(file: File) -> list[list[tuple[int, list[str]]]]:
    """Returns the numbered rows of each sheet that is not hidden."""
    reader = _Reader(file, "spreadsheet", "an OpenDocument spreadsheet", file_limits.LARGEST_TABLE)
    shown = (each for each in reader.body.iterfind("table") if reader.styles.settings(each).get("display") != "false")
    return [list(reader.rows(sheet)) for sheet in shown]


class _Reader:
    def __init__(self, file: File, body: str, kind: str, most_xml: int) -> None:
        self._name, self._package = file.name, open_package(file, kind, most_xml)
        if read_part(self._package, "META-INF/manifest.xml", file.name).find(".//encryption-data") is not None:
            raise InputError(file.name, "it is encrypted with a password. Ask for a copy without one.")
        content, self.common = (read_part(self._package, part, file.name) for part in ("content.xml", "styles.xml"))
        if (found := content.find(f"body/{body}")) is None:
            raise InputError(file.name, f"it is damaged, or is not {kind}.")
        self.body, self.styles = found, Styles(self.common, content)
        self._counts: dict[tuple[str, int], int] = {}

    def blocks(self, parent: Element, outer: Look, list_style: str = "", depth: int = 0) -> Iterator[Line]:
        for child in parent:
            look = self.styles.look_of(child, outer)
            if child.tag in ("p", "h"):
                yield from self._paragraph(child, look).lines()
            elif child.tag == "list":
                yield from self._list(child, outer, child.get("style-name", list_style), depth)
            elif child.tag == "table-row":
                yield from row_lines([list(self.blocks(cell, self.styles.look_of(cell, look))) for cell in child])
            elif child.tag in _SHAPES:
                self._shape(child, paragraph := Paragraph(), look)
                yield from paragraph.lines()
            elif child.tag != "tracked-changes":
                yield from self.blocks(child, look)

    def _list(self, element: Element, look: Look, style: str, depth: int) -> Iterator[Line]:
        goes_on = element.get("continue-numbering") == "true" or element.get("continue-list")
        if not goes_on or (style, depth) not in self._counts:
            self._counts[style, depth] = self.styles.first_number(style, depth) - 1
        for item in element:
            lines = list(self.blocks(item, look, style, depth + 1))
            if item.tag == "list-item" and lines and item[0].tag != "list":
                count = whole(item, "start-value") if item.get("start-value") else self._counts[style, depth] + 1
                self._counts[style, depth] = count
                marker = "  " * depth + self.styles.marker(style, depth, count)
                if lines[0].text or lines[0] == Line(""):
                    lines[0] = Line(f"{marker} {lines[0].text}".rstrip(), struck=lines[0].struck)
                else:
                    lines.insert(0, Line(marker))
            yield from lines

    def _paragraph(self, element: Element, look: Look) -> Paragraph:
        self._gather(element, paragraph := Paragraph(), look)
        return paragraph

    def _gather(self, parent: Element, paragraph: Paragraph, look: Look) -> None:
        paragraph.write(_letters(parent.text), look)
        for child in parent:
            if child.tag == "s":
                paragraph.write(" " * min(whole(child, "c"), _MOST_SPACES), look)
            elif child.tag in _SIGNS:
                paragraph.write(_SIGNS[child.tag], look)
            elif child.tag in _SHAPES:
                self._shape(child, paragraph, look)
            elif child.tag == "annotation":
                paragraph.floating += noted_line(" ".join("".join(each.itertext()) for each in child.iter("p")))
            elif child.tag == "note":
                paragraph.floating += self.blocks(child, Look())
            elif child.tag in ("hidden-text", "hidden-paragraph"):
                paragraph.floating += hidden_line(child.get("string-value") or "a hidden field")
            else:
                self._gather(child, paragraph, self.styles.look_of(child, look))
            paragraph.write(_letters(child.tail), look)

    def _shape(self, shape: Element, paragraph: Paragraph, look: Look) -> None:
        """Writes a formula into its line. A text box, or a drawing with its words, follows the paragraph."""
        if (embedded := shape.find("object")) is not None:
            part = posixpath.normpath(f"{embedded.get('href', '')}/content.xml")
            try:
                paragraph.write(formula_text(read_part(self._package, part, self._name)), look)
            except UnknownFormulaError:
                paragraph.floating.append(Line("", origin=Origin.UNREAD))
            return
        written = [line for line in self.blocks(shape, self.styles.look_of(shape, Look())) if line != Line("")]
        is_text_box = written and shape.find("text-box") is not None
        paragraph.floating += written if is_text_box else [*written, Line("", origin=Origin.FIGURE)]

    def rows(self, sheet: Element) -> Iterator[tuple[int, list[str]]]:
        """Yields the rows that hold anything. A cell that is merged downwards fills each of its rows."""
        number, count, spilling = 1, 0, dict[int, tuple[str, int]]()
        for row in sheet.iter("table-row"):
            cells: list[str] = []
            for cell in (cell for cell in row if cell.tag in _CELLS):
                text, last = spilling.get(len(cells), ("", 0))
                if last < number:
                    text = self._cell(cell)
                    spilling[len(cells)] = (text, number + whole(cell, "number-rows-spanned") - 1)
                cells += [text] * min(whole(cell, "number-columns-repeated"), file_limits.MOST_COLUMNS + 1 - len(cells))
            while cells and not cells[-1]:
                cells.pop()
            times = whole(row, "number-rows-repeated")
            if (count := count + times * len(cells)) > file_limits.MOST_CELLS:
                raise InputError(self._name, f"it has more than {file_limits.MOST_CELLS:,} cells, the limit.")
            yield from ((number + repeat, list(cells)) for repeat in range(times if cells else 0))
            number += times

    def _cell(self, cell: Element) -> str:
        return "\n".join(line.text for each in cell.iterfind("p") for line in self._paragraph(each, Look()).lines())


def _letters(text: str | None) -> str:
    return plain_letters((text or "").replace("\n", " "))
