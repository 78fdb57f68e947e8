"""Reads the key of a multiple-choice part in the ways that teachers write it: `B`, `B - gradient`, `(a), (c)`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_LEAD = r"\W{0,3}?(?i:(?:correct )?(?:options?|ans(?:wer)?|key)\W{1,3})?"
_LETTER = r"(?:\([a-eA-E]\)|[A-E])"
_ALL_OF = re.compile(rf"{_LEAD}(?i:both )?(?P<letters>{_LETTER}(?:(?: ?[,;&] ?|,? and ){_LETTER}){{1,4}})\.?")
_ANY_OF = re.compile(rf"{_LEAD}(?i:either )?(?P<letters>{_LETTER}(?: (?i:or) {_LETTER}){{1,4}})\.?")
_DASHED = re.compile(rf"{_LEAD}(?P<letter>[A-E]) [-–—] (?=.{{0,40}}[a-z]{{3}})(?P<text>[^=]{{1,200}})")
_OPENING = re.compile(rf"{_LEAD}\(?(?P<letter>[a-eA-E])(?: ?\)\.?|[.:](?= )| [-–—](?= )|$) ?(?P<text>.{{0,200}})")
_ANOTHER = re.compile(r"[,;\s]\(?[a-eA-E](?:\)|:| [-–—]) ")
_HABITUAL = 4


class WrittenKey(NamedTuple):
    key: str
    text: str = ""
    """The option's own words, where they follow its letter."""

    @property
    def options(self) -> dict[str, str]:
        return {self.key: self.text} if self.text else {}


def written_key(line: str, is_expected: bool = False) -> WrittenKey | None:
    """Reads a line that gives several options, or one with its words.

    `E. coli` and `A - 5` are keys only where one `is_expected`: the question has options, or its neighbours have keys.
    """
    for pattern, joint in ((_ALL_OF, ", "), (_ANY_OF, " or ")):
        if found := pattern.fullmatch(line):
            return WrittenKey(joint.join(re.findall(r"\b[a-e]\b", found["letters"].lower())))
    found = (_OPENING if is_expected else _DASHED).fullmatch(line)
    return WrittenKey(found["letter"].lower(), found["text"]) if found and not _ANOTHER.search(found["text"]) else None


def are_keys(answers: Iterable[str]) -> bool:
    """Says whether a paper's one-line answers include a run of keys: several that open with a letter, not all alike."""
    letters = [found["letter"].lower() for answer in answers if (found := _OPENING.fullmatch(answer))]
    return len(letters) >= _HABITUAL and len(set(letters)) > 1
