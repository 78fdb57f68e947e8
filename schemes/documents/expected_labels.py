"""Finds the labels of parts that another document has shown to exist."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ingest.text.labels import Kind
from schemes.documents.label_sequences import Candidate, LabelSequence


def with_expected_first(
    sequences: Sequence[LabelSequence], found: Sequence[Candidate], group: str, expected: Collection[str]
) -> list[LabelSequence]:
    """Puts first the run of the group's expected labels, if it holds more of them than the best of `sequences`.

    `expected` holds ids in the paper's order.
    """
    names = [id.rpartition(".")[2] for id in expected if id.rpartition(".")[0] == group]
    members: list[Candidate] = []
    for name in names:
        later = (each for each in found if not members or each.index > members[-1].index)
        members += [each for each in later if each.token.name == name and not each.token.written.isupper()][:1]
    kinds = [kind for kind in Kind if members and all(each.token.ordinal(kind) for each in members)]
    best = [opening.token.name for opening in sequences[0].openings] if sequences else []
    if not kinds or 2 * len(members) <= len(names) or len(members) <= len(set(best) & set(names)) == len(best):
        return list(sequences)
    run = LabelSequence(0, min(kinds, key=lambda kind: members[0].token.ordinal(kind) or 0), tuple(members))
    return [run, *sequences] if len(members) > len(set(best) & set(names)) else [*sequences[:1], run, *sequences[1:]]
