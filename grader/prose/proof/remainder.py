"""Examines what an answer says besides the points that it proves."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from grader.awards import Doubt
from grader.prose.contraries import contraries
from grader.prose.english import small_words as small
from grader.prose.english.thesaurus import EQUIVALENT, are_rivals, relatives
from grader.prose.words import Kind, Place, Statement, Word
from grader.reasons import Reason
from grader.referral import unproved
from ingest.text.cue_words import GIVES_UP

# What is left of an extra word's weight where it is ...
_KNOWN_WORD = 0.5
_ELSEWHERE = 0.6
_IN_EXAMPLE = 0.3

_LONGEST_QUOTE = 70
_GIVES_UP = re.compile(rf"(?:sorry )?(?:i )?(?:really )?{GIVES_UP}(?: sorry)?")
_STRUCK_OUT = re.compile(r"~~|[✗✘❌\u0336]")


def quoted(statement: Statement) -> str:
    text = statement.text if len(statement.text) <= _LONGEST_QUOTE else f"{statement.text[:_LONGEST_QUOTE]}…"
    return f'"{text}" (line {statement.line})'


def without_punctuation(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.lower()))


def says_nothing(statement: Statement, question: Collection[str]) -> bool:
    """Says whether a statement gives up, or copies out one of the question's sentences word for word."""
    text = without_punctuation(statement.text)
    if not text:
        return not statement.text.strip(" .?-_…")
    return bool(_GIVES_UP.fullmatch(text)) or (statement.is_copied and text in question)


