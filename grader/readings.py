"""Marking an answer that may hold drawings, or lines that were read from a picture.

A misreading must never cost a mark: whatever such an answer seems to lose is referred, with the line to look at.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.awards import Award, Doubt, Marking, Outcome
from grader.marker import Marker
from grader.misreadings import Mend, borne_out, mended
from ingest.lines import Line, Origin

_CLEAR = 0.8
"""A line read with less confidence earns a mark unseen only if its own arithmetic bears it out."""
_CLEAR_OPTION = 0.95
"""A misread letter is the right option far more often than a misread number is the right value."""
_READ = (Origin.OCR, Origin.VISION)


def mark_lines(marker: Marker, leaf: str, lines: Sequence[Line]) -> Marking:
    texts = [line.text for line in lines]
    if all(line.origin is Origin.TYPED for line in lines):
        return marker.mark(leaf, "\n".join(texts))
    texts, mends = mended(texts, _numbers(lines, Origin.OCR))
    marking = marker.mark(leaf, "\n".join(texts))
    awards = tuple(_with_mends(_referred_if_short(award, lines), mends) for award in marking.awards)
    doubts = (*_unseen(lines), *_unclear(marking, lines, texts), *_unsafe(mends))
    return replace(marking, awards=awards, doubts=marking.doubts + doubts)


def _referred_if_short(award: Award, lines: Sequence[Line]) -> Award:
    if award.outcome is Outcome.AWARDED and award.marks >= award.max:
        return award
    pictured = _numbers(lines, Origin.FIGURE, Origin.UNREAD)
    line = award.line or min(pictured or _numbers(lines, *_READ))
    if award.outcome is Outcome.REFERRED:
        return replace(award, line=line)
    if pictured and not any(line.text.strip() for line in lines):
        reason = "This answer is marked by the examiner, from its picture."
    elif _numbers(lines, *_READ):
        reason = f"As it was read from the picture: {award.reason}"
    else:
        reason = award.reason
    return replace(award, outcome=Outcome.REFERRED, reason=reason, line=line)


def _with_mends(award: Award, mends: Sequence[Mend]) -> Award:
    notes = (
        f' "{mend.seen}" is read as "{mend.read}", which fits the arithmetic.'
        for mend in mends
        if mend.line == award.line
    )
    return replace(award, reason=award.reason + "".join(notes))


def _unseen(lines: Sequence[Line]) -> Iterator[Doubt]:
    yield from (Doubt(f"There is a drawing at line {number}.") for number in _numbers(lines, Origin.FIGURE))
    yield from (Doubt(f"Line {number} could not be read.") for number in _numbers(lines, Origin.UNREAD))


def _unclear(marking: Marking, lines: Sequence[Line], texts: Sequence[str]) -> Iterator[Doubt]:
    """Lines that marks rest on, and that nothing but an uncertain reading vouches for."""
    earned = [award for award in marking.awards if award.marks > 0]
    paid = {award.line for award in earned}
    clear = _CLEAR_OPTION if marking.option else _CLEAR
    unclear = [
        number
        for number in _numbers(lines, *_READ)
        if lines[number - 1].confidence < clear and (number in paid or None in paid or not lines[number - 1].confidence)
    ]
    # A vision model can do sums, so arithmetic that holds is no evidence that it copied them.
    sound = borne_out(texts).difference(_numbers(lines, Origin.VISION)) if unclear else set()
    yield from (Doubt(f"Line {number} may have been misread.") for number in unclear if number not in sound)


def _unsafe(mends: Sequence[Mend]) -> Iterator[Doubt]:
    for mend in mends:
        if not mend.is_safe:
            yield Doubt(f'Line {mend.line} shows "{mend.seen}", and is marked as if it were "{mend.read}".')


def _numbers(lines: Sequence[Line], *origins: Origin) -> list[int]:
    return [number for number, line in enumerate(lines, 1) if line.origin in origins]
