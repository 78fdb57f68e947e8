"""Reads the paragraphs, tables and pictures of a Word file, in order."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import INSIDE, ZIP_FAULTS, File, open_member, open_package
from ingest.formats.plain_text import decode
from ingest.formats.word.auto_numbering import Numbering
from ingest.formats.word.character_styles import Styles, shading
from ingest.formats.word.equation_changes import keep_what_is_seen
from ingest.formats.word.office_math import equation_text
from ingest.formats.xml_parts import is_on, read_part, setting
from ingest.scans import PICTURE_SUFFIXES, ScanOptions, read_picture
from ingest.text.appearance import WHITE, Colour, Look, Paragraph, colour_of
from ingest.text.html import html_lines
from ingest.text.inline_maths import plain_letters, symbol_letters
from ingest.text.lines import COLUMN_GAP, Line, Origin, PageLines, noted_line, row_lines

_SIGNS = {"tab": COLUMN_GAP, "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_UNSEEN = ("del", "moveFrom", "Fallback", "pPr", "sdtPr")
_NOTES = {"footnoteReference": "footnote", "endnoteReference": "endnote", "commentReference": "comment"}


def read_word(file: File, scans: ScanOptions, *, keep_cells: bool = False) -> PageLines:
    """Reads a Word file into lines.

    With `keep_cells`, a table's row is one line, with tabs between its cells and HTML's `<br>` inside them.
    """
    reader = _Reader(file, scans, keep_cells)
    document = reader.part(reader.main)
    body = document.find("body")
    if body is None:
        raise InputError(file.name, "it is damaged, or is not a Word file.")
    lines = [
        line if line.box else replace(line, file=file.name, number=number)
        for number, line in enumerate(reader.blocks(body, _page_colour(document)), 1)
    ]
    margins = [
        name for name in sorted(reader.package.namelist()) if re.fullmatch(r"word/(header|footer)\d*\.xml", name)
    ]
    reader.targets = {}  # Logos are not read.
    return PageLines(lines, [line for name in margins for line in reader.blocks(reader.part(name), WHITE) if line.text])


def _page_colour(document: Element) -> Colour:
    return next(filter(None, (colour_of(each.get("color", "")) for each in document.iterfind("background"))), WHITE)


def _as_html(line: Line) -> str:
    return "<img>" if line.origin in (Origin.FIGURE, Origin.UNREAD) else line.text


class _Reader:
    def __init__(self, file: File, scans: ScanOptions, keep_cells: bool) -> None:
        self.file, self.scans, self.keep_cells = file, scans, keep_cells
        self.package = open_package(file, "a Word file", file_limits.LARGEST_WORD_TEXT)
        mains = (name for name in self.package.namelist() if re.fullmatch(r"word/document\d*\.xml", name))
        self.main = next(mains, "")
        self.styles = Styles(self.part("word/styles.xml"))
        self.numbering = Numbering(self.part("word/numbering.xml"), self.styles.by_id)
        self._notes: dict[str, dict[str | None, Element]] = {}
        relations = self.part(f"word/_rels/{posixpath.basename(self.main)}.rels")
        self.targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}

    def part(self, name: str) -> Element:
        return read_part(self.package, name, self.file.name)

    def blocks(self, parent: Element, ground: Colour) -> Iterator[Line]:
        """Yields the lines of some paragraphs and tables, with tracked changes accepted."""
        paragraph = Paragraph()
        for child in parent:
            if child.tag == "p":
                self._gather(child, child, self.styles.paragraph_ground(child, ground), paragraph)
                if child.find("pPr/rPr/del") is None and child.find("pPr/rPr/moveFrom") is None:
                    marker, depth = self.numbering.next_marker(child)
                    yield from paragraph.lines(marker and "  " * depth + marker)
                    paragraph = Paragraph()
                continue
            if not paragraph.is_empty and child.tag in ("tbl", "sdt", "altChunk"):
                yield from paragraph.lines()
                paragraph = Paragraph()
            if child.tag == "tr":
                yield from self._row(child, ground) if child.find("trPr/del") is None else ()
            elif child.tag == "altChunk":
                yield from self._embedded_page(self._target(child.get("id")))
            elif child.tag == "tbl":
                self.styles.enter_table(child)
                yield from self.blocks(child, self.styles.table_ground(child, ground))
            elif _is_content(child):
                yield from self.blocks(child, ground)
        if not paragraph.is_empty:
            yield from paragraph.lines()

    def _row(self, row: Element, ground: Colour) -> Iterator[Line]:
        cells = [
            [line for line in self.blocks(cell, shading(cell.find("tcPr")) or ground) if line != Line("")]
            for cell in row
        ]
        if self.keep_cells and len(row.findall("tc")) > 2:
            texts = ("<br>".join(map(_as_html, cell)) for cell, tag in zip(cells, row, strict=True) if tag.tag == "tc")
            yield Line("\t".join(text.replace("\t", COLUMN_GAP) for text in texts))
        else:
            yield from row_lines(cells)

    def _gather(self, parent: Element, within: Element, ground: Colour, paragraph: Paragraph) -> None:
        for child in parent:
            if child.tag == "r":
                self._run(child, self.styles.look_of(child, within, ground), paragraph)
            elif child.tag == "oMath":
                keep_what_is_seen(child, lambda run: self.styles.look_of(run, within, ground), paragraph)
                paragraph.write(equation_text(child) + "\n" * (parent.tag == "oMathPara"), Look())
            elif _is_content(child):
                self._gather(child, within, ground, paragraph)

    def _run(self, run: Element, look: Look, paragraph: Paragraph) -> None:
        paragraph.write("".join(_written(child, run) for child in run), look)
        for child in (*run, *run.iterfind("AlternateContent/Choice[1]/*")):
            if child.tag in ("drawing", "pict", "object", "contentPart"):
                if look.is_hidden or _is_hidden_drawing(child):
                    paragraph.hidden += f" {''.join(each.text or '' for each in child.iter('t')) or '[a drawing]'} "
                else:
                    paragraph.floating += self._drawing(child, look.ground)
            elif child.tag in _NOTES and not self.keep_cells:
                paragraph.floating += self._note(_NOTES[child.tag], child.get("id"))
            elif child.tag == "instrText" and (child.text or "").lstrip().upper().startswith("EQ "):
                paragraph.floating.append(Line("", origin=Origin.UNREAD))

    def _note(self, kind: str, id: str | None) -> list[Line]:
        """Returns the lines of a footnote, an endnote or a comment. Each is read once, whatever refers to it."""
        if kind not in self._notes:
            self._notes[kind] = {note.get("id"): note for note in self.part(f"word/{kind}s.xml")}
        note = self._notes[kind].pop(id, None)
        lines = [] if note is None else list(self.blocks(note, WHITE))
        return noted_line("\n".join(line.text for line in lines)) if kind == "comment" else lines

    def _drawing(self, drawing: Element, ground: Colour) -> Iterator[Line]:
        """Yields the lines of a drawing's text boxes and pictures.

        An embedded object, such as an equation of the old editor, has no text that can be read.
        """
        if drawing.tag == "object":
            yield Line("", origin=Origin.UNREAD)
            return
        boxes = [list(self.blocks(box, fill)) for box, fill in _text_boxes(drawing, ground)]
        pictures = [each.get("embed") or each.get("id") for each in drawing.iter() if each.tag in ("blip", "imagedata")]
        yield from (line for box in boxes for line in box)
        for picture in pictures:
            yield from self._picture(self._target(picture))
        written = sum(any(line.is_written for line in box) for box in boxes)
        if not (written or pictures) or len(drawing.findall(".//wsp")) > written:
            yield Line("", origin=Origin.FIGURE)

    def _target(self, relation: str | None) -> str:
        return posixpath.normpath(posixpath.join("word", self.targets.get(relation, ""))).lstrip("/")

    def _embedded_page(self, part: str) -> list[Line]:
        suffix = File(part).suffix
        if part not in self.package.NameToInfo or suffix not in (".html", ".htm", ".xhtml", ".txt"):
            return [Line("", doubt="Another document is embedded here, and was not read.")]
        with open_member(self.package, self.package.getinfo(part), self.file.name) as stream:
            text = decode(stream.read(), self.file.name)
        return [Line(line) for line in text.split("\n")] if suffix == ".txt" else html_lines(text, whole_page=True)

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


def _is_content(element: Element) -> bool:
    return element.tag not in _UNSEEN and not is_on(element, "sdtPr/showingPlcHdr")


def _is_hidden_drawing(drawing: Element) -> bool:
    is_old_kind = any("visibility:hidden" in shape.get("style", "").replace(" ", "") for shape in drawing)
    return is_old_kind or any(each.get("hidden") in ("1", "true") for each in drawing.iterfind("*/docPr"))


def _text_boxes(parent: Element, ground: Colour) -> Iterator[tuple[Element, Colour]]:
    """Yields the outermost text boxes in a drawing, each with the colour behind it."""
    fill = setting(parent, "spPr/solidFill/srgbClr") or parent.get("fillcolor", "")
    is_themed = parent.find("style/fillRef/schemeClr") is not None and parent.find("spPr/noFill") is None
    ground = colour_of(fill) or ((0.5, 0.5, 0.5) if is_themed and parent.find("spPr/solidFill") is None else ground)
    for child in parent:
        if child.tag == "txbxContent":
            yield child, ground
        elif child.tag != "Fallback":
            yield from _text_boxes(child, ground)


def _chosen(field: Element) -> str:
    """Returns what a drop-down or a tick box of an old form shows, which is in no run's text."""
    if (box := field.find("checkBox")) is not None:
        return "☒" if is_on(box, "checked" if box.find("checked") is not None else "default") else "☐"
    entries = {str(at): entry.get("val", "") for at, entry in enumerate(field.iterfind("ddList/listEntry"))}
    return entries.get(setting(field, "ddList/result") or setting(field, "ddList/default", "0"), "")


def _written(child: Element, run: Element) -> str:
    if child.tag == "t":
        fonts = run.find("rPr/rFonts")
        is_symbol = fonts is not None and fonts.get("ascii") == "Symbol"
        return plain_letters(symbol_letters(child.text or "") if is_symbol else child.text or "")
    if child.tag == "sym" and re.fullmatch(r"[0-9A-Fa-f]{2,4}", code := child.get("char", "")):
        return plain_letters(chr(int(code, 16) | (0xF000 if int(code, 16) < 256 else 0)), child.get("font", ""))
    if child.tag == "ruby":
        return "".join(each.text or "" for each in child.iterfind("rubyBase/r/t"))
    return "".join(map(_chosen, child.iterfind("ffData"))) or _SIGNS.get(child.tag, "")
