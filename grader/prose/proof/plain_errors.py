"""Finds the phrases of an answer that plainly earn nothing, so that a mark can be withheld without an examiner.

Such a phrase is a short point with one word changed for its opposite or its rival, or a wording that the scheme rejects
or ignores, or a point that has been made already. It has no other word but the question's own.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from grader.prose.conflicts import agreement
from grader.prose.english import small_words as small
from grader.prose.english.thesaurus import SAME_ROOT, are_rivals, likeness, stem
from grader.prose.targets import Target
from grader.prose.wordings import Term, Wording
from grader.prose.words import Place, Statement, Word

_SHORT_POINT = 4
_NO_CHANGE = frozenset(map(stem, ("same", "constant", "unchanged")))
_STAYS = frozenset(map(stem, ("stay", "remain")))


@dataclass(slots=True)
class PlainErrors:
    words: set[Word] = field(default_factory=set)
    """All the words of the phrases that earn nothing."""
    targets: set[Target] = field(default_factory=set)
    """The points that those phrases get wrong."""


def plain_errors(
    statements: Sequence[Statement],
    used: Collection[Word],
    made: Collection[Target],
    missed: Collection[Target],
    targets: Sequence[Target],
) -> PlainErrors:
    """Returns the phrases that earn nothing.

    `used` holds the words that prove the points that are `made`. Of all the `targets`, those `missed` cost marks.
    """
    found = PlainErrors()
    for statement in statements:
        if not small.HEDGES.isdisjoint(statement.grammar) or not small.DENIALS.isdisjoint(statement.tail):
            continue
        for _, words in groupby(statement.words, lambda word: word.phrase):
            phrase = list(words)
            if len(targets) == 1 and not made and _is_rejected(phrase, statements, targets[0]):
                found.words.update(statement.words)
                found.targets.add(targets[0])
            if any(word in used for word in phrase):
                ignored = (each.needed for target in made for each in target.ignored if len(each.needed) == 1)
                found.words.update(word for (term,) in ignored for word in phrase if word.key in term.keys)
                continue
            wrong = {target for target in missed if _gets_wrong(phrase, target, targets)}
            worthless = (each for target in targets for each in target.ignored + target.wordings * (target in made))
            if wrong or any(_says(phrase, wording) for wording in worthless):
                found.words.update(phrase)
                found.targets |= wrong
    return found


def _is_rejected(phrase: list[Word], statements: Sequence[Statement], target: Target) -> bool:
    """Says whether a phrase has two or more words in a row that the scheme rejects, and the point is not also there.

    The rest of its statement then cannot win the mark back.
    """
    words = [word for statement in statements for word in statement.words]
    if any(word.stance < 0 for word in phrase) or any(_has_all(words, wording) for wording in target.wordings):
        return False
    runs = ([term.word.text for term in wording.terms] for wording in target.rejected if len(wording.terms) > 1)
    texts = [word.text for word in phrase]
    return any(texts[start : start + len(run)] == run for run in runs for start in range(len(texts)))


def _has_all(words: Sequence[Word], wording: Wording) -> bool:
    return all(any(_stands_for(word, term) for word in words) for term in wording.needed)


def _gets_wrong(phrase: list[Word], target: Target, targets: Sequence[Target]) -> bool:
    if any(_says(phrase, wording) for wording in target.rejected):
        return True
    said = _telling(phrase)
    for wording in target.wordings if len(said) <= _SHORT_POINT + 2 else ():
        is_all_or_nothing = len(wording.needed) <= (_SHORT_POINT if target.point.marks <= 1 else 1)
        is_near = wording.is_sure and is_all_or_nothing and len(said) <= len(wording.terms) + 1
        if is_near and len(_odd_words(phrase, wording)) <= 1 and _is_simple(phrase, wording):
            missing = [term for term in wording.needed if not any(_stands_for(word, term) for word in phrase)]
            odd = _odd_words(phrase, wording) or [word for word in phrase if _is_choice(word, wording, missing)]
            is_one_change = len(missing) == len(odd) == 1 and _is_of_same_thing(phrase, odd[0], missing[0], wording)
            if is_one_change and _is_wrong_word(odd[0], missing[0], target, targets):
                return True
    return False


def _says(phrase: list[Word], wording: Wording) -> bool:
    """Says whether a phrase has every word that a wording needs, and no other but the question's."""
    return _has_all(phrase, wording) and not _odd_words(phrase, wording)


def _stands_for(word: Word, term: Term) -> bool:
    for key in term.keys:
        if (alike := likeness(key, word.key)) >= SAME_ROOT:
            return word.direction == term.word.direction and agreement(term.word, word, alike) >= 0
    return False


def _odd_words(phrase: list[Word], wording: Wording) -> list[Word]:
    return [word for word in _telling(phrase) if not any(_stands_for(word, term) for term in wording.terms)]


def _telling(phrase: list[Word]) -> list[Word]:
    return [word for word in phrase if not word.is_slight and not word.is_given and word.key not in _STAYS]


def _is_choice(word: Word, wording: Wording, missing: list[Term]) -> bool:
    """Says whether a word of the question is offered in place of the missing term."""
    is_term = any(_stands_for(word, term) for term in wording.terms)
    return not is_term and any(are_rivals(term.word.key, word.key) for term in missing)


def _is_simple(phrase: list[Word], wording: Wording) -> bool:
    """Says whether neither has a denial, a comparison, a ratio or a second change, by which two errors could cancel."""
    own = [term.word for term in wording.terms if not term.word.optional]
    if len({word.subject for word in (*own, *phrase)}) > 1:
        return False
    return all(
        sum(bool(word.direction) for word in words) <= 1
        and not any(word.stance < 0 or word.place is Place.AFTER_THAN or word.alternative for word in words)
        and small.DENIALS.isdisjoint(text for word in words for text in word.lead)
        for words in (own, phrase)
    ) and {word.place for word in phrase} <= {word.place for word in own} | {Place.NONE}


def _is_of_same_thing(phrase: list[Word], odd: Word, missing: Term, wording: Wording) -> bool:
    """Says whether a phrase is about what the point is about. It may name something else only if it names that too."""
    others = (word for word in phrase if word is not odd and not word.is_slight and word.key not in _STAYS)
    if all(any(_stands_for(word, term) for term in wording.terms) for word in others):
        return True
    things = [term for term in wording.terms if term is not missing and not term.word.is_slight]
    has_subject = bool(things) or not missing.word.direction
    return has_subject and all(any(_stands_for(word, term) for word in phrase) for term in things)


def _is_wrong_word(word: Word, term: Term, target: Target, targets: Sequence[Target]) -> bool:
    """Says whether a word is the term's opposite, or its rival where no answer but the scheme's can be right."""
    own = term.word
    if own.direction:
        return word.direction == -own.direction or word.key in _NO_CHANGE
    alike = [likeness(key, word.key) for each in target.wordings for other in each.terms for key in other.keys]
    if max(alike) > 0:
        return False
    is_closed = all(each.is_closed for each in targets)
    return is_closed and any(likeness(key, word.key) <= -SAME_ROOT or are_rivals(key, word.key) for key in term.keys)
