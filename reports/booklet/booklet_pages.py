"""Sets out a booklet's pages: the id's bubbles, and each part with its bubbles or its space for working."""

import re
from collections.abc import Sequence
from dataclasses import replace
from string import ascii_uppercase

import pymupdf

from ingest.scripts.booklets.layout import AnswerLine, Bubble, Layout, Region
from ingest.scripts.booklets.page_codes import HEIGHT, WIDTH
from ingest.text.lines import Box
from reports.writers.pdf import html_text as markup
from reports.writers.pdf.page_drawing import heights
from schemes.model.parts import Part, Scheme, right_choices

# In points.
LEFT, RIGHT = 56, 539
_TOP, _BOTTOM = 84, 786
_INDENT = 52
_RADIUS, _PITCH = 6, 23
_RULING = 25
_ANSWER_BOX = (220, 32)
_FEWEST_RULES, _MOST_RULES = 3, 18
_BLACK, _GREY, _PALE = (0, 0, 0), (0.45, 0.45, 0.45), (0.72, 0.72, 0.72)
_OPTION_IN_TEXT = re.compile(r"^\(?([A-H])[.)] ", re.MULTILINE | re.IGNORECASE)
_HOW_TO_FILL = (
    "Fill each bubble that you choose completely, in dark pen or pencil. "
    "To change a choice, put a large cross through it and fill another."
)


