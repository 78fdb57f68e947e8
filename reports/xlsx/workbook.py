"""Packs sheets into an `.xlsx` file."""

import zlib
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import SpooledTemporaryFile
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from reports import limits
from reports.xlsx.cells import MAIN, Cell, Styles, attribute, escaped
from reports.xlsx.charts import chart_xml, drawing_xml
from reports.xlsx.sheet import RELATIONSHIPS, Layout, Sheet

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_OFFICE = "application/vnd.openxmlformats-officedocument"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PROPERTIES = "docProps/core.xml"


class Workbook(ExitStack):
    """Use it in a `with` block, which removes its temporary files."""

    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[Sheet] = []
        self._styles = Styles()

    def add_sheet(self, name: str, layout: Layout, after: Sheet | None = None) -> Sheet:
        sheet = Sheet(name, layout, self._styles, self.enter_context(SpooledTemporaryFile(2**22)))  # noqa: SIM115
        self.sheets.insert(self.sheets.index(after) + 1 if after else len(self.sheets), sheet)
        return sheet

    def save(self, path: Path) -> None:
        with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            package = _Package(archive)
            for number, sheet in enumerate(self.sheets, 1):
                package.add_sheet(sheet, number)
            sheets = [("worksheet", f"worksheets/sheet{number}.xml") for number in range(1, len(self.sheets) + 1)]
            package.add("xl/workbook.xml", self._xml(), "spreadsheetml.sheet.main")
            package.relate("xl/_rels/workbook.xml.rels", [*sheets, ("styles", "styles.xml")])
            package.add("xl/styles.xml", self._styles.xml(), "spreadsheetml.styles")
            package.finish()

    def _xml(self) -> str:
        sheets = "".join(
            f'<sheet name="{attribute(sheet.name)}" sheetId="{number}" r:id="rId{number}"/>'
            for number, sheet in enumerate(self.sheets, 1)
        )
        names = "".join(
            f'<definedName name="_xlnm.{name}" localSheetId="{index}" hidden="{name.startswith("_"):d}">'
            f"{escaped(cells)}</definedName>"
            for index, sheet in enumerate(self.sheets)
            for name, cells in sheet.defined_names().items()
        )
        return (
            f'<workbook xmlns="{MAIN}" xmlns:r="{RELATIONSHIPS}"><bookViews><workbookView/></bookViews>'
            f"<sheets>{sheets}</sheets>{names and f'<definedNames>{names}</definedNames>'}"
            '<calcPr fullCalcOnLoad="1"/></workbook>'
        )


class LongTable:
    """A table that runs on to "Name 2", "Name 3" and so on when a sheet is full."""

    def __init__(self, book: Workbook, name: str, layout: Layout) -> None:
        self._book = book
        self.sheets = [book.add_sheet(name, layout)]

    def next_row(self) -> int:
        return self._sheet_with_room().rows + 1

    def append(self, cells: Sequence[Cell]) -> None:
        self._sheet_with_room().append(cells)

    def _sheet_with_room(self) -> Sheet:
        first, last = self.sheets[0], self.sheets[-1]
        if last.rows == limits.SHEET_ROWS:
            self.sheets.append(self._book.add_sheet(f"{first.name} {len(self.sheets) + 1}", first.layout, after=last))
        return self.sheets[-1]

    def widen(self, index: int, width: float) -> None:
        for sheet in self.sheets:
            sheet.widen(index, width)


def is_untouched(path: Path) -> bool:
    """Whether the file is just as `Workbook.save` left it. No sheet is unpacked to find out."""
    try:
        with ZipFile(path) as archive, archive.open(_PROPERTIES) as properties:
            return _seal(archive).encode() in properties.read(2**12)
    except (BadZipFile, KeyError, zlib.error):
        return False


def _seal(archive: ZipFile) -> str:
    checksums = " ".join(f"{member.CRC:x}" for member in archive.infolist() if member.filename.startswith("xl/"))
    return f"stepmark-{zlib.crc32(checksums.encode()):08x}"


class _Package:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._types = {_PROPERTIES: "application/vnd.openxmlformats-package.core-properties+xml"}

    def add(self, name: str, xml: str, kind: str | None = None) -> None:
        with self._archive.open(name, "w") as out:
            out.write((_DECLARATION + xml).encode())
        if kind:
            self._types[name] = f"{_OFFICE}.{kind}+xml"

    def relate(self, name: str, targets: Iterable[tuple[str, str]]) -> None:
        links = "".join(
            f'<Relationship Id="rId{number}" Type="{kind if "/" in kind else f"{RELATIONSHIPS}/{kind}"}" '
            f'Target="{target}"/>'
            for number, (kind, target) in enumerate(targets, 1)
        )
        self.add(name, f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>')

    def add_sheet(self, sheet: Sheet, number: int) -> None:
        name = f"xl/worksheets/sheet{number}.xml"
        self._types[name] = f"{_OFFICE}.spreadsheetml.worksheet+xml"
        with self._archive.open(name, "w") as out:
            out.write(_DECLARATION.encode())
            sheet.write(out)
        if sheet.chart:
            drawing, chart = f"drawing{number}.xml", f"chart{number}.xml"
            self.relate(f"xl/worksheets/_rels/sheet{number}.xml.rels", [("drawing", f"../drawings/{drawing}")])
            self.add(f"xl/drawings/{drawing}", drawing_xml(sheet.chart), "drawing")
            self.relate(f"xl/drawings/_rels/{drawing}.rels", [("chart", f"../charts/{chart}")])
            self.add(f"xl/charts/{chart}", chart_xml(sheet.chart, sheet.quoted_name), "drawingml.chart")

    def finish(self) -> None:
        self.add(
            _PROPERTIES,
            f'<cp:coreProperties xmlns:cp="{_PACKAGE}/metadata/core-properties" '
            'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:creator>Stepmark</dc:creator>'
            f"<dc:identifier>{_seal(self._archive)}</dc:identifier></cp:coreProperties>",
        )
        properties = f"{_PACKAGE}/relationships/metadata/core-properties"
        self.relate("_rels/.rels", [("officeDocument", "xl/workbook.xml"), (properties, _PROPERTIES)])
        types = "".join(f'<Override PartName="/{name}" ContentType="{kind}"/>' for name, kind in self._types.items())
        self.add(
            "[Content_Types].xml",
            f'<Types xmlns="{_PACKAGE}/content-types">'
            '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        )
