"""The signs that marks found by matching words may be unfair."""

from collections.abc import Iterator, Sequence

from grader.awards import Doubt
from grader.prose.conflicts import Conflict
from grader.prose.gist import Gist
from grader.prose.matching import Match
from grader.prose.ticks import Forfeit, Tick
from grader.prose.words import Kind

_CLEARLY_MADE = 1.3
"""The fullness above which a point is beyond doubt."""
_FEW_POINTS = 3
_NEAR_MISS = 0.45
_UNSURE_CONFLICTS = (Conflict.CONTRADICTED, Conflict.REJECTED)


def doubts(counted: Sequence[Tick], others: Sequence[Tick], gist: Gist) -> tuple[Doubt, ...]:
    """`counted` are the points that fill the part's places, and `others` the rest of its lists."""
    found = [*_about_marks_given(counted, others, gist), *_about_marks_lost(counted, gist)]
    return tuple(Doubt(reason, round(min(risk, 0.9), 2)) for reason, risk in found if risk >= 0.01)


def _about_marks_given(counted: Sequence[Tick], others: Sequence[Tick], gist: Gist) -> Iterator[tuple[str, float]]:
    paid = [tick for tick in counted if tick.marks]
    if not paid:
        return
    thin = sum(tick.marks * min(1, max(0, _CLEARLY_MADE - tick.fullness) / 0.3) for tick in paid if tick.is_whole)
    yield (
        "A point is given on only some of its words.",
        (0.7 if len(paid) > 1 else 2) * thin / sum(tick.marks for tick in paid),
    )
    if any(tick.match and tick.match.is_strained for tick in paid):
        yield "A point is given although some of its words are denied or reversed.", 0.25
    if _are_mixed_up([tick.match for tick in paid if tick.match]):
        yield "What is said of one thing may belong to another.", 0.35
    if any(tick.conflict for tick in others):
        yield "Something else in the answer seems to be wrong.", 0.15
    if len(paid) == len(counted) == 1:
        yield "The answer says other things, which may spoil it.", 0.2 * len(gist.unexplained)
        terms = paid[0].match.wording.terms if paid[0].match else ()
        if sum(term.word.kind is Kind.PLAIN and not term.word.is_given for term in terms) < 2:
            yield "All the marks rest on a word or so.", 0.2


def _are_mixed_up(matches: Sequence[Match]) -> bool:
    """Two points each have their opening word in the other's statement."""
    moves = {
        (match.home, pair.word.statement)
        for match in matches
        for pair in match.pairs
        if pair.term is match.wording.terms[0] and pair.word.statement != match.home
    }
    return any((there, home) in moves for home, there in moves)


def _about_marks_lost(counted: Sequence[Tick], gist: Gist) -> Iterator[tuple[str, float]]:
    short = [tick for tick in counted if not tick.is_whole or tick.has_benefit]
    if not short:
        return
    yield "Some of the answer matches no point: it may be right in other words.", 0.13 * len(gist.unexplained)
    if any(tick.has_benefit for tick in short):
        yield "Some marks are suggested on the benefit of the doubt.", 0.6
    if any(not (tick.conflict or tick.forfeit) and (tick.marks or tick.fullness >= _NEAR_MISS) for tick in short):
        yield "A point is nearly or partly made.", 0.4
    elif not (gist.only_echoes or any(tick.marks or tick.conflict or tick.forfeit for tick in counted)):
        yield "No point was found, but one may be there in other words.", 0.4
    elif len(counted) <= _FEW_POINTS and any(tick.target.point.marks > 1 and not tick.conflict for tick in short):
        yield "Much rests on one point that was not found.", 0.0 if gist.only_echoes else 0.35
    if conflicts := [tick for tick in short if tick.conflict]:
        plain = all(tick.fullness >= _CLEARLY_MADE and tick.conflict not in _UNSURE_CONFLICTS for tick in conflicts)
        yield "A point seems to be denied or reversed.", 0.2 if plain and len(conflicts) > 1 else 0.4
    for forfeit in dict.fromkeys(tick.forfeit for tick in short if tick.forfeit):
        yield forfeit.value, 0.2 if forfeit is Forfeit.BARE else 0.4
