"""Sets aside what follows a question's closing total: notes that go through its parts again, under the same labels."""

from __future__ import annotations

from collections.abc import Sequence

from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.documents.label_sequences import Row
from schemes.documents.printed_totals import question_total
from schemes.model.base import FIGURE


def take_commentary(rows: list[Row]) -> list[Row]:
    """Takes from a question's rows those after its closing total, unless its parts go on there."""
    closing = next((index for index, row in enumerate(rows) if index and question_total(row.entry)), None)
    if closing is None or not any(row.entry.is_marked or row.entry.mark_in_margin for row in rows[:closing]):
        return []
    before, after = rows[: closing + 1], rows[closing + 1 :]
    seen = {token.name for row in before for token in row.label.tokens}
    first = next((row for row in after if row.label.tokens), None)
    if first and first.label.tokens[0].in_column == rows[0].label.tokens[0].in_column:
        names = [token.name for token in first.label.tokens]
        is_its_own = not names[0].isdigit() or names[0] == rows[0].label.tokens[0].name
        if is_its_own and not seen.issuperset(names) and any(question_total(row.entry) for row in after):
            return []
    del rows[closing + 1 :]
    return after


def add_commentary(question: Draft, rows: Sequence[Row]) -> None:
    """Adds each row to the notes of the part that it stands under. Another question's label ends the commentary."""
    leaves = question.leaves()
    own = {question_total(entry) for entry in leaves[-1].entries}
    if strays := [row.entry for row in rows if question_total(row.entry) not in {None, *own}]:
        question.doubts.append(f"The total on {strays[0].place} belongs to no question that was found.")
    leaf = leaves[0] if any(row.label.tokens and row.entry.label for row in rows) else leaves[-1]
    for entry, label in rows:
        names = [token.name for token in label.tokens if token.in_column or token.punctuation == "()"]
        if names[:1] == [question.path[0]]:
            del names[0]
        elif entry.label and names and names[0].isdigit():
            return
        leaf = _named(names, leaf, leaves) if names else leaf
        note = " ".join(f"{entry.margin} {entry.text} {entry.aside}".replace(FIGURE, "").split())
        if note and entry.in_table:
            leaf.commentary.append(Entry(aside=note, in_table=True, page=entry.page, number=entry.number))


def _named(names: Sequence[str], current: Draft, leaves: Sequence[Draft]) -> Draft:
    """Finds the first part under a label, which may leave out the levels that it shares with the one before."""
    for shared in range(len(current.path) - 1, 0, -1):
        path = (*current.path[:shared], *names)
        if found := next((leaf for leaf in leaves if leaf.path[: len(path)] == path or leaf.path == path[:-1]), None):
            return found
    return current
