"""Decides whether the labels inside a question open parts of their own, or only a list in its text or its answer."""

from collections.abc import Sequence
from itertools import pairwise

from ingest.text.labels import Kind
from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.documents.label_sequences import LabelSequence, Row
from schemes.solutions.mark_notation import Style

_NEAR_THE_LABEL = 3


def are_parts(rows: Sequence[Row], sequence: LabelSequence) -> bool:
    openings = sequence.openings
    entries = [row.entry for row in rows]
    head = entries[: openings[0].index]
    spans = [entries[start:end] for start, end in pairwise([*(opening.index for opening in openings), len(rows)])]
    if any(member.restates for member in sequence.members) or all(opening.token.in_column for opening in openings):
        return not (head and _is_answered(entries[1 : openings[0].index + 1]) and _has_total(head))
    if _heads_a_choice(head, spans) or (len(spans) > 1 and all(span[0].text.startswith("Part ") for span in spans)):
        return True
    if len(openings) == 1:
        first = rows[0].label.tokens[:2]
        return (
            not head
            and first[1:] == (openings[0].token,)
            and first[1].written.islower()
            and not entries[0].label
            and not phrases.ANSWER_MARKER.match(entries[0].text)
        )
    if sequence.score <= 0:
        return False
    if sum(map(_is_answered, spans)) > max(1, len(spans) / 2) and not _is_answered(head):
        return True
    return _carry_the_marks(head, spans, sequence.kind)


def _heads_a_choice(head: Sequence[Entry], spans: Sequence[Sequence[Entry]]) -> bool:
    offered = any(
        phrases.choice_offered(entry.text.partition(")")[2].strip())
        or phrases.choice_offered(entry.text.partition(" ")[2])
        or phrases.choice_offered(entry.text)
        for entry in head[:2]
    )
    return offered and any(len(span) > 1 or span[0].is_marked for span in spans) and not _is_answered(head)


def _is_answered(entries: Sequence[Entry]) -> bool:
    return any(phrases.ANSWER_MARKER.match(entry.label or entry.text) for entry in entries)


def _has_total(entries: Sequence[Entry]) -> bool:
    return any(entry.is_marked for entry in entries[:_NEAR_THE_LABEL])


def _carry_the_marks(head: Sequence[Entry], spans: Sequence[Sequence[Entry]], kind: Kind) -> bool:
    """Says whether each labelled item has marks of its own, which are not just the steps of one answer."""
    everything = [*head, *(entry for span in spans for entry in span)]
    if any(entry.total is not None for entry in everything):
        closed = [any(entry.total is not None for entry in span) for span in spans]
        return sum(closed) > max(1, len(spans) / 2) or (closed[0] and kind is Kind.LETTER)
    firsts = [
        next(
            (
                entry.mark
                for entry in span
                if entry.mark and (entry.is_marked or entry.mark.style in (Style.ROUND, Style.LETTER))
            ),
            None,
        )
        for span in spans
    ]
    marks = [mark for mark in firsts if mark]
    if len(marks) < len(spans) - (len(spans) > 2 and kind is Kind.LETTER):
        return False
    if any(mark.code for mark in marks):
        return not any(entry.is_marked for entry in head)
    if any(phrases.GIVEN.search(entry.text.partition(")")[2]) or phrases.GIVEN.match(entry.text) for entry in head):
        return False
    asked = sum(any(phrases.asks(entry.text) for entry in span[:2]) for span in spans) > len(spans) / 2
    if not asked and (kind is Kind.NUMBER or any(phrases.OR.fullmatch(entry.text) for entry in everything)):
        return False
    printed = [entry.mark.marks for entry in head if entry.mark and entry.is_marked]
    if not printed:
        return asked or all(mark.sure or mark.style is Style.BARE for mark in marks)
    every = sum(entry.mark.marks for span in spans for entry in span if entry.mark and entry.is_marked)
    adds_up = printed[0] == sum(mark.marks for mark in marks) or (printed[0] == every and kind is Kind.LETTER)
    return len(printed) == 1 and (asked or (adds_up and not _is_answered(head)))
