"""Draws bar charts."""

from collections.abc import Sequence
from typing import NamedTuple

from ingest.text.lines import Box
from reports.wording import shortened
from reports.writers import styles
from reports.writers.pdf import html_text
from reports.writers.pdf.page_drawing import Page, Stroke

MOST_BARS = 60
_LABEL_HEIGHT = 10


class Bars(NamedTuple):
    labels: Sequence[str]
    values: Sequence[float]
    shown: Sequence[str]
    """Each value as it is printed above its bar."""


def draw_bars(bars: Bars, page: Page, box: Box) -> None:
    """Draws a bar chart in a box on a page. Labels too long for their bars stand in two rows, by turns."""
    pitch = (box.right - box.left) / len(bars.labels)
    size = 7.5 if pitch > 20 else 6 if pitch > 11 else 4.5
    rows = 1 if max(map(len, bars.labels)) * size * 0.55 <= pitch else 2
    base = box.bottom - rows * _LABEL_HEIGHT - 6
    scale = (base - box.top - _LABEL_HEIGHT - 2) / (max(0, *bars.values) or 1)
    half = min(pitch * 0.4, 26)

    def label(words: str, centre: float, top: float) -> None:
        style = f"text-align: center; font-size: {size}pt"
        page.write(html_text.block("small", words, style), centre - pitch * 1.5, top, pitch * 3)

    for at, (name, value, shown) in enumerate(zip(*bars, strict=True)):
        centre, top = box.left + (at + 0.5) * pitch, base - max(value, 0) * scale
        if value > 0:
            page.fills.append((Box(centre - half, top, centre + half, base), styles.BLUE))
        label(shown, centre, top - _LABEL_HEIGHT)
        label(shortened(name, int(rows * pitch / size * 2.2)), centre, base + 3 + at % rows * (_LABEL_HEIGHT - 2))
    page.strokes.append(Stroke([(box.left, base), (box.right, base)], styles.GREY))
