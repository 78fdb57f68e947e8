"""Decides what each short level line means: a fraction bar, the top of a root, an underline or a striking out."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence

from ingest.formats.pdf.row_pieces import pieces_of
from ingest.formats.pdf.spans import Span
from ingest.text.inline_maths import fraction
from ingest.text.lines import Box

_REACH = 45
"""Points above and below a bar within which its text is looked for."""
_AXIS = 0.28
"""Ems from a line's baseline up to its fraction bars."""


def read_bars(spans: list[Span], bars: Sequence[Box], roots: Sequence[Box] = ()) -> list[Box]:
    """Rewrites `spans` with what the bars and the drawn root signs say, and returns those that said nothing."""
    spans.sort(key=_baseline)
    plain = []
    # The shortest first, so that a fraction inside another is one span by the time that the outer is read.
    for bar in sorted(_without_tops([*bars, *roots], roots), key=lambda bar: bar.width):
        height = (bar.top + bar.bottom) / 2
        first, last = (
            bisect_left(spans, height - _REACH, key=_baseline),
            bisect_right(spans, height + _REACH, key=_baseline),
        )
        near = spans[first:last]
        along = [span for span in near if bar.left < span.middle < bar.right]
        is_drawn = bar in roots
        if found := (
            _drawn_root(bar, along)
            if is_drawn
            else _root(bar, height, along, near) or _fraction(bar, height, along, near)
        ):
            whole, parts = found
            spans[first:last] = [span for span in near if not any(span is part for part in parts)]
            insort(spans, whole, key=_baseline)
        elif is_drawn or not _strike_or_underline(bar, height, along):
            plain.append(bar)
    return plain


def _without_tops(bars: Sequence[Box], roots: Sequence[Box]) -> list[Box]:
    """Leaves out the bars that are only the top of a drawn root."""
    tops = {(root.top, root.right) for root in roots}
    return [bar for bar in bars if bar in roots or (bar.top, bar.right) not in tops]


def _drawn_root(sign: Box, along: list[Span]) -> tuple[Span, list[Span]] | None:
    """Reads a drawing as a root if text fills it, but for the tick at its left. A ring has room on both sides."""
    under = [span for span in along if sign.top < span.baseline - 0.3 * span.size < sign.bottom]
    if not under or any(span.text.startswith("√") and span.left < sign.left + 2 for span in under):
        return None
    text, main = Box.around(span.box for span in under), max(under, key=_size)
    tick, spare, above = (
        (gap / main.size) for gap in (text.left - sign.left, sign.right - text.right, text.top - sign.top)
    )
    if not (0.35 < tick < 1.3 and -0.2 < spare < min(0.4, tick - 0.2) and above < 0.5) or len(pieces_of(under)) > 1:
        return None
    whole = _joined(f"√({_text(under)})", under, main.baseline)
    whole.left, whole.right = sign.left, sign.right
    return whole, under


def _baseline(span: Span) -> float:
    return span.baseline


def _root(bar: Box, height: float, along: list[Span], near: list[Span]) -> tuple[Span, list[Span]] | None:
    for sign in near:
        if sign.text.rstrip().endswith("√") and abs(sign.right - bar.left) < 2 and abs(sign.baseline - height) < 25:
            if not (under := _next_to(height, along, below=True)):
                return None
            whole = _joined(f"{sign.text.rstrip()}({_text(under)})", [sign, *under], max(under, key=_size).baseline)
            whole.size, whole.top, whole.bottom = max(map(_size, under)), bar.top, max(span.bottom for span in under)
            return whole, [sign, *under]
    return None


def _fraction(bar: Box, height: float, along: list[Span], near: list[Span]) -> tuple[Span, list[Span]] | None:
    above, below = _next_to(height, along, below=False), _next_to(height, along, below=True)
    if not above or not below:
        return None
    size = max(map(_size, above + below))
    sides = [Box.around(span.box for span in side) for side in (above, below)]
    centred = all(abs(side.left + side.right - bar.left - bar.right) < 1.1 * size for side in sides)
    fits = -0.5 * size < bar.width - max(side.width for side in sides) < 1.2 * size
    underlines = height - max(above, key=_size).baseline < 0.16 * size
    if (
        not centred
        or not fits
        or (underlines and (_is_wordy(above) or _is_in_a_line(above, near)))
        or (_runs_on(above, near) and _runs_on(below, near))
    ):
        return None
    whole = _joined(fraction(_text(above), _text(below)), above + below, height + _AXIS * size)
    whole.left, whole.right = bar.left, bar.right
    return whole, above + below


def _runs_on(side: list[Span], near: list[Span]) -> bool:
    """Says whether text is only the stretch of a longer line that an underline happens to pass."""
    box, main = Box.around(span.box for span in side), max(side, key=_size)
    level = [span for span in near if abs(span.baseline - main.baseline) < 0.1 * main.size]
    words = [span for span in level if not box.left < span.middle < box.right and sum(map(str.isalpha, span.text)) > 2]
    return any(max(span.left - box.right, box.left - span.right) < 0.35 * main.size for span in words)


def _is_in_a_line(side: list[Span], near: list[Span]) -> bool:
    """Says whether a word has other text close beside it, as a numerator has not."""
    box, main = Box.around(span.box for span in side), max(side, key=_size)
    beside = [span for span in near if abs(span.baseline - main.baseline) < 0.1 * main.size and span not in side]
    is_word = _text(side).isalpha()
    return is_word and any(max(span.left - box.right, box.left - span.right) < 0.6 * main.size for span in beside)


def _next_to(height: float, along: list[Span], *, below: bool) -> list[Span]:
    """Returns the one line of text that lies against a bar, with its exponents and subscripts."""

    def clearance(span: Span) -> float:
        return span.top - height if below else height - span.bottom

    side = [span for span in along if clearance(span) > -0.32 * span.size]
    against = [span for span in side if clearance(span) < 0.65 * span.size]
    if not against:
        return []
    main = max(against, key=lambda span: (round(span.size), -clearance(span)))
    return [span for span in side if span in against or abs(span.baseline - main.baseline) < 0.6 * main.size]


def _is_wordy(spans: list[Span]) -> bool:
    text = _text(spans)
    return 2 * sum(len(word) for word in text.split() if len(word) > 3 and word.rstrip(":.").isalpha()) > len(text)


def _strike_or_underline(bar: Box, height: float, along: list[Span]) -> bool:
    struck = [span for span in along if 0.15 < (span.baseline - height) / span.size < 0.55]
    underlined = [span for span in along if -0.3 < (span.baseline - height) / span.size <= 0.15]
    if not struck and not underlined:
        return False
    # The lines of ruled paper, or of a form, run on past the words.
    words = Box.around(span.box for span in struck + underlined)
    if bar.width - words.width > 1.5 * max(map(_size, struck + underlined)):
        return False
    if struck and max(map(_size, struck)) >= max(map(_size, underlined), default=0):
        main = max(struck, key=_size)
        for span in along:
            span.struck |= abs(span.baseline - main.baseline) < 0.6 * main.size
    else:
        for span in underlined:
            span.underlined = True
    return True


def _size(span: Span) -> float:
    return span.size


def _text(spans: list[Span]) -> str:
    return " ".join(piece.text for piece in pieces_of(spans))


def _joined(text: str, parts: list[Span], baseline: float) -> Span:
    box = Box.around(span.box for span in parts)
    bold = all(span.bold for span in parts)
    return Span(text, box.left, box.right, baseline, max(map(_size, parts)), box.top, box.bottom, bold)
