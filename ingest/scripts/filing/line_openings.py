"""Parses the start of a line, where that might be a question's label or the marker of an item in a list."""

import re
from enum import Enum, auto

from ingest.text.inline_maths import FULL_WIDTH
from ingest.text.label_tree import Node, Paper
from ingest.text.labels import ROMAN, WRITTEN_LEVEL, WRITTEN_PREFIX
from solver.records import record


class Word(Enum):
    NONE = auto()
    QUESTION = auto()
    ANSWER = auto()
    PART = auto()


@record
class Piece:
    name: str
    shape: str
    """How it was written: `(a)`, `1.`, `i)`, with `a`, `A` and `1` standing for the name."""
    end: int

    @property
    def is_closed(self) -> bool:
        return not self.shape[-1].isalnum()

    @property
    def is_first(self) -> bool:
        return self.name in ("1", "a", "i")


@record
class Opening:
    text: str
    word: Word
    pieces: tuple[Piece, ...]
    is_heading: bool
    """Set off by Markdown's `#` or bold."""

    def rest(self, used: int) -> str:
        rest = self.text[self.pieces[used - 1].end :]
        rest = _AFTER_LABEL.sub("", rest, count=1)
        if self.is_heading and rest.count("**") % 2:
            rest = rest.replace("**", "", 1)
        return rest.strip()


_AFTER_LABEL = re.compile(r"^(?:\*\*|__)?[\])]?\s*(?:[:.,]-?(?!\d)|[–—-]+(?=\s|$)|[–—-](?=[A-Z][a-z])|→|=>)?(?:\*\*)?")
_MISREAD_NUMBER = re.compile(r"^(\W{0,2}(?:[QO0]\.? ?(?=\S)|Ans\W{0,2})?)([0-9lIOoSZz|]{1,2})(?=[.,):;]|\s|$)")
_MISREAD_DIGITS = str.maketrans("lI|OoSZz", "11100522")
_DEEPEST = 6


def opening_of(text: str, *, is_ocr: bool = False) -> Opening | None:
    text = text if text.isascii() else text.translate(FULL_WIDTH)
    if is_ocr:
        text = _as_meant(text)
    lead = WRITTEN_PREFIX.match(text)
    assert lead, "every part of it is optional"
    pieces: list[Piece] = []
    at = lead.end()
    while len(pieces) < _DEEPEST and (found := WRITTEN_LEVEL.match(text, at)):
        name, at = found["name"], found.end()
        kind = "1" if name.isdigit() else "A" if name.isupper() else "a"
        pieces.append(Piece(name.lower(), f"{found['open'] or ''}{kind}{found['close']}".replace(" ", ""), at))
    if not pieces or (text[lead.end()] in ",_–-" and not lead["question"]):
        return None
    word = next((word for word in Word if word is not Word.NONE and lead[word.name.lower()]), Word.NONE)
    return Opening(text, word, tuple(pieces), bool(lead["heading"]))


def _as_meant(text: str) -> str:
    """Undoes OCR's usual misreadings of a label: `2l,` for `21.` and `0.3` for `Q.3`."""
    text = re.sub(r"^[\s'`\"~_.·-]+(?=\d|Q)", "", text)
    text = re.sub(r"^[O0](\.? ?\d{1,2} ?\(?[a-h]\))", r"Q\1", text)
    found = _MISREAD_NUMBER.match(text)
    if found and (found[1].startswith(("Q", "Ans")) or any(letter.isdigit() for letter in found[2])):
        text = found[1] + found[2].translate(_MISREAD_DIGITS) + text[found.end() :]
    return re.sub(r"^(\d{1,2}) ?[,;。、](?!\d)", r"\1.", text)


def follow(opening: Opening, start: Node) -> tuple[Node, int]:
    """Returns the deepest part that the opening names below `start`, and how many of its pieces that takes."""
    node, used = start, 0
    for index, piece in enumerate(opening.pieces):
        renumber = (opening.word is not Word.NONE or index > 0) if node.parent else _may_renumber(opening)
        child = node.child(
            piece.name, renumber=renumber and (index == 0 or piece.is_closed) and _is_whole(opening, start)
        )
        if not child and index and piece.is_closed:
            child = _below_skipped_level(node, piece.name)
        if not child or (index and not piece.is_closed and not _stands_alone(opening, index)):
            break
        node, used = child, index + 1
    return node, used


def _may_renumber(opening: Opening) -> bool:
    return opening.word is not Word.NONE or (len(opening.pieces) > 1 and opening.pieces[1].is_closed)


def _is_whole(opening: Opening, start: Node) -> bool:
    return start.parent is None and (opening.word is not Word.NONE or opening.pieces[0].shape.strip("(.):") != "a")


def _below_skipped_level(node: Node, name: str) -> Node | None:
    """Finds a part whose label skips a level: `Q1 (iv)` for `1.a.iv`, where no other part of question 1 has a (iv)."""
    found = [child.children[name] for child in node.children.values() if name in child.children]
    return found[0] if len(found) == 1 else None


def _stands_alone(opening: Opening, index: int) -> bool:
    """Says whether an unbracketed piece belongs to the label.

    In `Q2 A shaft carries` and `Q2 b = 20 mm`, the letter belongs to the answer.
    """
    piece, before = opening.pieces[index], opening.pieces[index - 1]
    after = opening.text[piece.end :]
    if not after.strip(" *_]") or (index + 1 < len(opening.pieces) and opening.pieces[index + 1].name in ROMAN):
        return True
    if re.match(r"\s*[=×*/+^≈]|[\w'’]", after):
        return False
    is_glued = opening.text[before.end].isalnum()
    is_a_word = piece.name in ("a", "i") and re.match(r" [a-z]", after)
    return is_glued or not (is_a_word or piece.name.isdigit())


def label_at_start(text: str, paper: Paper) -> Node | None:
    """Returns the part named by a heading such as `1(a) State Hooke's law`."""
    opening = opening_of(text)
    if not opening or (opening.word is Word.NONE and opening.pieces[0].shape in ("a", "A") and len(text) > 4):
        return None
    node, used = follow(opening, paper.root)
    if (
        used == 1
        and opening.word is Word.NONE
        and not opening.pieces[0].is_closed
        and not opening.pieces[0].name.isdigit()
    ):
        return None
    return node if used else None
