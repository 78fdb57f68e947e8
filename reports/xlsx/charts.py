"""A sheet's bar chart, as DrawingML."""

from collections.abc import Sequence

from reports.xlsx.cells import escaped
from reports.xlsx.sheet import RELATIONSHIPS, BarChart

_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_NAMESPACES = f'xmlns:a="{_DRAWING}/main" xmlns:c="{_DRAWING}/chart" xmlns:r="{RELATIONSHIPS}"'
_SIZE = 'cx="6120000" cy="2700000"'
"""17 cm by 7.5 cm."""


def drawing_xml(chart: BarChart) -> str:
    return (
        f'<wsDr xmlns="{_DRAWING}/spreadsheetDrawing" {_NAMESPACES}><oneCellAnchor>'
        f"<from><col>0</col><colOff>0</colOff><row>{chart.top}</row><rowOff>0</rowOff></from><ext {_SIZE}/>"
        '<graphicFrame><nvGraphicFramePr><cNvPr id="2" name="Chart"/><cNvGraphicFramePr/></nvGraphicFramePr><xfrm/>'
        f'<a:graphic><a:graphicData uri="{_DRAWING}/chart"><c:chart r:id="rId1"/></a:graphicData></a:graphic>'
        "</graphicFrame><clientData/></oneCellAnchor></wsDr>"
    )


def chart_xml(chart: BarChart, sheet: str) -> str:
    def series(kind: str, column: str, values: Sequence[object]) -> str:
        cells = f"{sheet}!${column}$2:${column}${len(values) + 1}"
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
