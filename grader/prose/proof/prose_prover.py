"""Gathers everything that stands against settling a written answer."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from grader.awards import Doubt
from grader.prose.english.thesaurus import SAME_ROOT, relatives
from grader.prose.proof.order import are_interleaved
from grader.prose.proof.plain_errors import PlainErrors, plain_errors
from grader.prose.proof.point_proof import Flaw, Proof, prove
from grader.prose.proof.remainder import Remainder, plain, quoted, says_nothing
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


class Prover:
    """Made once for a part. An answer is settled only if `doubts` finds nothing of weight."""

    def __init__(self, question: Sequence[Statement], targets: Sequence[Target], model: Sequence[Statement]) -> None:
        terms = [term for target in targets for wording in target.wordings for term in wording.terms]
        self._question = {plain(statement.text) for statement in question}
        self._targets, self._given = targets, keys_of(question)
        self._vocabulary = {term.word.text for term in terms}
        keys = self._given | keys_of(model) | {key for term in terms for key in term.keys} | {MORE_OR_LESS}
        self._known = keys | {other for key in keys for other, alike in relatives(key).items() if alike >= SAME_ROOT}

    def doubts(
        self, text: str, counted: Sequence[Tick], ticks: Collection[Tick], statements: Sequence[Statement]
    ) -> list[Doubt]:
        """`counted` are those of the `ticks` that fill the part's places."""
        if not statements and plain(text):
            return [unproved(Reason.UNEXPLAINED_LINE, "No statement could be read. Check what is written.")]
        said = [statement for statement in statements if not says_nothing(statement, self._question)]
        if not said and not any(tick.marks for tick in counted):
            return []
        words = [word for statement in statements for word in statement.words]
        known = {word for word in words if word.is_given or word.key in self._known}
        found = {
            tick: prove(tick.match, statements, known, tick.target.is_whole_mark)
            for tick in ticks
            if tick.match and (tick.credit or tick.forfeit is Forfeit.DEPENDS)
        }
        whole = [(tick, proof.words) for tick, proof in found.items() if isinstance(proof, Proof) and tick.is_whole]
        for (tick, one), (_, other) in combinations(whole, 2):
            if are_interleaved(one, other):
                found[tick] = Flaw.REARRANGED
        proved = [proof for proof in found.values() if isinstance(proof, Proof)]
        proofs = {tick: proof for tick, proof in found.items() if isinstance(proof, Proof) and tick.credit}
        made = {tick.target for tick in proofs if tick.is_whole}
        errors = plain_errors(said, {word for proof in proved for word in proof.words}, made, self._targets)
        remainder = Remainder(said, proved, known, errors.words)
        doubts = [
            *_about_marks_given(counted, found, statements),
            *_about_marks_withheld(counted, remainder, errors),
            *(remainder.objections(self._vocabulary) if proofs else ()),
            *_about_conflicts([tick for tick in ticks if tick.target not in errors.targets], statements),
        ]
        return _one_of_each_kind(doubts) or list(_about_looseness(counted, proofs, remainder))


def _about_marks_given(
    counted: Sequence[Tick], found: dict[Tick, Proof | Flaw], statements: Sequence[Statement]
) -> Iterator[Doubt]:
    for tick in counted:
        if not tick.marks:
            continue
        proof = found.get(tick, Flaw.INCOMPLETE) if tick.is_whole and not tick.has_benefit else Flaw.INCOMPLETE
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
    for before, tick in zip([None, *counted], counted, strict=False):
        if tick.is_whole or tick.target in errors.targets:
            continue
        if tick.forfeit is Forfeit.DEPENDS and before and before.target in errors.targets:
            continue
        if tick.forfeit:
            yield unproved(Reason.WORDING_UNSURE, f"{tick.forfeit.value} Check that the mark should be lost.")
        elif _is_near_miss(tick, errors, remainder.used):
            yield unproved(Reason.WORDING_UNSURE, "A point is nearly made. Check whether it earns its mark.")
        elif not tick.target.is_separate and (errors.words or any(other.marks for other in counted)):
            sentence = "Only part of the explanation is given. Check whether it implies the rest."
            yield unproved(Reason.MAY_BE_IN_OTHER_WORDS, sentence)


def _is_near_miss(tick: Tick, errors: PlainErrors, used: Collection[Word]) -> bool:
    """Says whether much of a point is there, or the point has only words so slight that the answer may imply it."""
    if any(all(term.word.kind is Kind.VAGUE for term in wording.needed) for wording in tick.target.wordings):
        return True
    is_explained = tick.fullness < 1 and all(word in errors.words or word in used for word in tick.words)
    return tick.fullness >= _NEAR_MISS and not tick.conflict and not (is_explained and tick.target.is_separate)


def _about_conflicts(ticks: Collection[Tick], statements: Sequence[Statement]) -> Iterator[Doubt]:
    for tick in ticks:
        if tick.match and tick.conflict:
            sentence = f"Check {quoted(statements[tick.match.home])}. {tick.conflict.value}"
            yield unproved(Reason.MAY_BE_CONTRADICTED, sentence)


def _about_looseness(counted: Sequence[Tick], proofs: dict[Tick, Proof], remainder: Remainder) -> Iterator[Doubt]:
    """In a short answer one word can change everything. A long one that proves much is allowed a few."""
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
