"""Measures an answer as a whole: how much of the scheme's vocabulary it uses, and how much else it says."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from statistics import fmean

from grader.prose.english.thesaurus import SAME_ROOT
from grader.prose.ticks import Tick
from grader.prose.word_matching import Index, Search
from grader.prose.words import Kind, Word

_BENEFIT = 0.5
"""The most that is suggested of the marks not found."""
_OFF_SUBJECT = 0.1
_ON_SUBJECT = 0.6
_FEW_TERMS = 6
_WORDS_FOR_A_TERM = 1.5
_LONGEST_POINT = 15
_WORDS_FOR_A_MARK = 2.6
_MOSTLY = 0.5
_PASSAGE = 6
"""Points of this many terms on average are sentences from a textbook, which no candidate repeats."""
_SAYS_SOMETHING = (Kind.PLAIN, Kind.NUMBER)


@dataclass(frozen=True, slots=True)
class Gist:
    recall: float
    """The share of the scheme's terms that are anywhere in the answer."""
    unexplained: list[Word]
    """Those that are no term of any point that it makes or gets wrong, each once."""
    borrowed: int
    """How many different words it has that the scheme uses and the question does not, or none if most are not."""


def gist_of(
    counted: Sequence[Tick], ticks: Collection[Tick], search: Search, index: Index, given: Collection[str]
) -> Gist:
    accounted_for = {
        wording for tick in ticks if tick.credit >= 0.5 or tick.conflict for wording in tick.target.wordings
    }
    words = {
        word.key: word
        for statement in search.statements
        for word in statement.words
        if word.kind in _SAYS_SOMETHING and word.key not in given
    }
    unexplained = [
        word
        for key, word in words.items()
        if not any(wording in accounted_for for wording, _, _ in index.terms_like(key))
    ]
    borrowed = sum(any(alike >= SAME_ROOT for _, _, alike in index.terms_like(key)) for key in words)
    recall = _recall([tick for tick in counted if tick.target.wordings], search)
    return Gist(recall, unexplained, borrowed if borrowed >= _MOSTLY * len(words) else 0)


def _recall(ticks: Sequence[Tick], search: Search) -> float:
    held = total = 0.0
    for tick in ticks:
        wording = tick.match.wording if tick.match else tick.target.wordings[0]
        total += wording.weight
        for term, found in search.hits.get(wording, {}).items() if not tick.conflict else ():
            held += term.weight * max(0, *(alike for _, alike in found))
    return min(1.0, held / total) if total else 0.0


def give_benefit_of_doubt(counted: Sequence[Tick], gist: Gist, smallest: float) -> None:
    """Suggests some of the missing marks for an answer that is on the subject and has words that match no point.

    Such words are often a point put another way.
    """
    open_ = [tick for tick in counted if tick.is_open and tick.target.wordings]
    if not open_:
        return
    missing = sum(min(_LONGEST_POINT, tick.target.wordings[0].weight) * (1 - tick.credit) for tick in open_)
    room = min(1, max(0, len(gist.unexplained) - 1) / (_WORDS_FOR_A_TERM * missing + 2))
    # A lone short point has so few terms that any of them in the answer is a sign.
    least = 0 if len(counted) == 1 and missing <= _FEW_TERMS else _OFF_SUBJECT
    on_subject = min(1, max(0, gist.recall - least) / (_ON_SUBJECT - _OFF_SUBJECT))
    lost = sum(tick.target.point.marks - tick.marks for tick in open_)
    benefit = max(_BENEFIT * room * on_subject * lost, min(lost, _for_coverage(counted, gist)))
    for _ in range(int(benefit / smallest + 0.4)):
        nearest = max(open_, key=lambda tick: (not tick.is_whole, tick.fullness - tick.marks / tick.target.point.marks))
        nearest.marks, nearest.has_benefit = min(nearest.target.point.marks, nearest.marks + smallest), True


def _for_coverage(counted: Sequence[Tick], gist: Gist) -> float:
    """Returns the marks beyond those earned that an answer's words are worth, where the model answer is a passage.

    An examiner looks in such an answer for the passage's ideas, wherever they are, and not for its sentences. Words
    that only make the points already paid for add nothing.
    """
    sizes = [len(tick.target.wordings[0].terms) for tick in counted if tick.target.wordings]
    if fmean(sizes) < _PASSAGE or any(tick.target.is_whole_mark or tick.forfeit or tick.conflict for tick in counted):
        return 0
    beyond = (gist.borrowed - 1) / _WORDS_FOR_A_MARK - sum(tick.marks for tick in counted)
    return min(beyond, len(gist.unexplained))
