"""Reads rows of cells, from Markdown, Word or a spreadsheet, into entries."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.documents.label_candidates import is_label, label_of
from schemes.documents.margin_marks import each_of, margin_marks
from schemes.documents.readers.column_roles import Role, roles_of, tag_under, verdict_under
from schemes.documents.readers.markdown_and_html import paragraphs

_TAG = re.compile(r"(?:(?:CO|PO|L|BL|BTL|K) ?-?\d{1,2}[ ,]*)+")
_WORDS_AFTER_MARKS = re.compile(r"(?P<marks>[^a-z(]+) \((?P<words>.*\bmarks?\b.*)\)")


@dataclass
class TableReader:
    """Reads a document's rows in order, since a row means what the headings above it say."""

    headings: list[str] = field(default_factory=list)
    roles: list[Role | None] = field(default_factory=list)
    is_open: bool = False
    """The last thing read was a row of the scheme's table."""
    _previous: Sequence[str] = ()

    def entries(self, cells: Sequence[str], number: int | None) -> list[Entry]:
        cells = [cell.strip() for cell in cells]
        plain = [" ".join(paragraphs(cell)) for cell in cells]
        if roles := roles_of(plain):
            self.headings, self.roles, self.is_open = plain, roles, True
            return [Entry(text, number=number) for text in plain if phrases.choice_offered(text)]
        filled = [cell for cell in cells if cell]
        if len(filled) == 2 and phrases.QUESTION_TOTAL.fullmatch(" ".join(filled)):
            return [Entry(filled[0], margin=filled[1], number=number)]
        if (
            len(filled) > 1
            and len(self._previous) > len(filled) + 2
            and all(len(cell) > 3 and cell in self._previous for cell in filled)
        ):
            return []  # A converter has printed the cells of an inner table again.
        self._spread_label_heading(plain)
        roles = self._roles_in(plain)
        if roles is None:
            return [Entry("\t".join(plain).strip(), number=number)] if filled else []
        self._previous, self.is_open = filled, True
        return self._scheme_row(cells, roles, number)

    def _spread_label_heading(self, cells: Sequence[str]) -> None:
        """Spreads the label heading over all the label columns.

        In Word, a heading that spans the columns of a label's levels is a single cell.
        """
        spanned = len(cells) - len(self.roles)
        labels = cells[: spanned + 1]
        if spanned > 0 and self.roles[:1] == [Role.LABEL] and all(is_label(cell) for cell in labels if cell):
            self.roles, self.headings = [*[Role.LABEL] * spanned, *self.roles], [*[""] * spanned, *self.headings]

    def _roles_in(self, cells: Sequence[str]) -> list[Role | None] | None:
        """Returns what each cell holds, if this is a row of the scheme and not of a table of data."""
        by_content = _roles_by_content(cells)
        fits = all(
            role is not Role.LABEL or not cell or _belongs_with_labels(cell)
            for role, cell in zip(self.roles, cells, strict=False)
        )
        if (
            len(cells) == len(self.roles)
            and fits
            and None not in self.roles[: max(map(self.roles.index, filter(None, self.roles)))]
        ):
            return self.roles
        label = label_of(Entry(label=cells[0]))
        has_words = any(
            role is None and re.search(r"[A-Za-z]", cell) for role, cell in zip(by_content, cells, strict=True)
        )
        labelled = by_content[0] is Role.LABEL and bool(cells[0])
        explicit = labelled and (
            len(label.tokens) > 1
            or label.prefix
            or (
                has_words
                and Role.MARKS in by_content
                and not re.search(r"\d", cells[1][:1])
                and by_content.count(None) == 1
            )
        )
        return by_content if explicit or self.is_open else None

    def _scheme_row(self, cells: Sequence[str], roles: Sequence[Role | None], number: int | None) -> list[Entry]:
        def held(role: Role | None) -> list[str]:
            return [cell for cell, its_role in zip(cells, roles, strict=False) if its_role is role and cell]

        row = Entry(in_table=True, number=number)
        asked = [
            replace(row, text=text, column="question") for cell in held(Role.QUESTION) for text in paragraphs(cell)
        ]
        body = _without_repeats(held(Role.ANSWER) + held(None)) + held(Role.RESULT)
        answer = [
            replace(row, text=text, column="answer" if asked else None)
            for cell in body
            for text in paragraphs(cell, run_on_lists=not phrases.asks(cell))
        ]
        entries = [*asked, *answer] or [row]
        entries[0] = replace(
            entries[0],
            label=" ".join(" ".join(paragraphs(cell)) for cell in self._labels(cells, roles)),
            tags=" ".join(self._tags(cells, roles)),
        )
        entries[-1] = replace(entries[-1], aside="\n".join(self._notes(cells, roles)))
        marks = [" ".join(paragraphs(cell)) for cell in held(Role.MARKS)]
        return _with_marks(entries, marks, len(asked))

    def _labels(self, cells: Sequence[str], roles: Sequence[Role | None]) -> list[str]:
        """Returns a row's labels, with the question's number before its part's, whichever column comes first."""
        headings = self.headings if roles is self.roles else [""] * len(cells)
        columns = [column for *column, role in zip(headings, cells, roles, strict=True) if role is Role.LABEL]
        if columns and re.match("(?i)part|sub", columns[0][0]) and columns[0][1].islower():
            columns.reverse()
        return [cell for _, cell in columns if cell]

    def _tags(self, cells: Sequence[str], roles: Sequence[Role | None]) -> list[str]:
        headings = self.headings if roles is self.roles else [""] * len(cells)
        return [tag_under(*column) for *column, role in zip(headings, cells, roles, strict=True) if role is Role.TAG]

    def _notes(self, cells: Sequence[str], roles: Sequence[Role | None]) -> list[str]:
        """Returns a row's notes, each opening with the verdict of its heading, such as Reject."""
        return [
            f"{verdict_under(self.headings[index])}{note}"
            for index, (cell, role) in enumerate(zip(cells, roles, strict=False))
            if role is Role.NOTES
            for note in paragraphs(cell)
        ]


