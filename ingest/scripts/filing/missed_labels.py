"""Finds labels that OCR may have missed.

Such an answer runs on from the one above, and its part would get a silent zero.
"""

from collections.abc import Iterator, Sequence

from ingest.scripts.filing.guessed_answers import Miss, Stretch, guess, pictures_for
from ingest.scripts.filing.handwritten_passages import Passages
from ingest.scripts.filing.label_layout import Layout
from ingest.scripts.filing.possible_labels import Label
from ingest.scripts.ids_from_pages import is_identity_line
from ingest.text.label_tree import Node, Paper
from ingest.text.lines import Line, Origin

_MOST_GUESSES = 4
"""Of the parts passed over, where nothing on the page shows that a label was missed."""


def missed_labels(lines: Sequence[Line], labels: Sequence[Label], paper: Paper) -> list[Miss]:
    if not any(label.spot.is_ocr for label in labels):
        return []
    search = _Search(lines, labels, paper)
    starts = [0, *(label.spot.index for label in labels), len(lines)]
    stretches = map(Stretch, [None, *labels], map(range, starts, starts[1:]), [*labels, None])
    misses = [miss for stretch in stretches for miss in search.misses(stretch)]
    return [miss for miss in (*misses, *search.missing_choices(labels)) if miss.answers]


class _Search:
    def __init__(self, lines: Sequence[Line], labels: Sequence[Label], paper: Paper) -> None:
        self._lines, self._layout = lines, Layout(lines, labels)
        ends = [*(label.spot.index for label in labels[1:]), len(lines)]
        named = [
            label.node for label, end in zip(labels, ends, strict=True) if label.node and not self._is_bare(label, end)
        ]
        headings = {group for node in named for group in node.ancestors()}
        answered = {leaf for node in named if node not in headings for leaf in node.leaves()}
        self._unanswered = [leaf for leaf in paper.leaves if leaf not in answered]
        self._keyed, self._passages = paper.keyed, Passages(lines, paper, self._unanswered, self._layout)

    def misses(self, stretch: Stretch) -> Iterator[Miss]:
        lines = [self._lines[index] for index in stretch.indices]
        found = [miss for index in stretch.indices if (miss := self._miss_at(index, stretch))]
        yield from found
        if not self._layout.is_print:
            yield from self._passages.misses(stretch)
        if found:
            return
        if stretch.label is None:
            first_label = self._lines[stretch.indices.stop]
            above = [line for line in lines if line.shares_page_with(first_label) and not is_identity_line(line)]
            if not all(line.is_proofread or line.origin is Origin.TYPED for line in above):
                yield Miss(None, pictures_for(self._near(stretch)[:_MOST_GUESSES], above))
        elif not (self._layout.is_print or self._layout.sets_labels_off):
            # Where nothing sets labels off, any line of handwriting may have been one.
            question = stretch.label.id.partition(".")[0] + "."
            passed = [
                each
                for each in stretch.passed_over(self._unanswered)
                if self._layout.keeps_order or each.id.startswith(question)
            ]
            if any(map(self._layout.is_spaced_like_label, stretch.indices[1:])):
                yield Miss(None, pictures_for(passed[:_MOST_GUESSES], lines[1:]))

    def missing_choices(self, labels: Sequence[Label]) -> Iterator[Miss]:
        """Yields the multiple-choice parts whose numbers were not found in handwriting. So little is easily missed."""
        if not self._layout.is_print:
            choices = [label for label in labels if label.id in self._keyed]
            lines = [self._lines[label.spot.index] for label in choices] or self._lines
            yield Miss(None, pictures_for([leaf for leaf in self._unanswered if leaf.id in self._keyed], lines))

    def _is_bare(self, label: Label, end: int) -> bool:
        """Says whether a handwritten label has nothing under it. It may then be only the number of a page."""
        has_writing = label.rest or self._lines[label.spot.index].struck or end > label.spot.index + 1
        return not (has_writing or self._layout.is_print or label.spot.is_choice)

    def _miss_at(self, index: int, stretch: Stretch) -> Miss | None:
        line, *rest = self._lines[index : stretch.indices.stop]
        label = stretch.label if index == stretch.indices.start else None
        if line.origin is Origin.TYPED or (label and label.spot.is_choice):
            return None
        if label and not self._may_be_misread(label, line):
            return None
        alike = self._layout.named_like(
            line, (part for part in self._unanswered if not label or part is not label.node)
        )
        if len(alike) == 1:
            return Miss(index, (guess(alike[0], [line, *rest]),))
        is_in_place = self._layout.is_print if label else stretch.label and self._layout.may_hide_label(index)
        if alike or (is_in_place and not (label and line.is_proofread)):
            return Miss(index, pictures_for(alike or self._near(stretch), [line, *rest]))
        return None

    def _may_be_misread(self, label: Label, line: Line) -> bool:
        """Says whether a label may be misread: the paper has no such part, it is used twice, or only its start was made
        out.
        """
        is_cut_short = bool(label.rest) and self._layout.labels_stand_alone and not line.is_proofread
        return not label.node or self._layout.is_used_twice(label) or is_cut_short

    def _near(self, stretch: Stretch) -> list[Node]:
        """Returns the unanswered parts that were passed over, or lie in the questions on either side.

        Failing these, a printed label may be any.
        """
        questions = {each.id.partition(".")[0] for each in (stretch.label, stretch.following) if each}
        passed = stretch.passed_over(self._unanswered)
        near = [part for part in self._unanswered if part in passed or part.id.partition(".")[0] in questions]
        return self._unanswered if self._layout.is_print and not near else near
