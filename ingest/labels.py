"""Question labels in every spelling, and the one form of id that they map to."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

Questions = Mapping[str, str]
"""The id of each part and group, in the paper's order, with its printed text."""

QUESTION_WORD = r"(?:question|quest|ques|que|qstn|qno|qns|qn|qu|q|problem|prob|exercise|task)"
ANSWER_WORD = r"(?:answer|ans|solution|soln|sol)"
NUMBER_WORD = r"(?:[\s.]*(?:number|no)(?![a-z]))?"

_PREFIX = re.compile(
    rf"^\W*(?:{ANSWER_WORD}\W*(?:(?:to|of|for)\W+)?{QUESTION_WORD}?|{QUESTION_WORD}){NUMBER_WORD}(?![a-z])(?=.*\w)"
)
_LETTER_AND_ROMAN = re.compile(r"(?<=\d)([a-h])(i{1,3}|iv|vi{0,3})(?![a-z])")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
ROMAN = {"x" * (number // 10) + _UNITS[number % 10]: number for number in range(1, 40)}


def question_id(label: str) -> str:
    """`Q.1- a) ii)`, `01(a)(ii)` and `1aii` are all `1.a.ii`."""
    label = _PREFIX.sub("", unicodedata.normalize("NFKC", label).lower())
    pieces = re.findall(r"[0-9]+|[a-z]+", _LETTER_AND_ROMAN.sub(r"\1.\2", label))
    return ".".join(piece.lstrip("0") or "0" for piece in pieces)


@dataclass(eq=False, slots=True)
class Node:
    """A part or group, as far as its label goes."""

    id: str
    parent: "Node | None" = None
    children: dict[str, "Node"] = field(default_factory=dict)
    text: str = ""
    is_listed: bool = False
    """A scheme may have `1.a` and no `1`."""
    order: int = -1
    """The place in the paper of its first leaf."""

    def leaves(self) -> list["Node"]:
        return [leaf for child in self.children.values() for leaf in child.leaves()] or [self]

    def ancestors(self) -> Iterator["Node"]:
        node = self.parent
        while node:
            yield node
            node = node.parent

    def child(self, piece: str, *, renumber: bool = False) -> "Node | None":
        """With `renumber`, `8` finds `viii` and `ii` finds `2`."""
        piece = piece.lower().lstrip("0") or "0"
        if piece in self.children or not renumber:
            return self.children.get(piece)
        if piece in ROMAN:
            return self.children.get(str(ROMAN[piece]))
        is_lettered = "a" in self.children
        same = (child for name, child in self.children.items() if str(ROMAN.get(name)) == piece and not is_lettered)
        return next(same, None)


class Paper:
    """The tree of labels that a script may use."""

    def __init__(self, questions: Questions) -> None:
        self.root = Node("")
        self.nodes: dict[str, Node] = {}
        for id, text in questions.items():
            node = self.root
            for piece in id.split("."):
                if piece not in node.children:
                    child = node.children[piece] = Node(f"{node.id}.{piece}".lstrip("."), node)
                    self.nodes[child.id] = child
                node = node.children[piece]
            node.text, node.is_listed = text, True
        self.leaves = self.root.leaves() if self.nodes else []
        for order, leaf in reversed(list(enumerate(self.leaves))):
            for node in (leaf, *leaf.ancestors()):
                node.order = order

    def find(self, label: str) -> Node | None:
        """The part that a whole label names, as in a table's cell."""
        if label in self.nodes:
            return self.nodes[label]
        node: Node | None = self.root
        for piece in question_id(label).split("."):
            node = node and node.child(piece, renumber=True)
        return node
