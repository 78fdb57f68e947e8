"""Gathers everything that stands against settling a written answer."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations

from grader.awards import Doubt
from grader.prose.conflicts import Conflict
from grader.prose.english import small_words as small
from grader.prose.english.thesaurus import SAME_ROOT, relatives
from grader.prose.proof.order import are_interleaved
from grader.prose.proof.plain_errors import PlainErrors, plain_errors
from grader.prose.proof.point_proof import Flaw, Proof, prove
from grader.prose.proof.remainder import Remainder, quoted, says_nothing, without_punctuation
from grader.prose.targets import Target
from grader.prose.ticks import Forfeit, Tick
from grader.prose.wordings import keys_of
from grader.prose.words import MORE_OR_LESS, Kind, Statement, Word
from grader.reasons import Reason
from grader.referral import unproved

_NO_LATITUDE = 3
"""Marks that rest on no more words than this need the scheme's own words, and no others."""
_LATITUDE = 1.0
"""How much looseness each further word of proof makes up for. A word that the scheme does not use counts 1."""
_LATITUDE_OF_ONE_POINT = 0.5
_LOOSE_RISK = 0.4
_RISK_WITHIN_LATITUDE = 0.2
_NEAR_MISS = 0.45
"""The fullness from which a point that earned nothing may still have been made."""


class Prover:
    """Finds the doubts about answers to one part. An answer is settled only if they have little weight."""

    def __init__(
        self, question: Sequence[Statement], targets: Sequence[Target], context: Sequence[Statement], takes_best: bool
    ) -> None:
        """Learns the part's vocabulary. `context` is the model answer and the text above the part.

        Where the policy `takes_best` items of a list, extra ones cost nothing.
        """
        terms = [term for target in targets for wording in target.wordings for term in wording.terms]
        self._targets, self._takes_best = targets, takes_best
        self._question = {without_punctuation(statement.text) for statement in question}
        self._vocabulary = {term.word.text for term in terms}
        self._blanks = str.maketrans("", "", ".?_…" + "-–—" * self._vocabulary.isdisjoint(small.MINUS))
        """Removes the marks that only fill an empty space. A dash may be an answer, where a point says "negative"."""
        keys = keys_of([*question, *context]) | {key for term in terms for key in term.keys} | {MORE_OR_LESS}
        self._known = keys | {other for key in keys for other, alike in relatives(key).items() if alike >= SAME_ROOT}

    def doubts(
        self, text: str, counted: Sequence[Tick], ticks: Collection[Tick], statements: Sequence[Statement]
    ) -> list[Doubt]:
        """Returns the doubts about an answer. `counted` are those of the `ticks` that fill the part's places."""
        if not statements and text.translate(self._blanks).strip():
            return [unproved(Reason.UNEXPLAINED_LINE, "No statement could be read. Check what is written.")]
        said = [statement for statement in statements if not says_nothing(statement, self._question)]
        if not said and not any(tick.marks for tick in counted):
            return []
        known = {word for each in statements for word in each.words if word.is_given or word.key in self._known}
        found = _proofs_or_flaws(ticks, statements, known)
        proofs = {tick: proof for tick, proof in found.items() if isinstance(proof, Proof)}
        paid = {tick: proof for tick, proof in proofs.items() if tick.credit}
        used = {word for proof in proofs.values() for word in proof.words}
        is_full = all(tick.is_whole for tick in counted)
        missed = [] if is_full else [tick.target for tick in ticks if tick not in paid]
        errors = plain_errors(said, used, [tick.target for tick in paid], missed, self._targets)
        remainder = Remainder(said, used, known, errors.words)
        if is_full:
            remainder.excuse_asides(any_item=self._takes_best and all(tick.target.is_item for tick in counted))
        doubts = [
            *_about_marks_given(counted, found, statements),
            *_about_marks_withheld(counted, remainder, errors),
            *(remainder.objections(self._vocabulary) if paid else ()),
            *_about_conflicts((tick for tick in ticks if tick.target not in errors.targets), statements),
        ]
        return _one_of_each_kind(doubts) or list(_about_looseness(counted, paid, remainder))


def _proofs_or_flaws(
    ticks: Collection[Tick], statements: Sequence[Statement], known: Collection[Word]
) -> dict[Tick, Proof | Flaw]:
    """Tries to prove each point that earned its marks, or that lost it only for want of an earlier point."""
    found = {
        tick: prove(tick.match, statements, known, needs_all=tick.target.is_whole_mark)
        for tick in ticks
        if tick.match and ((tick.credit and tick.is_whole) or tick.forfeit is Forfeit.DEPENDS)
    }
    whole = [(tick, proof.words) for tick, proof in found.items() if isinstance(proof, Proof) and tick.is_whole]
    for (tick, one), (_, other) in combinations(whole, 2):
        if are_interleaved(one, other):
            found[tick] = Flaw.REARRANGED
    return found


