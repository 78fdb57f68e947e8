"""Finds the parts that a line could name, if it is a label at all."""

import re
from dataclasses import dataclass

from ingest.scripts.filing.label_positions import Spot
from ingest.scripts.filing.line_openings import Word, follow
from ingest.text.label_tree import Node, Paper

_GOES_ON_AS_MATHS = re.compile(r"\s*(?:[=×*/+^≈÷%°<>]|[x−-] ?\d|[,.]\d)|[²³_]")
_UNIT = re.compile(
    r"\s*(?:[kKMGmcµμn]?(?:m|N|Pa|W|J|V|g|s|Hz|Ω)(?:mm|m)?|rpm|rad|deg\w*|min|hours?|times|marks?|teeth|turns|bolts)"
    r"(?![A-Za-z'’])(?!\s*[=_])"
)
_SPEAKS_OF_IT = re.compile(
    r"\s*+,?\s*+(?:is|was|and|or|asks?|says?|gives?|gave|has|shows?|above|we|will|turns|conducts)\b"
)


@dataclass(frozen=True, slots=True)
class Label:
    spot: Spot
    used: int
    id: str
    node: Node | None
    """None for a question that the paper does not have."""
    rest: str
    previous: "Label | None" = None


def whole_label(spot: Spot, paper: Paper) -> Label | None:
    """Reads a label that starts from the question's number."""
    opening = spot.opening
    node, used = follow(opening, paper.root)
    further = opening.pieces[used : used + 1]
    is_stranger = opening.word is Word.QUESTION and not used and further[0].name.isdigit()
    lacks_part = used and node.children and further and further[0].is_closed and not further[0].is_first
    if is_stranger or (lacks_part and (opening.word is not Word.NONE or not opening.pieces[0].is_closed)):
        used += 1 + sum(piece.is_closed for piece in opening.pieces[used + 1 : used + 3])
        label = Label(spot, used, ".".join(piece.name for piece in opening.pieces[:used]), None, opening.rest(used))
    elif used:
        label = Label(spot, used, node.id, node, opening.rest(used))
    else:
        return None
    return label if _ends_as_label(label) else None


def relative_label(spot: Spot, before: Label | None) -> Label | None:
    """Reads a label such as `b)` after `Q1 a)`, looking from the present part outwards."""
    opening, present = spot.opening, before and before.node
    if not present or not (opening.pieces[0].is_closed or opening.word is Word.PART or len(opening.text.strip()) == 1):
        return None
    for start in (present, *present.ancestors()):
        node, used = follow(opening, start) if start.parent else (start, 0)
        if used:
            label = Label(spot, used, node.id, node, opening.rest(used))
            return label if _ends_as_label(label) else None
    return None


def _ends_as_label(label: Label) -> bool:
    """Says whether what follows suits a label, as it does not in `Q1 = 20 kW`, `2.5 mm`, `Ans: 4 mm` and `Question 2
    asks`.
    """
    opening = label.spot.opening
    last = opening.pieces[label.used - 1]
    after = opening.text[last.end :]
    if last.shape.endswith((".", ":")) and last.name.isdigit() and after[:1].isdigit():
        return False
    if last.shape in ("a.", "A.") and re.match(r"[A-Za-z]\.", after):
        return False
    if last.is_closed:
        return not (last.shape.startswith("(") and re.match(r"\s*[=×*/^+]|\(\d+\.", after.replace("**", "")))
    if _GOES_ON_AS_MATHS.match(after.replace("**", "")) or _SPEAKS_OF_IT.match(after):
        return False
    if opening.word is Word.QUESTION:
        return not re.match(r"[a-z'’]", after)
    if not label.rest:
        return True
    if opening.word is Word.NONE and last.shape in ("a", "A") and label.used == 1:
        return False
    is_apart = after[0] in " \t" or (label.spot.is_ocr and re.match(r"[A-Za-z][a-z]{2}", after))
    return bool(is_apart) and not _UNIT.match(after) and not re.match(r" ?[\d(-]", after)
