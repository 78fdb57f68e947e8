"""Chooses which line openings are labels.

`3.` may begin question 3 or the third item of a list, and only the whole script tells.

Each way of reading the script gathers evidence line by line, and the best supported is taken.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ingest.scripts.filing.label_positions import Spot
from ingest.scripts.filing.line_openings import Piece, Word
from ingest.scripts.filing.non_answers import AGAIN, CONTINUED
from ingest.scripts.filing.possible_labels import Label, relative_label, whole_label
from ingest.text.label_tree import Node, Paper
from ingest.text.labels import ROMAN

_LABELLINGS_KEPT = 8
_HOPELESS = 12

# Evidence that an opening is a label,
_NAMED = 9
_COMPOUND = 5
_MARKED = 1
_UNMARKED = -1.5
_IN_STYLE, _OUT_OF_STYLE = 1, -3
_NEXT_IN_PAPER = 1
_WITHIN_GROUP = 3
_IN_MARGIN = 1
_SET_OFF = 3
_IN_RUN_OF_CHOICES = 3
_PROSE_FOR_A_LETTER = -3
_QUOTES_QUESTION = 4
_ALREADY_ANSWERED = -4
_BACK_TO_FIRST = -3
_INDENTED = -2.5
_CROWDED = -1.5
_INTERRUPTS = -2
# and that it is not.
_STARTS_LIST = 1
_CONTINUES_LIST = 2.5
_LIST_OF_ONE = -2
_STRAY_MARKER = -2


class _Labelling(NamedTuple):
    evidence: float = 0
    label: Label | None = None
    answered: frozenset[str] = frozenset()
    style: str = ""
    """Of the last label that named a question's number."""
    part_styles: frozenset[str] = frozenset()
    lists: tuple[tuple[str, str, int], ...] = ()
    """Each list in the present answer: its markers' shape, their series, and how many items it has."""


def choose_labels(spots: Sequence[Spot], paper: Paper) -> list[Label]:
    names_questions = any(spot.opening.word is Word.QUESTION and whole_label(spot, paper) for spot in spots)
    labellings = [_Labelling(style=Word.QUESTION.name if names_questions else "")]
    for spot in spots:
        whole = whole_label(spot, paper)
        following = [after for labelling in labellings for after in _read_on(labelling, spot, whole, paper)]
        following.sort(key=lambda labelling: -labelling.evidence)
        distinct = {
            (r.label and r.label.spot.index, r.label and r.label.id, r.answered, r.lists): r for r in following[::-1]
        }
        labellings = sorted(distinct.values(), key=lambda labelling: -labelling.evidence)[:_LABELLINGS_KEPT]
        labellings = [labelling for labelling in labellings if labelling.evidence > labellings[0].evidence - _HOPELESS]
    label, labels = max(labellings, key=lambda labelling: labelling.evidence + _lone_items(labelling)).label, []
    while label:
        labels.append(replace(label, previous=None))
        label = label.previous
    return labels[::-1]


def _read_on(labelling: _Labelling, spot: Spot, whole: Label | None, paper: Paper) -> Iterator[_Labelling]:
    yield _as_text(labelling, spot)
    if whole:
        style = _style(whole)
        evidence = _own_evidence(whole, style, labelling) + _context_evidence(whole, labelling)
        if spot.is_choice:  # A column of choices has a style of its own, which says nothing of the other labels.
            evidence, style = _IN_RUN_OF_CHOICES + _context_evidence(whole, labelling), labelling.style
        elif spot.is_ocr and whole.id in paper.keyed and len(whole.rest.split()) > 2:
            evidence += _PROSE_FOR_A_LETTER - _SET_OFF * spot.is_set_off
        yield _labelled(labelling, whole, evidence, style, labelling.part_styles)
    if part := relative_label(spot, labelling.label):
        shape = spot.opening.pieces[0].shape
        evidence = _MARKED + (shape in labelling.part_styles) * _IN_STYLE + _context_evidence(part, labelling)
        evidence += _COMPOUND * (part.used > 1 or spot.opening.word is not Word.NONE)
        yield _labelled(labelling, part, evidence, labelling.style, labelling.part_styles | {shape})


def _labelled(
    labelling: _Labelling, label: Label, evidence: float, style: str, part_styles: frozenset[str]
) -> _Labelling:
    opens_list = label.spot.opening.pieces[label.used : label.used + 1]
    lists = tuple((p.shape, series, 1) for p in opens_list if p.is_closed for series, at in _places(p) if at == 1)
    total = labelling.evidence + evidence + _lone_items(labelling)
    answered = labelling.answered | {label.id}
    chained = Label(label.spot, label.used, label.id, label.node, label.rest, labelling.label)
    return _Labelling(total, chained, answered, style, part_styles, lists)


