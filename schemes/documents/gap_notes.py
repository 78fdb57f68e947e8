"""Notes what a document lacks: missing parts, missing answers, and totals that its parts do not reach."""

from itertools import pairwise

from ingest.text.labels import Kind, name_of
from schemes.documents.drafts import Draft
from schemes.documents.inferred_marks import marks_of
from schemes.documents.label_candidates import Token
from schemes.model.base import FIGURE


def note_gaps(paper: Draft) -> None:
    for group in paper.walk():
        if missing := missing_parts(group):
            group.notes.append(f"Not found in the document: {', '.join(missing)}.")
        found = marks_of(group) or 0
        if group.parts and group.marks and abs(found - group.marks) > 0.01:
            cause = (
                "The document may be cut off, or a part missed."
                if found < group.marks
                else "A choice rule may be missing."
            )
            group.notes.append(f"The parts add up to {found:g}, but the printed total is {group.marks:g}. {cause}")
    for leaf in paper.leaves():
        if not leaf.key and not any(line.text for line in leaf.lines):
            leaf.notes.append("No model answer was found, so every answer will be referred.")
        elif FIGURE in leaf.question:
            leaf.notes.append("The question has a figure. Any data in it are known only from the model answer.")


def missing_parts(group: Draft) -> list[str]:
    tokens = [Token(part.path[-1], "", "", in_column=False) for part in group.parts]
    readings = [(kind, [token.ordinal(kind) or 0 for token in tokens]) for kind in Kind]
    counting = [(kind, ordinals) for kind, ordinals in readings if all(a < b for a, b in pairwise([0, *ordinals]))]
    if not tokens or not counting:
        return []
    kind, ordinals = min(counting, key=lambda reading: reading[1][-1])
    return [
        ".".join((*group.path, name_of(ordinal, kind))) for ordinal in range(1, ordinals[-1]) if ordinal not in ordinals
    ]
