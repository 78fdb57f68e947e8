"""Reads the paragraphs, tables and pictures of a Word file, in order."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from xml.etree.ElementTree import Element

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import INSIDE, ZIP_FAULTS, File, open_member, open_package
from ingest.formats.word.auto_numbering import Numbering
from ingest.formats.word.office_math import equation_text
from ingest.formats.word.xml_parts import is_on, read_part, setting
from ingest.scans import PICTURE_SUFFIXES, ScanOptions, read_picture
from ingest.text.inline_maths import Level, on_one_line, plain_letters, symbol_letters
from ingest.text.lines import COLUMN_GAP, Line, Origin, PageLines

_LEVELS = {"superscript": Level.RAISED, "subscript": Level.LOWERED}
_SIGNS = {"tab": COLUMN_GAP, "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_UNSEEN = ("del", "moveFrom", "Fallback", "pPr", "sdtPr")


def read_word(file: File, scans: ScanOptions, *, keep_cells: bool = False) -> PageLines:
    """Reads a Word file into lines.

    With `keep_cells`, a table's row is one line, with tabs between its cells and HTML's `<br>` inside them.
    """
    reader = _Reader(file, scans, keep_cells)
    body = reader.part(reader.main).find("body")
    if body is None:
        raise InputError(file.name, "it is damaged, or is not a Word file.")
    lines = [
        line if line.box else replace(line, file=file.name, number=number)
        for number, line in enumerate(reader.blocks(body), 1)
    ]
    margins = [
        name for name in sorted(reader.package.namelist()) if re.fullmatch(r"word/(header|footer)\d*\.xml", name)
    ]
    reader.targets = {}  # Logos are not read.
    return PageLines(lines, [line for name in margins for line in reader.blocks(reader.part(name)) if line.text])


def _as_html(line: Line) -> str:
    return "<img>" if line.origin in (Origin.FIGURE, Origin.UNREAD) else line.text


@dataclass(slots=True)
class _Paragraph:
    runs: list[tuple[Level, str]] = field(default_factory=list)
    struck: str = ""
    floating: list[Line] = field(default_factory=list)
    """Its pictures and text boxes, which follow it."""


class _Reader:
    def __init__(self, file: File, scans: ScanOptions, keep_cells: bool) -> None:
        self.file, self.scans, self.keep_cells = file, scans, keep_cells
        self.package = open_package(file, "a Word file", file_limits.LARGEST_WORD_TEXT)
        mains = (name for name in self.package.namelist() if re.fullmatch(r"word/document\d*\.xml", name))
        self.main = next(mains, "")
        self.styles = {style.get("styleId", ""): style for style in self.part("word/styles.xml").iterfind("style")}
        self.numbering = Numbering(self.part("word/numbering.xml"), self.styles)
        relations = self.part(f"word/_rels/{posixpath.basename(self.main)}.rels")
        self.targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}

    def part(self, name: str) -> Element:
        return read_part(self.package, name, self.file.name)

    def blocks(self, parent: Element) -> Iterator[Line]:
        for child in parent:
            if child.tag == "p":
                yield from self._paragraph(child)
            elif child.tag == "tr":
                yield from self._row(child)
            elif child.tag not in _UNSEEN and not is_on(child, "sdtPr/showingPlcHdr"):
                yield from self.blocks(child)

    def _row(self, row: Element) -> Iterator[Line]:
        """Yields the lines of a table's row.

        A row of short cells is one line. Where a cell holds several lines, the cells follow one another.
        """
        cells = [[line for line in self.blocks(cell) if line != Line("")] for cell in row]
        lines = [line for cell in cells for line in cell]
        if self.keep_cells and len(row.findall("tc")) > 2:
            texts = ("<br>".join(map(_as_html, cell)) for cell, tag in zip(cells, row, strict=True) if tag.tag == "tc")
            yield Line("\t".join(text.replace("\t", COLUMN_GAP) for text in texts))
        elif any(len(cell) > 1 for cell in cells) or any(line.origin is not Origin.TYPED for line in lines):
            yield from lines
        elif lines:
            struck = " ".join(line.struck for line in lines if line.struck)
            yield Line(COLUMN_GAP.join(line.text for line in lines if line.text), struck=struck)

    def _paragraph(self, element: Element) -> Iterator[Line]:
        paragraph = _Paragraph()
        self._gather(element, paragraph)
        is_deleted = element.find("pPr/rPr/del") is not None and not paragraph.runs
        marker, depth = ("", 0) if is_deleted else self.numbering.next_marker(element)
        texts = [text.strip() for text in on_one_line(paragraph.runs).strip("\n").split("\n")]
        if marker:
            texts[0] = f"{'  ' * depth}{marker} {texts[0]}".rstrip()
        if any(texts) or paragraph.struck or not (paragraph.floating or is_deleted):
            yield Line(texts[0], struck=paragraph.struck.strip())
            yield from map(Line, texts[1:])
        yield from paragraph.floating

    def _gather(self, parent: Element, paragraph: _Paragraph) -> None:
        for child in parent:
            if child.tag == "r":
                self._run(child, paragraph)
            elif child.tag == "oMath":
                paragraph.runs.append((Level.BASE, equation_text(child) + "\n" * (parent.tag == "oMathPara")))
            elif child.tag not in _UNSEEN and not is_on(child, "sdtPr/showingPlcHdr"):
                self._gather(child, paragraph)

    def _run(self, run: Element, paragraph: _Paragraph) -> None:
        style = self.styles.get(setting(run, "rPr/rStyle"))
        if is_on(run, "rPr/vanish"):
            return
        text = "".join(_written(child, run) for child in run)
        if any(is_on(styled, f"rPr/{way}") for styled in (run, style) for way in ("strike", "dstrike")):
            paragraph.struck += text.replace("\n", " ")
        elif text:
            position = setting(run, "rPr/vertAlign") or setting(style, "rPr/vertAlign")
            paragraph.runs.append((_LEVELS.get(position, Level.BASE), text))
        for child in (*run, *run.iterfind("AlternateContent/Choice[1]/*")):
            if child.tag in ("drawing", "pict", "object", "contentPart"):
                paragraph.floating += self._drawing(child)

    def _drawing(self, drawing: Element) -> Iterator[Line]:
        """Yields the lines of a drawing's text boxes and pictures.

        An embedded object, such as an equation of the old editor, has no text that can be read.
        """
        if drawing.tag == "object":
            yield Line("", origin=Origin.UNREAD)
            return
        boxes = list(drawing.iter("txbxContent"))[:1] if drawing.find(".//wgp") is None else []
        pictures = [each.get("embed") or each.get("id") for each in drawing.iter() if each.tag in ("blip", "imagedata")]
        for box in boxes:
            yield from self.blocks(box)
        for picture in pictures:
            yield from self._picture(
                posixpath.normpath(posixpath.join("word", self.targets.get(picture, ""))).lstrip("/")
            )
        if not boxes and not pictures:
            yield Line("", origin=Origin.FIGURE)

    def _picture(self, part: str) -> list[Line]:
        name = self.file.name + INSIDE + part
        if part in self.package.NameToInfo and File(name).suffix in PICTURE_SUFFIXES:
            try:
                with open_member(self.package, self.package.getinfo(part), name) as stream:
                    if lines := list(read_picture(stream.read(), name, self.scans)):
                        return lines
            except (InputError, *ZIP_FAULTS):
                return [Line("", origin=Origin.UNREAD)]
        return [Line("", origin=Origin.FIGURE)]


def _written(child: Element, run: Element) -> str:
    if child.tag == "t":
        fonts = run.find("rPr/rFonts")
        is_symbol = fonts is not None and fonts.get("ascii") == "Symbol"
        return plain_letters(symbol_letters(child.text or "") if is_symbol else child.text or "")
    if child.tag == "sym" and re.fullmatch(r"[0-9A-Fa-f]{2,4}", code := child.get("char", "")):
        return plain_letters(chr(int(code, 16) | (0xF000 if int(code, 16) < 256 else 0)), child.get("font", ""))
    return _SIGNS.get(child.tag, "")
