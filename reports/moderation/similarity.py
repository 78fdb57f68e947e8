"""Finds pairs of scripts that share something unusual: the same rare wrong values, or the same long run of words.

No two scripts are compared. Each is reduced to traces, and only those who hold a rare trace are paired.
"""

import hashlib
import re
import zlib
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import combinations
from typing import NamedTuple

import numpy as np

from grader.results import AnswerResult, CandidateResult
from reports.moderation.lost_marks import wrong_values
from reports.wording import shortened
from schemes.model.parts import Scheme

MOST_HOLDERS = 3
"""What more scripts than this share is a common mistake, or comes from the same notes."""
SHORTEST_RUN = 12
FEWEST_SIGNS = 2
"""A pair is shown when it has something unusual in common in this many parts, or in one very long run of words."""
LONG_RUN = 30
MOST_PAIRS = 20

_PHRASE = 6
_ONE_PHRASE_IN = 2
_LONGEST_COMPARED = 1000
_SHORTLIST = 5 * MOST_PAIRS
_WORD = re.compile(r"[^\W\d_]{2,}")
_VALUE_WEIGHT, _PHRASE_WEIGHT = 6, 1


class Shared(NamedTuple):
    question: str
    what: str
    words: int = 0


class Pair(NamedTuple):
    first: str
    second: str
    shared: list[Shared]


class Likeness:
    def __init__(self, scheme: Scheme) -> None:
        self._given = {
            leaf.id: set(_phrases(_words(leaf.model_dump_json(exclude_defaults=True).replace("\\n", " "))))
            for leaf in scheme.leaves()
        }
        self._traces, self._holders, self._weights = array("Q"), array("I"), array("B")
        self._scripts = 0
        self._rare: set[int] = set()

    def add(self, candidate: CandidateResult) -> None:
        found: dict[int, int] = {}
        for answer in candidate.answers:
            found |= dict.fromkeys(_value_traces(answer), _VALUE_WEIGHT)
            found |= dict.fromkeys(self._phrase_traces(answer.question, _words(answer.text)), _PHRASE_WEIGHT)
        self._traces.extend(found)
        self._weights.extend(found.values())
        self._holders.extend([self._scripts] * len(found))
        self._scripts += 1

    def _phrase_traces(self, question: str, words: list[str]) -> Iterator[int]:
        """Yields hashes of an answer's phrases.

        The scheme's own phrases are not unusual. Keeping a share of the rest, by their hash, saves memory.
        """
        given = self._given[question]
        for phrase in _phrases(words):
            if phrase not in given and not zlib.crc32(phrase) % _ONE_PHRASE_IN:
                yield _trace(question.encode() + phrase)

    def pairs(self, candidates: Sequence[CandidateResult]) -> list[Pair]:
        """Returns the most alike pairs of scripts. `candidates` are those that were added, in the same order."""
        found = []
        for (one, other), _ in self._suspected().most_common(_SHORTLIST):
            first, second = candidates[one], candidates[other]
            shared = list(self._shared(first, second))
            if len({each.question for each in shared}) >= FEWEST_SIGNS or any(e.words >= LONG_RUN for e in shared):
                found.append(Pair(first.id, second.id, shared))
        return sorted(found, key=lambda pair: -len(pair.shared))[:MOST_PAIRS]

    def _suspected(self) -> Counter[tuple[int, int]]:
        order = np.argsort(np.frombuffer(self._traces, np.uint64), kind="stable")
        traces, starts, counts = np.unique(
            np.frombuffer(self._traces, np.uint64)[order], return_index=True, return_counts=True
        )
        rare = (counts > 1) & (counts <= MOST_HOLDERS)
        self._rare = set(traces[rare].tolist())
        scores: Counter[tuple[int, int]] = Counter()
        for start, count in zip(starts[rare].tolist(), counts[rare].tolist(), strict=True):
            entries = order[start : start + count].tolist()
            for pair in combinations([self._holders[entry] for entry in entries], 2):
                scores[pair] += self._weights[entries[0]]
        return scores

    def _shared(self, first: CandidateResult, second: CandidateResult) -> Iterator[Shared]:
        others = {answer.question: answer for answer in second.answers}
        for answer in first.answers:
            if other := others.get(answer.question):
                theirs = _value_traces(other)
                values = [v for trace, v in _value_traces(answer).items() if trace in theirs and trace in self._rare]
                if values:
                    yield Shared(answer.question, f"the wrong value {', '.join(values)}")
                if run := self._rare_run(answer, other):
                    yield Shared(answer.question, f"{len(run)} words, “{shortened(' '.join(run), 90)}”", len(run))

    def _rare_run(self, answer: AnswerResult, other: AnswerResult) -> list[str]:
        mine, theirs = _words(answer.text), _words(other.text)
        if self._rare.isdisjoint(
            {*self._phrase_traces(answer.question, mine)} & {*self._phrase_traces(other.question, theirs)}
        ):
            return []
        start, _, size = SequenceMatcher(None, mine, theirs, autojunk=False).find_longest_match()
        run = mine[start : start + size]
        rare = sum(trace in self._rare for trace in self._phrase_traces(answer.question, run))
        is_mostly_rare = 2 * rare * _ONE_PHRASE_IN >= size - _PHRASE + 1
        return run if size >= SHORTEST_RUN and is_mostly_rare else []


def _value_traces(answer: AnswerResult) -> dict[int, str]:
    return {_trace(f"{answer.question} {each.step} {each.value}".encode()): each.value for each in wrong_values(answer)}


def _words(text: str) -> list[str]:
    return _WORD.findall(text.lower())[:_LONGEST_COMPARED]


def _phrases(words: list[str]) -> Iterator[bytes]:
    return map(str.encode, map(" ".join, zip(*(words[start:] for start in range(_PHRASE)), strict=False)))


def _trace(content: bytes) -> int:
    return int.from_bytes(hashlib.blake2b(content, digest_size=8).digest())
