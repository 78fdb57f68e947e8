"""Writes changes to a scheme into the examiner's own file. What is unchanged stays as typed, comments and all."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.plain_text import decode
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_nodes import Node, Position
from schemes.files.yaml_reader import SchemeFile
from schemes.files.yaml_writer import entry_lines, fields_of, inline, item_lines, scheme_text, write_whole
from schemes.model.base import Model
from schemes.model.parts import Part, Scheme
from schemes.scheme_limits import LARGEST_FILE
from schemes.validation.scheme_faults import faults

_PASSES = 3
"""A change under an anchor also changes its aliases, which the next pass puts back."""


class _Edit(NamedTuple):
    start: int
    end: int
    text: str


def amend_scheme(path: Path, changed: Scheme) -> None:
    """Makes a scheme file hold `changed`. It is left alone if that is unusable."""
    content = File.of(path).read(LARGEST_FILE)
    text = amended_text(decode(content, str(path)), changed, str(path))
    write_whole(text.replace("\n", "\r\n") if b"\r\n" in content else text, path)


def amended_text(text: str, changed: Scheme, file: str = "scheme") -> str:
    for fault in faults(changed):
        raise InputError(file, fault.cause)
    afresh = scheme_text(changed)
    wanted, amended = scheme_from_text(afresh, file), text
    loaded = scheme_from_text(text, file)
    for _ in range(_PASSES):
        if loaded == wanted:
            return amended
        amended = _Splicer(amended, loaded).spliced(changed)
        try:
            loaded = scheme_from_text(amended, file)
        except InputError:
            break
    # The layout is one that cannot be edited in place, so its comments move to the top.
    return "".join(f"{comment}\n" for comment in re.findall(r"(?:^|(?<=\s))#.*", text, re.MULTILINE)) + afresh


class _Splicer:
    def __init__(self, text: str, loaded: Scheme) -> None:
        self._text, self._loaded = text.rstrip("\n") + "\n", loaded
        self._source = SchemeFile(self._text, "scheme")
        self._written = self._source.scheme()
        self._line_starts = [0, *accumulate(len(line) + 1 for line in re.split("[\n\x85\u2028\u2029]", self._text))]

    def spliced(self, changed: Scheme) -> str:
        pieces, done = [], 0
        for edit in sorted(self._model(self._source.root, self._written, changed), key=lambda edit: edit[:2]):
            pieces += [self._text[done : edit.start], edit.text]
            done = edit.end
        return "".join([*pieces, self._text[done:]])

    def _model(self, node: Node, old: Model, new: Model) -> Iterator[_Edit]:
        if self._identity(old) == self._identity(new):
            return
        if node.inline or not isinstance(node.value, dict) or type(old) is not type(new):
            yield _Edit(self._offset(node.start), self._end(node), inline(new))
            return
        was, now = fields_of(old), fields_of(new)
        indent = next(iter(node.keys.values())).column
        for name in dict.fromkeys([*was, *now]):
            child = node.value.get(name) if name in node.keys else None
            if was.get(name) == now.get(name):
                continue
            if child and name not in now:
                yield _Edit(self._line_start(self._offset(node.keys[name])), self._next_line(child), "")
            elif child and not child.inline and isinstance(now[name], Model):
                yield from self._model(child, getattr(old, name), now[name])
            elif child and not child.inline and isinstance(child.value, list) and isinstance(now[name], tuple):
                yield from self._items(child, child.value, getattr(old, name), now[name])
            elif child:
                text = "\n".join(entry_lines({name: now[name]}, indent))[indent:]
                yield _Edit(self._offset(node.keys[name]), self._end(child), text)
            elif name in now:
                before = [node.value[each] for each in list(now)[: list(now).index(name)] if each in node.keys]
                after = before[-1] if before else node
                yield self._insertion(self._next_line(after), entry_lines({name: now[name]}, indent))

    def _items(self, node: Node, items: list[Node], old: Sequence[object], new: Sequence[object]) -> Iterator[_Edit]:
        items = [item for item in items if item.value is not None]
        matcher = SequenceMatcher(None, list(map(self._identity, old)), list(map(self._identity, new)), autojunk=False)
        for _, start, end, new_start, new_end in matcher.get_opcodes():
            kept = min(end - start, new_end - new_start)
            for item, was, now in zip(items[start:end], old[start:end], new[new_start:new_end], strict=False):
                if isinstance(was, Model) and isinstance(now, Model):
                    yield from self._model(item, was, now)
                elif was != now:
                    yield _Edit(self._offset(item.start), self._end(item), inline(now))
            for item in items[start + kept : end]:
                yield _Edit(self._line_start(self._offset(item.start)), self._next_line(item), "")
            added = [line for item in new[new_start + kept : new_end] for line in item_lines(item, node.start.column)]
            at = self._next_line(items[end - 1]) if end else self._line_start(self._offset(node.start))
            yield self._insertion(at, added)

    def _identity(self, item: object) -> str:
        """Returns a key that is equal for unchanged items.

        A part whose steps were traced on loading is unchanged if it still has them.
        """
        if isinstance(item, Part) and item == self._loaded.by_id.get(item.id):
            return repr(self._written.by_id[item.id])
        return repr(item)

    def _insertion(self, at: int, lines: list[str]) -> _Edit:
        return _Edit(at, at, "".join(f"{line}\n" for line in lines))

    def _offset(self, position: Position) -> int:
        return self._line_starts[position.line] + position.column

    def _end(self, node: Node) -> int:
        """Returns the offset just after a node's last word. A block of text ends on a later line than its last word."""
        end = self._offset(node.end)
        while end and self._text[end - 1] in " \n":
            end -= 1
        return end

    def _line_start(self, offset: int) -> int:
        return self._text.rfind("\n", 0, offset) + 1

    def _next_line(self, node: Node) -> int:
        return self._text.index("\n", self._end(node)) + 1