def _belongs_with_labels(cell: str) -> bool:
    return is_label(cell) or bool(phrases.ANSWER_MARKER.fullmatch(cell) or phrases.OR.fullmatch(cell))


def _roles_by_content(cells: Sequence[str]) -> list[Role | None]:
    """Guesses each cell's role: labels from the left, and marks and tags from the right."""
    roles: list[Role | None] = [None] * len(cells)
    for index, cell in enumerate(cells[:-1]):
        if (cell and not _belongs_with_labels(cell)) or index > 2 or (index and cell.isdigit()):
            break
        roles[index] = Role.LABEL
    for index in range(len(cells) - 1, 0, -1):
        cell = cells[index]
        if _TAG.fullmatch(cell):
            roles[index] = Role.TAG
        elif not cell or margin_marks(cell) or _WORDS_AFTER_MARKS.fullmatch(cell):
            roles[index] = Role.MARKS if cell else Role.TAG
        else:
            break
    return roles


def _without_repeats(cells: Sequence[str]) -> list[str]:
    return [cell for index, cell in enumerate(cells) if not any(cell in earlier for earlier in cells[:index])]


def _with_marks(entries: list[Entry], marks: Sequence[str], asked: int) -> list[Entry]:
    """Adds a row's marks to its entries.

    Of several columns of marks, the first splits them among the steps and the others hold totals.
    """
    if not marks:
        return entries
    split, *totals = marks
    added = [sum(line.marks or 0 for line in margin_marks(cell)) for cell in totals]
    beside = replace(entries[-1], text="", label="", aside="", tags="", column=None)
    if any(added):
        entries[-1] = replace(entries[-1], total=max(added))
    if worded := _WORDS_AFTER_MARKS.fullmatch(split):
        return [*entries, replace(beside, margin=worded["words"])]
    if each := each_of(split):
        entries[-1] = replace(entries[-1], total=max([*added, margin_marks(split)[0].marks or 0]))
        return [*entries, replace(beside, text=each)]
    if 1 < len(beside_lines := split.split()) == len(margin_marks(split)) == len(entries) - asked:
        answer = zip(entries[asked:], beside_lines, strict=True)
        return [*entries[:asked], *(replace(entry, margin=margin) for entry, margin in answer)]
    if len(margin_marks(split)) != 1:
        return [*entries, replace(beside, margin=split)]
    place = 0 if asked or (not totals and phrases.asks(entries[0].text)) else -1
    entries[place] = replace(entries[place], margin=split)
    return entries
