"""Writes `moderation.xlsx`: the report's words on one sheet, and each of its tables, whole, on a sheet of its own."""

from pathlib import Path

from reports.moderation.report_content import Report, Section, Table
from reports.writers import styles
from reports.writers.xlsx.sheet import BarChart, Column, Layout
from reports.writers.xlsx.workbook import LongTable, Workbook

_STYLES = {"text": styles.PROSE, "number": styles.NUMBER, "decimal": styles.DECIMAL, "percent": styles.PERCENT}
_FILTER_BUTTON = 3


def write_workbook(report: Report, path: Path) -> None:
    with Workbook(path) as book:
        columns = [Column(24, styles.PROSE), Column(80, styles.PROSE)]
        words = book.add_sheet("Report", Layout(columns, footer=report.title))
        words.append_across(f"Moderation report: {report.title}", styles.TITLE)
        words.append_across(report.about, styles.NOTE)
        for label, value in report.figures.items():
            words.append([label.capitalize(), value])
        first_page = [
            Section("What needs attention", report.attention or ["Nothing."]),
            Section("The marks that Stepmark settled", [report.spot_check]),
        ]
        for title, contents in [*first_page, *report.sections]:
            words.append([])
            words.append_across(title, styles.SUBTITLE)
            for each in contents:
                if isinstance(each, str):
                    words.append_across(each, styles.PARAGRAPH)
                elif isinstance(each, Table):
                    words.append_across(f"See the sheet “{each.name}”.", styles.NOTE)
                    _add_table(book, each, report.title)
        book.save()


def _add_table(book: Workbook, table: Table, title: str) -> None:
    columns = {field.heading: Column(field.width + _FILTER_BUTTON, _STYLES[field.kind]) for field in table.fields}
    sheets = LongTable(book, table.name, styles.table_layout(columns, title))
    for row in table.rows:
        sheets.append(row)
    sheet = sheets.sheets[-1]
    if table.note:
        sheet.append_across("", styles.NOTE)
        sheet.append_across(table.note, styles.NOTE)
    if table.chart:
        sheet.chart = BarChart(table.chart, *table.series(), top=sheet.rows + 1)
