"""Parses YAML text into a tree that remembers where everything stood.

Every scalar stays text, so the id `1.10` and the option `no` survive; the model decides what is a number.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import yaml

from ingest.errors import InputError
from schemes.error_wording import quoted
from schemes.scheme_limits import DEEPEST_NESTING, MOST_REPEATED_CHARACTERS, MOST_REPEATED_VALUES

_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NO_BREAK_SPACE = re.compile(r"^[ -]*(?:\w+:)?\xa0", re.MULTILINE)
_HINTS = {
    "mapping values are not allowed": 'Put text that holds ": " in quotes. If there is none, check the indentation.',
    "cannot start any token": "Indent with spaces, not tabs, and put text that starts with %, @ or ` in quotes.",
    "nesting depth": f"It is nested more than {DEEPEST_NESTING} deep, the limit.",
    "tab character": "Indent with spaces, not tabs.",
    "unknown escape": "Put text that holds a backslash in 'single quotes'.",
    "hexdecimal": "Put text that holds a backslash in 'single quotes'.",
    "end of stream": "A quote is not closed.",
    "expected ','": "A bracket is not closed, or text that holds brackets needs quotes.",
}
_USUAL_HINT = "Check the indentation, and put text that starts with a quote, a bracket or a sign in quotes."


class Position(NamedTuple):
    """Holds a line and a column, counted from 0."""

    line: int
    column: int


@dataclass(slots=True)
class Node:
    value: str | list[Node] | dict[str, Node] | None
    start: Position
    end: Position
    inline: bool = True
    """False for a list or mapping laid out by indentation."""
    keys: dict[str, Position] = field(default_factory=dict)

    @property
    def line(self) -> int:
        return self.start.line + 1


class _Extent(NamedTuple):
    values: int
    characters: int
    depth: int


def read_nodes(text: str, file: str) -> Node:
    try:
        return _Composer(yaml.parse(text, _PARSER), file).document()
    except yaml.MarkedYAMLError as error:
        if odd := _NO_BREAK_SPACE.search(text):
            cause = "a no-break space, as copied from a web page, stands where YAML needs a plain one. Type it again."
            raise InputError(file, cause, text.count("\n", 0, odd.start()) + 1) from None
        problem = error.problem or ""
        hint = next((hint for sign, hint in _HINTS.items() if sign in problem), _USUAL_HINT)
        unclosed = "not closed" in hint or "expected ':'" in problem
        mark = (unclosed and error.context_mark) or error.problem_mark
        raise InputError(file, f"this is not valid YAML ({problem}). {hint}", mark.line + 1 if mark else None) from None
    except (yaml.reader.ReaderError, UnicodeError):
        odd = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, odd.start()) + 1 if odd else None
        raise InputError(file, "it holds a character that is not text. Is it a scheme file?", line) from None


class _Composer:
    def __init__(self, events: Iterator[Any], file: str) -> None:
        self._events, self._file = events, file
        self._anchors: dict[str, Node] = {}
        self._repeated_values = self._repeated_characters = 0

    def document(self) -> Node:
        roots = [
            self._node(next(self._events), 0) for each in self._events if isinstance(each, yaml.DocumentStartEvent)
        ]
        roots = [root for root in roots if root.value is not None]
        if not roots:
            raise InputError(self._file, 'it is empty. A scheme needs at least "questions:" and one question.')
        if len(roots) > 1:
            raise InputError(self._file, 'a second document starts here. Remove the "---" above it.', roots[1].line)
        return roots[0]

    def _node(self, event: Any, depth: int) -> Node:
        start, end = _position(event.start_mark), _position(event.end_mark)
        if isinstance(event, yaml.AliasEvent):
            return self._repeat(str(event.anchor), start, end, depth)
        self._check_depth(depth, start)
        if isinstance(event, yaml.ScalarEvent):
            blank = not event.style and event.value in ("", "~", "null")
            node = Node(None if blank else event.value, start, end)
        else:
            node = self._collection(event, start, depth)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _collection(self, opening: Any, start: Position, depth: int) -> Node:
        items = []
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            items.append(self._node(event, depth + 1))
        inline = bool(opening.flow_style)
        node = Node(items, start, _position(event.end_mark) if inline else items[-1].end, inline)
        if isinstance(opening, yaml.MappingStartEvent):
            self._pair_up(node, items)
        return node

    def _pair_up(self, node: Node, items: list[Node]) -> None:
        entries: dict[str, Node] = {}
        for key, value in zip(items[::2], items[1::2], strict=True):
            if not isinstance(key.value, str):
                raise InputError(self._file, "a name must stand before this colon.", key.line)
            if key.value in entries:
                cause = f"{quoted(key.value)} is already set on line {node.keys[key.value].line + 1}."
                raise InputError(self._file, f'{cause} Remove one, or start a new item with "- ".', key.line)
            entries[key.value], node.keys[key.value] = value, key.start
        if "<<" in entries and isinstance(merged := entries["<<"].value, dict):
            del entries["<<"]
            entries = merged | entries
        node.value = entries

    def _repeat(self, anchor: str, start: Position, end: Position, depth: int) -> Node:
        if anchor not in self._anchors:
            cause = f'nothing above is marked "&{anchor}". Put text that starts with "*" in quotes.'
            raise InputError(self._file, cause, start.line + 1)
        original = self._anchors[anchor]
        extent = _extent(original)
        self._check_depth(depth + extent.depth, start)
        self._repeated_values += extent.values
        self._repeated_characters += extent.characters
        if self._repeated_values > MOST_REPEATED_VALUES or self._repeated_characters > MOST_REPEATED_CHARACTERS:
            limit = f"{MOST_REPEATED_VALUES:,} values or {MOST_REPEATED_CHARACTERS:,} characters"
            raise InputError(self._file, f"its aliases repeat more than {limit}, which is the limit.", start.line + 1)
        return Node(original.value, start, end)

    def _check_depth(self, depth: int, at: Position) -> None:
        if depth > DEEPEST_NESTING:
            raise InputError(self._file, f"it is nested more than {DEEPEST_NESTING} deep, the limit.", at.line + 1)


def _extent(node: Node) -> _Extent:
    if not isinstance(node.value, list | dict):
        return _Extent(1, len(node.value or ""), 0)
    inner = [_extent(each) for each in (node.value.values() if isinstance(node.value, dict) else node.value)]
    values, characters, depths = zip(_Extent(1, 0, 0), *inner, strict=True)
    return _Extent(sum(values), sum(characters), 1 + max(depths))


def _position(mark: Any) -> Position:
    return Position(mark.line, mark.column)
