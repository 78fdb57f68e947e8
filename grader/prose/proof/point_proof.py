"""Proves one point: its words are in one asserted statement, and stand to each other as they do in the scheme."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import Enum

from rapidfuzz.distance import OSA

from grader.prose.conflicts import Pair
from grader.prose.english import small_words as small
from grader.prose.english.thesaurus import EQUIVALENT, SAME_ROOT
from grader.prose.proof.notation import is_guidance, keeps_notation
from grader.prose.proof.order import moves
from grader.prose.word_matching import Match
from grader.prose.wordings import Term, Wording
from grader.prose.words import DENIED, Kind, Statement, Word
from grader.reasons import Reason

# How far from the scheme's own words a point is taken by ...
_SYNONYM = 0.5
_RESPELLING = 0.75
_OMISSION = 1.5
_MOVE = 1.0
_QUALIFIER = 1.0

_MOST_OMITTED = 0.5


class Flaw(Enum):
    """Names why a point is not proved. Its value is the reason's code, and what the examiner should look at."""

    GUIDANCE = Reason.STRUCTURE_DROPPED, "the scheme's point is not a statement that words can be matched with"
    NOTATION = Reason.STRUCTURE_DROPPED, "its signs, symbols or formula are not written as in the scheme"
    OTHER_WORDS = Reason.WORDING_UNSURE, "it is in other words than the scheme's, or in only some of them"
    INCOMPLETE = Reason.WORDING_UNSURE, "only some of the point's words are there"
    REVERSED = Reason.MEANING_MAY_DIFFER, "a direction or a denial is not as in the scheme"
    REARRANGED = Reason.MEANING_MAY_DIFFER, "its words are paired or ordered differently in the scheme"
    OTHER_SUBJECT = Reason.MEANING_MAY_DIFFER, "it may be said of something else"
    HEDGED = Reason.NOT_ASSERTED, "it is offered as a possibility, or as one of several"


@dataclass(frozen=True, slots=True)
class Proof:
    pairs: list[Pair]
    looseness: float
    """How much was forgiven in synonyms, spelling and words left out."""

    @property
    def words(self) -> list[Word]:
        return [pair.word for pair in self.pairs]


def prove(match: Match, statements: Sequence[Statement], known: Collection[Word], needs_all: bool) -> Proof | Flaw:
    """Returns the proof of a match, or the first flaw in it.

    `known` holds the words of the answer that the question or the scheme also uses. Where it `needs_all`, none of the
    point's words may be left out.
    """
    wording, home = match.wording, statements[match.home]
    if is_guidance(wording.text):
        return Flaw.GUIDANCE
    if not wording.is_sure:
        return Flaw.OTHER_WORDS
    homes = statements[match.home : match.home + 1] if len(wording.statements) == 1 else _homes(match, statements)
    held = {word for statement in homes for word in statement.words}
    pairs = [pair for pair in match.pairs if pair.word in held and abs(pair.likeness) >= SAME_ROOT]
    found = {pair.term for pair in pairs}
    omitted = [term for term in wording.terms if term not in found and _is_needed(term)]
    most_omitted = 0 if needs_all else _MOST_OMITTED * (len(pairs) + len(omitted))
    if not pairs or len(omitted) > most_omitted or any(map(_is_vital, omitted)):
        return Flaw.INCOMPLETE
    if not keeps_notation(wording, " ".join(statement.text for statement in homes)):
        return Flaw.NOTATION
    own, said = _texts(wording.statements, None), _texts(homes, {pair.word.phrase for pair in pairs})
    if not all(map(_agrees, pairs)) or _turns_meaning(own, said, wording):
        return Flaw.REVERSED
    moved = moves(pairs, [word for statement in homes for word in statement.words])
    if moved is None:
        return Flaw.REARRANGED
    if any(_is_hedged(wording, statement) for statement in homes):
        return Flaw.HEDGED
    if _has_other_subject(wording, pairs, home, known):
        return Flaw.OTHER_SUBJECT
    looseness = (
        _OMISSION * len(omitted) + _MOVE * moved + _QUALIFIER * len((own ^ said) & (small.QUALIFIERS | small.PARTICLES))
    )
    return Proof(pairs, looseness + sum(_looseness(pair, statements) for pair in pairs))


def _homes(match: Match, statements: Sequence[Statement]) -> list[Statement]:
    """Returns the statements that may prove a match. A point of several sentences may be made in as many."""
    numbers = sorted({pair.word.statement for pair in match.pairs})
    return [statements[n] for n in (numbers if len(numbers) <= len(match.wording.statements) else [match.home])]


