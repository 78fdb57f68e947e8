"""Takes spans of text in one font from PyMuPDF, and cuts them wherever the layout needs it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ingest.text.inline_maths import plain_letters
from ingest.text.lines import Box

Raw = dict[str, Any]
"""A block, line, span or character of PyMuPDF's."""

_BOLD_FLAG, _MONOSPACED_FLAG = 16, 8
_BOLD_FONT = re.compile(r"bold|black|heavy|demi|cmbx", re.IGNORECASE)
_WIDE_GAP = "    "
_MOST_IN_A_ROW = 200
_BETWEEN_WORDS = 0.15
"""In ems."""

BRACKET_OF_PIECE = dict(zip("⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦⎧⎨⎩⎪⎫⎬⎭⌠⎮⌡", "((()))[[[]]]{{{{}}}∫∫∫", strict=True))
_BRACKET_PIECE = re.compile("[\u239b-\u23ae\u2320\u2321\uf0e6-\uf0ef\uf0f3-\uf0fe\uf8eb-\uf8fe]")
"""The same, and their codes in the Symbol font and in TeX's."""
_TEX_PIECES = dict(enumerate("⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭", 0xF8EB))
_HANGS = 1.15
"""Ems by which TeX's pieces, which hang from their baseline, are lower than other fonts'."""
_ARROW_OVER = re.compile(r"[ursv ]{1,40}")
"""The letters in which an equation editor's extra font draws the arrow over a vector."""
_SPACED_DIGITS = re.compile(r"\d \d")


@dataclass(slots=True)
class Span:
    text: str
    left: float
    right: float
    baseline: float
    size: float
    top: float
    bottom: float
    bold: bool = False
    underlined: bool = False
    struck: bool = False

    @property
    def box(self) -> Box:
        return Box(self.left, self.top, self.right, self.bottom)

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def text_of(line: Raw) -> str:
    return "".join(span["text"] for span in line["spans"])


def interleaved(raws: Iterable[Raw]) -> set[int]:
    """Returns the `id` of each span that has another's letters among its own.

    An equation editor sets all the digits of a line, then its letters, then its signs, so `-3 + 1` is `3 1` and `-+`.
    """
    found: set[int] = set()
    reaching: list[Raw] = []
    for raw in sorted(raws, key=lambda raw: raw["origin"][1]):
        size, baseline, (left, _, right, _) = raw["size"], raw["origin"][1], raw["bbox"]
        reaching = [other for other in reaching[-_MOST_IN_A_ROW:] if baseline - other["origin"][1] < 0.7 * size]
        for other in reaching:
            if min(right, other["bbox"][2]) - max(left, other["bbox"][0]) > 0.25 * min(size, other["size"]):
                found |= {id(raw), id(other)}
        reaching.append(raw)
    return found


def spans_of(
    raw: Raw, rules: Sequence[Box], letters: Callable[[], list[Raw]], is_interleaved: bool = False
) -> Iterator[Span]:
    """Cuts one of PyMuPDF's spans at rules and wide gaps.

    Letters' own places are costly, so they are asked for only where a rule or a wide gap may divide the span.
    """
    text, size, baseline = raw["text"], raw["size"], raw["origin"][1]
    left, top, right, bottom = raw["bbox"]
    bold = bool(raw["flags"] & _BOLD_FLAG or _BOLD_FONT.search(raw["font"]))
    # Maths fonts claim enormous heights, so the box comes from the size.
    span = Span(text, left, right, baseline, size, baseline - 0.85 * size, baseline + 0.25 * size, bold)
    cuts = [
        end
        for rule in rules
        if rule.top - 1.4 * size < baseline < rule.bottom + 1.4 * size
        for end in (rule.left, rule.right)
        if left + 0.3 * size < end < right - 0.3 * size
    ]
    changes_height = bottom - top > size * (max(1, raw["ascender"] - raw["descender"]) + 0.15)
    is_out_of_order = raw["origin"][0] - left > 0.25 * size
    if is_interleaved or is_out_of_order or _BRACKET_PIECE.search(text):
        parts = list(_cut(span, letters(), cuts, at_every_gap=True))
    elif cuts or changes_height or _WIDE_GAP in text or text.startswith("  ") or _SPACED_DIGITS.search(text):
        parts = list(_cut(span, letters(), cuts))
    else:
        space = size * (0.6 if raw["flags"] & _MONOSPACED_FLAG else 0.26)
        span.right = max(left, right - space * (len(text) - len(text.rstrip(" "))))
        span.left = min(span.right, left + space * text.startswith(" "))
        parts = [span]
    for part in parts:
        if len(part.text) == 1 and (piece := _TEX_PIECES.get(ord(part.text))):
            part.text = piece
            if "Symbol" not in raw["font"]:
                part.top, part.bottom = part.baseline, part.baseline + 1.8 * size
                part.baseline += _HANGS * size
        part.text = plain_letters(part.text, raw["font"])
        is_arrow = _ARROW_OVER.fullmatch(part.text) and "extra" in raw["font"].lower()
        if part.text and not part.text.isspace() and not is_arrow:
            yield part


def printed_once(spans: Iterable[Span]) -> list[Span]:
    """Drops each span that is printed again almost on top of itself, as some programs do for bold type or a shadow."""
    kept: list[Span] = []
    alike: dict[tuple[str, int], list[Span]] = {}
    for span in spans:
        text, row, reach = span.text.strip(), int(span.baseline // 4), 0.12 * span.size
        earlier = (other for near in (row - 1, row, row + 1) for other in alike.get((text, near), ()))
        if not any(abs(span.left - each.left) < reach > abs(span.baseline - each.baseline) for each in earlier):
            alike.setdefault((text, row), []).append(span)
            kept.append(span)
    return kept


def _cut(span: Span, letters: list[Raw], cuts: list[float], at_every_gap: bool = False) -> Iterator[Span]:
    part, spaces = None, 0
    for letter in letters:
        if letter["c"].isspace():
            spaces += not at_every_gap
            continue
        (left, _, right, _), baseline = letter["bbox"], letter["origin"][1]
        middle = (left + right) / 2
        if part and (
            spaces >= len(_WIDE_GAP)
            or abs(baseline - part.baseline) > 0.1 * span.size
            or any(part.right - 0.2 * span.size < cut < middle for cut in cuts)
            or (at_every_gap and _is_apart(part, letter))
        ):
            part.text += " " * bool(spaces)
            yield part
            part = None
        if part:
            part.text += " " * spaces * (left - part.right > 0.05 * span.size) + letter["c"]
            part.right = right
        else:
            drop = baseline - span.baseline
            part = replace(
                span, text=" " * (0 < spaces < len(_WIDE_GAP)) + letter["c"], left=left, right=right, baseline=baseline
            )
            part.top, part.bottom = span.top + drop, span.bottom + drop
        spaces = 0
    if part:
        part.text += " " * bool(spaces)
        yield part


def _is_apart(part: Span, letter: Raw) -> bool:
    gap: float = letter["bbox"][0] - part.right
    return abs(gap) > _BETWEEN_WORDS * part.size or bool(_BRACKET_PIECE.search(part.text + letter["c"]))
