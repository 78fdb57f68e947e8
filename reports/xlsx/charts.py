"""A sheet's bar charts, as DrawingML."""

from collections.abc import Sequence

from reports.xlsx.cells import escaped
from reports.xlsx.sheet import RELATIONSHIPS, BarChart

_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_NAMESPACES = f'xmlns:a="{_DRAWING}/main" xmlns:c="{_DRAWING}/chart" xmlns:r="{RELATIONSHIPS}"'
_COLUMNS_WIDE, _ROWS_HIGH = 6, 13


def drawing_xml(charts: Sequence[BarChart]) -> str:
    anchors = "".join(_anchor(chart, number) for number, chart in enumerate(charts, 1))
    return f'<wsDr xmlns="{_DRAWING}/spreadsheetDrawing" {_NAMESPACES}>{anchors}</wsDr>'


def _anchor(chart: BarChart, number: int) -> str:
    def corner(column: int, row: int) -> str:
        return f"<col>{column}</col><colOff>0</colOff><row>{row}</row><rowOff>0</rowOff>"

    top = chart.first_row - 2
    return (
        f"<twoCellAnchor><from>{corner(chart.beside, top)}</from>"
        f"<to>{corner(chart.beside + _COLUMNS_WIDE, top + _ROWS_HIGH)}</to><graphicFrame>"
        f'<nvGraphicFramePr><cNvPr id="{number + 1}" name="Chart {number}"/><cNvGraphicFramePr/></nvGraphicFramePr>'
        f'<xfrm/><a:graphic><a:graphicData uri="{_DRAWING}/chart"><c:chart r:id="rId{number}"/></a:graphicData>'
        "</a:graphic></graphicFrame><clientData/></twoCellAnchor>"
    )


def chart_xml(chart: BarChart, sheet: str) -> str:
    def series(kind: str, column: str, values: Sequence[object]) -> str:
        cells = f"{sheet}!${column}${chart.first_row}:${column}${chart.first_row + len(values) - 1}"
        points = "".join(f'<c:pt idx="{at}"><c:v>{escaped(str(value))}</c:v></c:pt>' for at, value in enumerate(values))
        cache = f'<c:{kind}Cache><c:ptCount val="{len(values)}"/>{points}</c:{kind}Cache>'
        return f"<c:{kind}Ref><c:f>{escaped(cells)}</c:f>{cache}</c:{kind}Ref>"

    def axis(kind: str, own: int, other: int, side: str) -> str:
        return (
            f'<c:{kind}Ax><c:axId val="{own}"/><c:scaling><c:orientation val="minMax"/></c:scaling>'
            f'<c:delete val="0"/><c:axPos val="{side}"/><c:majorTickMark val="none"/><c:minorTickMark val="none"/>'
            f'<c:tickLblPos val="nextTo"/><c:crossAx val="{other}"/></c:{kind}Ax>'
        )

    return (
        f'<c:chartSpace {_NAMESPACES}><c:roundedCorners val="0"/><c:chart><c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r>'
        f'<a:rPr sz="1000"/><a:t>{escaped(chart.title)}</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>'
        '<c:plotArea><c:barChart><c:barDir val="col"/><c:grouping val="clustered"/><c:varyColors val="0"/>'
        '<c:ser><c:idx val="0"/><c:order val="0"/><c:spPr><a:solidFill><a:srgbClr val="3F6C9E"/></a:solidFill></c:spPr>'
        f"<c:cat>{series('str', 'A', chart.labels)}</c:cat><c:val>{series('num', 'B', chart.values)}</c:val></c:ser>"
        '<c:gapWidth val="30"/><c:axId val="1"/><c:axId val="2"/></c:barChart>'
        f"{axis('cat', 1, 2, 'b')}{axis('val', 2, 1, 'l')}</c:plotArea></c:chart></c:chartSpace>"
    )