class Remainder:
    """Holds the words of an answer that prove no point, and says what they could do to its marks."""

    def __init__(
        self,
        statements: Sequence[Statement],
        used: Collection[Word],
        known: Collection[Word],
        errors: Collection[Word],
    ) -> None:
        """Sorts the words. Those in `errors` plainly earn nothing, so they need no explaining, but may contradict."""
        self._statements, self._known, self._errors = statements, known, errors
        self.used = set(used)
        self._excused: set[Word] = set()
        self._phrases = {word.phrase for word in self.used}
        self._left = [word for statement in statements for word in statement.words if word not in self.used]
        self._contrasts = {word for statement in statements for word in _contrasted(statement)}

    def excuse_asides(self, any_item: bool) -> None:
        """Excuses the words that cannot take from full marks: a reason given for them, or `any_item` after the first.

        They are still examined for contradiction.
        """
        first = min((word.phrase for word in self.used), default=0)
        for statement in self._statements:
            is_item = any_item and not statement.text.endswith(":") and statement.grammar.isdisjoint(small.ASIDES)
            for word in statement.words:
                is_apart = word.phrase > first and word.phrase not in self._phrases
                if is_apart and (is_item or self._is_harmless_reason(word)):
                    self._excused.add(word)

    def _is_harmless_reason(self, word: Word) -> bool:
        is_reason = word.is_reason and word.kind is Kind.PLAIN
        return is_reason and not any(are_rivals(word.key, other.key) for other in self.used)

    def strangers(self) -> list[Word]:
        """Returns the words that neither the question nor the scheme uses."""
        return [word for word in self._extra() if word not in self._known]

    def looseness(self) -> float:
        """Weighs how much these words could change the meaning of the points. Those beside a point count most."""
        weights: dict[str, float] = {}
        for word in self._extra():
            weight = 1 if word not in self._known or word.direction else _KNOWN_WORD
            weight *= _IN_EXAMPLE if word.optional else 1 if word.phrase in self._phrases else _ELSEWHERE
            weights[word.key] = max(weight, weights.get(word.key, 0))
        return sum(weights.values())

    def other_change(self) -> Statement | None:
        """Returns the first statement with a word of direction that proves no point."""
        changes = {word for word in self._left if word.direction and word not in self._errors}
        return next((statement for statement in self._statements if not changes.isdisjoint(statement.words)), None)

    def _is_aside(self, word: Word) -> bool:
        is_symbol_defined = word.is_label and len(word.text) <= 2 and not word.is_given
        return is_symbol_defined or word in self._contrasts or word in self._errors or word in self._excused

    def _extra(self) -> list[Word]:
        keys = {word.key for word in self.used if not word.direction}
        keys |= {other for key in keys for other, alike in relatives(key).items() if alike >= EQUIVALENT}
        left = (word for word in self._left if word.key not in keys and not self._is_aside(word))
        return [word for word in left if not word.is_slight and not word.is_given]

    def unexplained(self) -> Statement | None:
        """Returns the first statement that says anything more than the points proved."""
        keys, strangers = {word.key for word in self.used}, set(self.strangers())
        for statement in self._statements:
            more = (word for word in statement.words if word.key not in keys and not self._is_aside(word))
            if not statement.words or any(word in strangers or word.phrase not in self._phrases for word in more):
                return statement
        return None

    def objections(self, vocabulary: Collection[str]) -> Iterator[Doubt]:
        """Yields a doubt for each statement that may contradict a point or take it back.

        `vocabulary` holds the words of the points, as they are spelt.
        """
        contrary = set(contraries(list(self.used), [word for word in self._left if word not in self._contrasts]))
        for statement in self._statements:
            said = statement.grammar | {word.text for word in statement.words}
            if (said & small.RETRACTIONS).difference(vocabulary) or _STRUCK_OUT.search(statement.text):
                yield unproved(Reason.NOT_ASSERTED, f"Check whether {quoted(statement)} takes back a point.")
            elif not contrary.isdisjoint(statement.words) or self._denies(statement):
                yield unproved(Reason.MAY_BE_CONTRADICTED, f"Check whether {quoted(statement)} contradicts a point.")
            elif self._changes_subject(statement):
                sentence = f"Check that {quoted(statement)} is about what the question asks."
                yield unproved(Reason.MEANING_MAY_DIFFER, sentence)

    def _denies(self, statement: Statement) -> bool:
        """Says whether a statement has a denial outside the points, or gives a point's quantity another number."""
        if not small.DENIALS.isdisjoint(statement.tail) and self.used.isdisjoint(statement.words[-1:]):
            return True
        counted = {thing.key for word in self.used if word.kind is Kind.NUMBER for thing in word.about}
        for word in statement.words:
            if word.phrase not in self._phrases and not small.DENIALS.isdisjoint(word.lead):
                return True
            is_rival = word.kind is Kind.NUMBER and word not in self.used and word not in self._known
            if is_rival and any(thing.key in counted for thing in word.about):
                return True
        return False

    def _changes_subject(self, statement: Statement) -> bool:
        """Says whether a statement is off the subject, heads the points with a stranger, or contrasts them with it."""
        contrasted = [word for word in statement.words if word in self._contrasts and word.text != "unlike"]
        if contrasted and all(word.is_given and not word.names_subject for word in contrasted):
            return self.used.isdisjoint(contrasted)
        if (
            any(word in self.used or word in self._errors or word in self._excused for word in statement.words)
            or statement.is_copied
        ):
            return False
        things = [word for word in statement.words if word.kind is not Kind.VAGUE]
        strangers = [word for word in things if word not in self._known]
        if statement.text.endswith(":") or (things and things[0].statement == 0):
            return bool(strangers)
        return len(strangers) == len(things) and bool(things or statement.grammar & small.HEDGES)


def _contrasted(statement: Statement) -> Iterator[Word]:
    """Yields the short name of what a point is set against, as in "unlike a belt" and "than a belt"."""
    for _, found in groupby(statement.words, lambda word: word.phrase):
        phrase = list(found)
        name = phrase if phrase[0].text == "unlike" else [word for word in phrase if word.place is Place.AFTER_THAN]
        if len(name) <= 4 and not any(word.direction for word in name):
            yield from name
