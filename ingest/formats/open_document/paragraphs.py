"""Reads the paragraphs, lists, tables and frames of an OpenDocument file, in order."""

import posixpath
from collections.abc import Iterator
from zipfile import ZipFile

from odfdo import Document, Element

from ingest import file_limits
from ingest.formats.file_bytes import File
from ingest.formats.open_document.formula_text import UnknownFormulaError, formula_text
from ingest.formats.open_document.package import attribute, opened, tag_of, whole
from ingest.formats.open_document.text_styles import Styles
from ingest.formats.xml_parts import read_part
from ingest.text.appearance import Look, Paragraph
from ingest.text.inline_maths import plain_letters
from ingest.text.lines import COLUMN_GAP, Line, Origin, PageLines, hidden_line, noted_line, row_lines

_SIGNS = {"text:tab": COLUMN_GAP, "text:line-break": "\n"}
_DRAWN = "frame custom-shape rect ellipse line path polygon polyline g connector control"
_SHAPES = frozenset(f"draw:{shape}" for shape in _DRAWN.split())
_MOST_SPACES = 100


def read_text_document(file: File) -> PageLines:
    with opened(file, "text", file_limits.LARGEST_WORD_TEXT) as (document, package):
        reader = ParagraphReader(document, package, file.name)
        lines = list(reader.blocks(document.body, Look()))
        margins = document.styles.get_elements("//style:header | //style:footer")
        return PageLines(lines, [line for each in margins for line in reader.blocks(each, Look()) if line.text])


class ParagraphReader:
    def __init__(self, document: Document, package: ZipFile, name: str) -> None:
        self.styles, self._package, self._name = Styles(document), package, name
        self._counts: dict[tuple[str, int], int] = {}

    def blocks(self, parent: Element, outer: Look, list_style: str = "", depth: int = 0) -> Iterator[Line]:
        for child in parent.children:
            tag, look = tag_of(child), self.styles.look_of(child, outer)
            if tag in ("text:p", "text:h"):
                self.gather(child, paragraph := Paragraph(), look)
                yield from paragraph.lines()
            elif tag == "text:list":
                yield from self._list(child, outer, attribute(child, "text:style-name") or list_style, depth)
            elif tag == "table:table-row":
                cells = (self.blocks(cell, self.styles.look_of(cell, look)) for cell in child.children)
                yield from row_lines([list(cell) for cell in cells])
            elif tag in _SHAPES:
                self._shape(child, paragraph := Paragraph(), look)
                yield from paragraph.lines()
            elif tag != "text:tracked-changes":
                yield from self.blocks(child, look)

    def _list(self, element: Element, look: Look, style: str, depth: int) -> Iterator[Line]:
        goes_on = attribute(element, "text:continue-numbering") == "true" or attribute(element, "text:continue-list")
        if not goes_on or (style, depth) not in self._counts:
            self._counts[style, depth] = self.styles.first_number(style, depth) - 1
        for item in element.children:
            lines = list(self.blocks(item, look, style, depth + 1))
            if tag_of(item) == "text:list-item" and lines and tag_of(item.children[0]) != "text:list":
                restarts = attribute(item, "text:start-value")
                count = whole(item, "text:start-value") if restarts else self._counts[style, depth] + 1
                self._counts[style, depth] = count
                marker = "  " * depth + self.styles.marker(style, depth, count)
                if lines[0].text or lines[0] == Line(""):
                    lines[0] = Line(f"{marker} {lines[0].text}".rstrip(), struck=lines[0].struck)
                else:
                    lines.insert(0, Line(marker))
            yield from lines

    def gather(self, parent: Element, paragraph: Paragraph, look: Look) -> None:
        """Writes all that is inside a paragraph or a span."""
        paragraph.write(_letters(parent.text), look)
        for child in parent.children:
            if (tag := tag_of(child)) == "text:s":
                paragraph.write(" " * min(whole(child, "text:c"), _MOST_SPACES), look)
            elif tag in _SIGNS:
                paragraph.write(_SIGNS[tag], look)
            elif tag in _SHAPES:
                self._shape(child, paragraph, look)
            elif tag == "office:annotation":
                paragraph.floating += noted_line(note_in(child))
            elif tag == "text:note":
                paragraph.floating += self.blocks(child, Look())
            elif tag in ("text:hidden-text", "text:hidden-paragraph"):
                paragraph.floating += hidden_line(attribute(child, "text:string-value") or "a hidden field")
            elif tag:
                self.gather(child, paragraph, self.styles.look_of(child, look))
            paragraph.write(_letters(child.tail), look)

    def _shape(self, shape: Element, paragraph: Paragraph, look: Look) -> None:
        """Writes a formula into its line. A text box, or a drawing with its words, follows the paragraph."""
        if (embedded := shape.get_element("draw:object")) is not None:
            part = posixpath.normpath(f"{attribute(embedded, 'xlink:href')}/content.xml")
            try:
                paragraph.write(formula_text(read_part(self._package, part, self._name)), look)
            except UnknownFormulaError:
                paragraph.floating.append(Line("", origin=Origin.UNREAD))
            return
        written = [line for line in self.blocks(shape, self.styles.look_of(shape, Look())) if line != Line("")]
        is_text_box = written and shape.get_element("draw:text-box") is not None
        paragraph.floating += written if is_text_box else [*written, Line("", origin=Origin.FIGURE)]


def note_in(annotation: Element) -> str:
    return " ".join(each.inner_text for each in annotation.get_paragraphs())


def _letters(text: str | None) -> str:
    return plain_letters((text or "").replace("\n", " "))
