"""Compares what a script's page holds with what its reader sees, and words each difference for the examiner."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import TYPE_CHECKING

from ingest.formats.pdf.pen_strokes import crossed_out, may_be_by_pen, pen_writing
from ingest.formats.pdf.spans import Raw, text_of
from ingest.formats.pdf.visibility import Letter, is_inked_plainly, leaves_no_mark, letters_of, may_be_covered, unseen
from ingest.text.appearance import SMALLEST_TYPE
from ingest.text.lines import PEN_STROKES, Box, Line, hidden_line, noted_line, quoted

if TYPE_CHECKING:
    from pymupdf import Matrix, Page, Rect

_MARGIN = 0.07
"""Of the page's height. Curves above or below this are a logo."""
_SIDE_MARGIN = 0.1
_SMALLEST_PICTURE = 9
_LARGEST_WRITING = 20
_MOST_RULES = 200
_HIDDEN_NOTE = 2 | 32
"""The flags of an annotation that no viewer shows."""
_TEXT_AND_PATHS = ("fill-text", "fill-path", "stroke-path")

_Log = Sequence[tuple[str, Box]]
"""The kind and box of all that is painted, in order."""


class _Rows:
    """Holds the heights at which text was read. Text painted anywhere else is clipped, or off the page."""

    def __init__(self, lines: Sequence[Box], page: Rect) -> None:
        self._page = Box(page.x0, page.y0, page.x1, page.y1)
        inside = (line for line in lines if line.touches(self._page))
        spans = ((max(line.top, 0), min(line.bottom, self._page.bottom)) for line in inside)
        self._bands = {band for top, bottom in spans for band in range(int(top // 4) - 1, int(bottom // 4) + 2)}

    def hold(self, box: Box) -> bool:
        reach = min(box.height / 2, 4)
        is_on_page = self._page.holds_middle_of(box)
        return is_on_page and (box.top + reach) // 4 in self._bands and (box.bottom - reach) // 4 in self._bands


class Sight:
    """Holds which letters of one page are to be left out, and a line for each thing that the examiner must see."""

    def __init__(self, page: Page, matrix: Matrix | None, lines: Sequence[Raw], replaced: Sequence[Raw]) -> None:
        """`lines` are the text that is read, placed by `matrix`. The file offers `replaced` for some of it."""
        self._page, self._matrix = page, matrix
        self._verdicts: defaultdict[tuple[str, int, int], deque[bool]] = defaultdict(deque)
        self.doubts: list[Line] = [*self._notes(), *self._hidden_fields(), *self._attachments()]
        self.unread: list[Line] = list(self._slanting(lines))
        for line in replaced:
            self._add(hidden_line(text_of(line)), self._unplaced(line))
        spans = [span for line in lines for span in line["spans"]]
        log = [(kind, Box(*box)) for kind, box in page.get_bboxlog()]
        paths = page.get_cdrawings() if any(kind != "fill-text" for kind, _ in log) else []
        rows = _Rows([self._unplaced(line) for line in lines], page.rect * page.derotation_matrix)
        if not self._may_hide_text(spans, log, paths, rows):
            if by_pen := [path for path in paths if may_be_by_pen(path, spans)]:
                self._judge(letters_of(page, _heights_near(by_pen, spans)), set(), log, by_pen)
            return
        letters = letters_of(page)
        cut_off = {at for at, letter in enumerate(letters) if not rows.hold(letter.box)}
        told = self._judge(letters, unseen(page, letters, log, paths) | cut_off, log, paths)
        for span in filter(leaves_no_mark, spans):
            box = self._unplaced(span)
            is_by_a_scanner = not span["alpha"] and span["size"] < SMALLEST_TYPE
            if not is_by_a_scanner and not any(box.touches(letter.box) for letter in told):
                self._add(hidden_line(span["text"]), box)

    def _may_hide_text(self, spans: Sequence[Raw], log: _Log, paths: Sequence[Raw], rows: _Rows) -> bool:
        """Says whether the page holds anything but plain text that is all read, and lines that cover none of it."""
        if not all(map(is_inked_plainly, spans)) or any(kind not in _TEXT_AND_PATHS for kind, _ in log):
            return True
        if not all(rows.hold(box) for kind, box in log if kind == "fill-text"):
            return True
        return bool(paths) and (
            self._matrix is not None or len(paths) > _MOST_RULES or may_be_covered(spans, log, paths)
        )

    def _judge(self, letters: Sequence[Letter], hidden: set[int], log: _Log, paths: Sequence[Raw]) -> list[Letter]:
        """Leaves out what is hidden or crossed through, and returns the hidden letters that the examiner is told of."""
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
        stamps = [] if self._page.get_images() else pictures
        self._add_unread(pen_writing([letters[at] for at in shown], paths), stamps)
        return told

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
            if note.flags & _HIDDEN_NOTE:
                yield from (replace(line, box=self._as_shown(Box(*note.rect))) for line in hidden_line(text))
            elif kind == "FileAttachment":
                yield Line("", box=self._as_shown(Box(*note.rect)), doubt="A file is attached to the page here.")
            elif kind not in ("FreeText", "Stamp", "Popup", "Ink"):
                yield from (replace(line, box=self._as_shown(Box(*note.rect))) for line in noted_line(text))

    def _hidden_fields(self) -> Iterator[Line]:
        """Yields a line for each filled form field that no viewer shows."""
        for field in self._page.widgets() if self._page.first_widget else ():
            flags = self._page.parent.xref_get_key(field.xref, "F")[1]
            if field.field_type_string == "Text" and flags.isdecimal() and int(flags) & _HIDDEN_NOTE:
                box = self._as_shown(Box(*field.rect))
                yield from (replace(line, box=box) for line in hidden_line(str(field.field_value or "")))

    def _attachments(self) -> Iterator[Line]:
        """Yields, at the head of the first page, a line for what the file holds on no page."""
        document, head = self._page.parent, Box(0, 0, 0, 0)
        if self._page.number == 0:
            if document.embfile_count():
                yield Line("", box=head, doubt="Another file is attached to this PDF, and was not read.")
            if not all(layer["on"] for layer in document.get_ocgs().values()):
                yield Line("", box=head, doubt="A layer of this PDF is switched off, and earns nothing.")

    def _slanting(self, lines: Sequence[Raw]) -> Iterator[Line]:
        """Yields a line for writing at an angle. A watermark is pale or large, and a printed notice is in a margin."""
        for line in lines:
            if line["dir"][0] < 0.99 and sum(map(str.isalnum, text_of(line))) > 2:
                box, width = self._as_shown(self._unplaced(line)), self._page.rect.width
                is_writing = all(is_inked_plainly(span) and span["size"] <= _LARGEST_WRITING for span in line["spans"])
                if is_writing and box.right > _SIDE_MARGIN * width and box.left < (1 - _SIDE_MARGIN) * width:
                    yield Line("", box=box, doubt=f"Text at an angle was not read: {quoted(text_of(line))}.")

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

    def _unplaced(self, raw: Raw) -> Box:
        """Returns where a line or a span stands on the page before any rotation."""
        import pymupdf

        return Box(*(raw["bbox"] if self._matrix is None else pymupdf.Rect(raw["bbox"]) * ~self._matrix))

    def _placed(self, point: tuple[float, float]) -> tuple[float, float]:
        if (to := self._matrix) is None:
            return point
        return point[0] * to.a + point[1] * to.c + to.e, point[0] * to.b + point[1] * to.d + to.f

    @staticmethod
    def _key(text: str, origin: tuple[float, float]) -> tuple[str, int, int]:
        # The odd offset keeps round coordinates, which are common, away from the edge of a cell.
        return text, int(2 * origin[0] + 0.263), int(2 * origin[1] + 0.263)


def _heights_near(paths: Sequence[Raw], spans: Sequence[Raw]) -> set[int]:
    """Returns the heights of the baselines whose letters some path could touch."""
    reach = max((span["size"] for span in spans), default=0) + 3
    foot = max((span["bbox"][3] for span in spans), default=0)
    limits = ((max(path["rect"][1] - reach, 0), min(path["rect"][3] + reach, foot)) for path in paths)
    return {height for top, bottom in limits for height in range(int(top), int(bottom) + 1)}


def _phrases(letters: Sequence[Letter]) -> Iterator[tuple[str, Box]]:
    """Joins letters into the text and box of each row."""
    for _, group in groupby(letters, lambda letter: round(letter.origin[1] / 4)):
        row = list(group)
        gaps = [0.0, *(after.box.left - before.box.right for before, after in pairwise(row))]
        text = "".join(" " * (gap > 0.3 * each.size) + each.text for gap, each in zip(gaps, row, strict=True))
        yield text, Box.around(letter.box for letter in row)
