"""Finds the sequence of labels at one level of a paper, among the numbered lists and instructions that look like them.

Each label scores by what suggests a question. A run counts upwards and keeps to one form; it pays for each label of
another form and for each gap.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ingest.text.labels import ROMAN, Kind
from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.documents.label_candidates import Label, Token

_PLAIN, _EXPLICIT, _SUGGESTIVE, _SLIGHT = 0.5, 3.0, 1.5, 0.6
_OTHER_FORM, _OTHER_INDENT, _OTHER_LEVEL = 2.0, 3.0, 20.0
_GAP, _WIDER_GAP = 2.5, 0.8
_AFTER_TOTAL = 2.0
_SAME_INDENT = 14
_NEARBY = 4


class Row(NamedTuple):
    entry: Entry
    label: Label


@dataclass(frozen=True, slots=True)
class Candidate:
    index: int
    token: Token
    later: tuple[Token, ...]
    """The deeper levels of its label."""
    explicit: bool
    """It has a prefix, a column or more than one level, which the items of a list do not."""
    restates: bool
    """It repeats its group's label, as `Q.2 b)` does."""
    heads_choice: bool
    in_list: bool
    """It stands in the text, right after an item of its own form."""
    left: float | None
    score: float


class LabelSequence(NamedTuple):
    score: float
    kind: Kind
    members: tuple[Candidate, ...]
    """A label that is printed again, as the 1 of `1(a)` and `1(b)`, is here each time."""

    @property
    def openings(self) -> list[Candidate]:
        first = {member.token.name: member for member in reversed(self.members)}
        return sorted(first.values(), key=lambda member: member.index)


def candidates(rows: Sequence[Row], path: Sequence[str]) -> list[Candidate]:
    """Returns the labels that could be those of the parts of the group at `path`, whose own label is in the
    first row.
    """
    found = []
    for index, (entry, label) in enumerate(rows):
        own = _own_levels(label.tokens, path, opening=index == 0)
        if own >= len(label.tokens):
            continue
        token, later = label.tokens[own], label.tokens[own + 1 :]
        if path and not own and label.prefix and not label.prefix.startswith(("ans", "sol")):
            continue
        if not own and _belongs_above(label, rows[0].label, path):
            continue
        restates = bool(own and index)
        explicit = restates or token.in_column or bool(later) or bool(label.prefix and not own)
        heads_choice = bool(path and not later and phrases.choice_offered(token.rest))
        score = (
            _PLAIN
            + _EXPLICIT * explicit
            + _evidence(rows, index)
            + _SUGGESTIVE * bool(path and index < 3 and token.name in ("1", "a", "i"))
        )
        before = rows[index - 1].label.tokens[:1] if index else ()
        in_list = not explicit and any(not item.in_column and item.punctuation == token.punctuation for item in before)
        left = None if own else entry.left
        found.append(Candidate(index, token, later, explicit, restates, heads_choice, in_list, left, score))
    return found


def _belongs_above(label: Label, opening: Label, path: Sequence[str]) -> bool:
    """Says whether a label in a column is that of the group or of one beside it, printed again.

    That happens over a page, and beside another method. `(a)` is never a part of `(b)`, nor 18 of 18.
    """
    token = label.tokens[0]
    if not path or not token.in_column:
        return False
    if token.name.isdigit():
        return token.name == path[0] and (token.name != "1" or len(path) > 1 or opening.tokens[0].in_column)
    kind = Kind.ROMAN if token.name in ROMAN else Kind.LETTER
    alike = [name for name in path[1:] if not name.isdigit() and (name in ROMAN) == (kind is Kind.ROMAN)]
    return any(other.name in alike and other.written.isupper() == token.written.isupper() for other in opening.tokens)


def _own_levels(tokens: Sequence[Token], path: Sequence[str], opening: bool) -> int:
    """Counts how many of a label's levels only repeat the group's."""
    names = [token.name for token in tokens]
    for size in range(len(path), 0, -1):
        if names[:size] == list(path[-size:]) and (opening or size < len(names) or size == len(path) > 1):
            return size
    return 0


