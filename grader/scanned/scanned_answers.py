"""Marks an answer that may hold drawings, or lines that were read from a picture.

A misreading must never cost a mark. So a loss stands only where something other than the reading bears it out: the
ink itself, letter by letter, or the candidate's own arithmetic. Any other loss is referred, with the line to look at.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from grader.awards import Award, Doubt, Marking, Outcome, Slip
from grader.marker import Marker
from grader.reasons import Condition, Reason
from grader.referral import examined
from grader.scanned.misreadings import Arithmetic, Mend, arithmetic_of, mended
from ingest.text.lines import Line, Origin

_CLEAR = 0.8
"""A line read with less confidence counts unseen only if its own arithmetic bears it out."""
_CLEAR_OPTION = 0.95
"""A misread letter is the right option far more often than a misread number is the right value."""
_READ = (Origin.OCR, Origin.VISION)
_SLIPS_IN_FIGURES = (Slip.ARITHMETIC, Slip.MISCOPIED, Slip.RADIUS, Slip.ANGLE)
"""Arithmetic vouches for figures. It says nothing of units or words, or of what else may be on the page."""


def mark_lines(marker: Marker, leaf: str, lines: Sequence[Line], earlier: Mapping[str, str] | None = None) -> Marking:
    texts = [line.text for line in lines]
    if all(line.origin is Origin.TYPED for line in lines):
        return marker.mark(leaf, "\n".join(texts), earlier)
    proofread = [number for number, line in enumerate(lines, 1) if line.is_proofread]
    scanned = _numbers(lines, Origin.OCR)
    texts, mends = mended(texts, scanned, proofread) if scanned else (texts, [])
    marking = marker.mark(leaf, "\n".join(texts), earlier)
    # A vision model can do sums, so arithmetic that holds is no evidence that it copied them.
    sums = arithmetic_of(texts if scanned else []).without(_numbers(lines, Origin.VISION))
    unclear = _unclear(lines, sums, _CLEAR_OPTION if marking.option else _CLEAR)
    awards = (_referred_if_short(award, lines, _unconfirmed(award, lines, sums, unclear)) for award in marking.awards)
    doubts = (*_unseen(lines), *_misfiled(lines), *_paid_unclearly(marking, lines, unclear), *_unsafe(mends))
    marking = replace(marking, awards=tuple(_with_mends(award, mends) for award in awards))
    return examined(marking, frozenset({Condition.SEEN}), *doubts)


def _unclear(lines: Sequence[Line], sums: Arithmetic, clear: float) -> list[int]:
    read = _numbers(lines, *_READ)
    return [number for number in read if lines[number - 1].confidence < clear and number not in sums.borne_out]


def _unconfirmed(award: Award, lines: Sequence[Line], sums: Arithmetic, unclear: Sequence[int]) -> list[int]:
    """Returns the lines that could hold what an award lacks, had they been read rightly."""
    by_sums = sums.borne_out | sums.carried_on if award.slip in _SLIPS_IN_FIGURES else frozenset()
    return _numbers(lines, Origin.FIGURE, Origin.UNREAD) or [
        number
        for number in _numbers(lines, *_READ)
        if number in sums.suspect or number in unclear or not (lines[number - 1].is_proofread or number in by_sums)
    ]


def _referred_if_short(award: Award, lines: Sequence[Line], unconfirmed: Sequence[int]) -> Award:
    if not unconfirmed or (award.outcome is Outcome.AWARDED and award.marks >= award.max):
        return award
    line = award.line or unconfirmed[0]
    if award.outcome is Outcome.REFERRED:
        return replace(award, line=line)
    if not any(line.text.strip() for line in lines):
        reason = "This answer is marked by the examiner, from its picture."
    elif _numbers(lines, *_READ):
        reason = f"As it was read from the picture: {award.reason}"
    else:
        reason = award.reason
    code = Reason.MAY_BE_MISREAD if _numbers(lines, *_READ, Origin.UNREAD) else Reason.DRAWING
    return replace(award, outcome=Outcome.REFERRED, reason=reason, line=line, referral=code)


def _with_mends(award: Award, mends: Sequence[Mend]) -> Award:
    notes = (
        f' "{mend.seen}" is read as "{mend.read}", which fits the arithmetic.'
        for mend in mends
        if mend.line == award.line
    )
    return replace(award, reason=award.reason + "".join(notes))


def _unseen(lines: Sequence[Line]) -> Iterator[Doubt]:
    for number in _numbers(lines, Origin.FIGURE):
        yield Doubt(f"There is a drawing at line {number}.", code=Reason.DRAWING)
    explained = {number for number, line in enumerate(lines, 1) if line.may_be_label or line.doubt}
    unread = (number for number in _numbers(lines, Origin.UNREAD) if number not in explained)
    yield from (Doubt(f"Line {number} could not be read.", code=Reason.MAY_BE_MISREAD) for number in unread)


def _misfiled(lines: Sequence[Line]) -> Iterator[Doubt]:
    for number, line in enumerate(lines, 1):
        if line.may_be_label and line.origin is not Origin.TYPED:
            reason = f"A label may have been missed or misread at line {number}. Check which part this answers."
            yield Doubt(reason, code=Reason.MAY_BE_MISFILED)


def _paid_unclearly(marking: Marking, lines: Sequence[Line], unclear: Sequence[int]) -> Iterator[Doubt]:
    """Yields a doubt for each line that marks rest on, and that only an uncertain reading vouches for."""
    paid = {award.line for award in marking.awards if award.marks > 0}
    for number in unclear:
        if number in paid or None in paid or not lines[number - 1].confidence:
            yield Doubt(f"Line {number} may have been misread.", code=Reason.MAY_BE_MISREAD)


def _unsafe(mends: Sequence[Mend]) -> Iterator[Doubt]:
    for mend in mends:
        if not mend.is_safe:
            reason = f'Line {mend.line} shows "{mend.seen}", and is marked as if it were "{mend.read}".'
            yield Doubt(reason, code=Reason.MAY_BE_MISREAD)


def _numbers(lines: Sequence[Line], *origins: Origin) -> list[int]:
    return [number for number, line in enumerate(lines, 1) if line.origin in origins]