def _is_needed(term: Term) -> bool:
    word = term.word
    if word.optional or (word.is_slight and word.stance != DENIED and word.text != "only"):
        return False
    return not word.is_given or word.stance == DENIED or word.kind in (Kind.DIRECTION, Kind.NUMBER, Kind.SYMBOL)


def _is_vital(term: Term) -> bool:
    return term.word.stance == DENIED or (term.word.kind is not Kind.PLAIN and not term.word.is_given)


def _agrees(pair: Pair) -> bool:
    """Says whether a word plainly says what its term does. A converse or a double denial is only suggested."""
    own, word = pair.term.word, pair.word
    if pair.is_reversed or pair.swaps_subject or (own.subject is not None and word.subject is None):
        return False
    return own.stance == word.stance or (own.stance >= 0 and word.stance >= 0 and not _is_denial(word))


def _is_denial(word: Word) -> bool:
    return word.stance < 0 or not small.DENIALS.isdisjoint(word.lead)


def _texts(statements: Sequence[Statement], phrases: Collection[int] | None) -> set[str]:
    """Returns every word, small or not, of these phrases of the statements, or of all their phrases."""
    texts: set[str] = set()
    for statement in statements:
        words = [word for word in statement.words if phrases is None or word.phrase in phrases]
        texts.update(text for word in words for text in (word.text, *word.lead))
        texts.update(statement.tail if words[-1:] == statement.words[-1:] else ())
    return texts


def _turns_meaning(own: set[str], said: set[str], wording: Wording) -> bool:
    """Says whether the point or the answer has a denial, or a word such as "off", that the other lacks."""
    denials = small.DENIALS | small.EXCLUSIONS
    endings = {text for each in wording.statements for text in each.tail if text in ("on", "in")}
    return own.isdisjoint(denials) != said.isdisjoint(denials) or bool((own - said) & (small.PARTICLES | endings))


def _is_hedged(wording: Wording, statement: Statement) -> bool:
    own = {term.word.text for term in wording.terms}.union(*(each.grammar for each in wording.statements))
    said = statement.grammar | {word.text for word in statement.words}
    doubtful = small.HEDGES if wording.is_conditional else small.HEDGES | small.SUPPOSITIONS
    if any(len(term.keys) > 1 for term in wording.terms):
        own.add("or")
    elif any(word.alternative and word.text.isalpha() for word in statement.words) and "/" not in wording.text:
        return True
    return bool((said - own) & doubtful) or "?" in statement.text


def _has_other_subject(wording: Wording, pairs: Sequence[Pair], home: Statement, known: Collection[Word]) -> bool:
    """Says whether an unknown word opens the point's phrase, or another word has taken the place of one of its own."""
    words = {pair.word for pair in pairs}
    first = min(words, key=lambda word: (word.statement, word.start))
    phrases = {word.phrase for word in words}
    others = [word for word in home.words if word not in words and not word.is_slight]
    before = [word for word in others if word.start < first.start and (word.phrase == first.phrase or word.is_label)]
    verbs = {text for word in home.words if word.start <= first.start for text in word.lead} & small.COPULAS
    if any(
        word not in known and len(word.text) > 2 and (word.is_label or (verbs and word.run != first.run))
        for word in before
    ):
        return True
    found = {pair.term for pair in pairs}
    left_out = [term.word for term in wording.terms if term not in found and not term.word.is_slight]
    keys = {key for term in wording.terms for key in term.keys}
    added = [word for word in others if word.phrase in phrases and word.key not in keys]
    is_bare_change = all(term.word.direction for term in wording.needed)
    lacks_subject = any(word.is_given and (is_bare_change or not word.optional) for word in left_out)
    return lacks_subject and any(word.is_given for word in added)


def _looseness(pair: Pair, statements: Sequence[Statement]) -> float:
    word = pair.word
    if word.key not in pair.term.keys:
        return 0 if pair.likeness >= EQUIVALENT else _SYNONYM
    written = statements[word.statement].text[word.start : word.end].lower()
    return 0 if not written.isalpha() or _is_plain_slip(written, word.text) else _RESPELLING


def _is_plain_slip(written: str, meant: str) -> bool:
    """Says whether a word has only a letter dropped, added or misplaced.

    A changed letter may make another word, as in "alkane" and "alkene".
    """
    if written == meant:
        return True
    is_changed = len(written) == len(meant) and sorted(written) != sorted(meant)
    return OSA.distance(written, meant) == 1 and written[:2] == meant[:2] and not is_changed