def _evidence(rows: Sequence[Row], index: int) -> float:
    entry, label = rows[index]
    following = rows[index + 1 : index + 1 + _NEARBY]
    next_label = next((place for place, row in enumerate(following) if row.label.tokens), _NEARBY)
    own = [row.entry for row in following[:next_label]]
    rest = label.tokens[-1].rest
    marked = entry.is_marked or any(line.is_marked and line.mark and not line.mark.rest for line in own[:1])
    asks = (
        phrases.asks(rest or "".join(line.text for line in own[:1]))
        or phrases.choice_offered(rest)
        or phrases.GIVEN.match(rest)
    )
    answered = any(phrases.ANSWER_MARKER.match(line.label or line.text) for line in own)
    leads = next_label < len(following) and _is_first_part(following[next_label].label, label)
    follows_total = index > 0 and _closes(rows[index - 1].entry)
    suggestions = sum(map(bool, (marked, asks, answered, leads)))
    return _SUGGESTIVE * suggestions + _SLIGHT * entry.emphasised + _AFTER_TOTAL * follows_total


def _closes(entry: Entry) -> bool:
    return entry.total is not None or ("for" in entry.text and bool(phrases.QUESTION_TOTAL.fullmatch(entry.text)))


def _is_first_part(inner: Label, outer: Label) -> bool:
    names, outer_names = [token.name for token in inner.tokens], [token.name for token in outer.tokens]
    return names in (["a"], ["a", "i"], [*outer_names, "a"], [*outer_names, "1"]) or (
        names == ["i"] and outer_names[-1] != "h"
    )


def best_sequences(found: Sequence[Candidate]) -> list[LabelSequence]:
    """Returns the best sequence for each form of label that is in use, the best first."""
    sequences = []
    for kind in Kind:
        of_kind = [candidate for candidate in found if candidate.token.ordinal(kind)]
        forms = {_form(candidate): candidate for candidate in reversed(of_kind)}
        sequences += [_best_sequence(of_kind, kind, model) for model in forms.values()]
    return sorted((sequence for sequence in sequences if sequence.members), key=lambda sequence: -sequence.score)


def _form(candidate: Candidate) -> tuple[object, ...]:
    indent = None if candidate.explicit or candidate.left is None else round(candidate.left / _SAME_INDENT)
    token = candidate.token
    return (
        token.punctuation,
        token.written.isupper(),
        token.in_column,
        candidate.explicit,
        candidate.heads_choice,
        indent,
    )


def _best_sequence(found: Sequence[Candidate], kind: Kind, model: Candidate) -> LabelSequence:
    ending_at = {0: LabelSequence(0, kind, ())}
    for candidate in found:
        ordinal = candidate.token.ordinal(kind) or 0
        gain = candidate.score - _unlikeness(candidate, model, kind)
        score, before = max(
            (sequence.score + gain - _gap(ordinal - last - 1) - _OTHER_LEVEL * _is_deeper(candidate, sequence), last)
            for last, sequence in ending_at.items()
            if last < ordinal or (last == ordinal and candidate.explicit)
        )
        if ordinal not in ending_at or score > ending_at[ordinal].score:
            ending_at[ordinal] = LabelSequence(score, kind, (*ending_at[before].members, candidate))
    del ending_at[0]
    return max(ending_at.values(), key=lambda sequence: sequence.score)


def _is_deeper(candidate: Candidate, sequence: LabelSequence) -> bool:
    """Says whether a label belongs to a level below the sequence.

    The `(i)` after `(a)` is a numeral, and a list inside a cell does not go on from the column of labels.
    """
    if not sequence.members:
        return False
    last = sequence.members[-1].token
    is_numeral = sequence.kind is Kind.LETTER and candidate.token.name == "i" and last.name < "g"
    return is_numeral or (candidate.in_list and last.in_column)


def _gap(missing: int) -> float:
    return _GAP + _WIDER_GAP * (missing - 1) if missing > 0 else 0


def _unlikeness(candidate: Candidate, model: Candidate, kind: Kind) -> float:
    if candidate.restates:
        return 0
    token, usual = candidate.token, model.token
    cost = _SLIGHT * (token.punctuation != usual.punctuation)
    if token.written.isupper() != usual.written.isupper():
        cost += _OTHER_LEVEL if kind is Kind.LETTER and not (candidate.heads_choice and model.heads_choice) else _SLIGHT
    if model.heads_choice and not candidate.heads_choice:
        cost += _OTHER_LEVEL
    if candidate.explicit != model.explicit:
        cost += _OTHER_FORM
    if usual.in_column and not token.in_column and not candidate.explicit:
        cost += _OTHER_FORM + _OTHER_INDENT
    if candidate.left is not None and model.left is not None and not token.in_column:
        cost += _OTHER_INDENT * (abs(candidate.left - model.left) > _SAME_INDENT)
    return cost
