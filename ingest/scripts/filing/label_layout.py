"""Learns how a scanned script sets out its labels, in order to know one that OCR spoilt or passed over."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from statistics import median, mode

from ingest.scripts.filing.possible_labels import Label
from ingest.text.label_tree import Node
from ingest.text.lines import Line, Origin

_ALIKE_TO_OCR = str.maketrans("il|oqsz", "1110052")
_LONGEST_LABEL = 20
_MOSTLY, _NEARLY_ALL = 0.7, 0.85
_FIRST_WORD = re.compile(r"\W{0,3}(?:[A-Za-z]{1,3}\W{0,2}(?=\d))?\w{1,4}(?![^=]{0,40}=)(?=[.,:)]\D|[.,:)]?$|\s)")


class Layout:
    def __init__(self, lines: Sequence[Line], labels: Sequence[Label]) -> None:
        self._lines, self._uses = lines, Counter(label.id for label in labels)
        choices = {label.spot.index for label in labels if label.spot.is_choice}
        written = [line for at, line in enumerate(lines) if at not in choices]
        labels = [label for label in labels if not label.spot.is_choice] or labels
        scanned = [line for line in written if line.text and line.origin is not Origin.TYPED]
        self.sets_labels_off = sum(label.spot.is_set_off for label in labels) >= max(_MOSTLY * len(labels), 2)
        orders = [label.node.order for label in labels if label.node]
        self.keeps_order = sum(a <= b for a, b in pairwise(orders)) >= _NEARLY_ALL * (len(orders) - 1)
        self.is_print = 2 * sum(line.is_proofread for line in scanned) > len(scanned)
        self.labels_stand_alone = 2 * sum(not label.rest for label in labels) > len(labels)
        self._word = mode(_word_before(label) for label in labels)
        self._height = median([line.box.height for line in scanned if line.box] or [0])
        at_labels = {label.spot.index for label in labels}
        self._label_gap = self._usual_gap(at_labels)
        self._line_gap = self._usual_gap(set(range(len(lines))) - at_labels)

    def is_used_twice(self, label: Label) -> bool:
        return self._uses[label.id] > 1

    def named_like(self, line: Line, parts: Iterable[Node]) -> list[Node]:
        """Returns the parts whose labels, as this script writes them, look most like the start of the line."""
        from rapidfuzz.distance import Levenshtein

        words = [_plain(word) for word in line.text[:_LONGEST_LABEL].split()]
        heads = {"".join(words[:count]) for count in range(1, len(words) + 1)}
        if self.labels_stand_alone:
            heads = set() if "=" in line.text else {_plain(line.text)}
        slips: dict[Node, int] = {}
        for part in parts:
            label = self._word + _plain(part.id)
            # A line that is certainly `4.` was already weighed as a label, and found to be an item of a list.
            if not (line.is_proofread and (label in heads or len(label) == 1)):
                alike = label.translate(_ALIKE_TO_OCR)
                count = min((Levenshtein.distance(head.translate(_ALIKE_TO_OCR), alike) for head in heads), default=99)
                if count <= (0 if line.is_proofread else (len(label) + 1) // 4):
                    slips[part] = count
        return [part for part, count in slips.items() if count == min(slips.values())]

    def slips_from_label(self, line: Line, part: Node) -> int:
        """Counts the letters and figures that must change for a line's first word to be a part's label.

        A word that has no figure in common with the label is as far from it as any other.
        """
        from rapidfuzz.distance import Levenshtein

        found = _FIRST_WORD.match(line.text)
        word, label = _plain(found[0] if found else ""), self._word + _plain(part.id)
        if not any(sign.isdigit() and sign in label for sign in word):
            return _LONGEST_LABEL
        return Levenshtein.distance(word.translate(_ALIKE_TO_OCR), label.translate(_ALIKE_TO_OCR))

    def is_spaced_like_label(self, index: int) -> bool:
        """Says whether a line has the room above it that this script's labels have. Any has, if they have none."""
        gap, extra = self._gap(index), self._label_gap - self._line_gap
        return gap is None or extra < 0.5 * self._height or gap > self._line_gap + extra / 3

    def may_hide_label(self, index: int) -> bool:
        """Says whether a line may hide a label: it is unread, or is doubtful print in a label's place, or has room for
        a label above it.
        """
        line, gap = self._lines[index], self._gap(index)
        if line.origin is Origin.FIGURE and self.is_print:
            return not self._lines[index - 1].is_proofread and (gap is None or gap > self._label_gap)
        if line.origin is not Origin.OCR or not self.is_print:
            return line.origin is Origin.UNREAD
        if gap is None or self._lines[index - 1].origin is Origin.FIGURE:
            return not line.is_proofread
        if self.labels_stand_alone and gap > self._label_gap + 0.6 * (self._height + self._line_gap):
            return True
        is_short = self.labels_stand_alone and len(line.text) <= _LONGEST_LABEL and "=" not in line.text
        is_set_off = gap > (self._label_gap + self._line_gap) / 2 > self._line_gap + 0.15 * self._height
        return not line.is_proofread and (is_short or is_set_off)

    def _usual_gap(self, indices: Iterable[int]) -> float:
        return median([gap for gap in map(self._gap, indices) if gap is not None] or [0])

    def _gap(self, index: int) -> float | None:
        """Returns the space above a line. None at the head of a page."""
        above, line = self._lines[index - 1], self._lines[index]
        return (
            line.box.top - above.box.bottom
            if index and above.box and line.box and line.shares_page_with(above)
            else None
        )


def _word_before(label: Label) -> str:
    """Returns the word before a label's number: the `q` of `Q.2 (a)`."""
    opening = label.spot.opening
    return _plain(opening.text[: opening.pieces[0].end]).removesuffix(opening.pieces[0].name)


def _plain(text: str) -> str:
    return re.sub(r"[^\w|%]", "", text.lower())
