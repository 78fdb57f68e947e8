"""Compares what a script's page holds with what its reader sees, and words each difference for the examiner."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import TYPE_CHECKING

from ingest.formats.pdf.pen_strokes import crossed_out, pen_writing
from ingest.formats.pdf.spans import Raw
from ingest.formats.pdf.visibility import Letter, letters_of, unseen
from ingest.text.lines import PEN_STROKES, Box, Line, hidden_line, noted_line, quoted

if TYPE_CHECKING:
    from pymupdf import Matrix, Page

_MARGIN = 0.07
"""Of the page's height. Curves above or below this are a logo."""
_SMALLEST_PICTURE = 9


class Sight:
    """Holds which letters of one page are to be left out, and a line for each thing that the examiner must see."""

    def __init__(self, page: Page, matrix: Matrix | None, is_inked_plainly: bool) -> None:
        """`matrix` places a point as in the text that is read. Plain ink is dark, opaque and large enough."""
        self._page, self._matrix = page, matrix
        self._verdicts: defaultdict[tuple[str, int, int], deque[bool]] = defaultdict(deque)
        self.doubts: list[Line] = list(self._notes())
        self.unread: list[Line] = []
        log = [(kind, Box(*box)) for kind, box in page.get_bboxlog()]
        if is_inked_plainly and all(kind == "fill-text" for kind, _ in log):
            return
        letters, paths = letters_of(page), page.get_cdrawings()
        hidden = unseen(page, letters, log, paths)
        shown = [at for at in range(len(letters)) if at not in hidden]
        crossed = {shown[at] for at in crossed_out([letters[at] for at in shown], paths)}
        left_out = hidden | crossed
        for at, letter in enumerate(letters if left_out else ()):
            self._verdicts[self._key(letter.text, self._placed(letter.origin))].append(at not in left_out)
        pictures = [box for kind, box in log if kind in ("fill-image", "fill-imgmask")]
        # Unpainted text on a picture is a scanner's own OCR, and no doing of the candidate's.
        told = [letters[at] for at in sorted(hidden) if not (letters[at].is_unpainted and pictures)]
        for text, box in _phrases(told):
            self._add(hidden_line(text), box)
        for text, box in _phrases([letters[at] for at in sorted(crossed)]):
            self._add([Line("", doubt=f"Text is crossed through, and earns nothing: {quoted(text)}.")], box)
        self._add_unread(pen_writing([letters[at] for at in shown], paths), [] if page.get_images() else pictures)

    @property
    def leaves_out(self) -> bool:
        return bool(self._verdicts)

    def seen_parts(self, span: Raw) -> Iterator[Raw]:
        """Yields the stretches of a lettered span that are seen. Spans must be given in the order painted."""
        is_seen, verdicts = True, []
        for letter in span["chars"]:
            if waiting := self._verdicts.get(self._key(letter["c"], letter["origin"])):
                is_seen = waiting.popleft() if len(waiting) > 1 else waiting[0]
            verdicts.append((is_seen, letter))
        for is_seen, group in groupby(verdicts, lambda verdict: verdict[0]):
            chars = [letter for _, letter in group]
            if is_seen:
                box = Box.around(Box(*letter["bbox"]) for letter in chars)
                text = "".join(letter["c"] for letter in chars)
                yield span | {"text": text, "chars": chars, "bbox": box, "origin": chars[0]["origin"]}

    def _notes(self) -> Iterator[Line]:
        """Yields the notes that a viewer shows on a click. The text of a typed box is on the page already."""
        for note in self._page.annots() if self._page.first_annot else ():
            kind, text = note.type[1], note.info["content"]
            if kind == "FileAttachment":
                yield Line("", box=self._as_shown(Box(*note.rect)), doubt="A file is attached to the page here.")
            elif kind not in ("FreeText", "Stamp", "Popup", "Ink"):
                yield from (replace(line, box=self._as_shown(Box(*note.rect))) for line in noted_line(text))

    def _add_unread(self, strokes: Sequence[Box], stamps: Sequence[Box]) -> None:
        height = self._page.rect.height
        for box in strokes:
            shown = self._as_shown(box)
            is_note = any(line.box and line.box.holds_middle_of(shown) for line in self.doubts)
            if not is_note and shown.bottom > _MARGIN * height and shown.top < (1 - _MARGIN) * height:
                self.unread.append(Line("", box=shown, doubt=PEN_STROKES))
        for box in stamps:
            if min(box.width, box.height) >= _SMALLEST_PICTURE:
                self.unread.append(
                    Line("", box=self._as_shown(box), doubt="A picture is stamped here, and was not read.")
                )

    def _add(self, lines: Sequence[Line], box: Box) -> None:
        self.doubts += (replace(line, box=self._as_shown(box)) for line in lines)

    def _as_shown(self, box: Box) -> Box:
        import pymupdf

        return Box(*(pymupdf.Rect(box) * self._page.rotation_matrix))

    def _placed(self, point: tuple[float, float]) -> tuple[float, float]:
        if (to := self._matrix) is None:
            return point
        return point[0] * to.a + point[1] * to.c + to.e, point[0] * to.b + point[1] * to.d + to.f

    @staticmethod
    def _key(text: str, origin: tuple[float, float]) -> tuple[str, int, int]:
        # The odd offset keeps round coordinates, which are common, away from the edge of a cell.
        return text, int(2 * origin[0] + 0.263), int(2 * origin[1] + 0.263)


def _phrases(letters: Sequence[Letter]) -> Iterator[tuple[str, Box]]:
    """Joins letters into the text and box of each row."""
    for _, group in groupby(letters, lambda letter: round(letter.origin[1] / 4)):
        row = list(group)
        gaps = [0.0, *(after.box.left - before.box.right for before, after in pairwise(row))]
        text = "".join(" " * (gap > 0.3 * each.size) + each.text for gap, each in zip(gaps, row, strict=True))
        yield text, Box.around(letter.box for letter in row)
