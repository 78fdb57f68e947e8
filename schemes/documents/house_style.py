"""Finds a document's house style: what it does throughout, which decides what a single line leaves in doubt."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.solutions.mark_notation import Style
from schemes.solutions.written_keys import are_keys

_HABITUAL = 3


@dataclass(frozen=True, slots=True)
class HouseStyle:
    styles: frozenset[Style]
    """The ways in which it prints marks."""
    prints_questions: bool
    marks_only_questions: bool
    """It has no step marks."""
    marks_above: bool
    """A mark stands beside the first line of what earns it, and not the last."""
    gives_keys: bool
    """Several of its answers are an option's letter, with or without the option's words."""

    def marks_in(self, entry: Entry) -> float | None:
        mark = entry.mark
        if mark is None:
            return None
        return mark.marks if mark.sure or mark.style in self.styles else None

    def text_of(self, entry: Entry) -> str:
        """Returns an entry's text without its mark."""
        return entry.mark.rest if entry.mark and self.marks_in(entry) else entry.text


def house_style_of(paper: Draft) -> HouseStyle:
    leaves = [leaf.asked + leaf.entries for leaf in paper.leaves() if leaf.asked or leaf.entries]
    entries = [entry for draft in paper.walk() for entry in draft.asked + draft.entries]
    sure = Counter(entry.mark.style for entry in entries if entry.mark and entry.mark.sure)
    styles = {style for style, times in sure.items() if times >= _HABITUAL} - {Style.ROUND, Style.BARE}
    styles |= {style for style in (Style.ROUND, Style.LETTER, Style.BARE) if _ends_questions(style, leaves)}
    asking = sum(any(phrases.asks(entry.text) for entry in leaf[:3]) for leaf in leaves)
    counts = [sum(entry.is_marked for entry in leaf) for leaf in leaves]
    coded = [leaf for leaf in leaves if any(entry.mark and entry.mark.code and entry.mark_in_margin for entry in leaf)]
    return HouseStyle(
        styles=frozenset(styles),
        prints_questions=asking >= 0.3 * len(leaves),
        marks_only_questions=sum(count > 1 for count in counts) <= 0.1 * len(leaves),
        marks_above=sum(leaf[0].is_marked for leaf in coded) > sum(leaf[-1].is_marked for leaf in coded),
        gives_keys=are_keys(leaf.entries[0].text for leaf in paper.leaves() if len(leaf.entries) == 1),
    )


def _ends_questions(style: Style, leaves: list[list[Entry]]) -> bool:
    """Says whether most parts end their question with a mark in this style, as in "Define pitch. (2)"."""
    ending = [
        any(entry.mark and entry.mark.style is style and phrases.asks(entry.text) for entry in leaf[:5])
        for leaf in leaves
    ]
    return sum(ending) >= max(2, len(leaves) / 2)