def _about_marks_given(
    counted: Sequence[Tick], found: dict[Tick, Proof | Flaw], statements: Sequence[Statement]
) -> Iterator[Doubt]:
    for tick in counted:
        if not tick.marks:
            continue
        proof = found.get(tick, Flaw.INCOMPLETE)
        if tick.match is None or tick.has_benefit:
            sentence = "Some marks are suggested on the benefit of the doubt. Check whether they are earned."
            yield unproved(Reason.WORDING_UNSURE, sentence)
        elif isinstance(proof, Flaw):
            code, cause = proof.value
            yield unproved(code, f"Check that {quoted(statements[tick.match.home])} makes its point: {cause}.")


def _about_marks_withheld(counted: Sequence[Tick], remainder: Remainder, errors: PlainErrors) -> Iterator[Doubt]:
    if all(tick.is_whole for tick in counted):
        return
    if statement := remainder.unexplained():
        sentence = f"Check whether {quoted(statement)} makes a point in other words."
        yield unproved(Reason.MAY_BE_IN_OTHER_WORDS, sentence)
    says_something = bool(errors.words) or any(tick.marks for tick in counted)
    for before, tick in zip([None, *counted], counted, strict=False):
        follows_error = tick.forfeit is Forfeit.DEPENDS and before is not None and before.target in errors.targets
        if tick.is_whole or tick.target in errors.targets or follows_error:
            continue
        if _is_near_miss(tick, {*errors.words, *remainder.used}):
            sentence = "A point is nearly made. Check whether it earns its mark."
            yield unproved(Reason.WORDING_UNSURE, sentence)
        elif tick.forfeit and tick.forfeit is not Forfeit.INCOMPLETE:
            yield unproved(Reason.WORDING_UNSURE, f"{tick.forfeit.value} Check that the mark should be lost.")
        elif says_something and not tick.target.is_separate:
            sentence = "Only part of the explanation is given. Check whether it implies the rest."
            yield unproved(Reason.MAY_BE_IN_OTHER_WORDS, sentence)


def _is_near_miss(tick: Tick, explained: Collection[Word]) -> bool:
    """Says whether much of a point is there, or the point has only words so slight that the answer may imply it.

    A separate point is not nearly made by words that are all `explained` as making other points, or as wrong.
    """
    if any(all(term.word.kind is Kind.VAGUE for term in wording.needed) for wording in tick.target.wordings):
        return True
    if tick.conflict or tick.forfeit not in (None, Forfeit.INCOMPLETE) or tick.fullness < _NEAR_MISS:
        return False
    return not (tick.target.is_separate and tick.fullness < 1 and all(word in explained for word in tick.words))


def _about_conflicts(ticks: Iterable[Tick], statements: Sequence[Statement]) -> Iterator[Doubt]:
    """Yields a doubt for each point that is got wrong. Naming another thing contradicts no other point."""
    for tick in ticks:
        if tick.match and tick.conflict and tick.conflict is not Conflict.OTHER_THING:
            sentence = f"Check {quoted(statements[tick.match.home])}. {tick.conflict.value}"
            yield unproved(Reason.MAY_BE_CONTRADICTED, sentence)


def _about_looseness(counted: Sequence[Tick], proofs: dict[Tick, Proof], remainder: Remainder) -> Iterator[Doubt]:
    """Weighs how far the words are from the scheme's. One can change a short answer, but a long one may have a few."""
    if len(proofs) == 1 and (statement := remainder.other_change()):
        sentence = f"Check the other change or comparison in {quoted(statement)}, which the point does not make."
        yield unproved(Reason.MAY_BE_CONTRADICTED, sentence)
        return
    looseness = remainder.looseness() + sum(proofs[tick].looseness for tick in counted if tick.marks)
    if not looseness:
        return
    words = {(word.phrase, word.start) for proof in proofs.values() for word in proof.words if _is_evidence(word)}
    latitude = (_LATITUDE if len(proofs) > 1 else _LATITUDE_OF_ONE_POINT) * (len(words) - _NO_LATITUDE)
    risk = _LOOSE_RISK if looseness > latitude else round(_RISK_WITHIN_LATITUDE * looseness / latitude, 2)
    examples = ", ".join(f'"{text}"' for text in list(dict.fromkeys(word.text for word in remainder.strangers()))[:4])
    sentence = "The wording is not quite the scheme's. Check that it means the same."
    if examples:
        sentence = f"The answer has words that the scheme does not ({examples}). Check that they spoil no point."
    yield Doubt(sentence, risk, Reason.WORDING_UNSURE)


def _is_evidence(word: Word) -> bool:
    return word.kind is not Kind.VAGUE and not word.is_given


def _one_of_each_kind(doubts: Sequence[Doubt]) -> list[Doubt]:
    """Keeps the first for each reason, since an examiner who is sent to an answer reads all of it."""
    first: dict[Reason, Doubt] = {}
    for doubt in doubts:
        first.setdefault(doubt.code, doubt)
    return list(first.values())
