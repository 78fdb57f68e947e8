"""Writes the moderation report as `moderation.pdf`."""

from functools import partial
from pathlib import Path

from grader.adjustments import to_two_places
from ingest.text.lines import Box
from reports.moderation.report_content import Chart, Entry, Kind, Report, Table
from reports.report_limits import PRINTED_CELL
from reports.wording import figure, percent, shortened
from reports.writers import styles
from reports.writers.pdf import html_text
from reports.writers.pdf.bar_charts import MOST_BARS, Bars, draw_bars
from reports.writers.pdf.page_drawing import Page, Stroke, save_pdf
from reports.writers.pdf.page_flow import Flow, add_footers

_VERDICTS = (
    "The marks are confirmed.",
    "The marks are to be adjusted, for the reason below.",
    "The scripts are to be marked again.",
)
_SIGNATORIES = ("Examiner", "Moderator", "Head of department")


def write_pdf(report: Report, path: Path) -> None:
    flow = Flow()
    _first_page(flow, report)
    for number, section in enumerate(report.sections, 1):
        flow.write("section", f"{number}  {section.title}")
        for each in section.contents:
            if isinstance(each, str):
                flow.write("paragraph", each)
            elif isinstance(each, Chart):
                _chart(flow, each.table)
            elif each.printed != 0:
                _table(flow, each)
    pages = flow.pages()
    add_footers(pages, f"Moderation report: {report.title}")
    save_pdf(pages, path, f"Moderation report: {report.title}")


def _first_page(flow: Flow, report: Report) -> None:
    flow.write("title", "Moderation report")
    flow.add(html_text.block("paragraph", shortened(report.title, 300), "font-size: 12pt; padding-bottom: 0"))
    flow.write("note", f"{report.about} The mark list and every table in full are in moderation.xlsx.")
    flow.draw(52, partial(_draw_figures, report.figures))
    flow.write("section", "The marks that Stepmark settled")
    flow.write("paragraph", report.spot_check)
    flow.write("section", "What needs attention")
    for number, item in enumerate(report.attention, 1):
        words = f"{html_text.bold(f'{number}.')}&nbsp; {html_text.text(item)}"
        flow.add(f'<div style="padding: 0 0 3pt 14pt; text-indent: -14pt">{words}</div>')
    if not report.attention:
        flow.write(
            "paragraph", "Nothing: no answer awaits review, and none of the checks in this report found a fault."
        )
    _chart(flow, report.chart.table)
    flow.write("section", "Outcome")
    flow.draw(165, _draw_signing)
    flow.new_page()


def _draw_figures(figures: dict[str, str], page: Page, box: Box) -> None:
    gap = 6
    width = (box.right - box.left + gap) / len(figures) - gap
    for at, (label, value) in enumerate(figures.items()):
        left = box.left + at * (width + gap)
        page.fills.append((Box(left, box.top + 6, left + width, box.bottom), styles.PALE))
        words = html_text.block("title", value, "font-size: 16pt; padding: 0") + html_text.block("small", label)
        page.write(f'<div style="text-align: center">{words}</div>', left, box.top + 14, width)


def _draw_signing(page: Page, box: Box) -> None:
    def rule(left: float, right: float, level: float) -> None:
        page.strokes.append(Stroke([(left, level), (right, level)], styles.GREY))

    for at, verdict in enumerate(_VERDICTS):
        left, top = box.left, box.top + 16 * at + 2
        square = [(left, top), (left + 9, top), (left + 9, top + 9), (left, top + 9), (left, top)]
        page.strokes.append(Stroke(square, styles.INK, 0.7))
        page.write(html_text.text(verdict), left + 16, top - 2, 400)
    page.write("Reason", box.left, box.top + 60, 100)
    rule(box.left + 40, box.right, box.top + 72)
    rule(box.left, box.right, box.top + 94)
    width = (box.right - box.left + 18) / len(_SIGNATORIES)
    for at, who in enumerate(_SIGNATORIES):
        left = box.left + at * width
        rule(left, left + width - 18, box.top + 140)
        page.write(html_text.block("note", f"{who}: signature and date"), left, box.top + 140, width - 10)


def _chart(flow: Flow, table: Table) -> None:
    labels, values = table.series()
    if len(labels) <= MOST_BARS:
        shown = [_shown(row[1], table.fields[1].kind).removesuffix("%") for row in table.rows]
        flow.write("caption", table.chart + ", in per cent" * (table.fields[1].kind == "percent"))
        flow.draw(118, partial(draw_bars, Bars(labels, values, shown)))


def _table(flow: Flow, table: Table) -> None:
    flow.write("caption", table.name)
    rows = table.rows[: table.printed]
    rest = f"These are the first {len(rows)} of {len(table.rows):,}; moderation.xlsx has them all."
    filled = {at: field for at, field in enumerate(table.fields) if any(row[at] is not None for row in rows)}
    flow.table(
        [(field.heading, field.width, "left" if field.kind == "text" else "center") for field in filled.values()],
        [[html_text.text(_shown(row[at], field.kind)) for at, field in filled.items()] for row in rows],
        f"{table.note} {rest * (len(rows) < len(table.rows))}".strip(),
    )


def _shown(entry: Entry, kind: Kind) -> str:
    if entry is None:
        return "–"
    if isinstance(entry, str):
        return shortened(entry, PRINTED_CELL)
    if kind == "percent":
        return percent(entry)
    return (f"{to_two_places(entry) + 0.0:.2f}" if kind == "decimal" else figure(entry)).replace("-", "−")