class Pages:
    """Draws a booklet from the top down, and notes where its answers go."""

    def __init__(self, scheme: Scheme) -> None:
        self.document, self._scheme = pymupdf.open(), scheme
        self._regions: list[Region] = []
        self._lines: list[AnswerLine] = []
        self._bubbles: list[Bubble] = []
        self._y: float = _TOP
        self._turn_page()

    def layout(self) -> Layout:
        return Layout(tuple(self._regions), tuple(self._lines), bubbles=tuple(self._bubbles))

    def add_front(self, id_digits: int) -> None:
        self._write(f'<div style="font-size: 15pt">{markup.bold(self._scheme.title or "Answer booklet")}</div>', LEFT)
        top = self._y + 8
        self._label("Your id: one figure in each row, with zeros in front if it is short", LEFT, top + 8, 8.5)
        for place in range(id_digits):
            middle = top + 28 + _PITCH * place
            self._label(f"{place + 1}", LEFT, middle + 3, 8, _GREY)
            self._row_of_bubbles("", "0123456789", LEFT + 26, middle, place)
        self._label("Name", 350, top + 40, 10)
        self._page.draw_line((380, top + 42), (RIGHT, top + 42), color=_GREY, width=0.5)
        self._y = top + 56
        self._write(f'<div style="font-size: 8.5pt">{_HOW_TO_FILL}</div>', 350)
        self._y = max(self._y, top + 28 + _PITCH * id_digits) + 6

    def add_part(self, part: Part) -> None:
        """Adds a part, with its own parts under it."""
        if self._y + _height_needed(part) > _BOTTOM and self._y > _TOP:
            self._turn_page()
        if part.text or not part.parts:
            self._add_question(part)
        for child in part.parts:
            self.add_part(child)

    def _add_question(self, part: Part) -> None:
        top = self._y if self._y > _TOP else _TOP - 10
        self._label(_printed_id(part.id), LEFT, self._y + 16, 10.5, font="hebo")
        if not part.parts:
            self._label(f"[{part.max_marks:g}]", RIGHT - 22, self._y + 16, 10)
        self._y += 5
        self._write(_question(part), LEFT + _INDENT, RIGHT - 40)
        if part.key:
            self._row_of_bubbles(part.id, self._letters(part), LEFT + _INDENT + _RADIUS, self._y + 14)
            self._y += 30
        rules = min(_rules(part), int((_BOTTOM - self._y - 50) // _RULING))
        self._space(rules, is_ruled=not part.drawing, has_box=bool(part.steps))
        page = len(self.document)
        if self._regions and self._regions[-1].page == page:
            self._regions[-1] = replace(self._regions[-1], box=self._regions[-1].box._replace(bottom=top))
        # The rest of the page is this part's, until another is put under it.
        self._regions.append(Region(part.leaves()[0].id, page, Box(0, top, WIDTH, HEIGHT)))

    def add_option_grid(self, parts: Sequence[Part]) -> None:
        """Adds a row of bubbles for each part, in columns."""
        width = 42 + _PITCH * max(len(self._letters(part)) for part in parts)
        columns = int((RIGHT - LEFT + 60) // width)
        while parts:
            rows = min(int((_BOTTOM - self._y) // _PITCH), max(-(-len(parts) // columns), 10))
            for at, part in enumerate(parts[: rows * columns]):
                left, top = LEFT - 16 + width * (at // rows), self._y + _PITCH * (at % rows)
                self._label(part.id, left + 2, top + 15, 9, font="hebo")
                self._row_of_bubbles(part.id, self._letters(part), left + 42, top + _PITCH / 2)
                self._regions.append(Region(part.id, len(self.document), Box(left, top, left + width, top + _PITCH)))
            if parts := parts[rows * columns :]:
                self._turn_page()

    def _letters(self, part: Part) -> Sequence[str]:
        """Returns a part's options. Where it lists none, they are as many as any key needs, which gives none away."""
        if part.options:
            return [key.strip("(). ").upper() for key in part.options]
        keys = {key.upper() for leaf in self._scheme.leaves() for keys in right_choices(leaf.key or "") for key in keys}
        series = "123456789" if any(sign.isdigit() for sign in part.key or "") else ascii_uppercase
        named = {*keys, *map(str.upper, _OPTION_IN_TEXT.findall(part.text))}
        return series[: max([4, *(series.index(key) + 1 for key in named if key in series)])]

    def _space(self, rules: int, *, is_ruled: bool, has_box: bool) -> None:
        for _ in range(rules):
            self._y += _RULING
            if is_ruled:
                self._page.draw_line((LEFT + _INDENT, self._y), (RIGHT, self._y), color=_PALE, width=0.4)
                self._lines.append(
                    AnswerLine(len(self.document), Box(LEFT + _INDENT, self._y - 20, RIGHT, self._y + 4))
                )
        if has_box:
            box = Box(RIGHT - _ANSWER_BOX[0], self._y + 10, RIGHT, self._y + 10 + _ANSWER_BOX[1])
            self._page.draw_rect(pymupdf.Rect(box), color=_BLACK, width=0.7)
            self._label("Final answer", box.left - 58, box.top + 19, 9)
            self._lines.append(AnswerLine(len(self.document), box))
            self._y = box.bottom
        self._y += 10 * bool(rules)

    def _row_of_bubbles(self, part: str, values: Sequence[str], left: float, middle: float, place: int = 0) -> None:
        shape = self._page.new_shape()
        for at, value in enumerate(values):
            x = left + _PITCH * at
            shape.draw_circle((x, middle), _RADIUS)
            shape.finish(color=_BLACK, width=0.6)
            start = x - pymupdf.get_text_length(value, fontsize=6.5) / 2
            shape.insert_text((start, middle + 2.3), value, fontsize=6.5, color=_PALE)
            box = Box(x - _RADIUS, middle - _RADIUS, x + _RADIUS, middle + _RADIUS)
            self._bubbles.append(Bubble(part, value, len(self.document), box, place))
        shape.commit()

    def _label(
        self, text: str, x: float, y: float, size: float, colour: Sequence[float] = _BLACK, font: str = "helv"
    ) -> None:
        self._page.insert_text((x, y), text, fontsize=size, fontname=font, color=colour)

    def _write(self, html: str, left: float, right: float = RIGHT) -> None:
        """Writes some text, made smaller if it would otherwise leave no room to answer."""
        bottom = min(self._y + max(heights([html], right - left)[0], 14) + 4, _BOTTOM - 60)
        self._page.insert_htmlbox(pymupdf.Rect(left, self._y, right, bottom), html, css=markup.CSS)
        self._y = bottom

    def _turn_page(self) -> None:
        self._page = self.document.new_page(width=WIDTH, height=HEIGHT)
        self._y = _TOP


def _question(part: Part) -> str:
    lines = [*part.text.splitlines(), *(f"({key}) {words}" for key, words in part.options.items())]
    return f'<div style="font-size: 10.5pt">{"<br>".join(map(markup.text, lines))}</div>'


def _rules(part: Part) -> int:
    return 0 if part.key or part.parts else min(_FEWEST_RULES + round(1.6 * part.max_marks), _MOST_RULES)


def _height_needed(part: Part) -> float:
    """Returns the room that a part takes. A group needs room for its first part too, so that they stay together."""
    text = heights([_question(part)], RIGHT - 40 - LEFT - _INDENT)[0] + 20
    if part.parts:
        return text * bool(part.text) + _height_needed(part.parts[0])
    return text + _RULING * _rules(part) + bool(part.steps) * (_ANSWER_BOX[1] + 12) + 30 * bool(part.key)


def _printed_id(id: str) -> str:
    first, *others = id.split(".")
    return f"{first} {''.join(f'({name})' for name in others)}".strip()
