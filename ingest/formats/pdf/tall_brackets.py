"""Rebuilds brackets that are set in several pieces, and writes the matrices between them on one line."""

from collections.abc import Sequence
from itertools import groupby

from ingest.formats.pdf.page import rows_of
from ingest.formats.pdf.row_pieces import pieces_of
from ingest.formats.pdf.spans import BRACKET_OF_PIECE, Span
from ingest.text.lines import Box

_TOPS, _FEET = "⎛⎞⎡⎤⎧⎫⌠", "⎝⎠⎣⎦⎩⎭⌡"
_CLOSING = {"(": ")", "[": "]"}
# In ems.
_SAME_UPRIGHT, _WIDEST_JOINT, _EXPONENT_RISE, _BETWEEN_ENTRIES = 0.2, 1.9, 0.45, 0.6
_STRETCHED = 1.4


def join_brackets(spans: list[Span]) -> list[Span]:
    """Puts one bracket in `spans` for each stack of pieces, level with its middle. Returns those brackets."""
    stacks: list[list[Span]] = []
    for piece in sorted((span for span in spans if _is_piece(span)), key=lambda span: span.baseline):
        if stack := next((stack for stack in reversed(stacks) if _stands_on(stack[-1], piece)), None):
            stack.append(piece)
        else:
            stacks.append([piece])
    whole = [stack for stack in stacks if stack[0].text.strip() in _TOPS and stack[-1].text.strip() in _FEET]
    used = {id(piece) for stack in whole for piece in stack}
    brackets = [_bracket(stack) for stack in whole]
    spans[:] = [span for span in spans if id(span) not in used]
    for bracket in brackets:
        if bracket.text in ")]}":
            _lower_exponent(bracket, bracket.top, spans)
    for bracket in (span for span in spans if span.text.strip() in (")", "]") and _has_high_exponent(span, spans)):
        _lower_exponent(bracket, bracket.baseline - _STRETCHED * bracket.size, spans)
    spans += brackets
    return brackets


def _is_piece(span: Span) -> bool:
    return span.text.strip() in BRACKET_OF_PIECE


def _stands_on(above: Span, piece: Span) -> bool:
    is_open = above.text.strip() not in _FEET and piece.text.strip() not in _TOPS
    in_line = abs(above.left - piece.left) < _SAME_UPRIGHT * piece.size
    return is_open and in_line and piece.baseline - above.baseline < _WIDEST_JOINT * piece.size


def _bracket(stack: Sequence[Span]) -> Span:
    top, foot = stack[0], stack[-1]
    text, middle = BRACKET_OF_PIECE[top.text.strip()], (top.baseline + foot.baseline) / 2
    return Span(text, top.left, top.right, middle, top.size, top.top, foot.bottom)


def _has_high_exponent(bracket: Span, spans: Sequence[Span]) -> bool:
    """Says whether a bracket is stretched: small type that follows nothing else stands far up at its right."""
    above = [span for span in spans if 0.6 < (bracket.baseline - span.baseline) / bracket.size < _STRETCHED]
    small = (span for span in above if span.size < 0.8 * bracket.size and abs(span.left - bracket.right) < 1.5)
    return any(not any(other is not span and abs(other.right - span.left) < 2 for other in above) for span in small)


def _lower_exponent(bracket: Span, top: float, spans: Sequence[Span]) -> None:
    """Moves the exponent at a tall bracket's top to where a short one would have it."""
    level = bracket.baseline - _EXPONENT_RISE * bracket.size
    high = [span for span in spans if span.size < 0.9 * bracket.size and top - 3 < span.baseline < level]
    reach, drop = bracket.right, None
    for span in sorted(high, key=lambda span: span.left):
        if -0.2 < (span.left - reach) / bracket.size < 0.3:
            drop = level - span.baseline if drop is None else drop
            span.baseline, span.top, span.bottom = span.baseline + drop, span.top + drop, span.bottom + drop
            reach = span.right


def read_matrices(spans: list[Span], brackets: Sequence[Span]) -> None:
    """Rewrites `spans` with each matrix as one span, such as `[[1, 2], [3, 4]]`. Fractions must be read first."""
    for opening in sorted(brackets, key=lambda bracket: -bracket.left):
        closings = [
            other
            for other in brackets
            if other.text == _CLOSING.get(opening.text)
            and other.left > opening.left
            and abs(other.baseline - opening.baseline) < 1
        ]
        if not closings:
            continue
        box = Box.around((opening.box, min(closings, key=lambda other: other.left).box))
        held = [span for span in spans if box.left < span.middle < box.right and box.top < span.baseline < box.bottom]
        ends = [span for span in held if any(span is bracket for bracket in brackets)]
        if len(ends) == 2 and (text := _matrix([span for span in held if span not in ends], opening.size)):
            spans[:] = [span for span in spans if span not in held]
            spans.append(Span(text, box.left, box.right, opening.baseline, opening.size, box.top, box.bottom))


def _matrix(spans: Sequence[Span], size: float) -> str | None:
    """Writes out the entries, if they stand in several rows that all have the same columns."""
    starts, reach = [], -size
    for span in sorted(spans, key=lambda span: span.left):
        starts += [span.left] if span.left - reach > _BETWEEN_ENTRIES * size else []
        reach = max(reach, span.right)

    def column_of(span: Span) -> int:
        return sum(start <= span.left for start in starts)

    columns = [
        [" ".join(piece.text for piece in row) for row in rows_of(pieces_of(column))]
        for _, column in groupby(sorted(spans, key=column_of), column_of)
    ]
    if len({len(column) for column in columns}) != 1 or len(columns[0]) < 2:
        return None
    return "[" + ", ".join(f"[{', '.join(row)}]" for row in zip(*columns, strict=True)) + "]"
