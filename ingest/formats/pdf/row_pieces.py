"""Joins spans into pieces of rows, and tells exponents and subscripts by their size and height."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from ingest.formats.pdf.page import Piece
from ingest.formats.pdf.spans import Span
from ingest.text.inline_maths import Level, on_one_line, with_fractions_bracketed
from ingest.text.lines import Box

# Distances are in ems.
_WIDE_GAP = 1.0
_WORD_GAP = 0.17
_SMALLER, _SCRIPT_SIZE = 0.9, 0.75
_BAND = 24
"""Points. Strings are filed by band, so that a span is tried only against those near its height."""


@dataclass(slots=True)
class _String:
    spans: list[Span]
    base: Span
    """The last span that is neither raised nor lowered."""
    right: float


def pieces_of(spans: Iterable[Span], uprights: Sequence[Box] = ()) -> list[Piece]:
    strings: list[_String] = []
    bands: defaultdict[int, list[_String]] = defaultdict(list)
    for span in sorted(spans, key=lambda span: span.left):
        band = int(span.baseline // _BAND)
        near = [
            string
            for index in (band - 1, band, band + 1)
            for string in bands[index]
            if _continues(string, span) and not _divided(string, span, uprights)
        ]
        if not near:
            strings.append(_String([span], span, span.right))
            bands[band] = [string for string in bands[band] if span.left - string.right < 3 * _BAND] + strings[-1:]
            continue
        string = min(near, key=lambda string: abs(string.base.baseline - span.baseline) + abs(span.left - string.right))
        string.spans.append(span)
        string.right = max(string.right, span.right)
        if _level(span, string.base) is Level.BASE and not _is_outsize_sign(span, string.base):
            string.base = span
    return [_piece(string) for string in strings]


def _continues(string: _String, span: Span) -> bool:
    base = string.base
    size = max(base.size, span.size)
    gap, drop = span.left - string.right, span.baseline - base.baseline
    if gap > _WIDE_GAP * size:
        return False
    if abs(drop) <= 0.3 * min(base.size, span.size):
        return gap > -size or span.size < _SMALLER * base.size
    if span.size < _SMALLER * base.size:
        return -0.8 * size < drop < 0.5 * size and gap < 0.5 * size and span.left > base.right - 0.5 * size
    if base.size < _SMALLER * span.size:
        return abs(drop) < 0.55 * size and abs(gap) < 0.4 * size
    return abs(drop) < 0.5 * size and abs(gap) < 0.3 * size


def _divided(string: _String, span: Span, uprights: Sequence[Box]) -> bool:
    return span.left - string.right > 1 and any(
        string.right - 1 <= rule.left <= span.left + 1 and rule.top <= span.baseline <= rule.bottom for rule in uprights
    )


def _is_outsize_sign(span: Span, base: Span) -> bool:
    """Says whether a span is a tall bracket, root or integral sign, which does not show where the baseline is."""
    off_line = span.size > 1.15 * base.size or abs(span.baseline - base.baseline) > 0.1 * base.size
    return off_line and not any(letter.isalnum() for letter in span.text)


def _level(span: Span, base: Span) -> Level:
    rise = (base.baseline - span.baseline) / base.size
    if span.size < _SMALLER * base.size:
        takes_subscript = base.text.rstrip()[-1:] not in "=+−×," or span.size < _SCRIPT_SIZE * base.size
        return Level.RAISED if rise > 0.17 else Level.LOWERED if rise < -0.06 and takes_subscript else Level.BASE
    lifted_digits = rise > 0.25 and span.text.strip().lstrip("-−").isdecimal() and len(span.text) <= 3
    return Level.RAISED if lifted_digits and span.left - base.right < _WORD_GAP * base.size else Level.BASE


def _piece(string: _String) -> Piece:
    spans, base = string.spans, string.base
    if len(spans) == 1:
        text = with_fractions_bracketed(" ".join(base.text.split()))
        bold, underlined = (text,) * base.bold, (text,) * base.underlined
        if not base.struck:
            return Piece(text, base.box, base.baseline, base.size, bold, underlined)
    return Piece(
        _written([span for span in spans if not span.struck]),
        Box.around(span.box for span in spans),
        base.baseline,
        base.size,
        _phrases(spans, lambda span: span.bold and not span.struck),
        _phrases(spans, lambda span: span.underlined),
        _phrases(spans, lambda span: span.struck),
    )


def _phrases(spans: list[Span], styled: Callable[[Span], bool]) -> tuple[str, ...]:
    return tuple(_written(list(group)) for is_styled, group in groupby(spans, styled) if is_styled)


def _written(spans: list[Span], depth: int = 0) -> str:
    runs: list[tuple[Level, str]] = []
    scripts: dict[Level, list[Span]] = {Level.LOWERED: [], Level.RAISED: []}
    base: Span | None = None
    before: Span | None = None
    for span in spans:
        level = _level(span, base) if base and depth < 4 else Level.BASE
        if level is Level.BASE:
            runs += _scripts_written(scripts, depth)
            apart = before and (before.text[-1] == " " or span.left - before.right > _WORD_GAP * span.size)
            runs.append((level, " " + span.text if apart else span.text))
            base = base if base and _is_outsize_sign(span, base) else span
        else:
            scripts[level].append(span)
        before = span if before is None or span.right > before.right else before
    return with_fractions_bracketed(" ".join(on_one_line(runs + _scripts_written(scripts, depth)).split()))


def _scripts_written(scripts: dict[Level, list[Span]], depth: int) -> list[tuple[Level, str]]:
    """Writes out the waiting subscript and exponent, in that order, and empties `scripts`."""
    runs = [(level, _written(spans, depth + 1)) for level, spans in scripts.items() if spans]
    for spans in scripts.values():
        spans.clear()
    return runs
