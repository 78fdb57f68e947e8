"""Lines of text to a PDF, with raised powers `^{2}`, subscripts `_{t}`, stacked fractions and simple figures."""

import math
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import pymupdf

FONTS = {"serif": "tiro", "sans": "helv", "mono": "cour"}
LEFT, RIGHT, TOP, BOTTOM = 64, 535, 84, 780
SIZE, LEADING = 11, 17

_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_FRACTION = re.compile(rf"\\frac{_GROUP}{_GROUP}")
_WORD = re.compile(rf"(?:\\frac{_GROUP}{_GROUP}|\S)+")
_SHIFTS = {"^": -0.38, "_": 0.18}

Stroke = list[tuple[float, float]]


def _arc(half_width: float, drop: float) -> Stroke:
    return [(130 + half_width * at / 8, 62 + drop - 40 * (half_width * at / 880) ** 2) for at in range(-8, 9)]


def _circle(x: float, y: float, radius: float) -> Stroke:
    return [
        (x + radius * math.cos(turn * math.pi / 8), y + radius * math.sin(turn * math.pi / 8)) for turn in range(17)
    ]


_AXES = [(30, 5), (30, 100), (230, 100)]
FIGURES: dict[str, tuple[list[Stroke], dict[str, tuple[float, float]]]] = {
    "s-n curve": (
        [_AXES, [(35, 15), (60, 40), (95, 60), (135, 68), (225, 68)], [(27, 68), (33, 68)]],
        {"S": (18, 14), "N": (220, 112), "Se": (14, 71)},
    ),
    "stress-strain diagram": (
        [_AXES, [(30, 100), (55, 52), (60, 45), (66, 41), (74, 53), (92, 50), (130, 24), (165, 17), (205, 34)]],
        {"A": (44, 54), "B": (50, 43), "C": (64, 36), "D": (72, 65), "E": (162, 12), "F": (208, 38)}
        | {"stress": (2, 12), "strain": (205, 112)},
    ),
    "leaf spring": (
        [
            *(_arc(110 - 22 * leaf, 6 * leaf) for leaf in range(4)),
            *(_circle(x, 16, 6) for x in (20, 240)),
            [(130, 52), (130, 92)],
        ],
        {"eye": (30, 12), "master leaf": (150, 36), "centre bolt": (110, 104)},
    ),
    "hand lever": (
        [_circle(45, 60, 24), _circle(45, 60, 14), [(66, 48), (225, 55), (225, 65), (66, 72)], [(215, 20), (215, 54)]],
        {"P": (220, 26), "boss": (34, 98), "d": (42, 63), "L": (135, 86)},
    ),
}


class Typesetter:
    def __init__(self, font: str, header: str, footer: str) -> None:
        self._document = pymupdf.open()
        self._font, self._header, self._footer = pymupdf.Font(FONTS[font]), header, footer
        self._advance_of = cache(lambda letter: self._font.text_length(letter, 1))
        self._begin_page()

    def paragraph(self, text: str, margin_note: str = "") -> None:
        """`margin_note` stands at the right of its last line, as marks do."""
        for words in self._wrapped(text, RIGHT - LEFT - (50 if margin_note else 0)):
            padding = 8 * bool(_FRACTION.search(words))
            self._advance(LEADING + padding)
            self._write(words, LEFT, self._y)
            self._y += padding
        if margin_note:
            self._write(margin_note, RIGHT - self._width(margin_note), self._y)

    def gap(self) -> None:
        """Space before a label, which is never left alone at the foot of a page."""
        self._y += LEADING / 2
        if self._y + 3 * LEADING > BOTTOM:
            self._y = BOTTOM

    def figure(self, name: str) -> None:
        strokes, labels = FIGURES[name]
        self._advance(128)
        left, top = LEFT + 30, self._y - 116
        for stroke in strokes:
            self._page.draw_polyline([(left + x, top + y) for x, y in stroke], width=0.9)
        for label, (x, y) in labels.items():
            self._text.append((left + x, top + y), label, self._font, 8)

    def save(self, path: Path, title: str) -> None:
        self._text.write_text(self._page)
        self._document.set_metadata({"title": title, "subject": self._footer})
        self._document.subset_fonts()
        path.parent.mkdir(parents=True, exist_ok=True)
        self._document.save(path, garbage=4, deflate=True, no_new_id=True)

    def _begin_page(self) -> None:
        self._page = self._document.new_page()
        self._text = pymupdf.TextWriter(self._page.rect)
        self._text.append((LEFT, 44), self._header, self._font, 9)
        self._text.append((LEFT, 814), self._footer, self._font, 8)
        self._text.append((RIGHT - 30, 814), f"Page {len(self._document)}", self._font, 8)
        self._y: float = TOP - LEADING

    def _advance(self, height: float) -> None:
        if self._y + height > BOTTOM:
            self._text.write_text(self._page)
            self._begin_page()
        self._y += height

    def _wrapped(self, text: str, width: float) -> Iterator[str]:
        line = ""
        for word in (found[0] for found in _WORD.finditer(text)):
            if line and self._width(f"{line} {word}") > width:
                yield line
                line = ""
            line = f"{line} {word}".lstrip()
        yield line

    def _width(self, text: str) -> float:
        flat = _FRACTION.sub(lambda found: max(found.groups(), key=self._width) + " ", text)
        return sum(size * sum(map(self._advance_of, run)) for run, size, _ in _runs(flat))

    def _write(self, text: str, x: float, y: float) -> None:
        before, *rest = _FRACTION.split(text, maxsplit=1)
        for run, size, shift in _runs(before):
            x = self._text.append((x, y + shift), run, self._font, size)[1].x
        if rest:
            over, under, after = rest
            width = max(self._width(over), self._width(under)) + 2
            self._write(over, x + (width - self._width(over)) / 2, y - 8)
            self._write(under, x + (width - self._width(under)) / 2, y + 8.5)
            self._page.draw_line((x, y - 3.5), (x + width, y - 3.5), width=0.6)
            self._write(after, x + width, y)


def _runs(text: str) -> Iterator[tuple[str, float, float]]:
    """Each stretch of text, with its size and its shift from the baseline."""
    for shifted in re.finditer(r"([_^])\{([^{}]*)\}|((?:(?![_^]\{).)+)", text):
        sign, inner, plain = shifted.groups()
        yield (inner, SIZE * 0.68, SIZE * _SHIFTS[sign]) if sign else (plain, SIZE, 0)
