"""Keeps each answer's kind as it is marked, so that a question's groups come from one query."""

from collections.abc import Collection, Iterator
from sqlite3 import Connection
from typing import NamedTuple

from grader.awards import Marking
from grader.book.codec import StoredAnswer, digest, unpack
from grader.book.database import has_table
from grader.book.queries import REVIEW_ORDER
from grader.groups import AnswerGroup, GroupMember
from grader.learning.grouping import traits_of
from grader.results import AnswerResult
from schemes.model.parts import Part


class _Row(NamedTuple):
    candidate: str
    marks: float
    review: bool
    decided: bool
    kind: str
    variant: str
    version: str


def note_kind(db: Connection, part: Part, script: str, answer: AnswerResult, by_scheme: Marking) -> None:
    row = (part.id, script, *_kind_and_variant(part, script, answer, by_scheme), answer.version)
    db.execute("INSERT OR REPLACE INTO kinds VALUES (?, ?, ?, ?, ?)", row)


def groups_at(db: Connection, part: Part, among: Collection[str] | None, *, settled: bool) -> list[AnswerGroup]:
    """Returns the groups of the answers to review, or with `settled` of them all: the largest first."""
    return _grouped(part, _rows(db, part, "review >= ?2", not settled), among)


def groups_of_kind(db: Connection, part: Part, script: str, among: Collection[str] | None) -> list[AnswerGroup]:
    """Returns the groups of answers that are of one script's kind, whether they are referred, settled or decided."""
    own = next(_rows(db, part, "script = ?2", script), None)
    if own is None:
        return []
    rows = _rows(db, part, "coalesce(kind, ?2) = ?2", own.kind)
    return _grouped(part, (row for row in rows if row.kind == own.kind), among)


def _grouped(part: Part, rows: Iterator[_Row], among: Collection[str] | None) -> list[AnswerGroup]:
    wanted = None if among is None else frozenset(among)
    found: dict[object, dict[str, list[_Row]]] = {}
    for row in rows:
        if wanted is None or row.candidate in wanted:
            # Marks that stand are never overwritten along with others that differ, or that still wait.
            key = (row.kind, row.review, row.decided, row.marks if row.decided or not row.review else None)
            found.setdefault(key, {}).setdefault(row.variant, []).append(row)
    groups = []
    for variants in found.values():
        ranked = sorted(variants.values(), key=len, reverse=True)
        members = tuple(tuple(GroupMember(row.candidate, row.version) for row in variant) for variant in ranked)
        groups.append(AnswerGroup(part.id, ranked[0][0].marks, bool(ranked[0][0].review), members))
    return sorted(groups, key=lambda group: (not group.review, -len(group)))


def _rows(db: Connection, part: Part, where: str, value: object) -> Iterator[_Row]:
    """Yields a question's answers in the order of review. An earlier release kept no kinds, so those are found now."""
    kinds = "kinds" if has_table(db, "kinds") else "(SELECT '' question, '' script, '' kind, '' variant, '' version)"
    query = f"""SELECT script, id, marks, review, decided, kind, variant, version
        FROM answers JOIN candidates USING (script) LEFT JOIN {kinds} USING (question, script)
        WHERE question = ?1 AND {where} ORDER BY {REVIEW_ORDER}"""
    for script, *row in db.execute(query, (part.id, value)).fetchall():
        if row[-1] is None:
            stored = db.execute("SELECT answer FROM details WHERE script = ? AND question = ?", (script, part.id))
            answer = unpack(stored.fetchone()[0], StoredAnswer)
            row[-3:] = (*_kind_and_variant(part, script, answer, answer.marking), answer.version)
        yield _Row(*row)


def _kind_and_variant(part: Part, script: str, answer: AnswerResult, by_scheme: Marking) -> tuple[str, str]:
    traits = None if answer.other_attempts else traits_of(part, answer.lines, by_scheme)
    if traits is None:
        return f"only {script}", ""
    return digest(traits.kind), f"only {script}" if traits.text is None else digest(traits.text)