def _style(label: Label) -> str:
    opening = label.spot.opening
    if opening.word is not Word.NONE:
        return opening.word.name
    return "handwritten" if label.spot.is_ocr else "#" * opening.is_heading + opening.pieces[0].shape


def _own_evidence(label: Label, style: str, labelling: _Labelling) -> float:
    opening = label.spot.opening
    last = opening.pieces[label.used - 1]
    agreement = 0 if not labelling.style else _IN_STYLE if style == labelling.style else _OUT_OF_STYLE
    if opening.word is Word.QUESTION:
        return _NAMED
    if opening.word is Word.ANSWER:
        is_present = labelling.label and labelling.label.id == label.id and _is_unwritten(labelling.label, label.spot)
        may_be_value = label.used == 1 and not (last.is_closed and label.rest) and not is_present
        is_announced = re.match(r"\W*[A-Za-z]+\W*:", opening.text)
        return _MARKED + agreement + _OUT_OF_STYLE * bool(is_announced) if may_be_value else _COMPOUND
    if label.used > 1 and not last.name.isdigit():
        return _COMPOUND if last.is_closed or not label.rest else _MARKED + agreement
    is_marked = last.is_closed or opening.is_heading or label.used > 1
    return (_MARKED if is_marked else 0.5 if not label.rest and not label.spot.is_ocr else _UNMARKED) + agreement


def _context_evidence(label: Label, labelling: _Labelling) -> float:
    spot, before, node = label.spot, labelling.label, label.node
    evidence: float = _IN_MARGIN * spot.in_margin + _QUOTES_QUESTION * _quotes_question(label)
    evidence += _SET_OFF * spot.is_set_off
    if not before:
        return evidence + _NEXT_IN_PAPER * bool(node and node.order == 0)
    if node and before.node and before.node in node.ancestors():
        return evidence + _WITHIN_GROUP
    if label.id in labelling.answered and not (CONTINUED.match(label.rest) or AGAIN.match(label.rest)):
        evidence += _ALREADY_ANSWERED
    if node and before.node:
        evidence += _NEXT_IN_PAPER * (
            node.order == before.node.leaves()[-1].order + 1 or _is_next_question(before.node, node)
        )
    if spot.opening.word is Word.NONE and label.used == 1:
        evidence += _BACK_TO_FIRST * spot.opening.pieces[0].is_first
        evidence += _INTERRUPTS * (spot.is_introduced or (_is_unwritten(before, spot) and not spot.in_margin))
        is_alike = (
            spot.opening.pieces[0].shape == before.spot.opening.pieces[0].shape or spot.opening.pieces[0].name.isdigit()
        )
        if is_alike and spot.indent is not None and before.spot.indent is not None:
            evidence += _INDENTED * (spot.indent > before.spot.indent + 0.8)
        evidence += _CROWDED * (spot.after_gap is False and bool(before.spot.after_gap) and not spot.is_ocr)
    return evidence


def _is_next_question(before: Node, node: Node) -> bool:
    first, second = before.id.partition(".")[0], node.id.partition(".")[0]
    return first.isdecimal() and second == str(int(first) + 1)


def _is_unwritten(label: Label, until: Spot) -> bool:
    return not label.rest and until.lines_before == label.spot.lines_before + 1


def _quotes_question(label: Label) -> bool:
    start = label.rest[:24].casefold()
    return bool(label.node and len(start) >= 12 and label.node.text.casefold().startswith(start))


def _as_text(labelling: _Labelling, spot: Spot) -> _Labelling:
    marker = spot.opening.pieces[0]
    is_number = marker.shape == "1." and spot.opening.text[marker.end : marker.end + 1].isdigit()
    if spot.opening.word is not Word.NONE or not marker.is_closed or is_number:
        return labelling
    shape = marker.shape
    for series, place in _places(marker):
        others = tuple(each for each in labelling.lists if each[:2] != (shape, series))
        if (shape, series, place - 1) in labelling.lists:
            evidence = _CONTINUES_LIST if labelling.label else 0
        elif place == 1:
            evidence = _STARTS_LIST if labelling.label else 0
        else:
            continue
        return labelling._replace(evidence=labelling.evidence + evidence, lists=(*others, (shape, series, place)))
    return labelling._replace(evidence=labelling.evidence + _STRAY_MARKER)


def _places(marker: Piece) -> list[tuple[str, int]]:
    """Returns a list marker's place in each series that it could belong to.

    `i` is the first of one series and the ninth of another.
    """
    if marker.name.isdigit():
        return [("1", int(marker.name))]
    lettered = [("a", ord(marker.name) - ord("a") + 1)] if len(marker.name) == 1 else []
    return lettered + ([("i", ROMAN[marker.name])] if marker.name in ROMAN else [])


def _lone_items(labelling: _Labelling) -> float:
    return _LIST_OF_ONE * sum(length == 1 for _, _, length in labelling.lists)
