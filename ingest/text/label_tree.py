"""Builds the tree of a paper's parts, in which a label finds the part that it names."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

from ingest.text.labels import ROMAN, question_id

Questions = Mapping[str, str]
"""The id of each part and group, in the paper's order, with its printed text."""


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
        """Returns the child that one piece of a label names. With `renumber`, `8` finds `viii` and `ii` finds `2`."""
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

    def __init__(self, questions: Questions, keyed: Collection[str] = ()) -> None:
        self.keyed = frozenset(keyed)
        """The ids of the multiple-choice parts."""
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
        """Returns the part that a whole label names, as in a table's cell."""
        if label in self.nodes:
            return self.nodes[label]
        node: Node | None = self.root
        for piece in question_id(label).split("."):
            node = node and node.child(piece, renumber=True)
        return node
