"""Keeps each answer's kind as it is marked, so that a question's groups come from one query."""

from sqlite3 import Connection

from grader.awards import Marking
from grader.book.codec import StoredAnswer, digest, to_json, unpack
from grader.book.database import has_table
from grader.book.queries import REVIEW_ORDER
from grader.groups import Among, AnswerGroup, GroupMember, GroupSummary, Share
from grader.learning.grouping import traits_of
from grader.results import AnswerResult
from schemes.model.parts import Part

_KEY = "kind, review, decided, CASE WHEN decided OR NOT review THEN marks END"
"""What a group shares. Marks that stand are never overwritten along with others that differ, or that still wait."""
_LISTED = "+script IN (SELECT script FROM candidates WHERE id IN (SELECT value FROM json_each(:among)))"
_OWNER = """coalesce((SELECT marker FROM question_shares WHERE question = :question),
    (SELECT marker FROM script_shares WHERE script_shares.script = answers.script))"""
_SHARED = f"({_OWNER} IS :among OR (:among IS NULL AND NOT review))"


def note_kind(db: Connection, part: Part, script: str, answer: AnswerResult, by_scheme: Marking) -> None:
    traits = None if answer.other_attempts else traits_of(part, answer.lines, by_scheme)
    alone = f"only {script}"
    kind = digest(traits.kind) if traits else alone
    variant = digest(traits.text) if traits and traits.text is not None else alone
    db.execute("INSERT OR REPLACE INTO kinds VALUES (?, ?, ?, ?, ?)", (part.id, script, kind, variant, answer.version))


def group_queue(db: Connection, part: Part, among: Among) -> list[GroupSummary]:
    """Sums up all of a question's groups without reading their members: those to review first, the largest leading."""
    _find_missing_kinds(db, part)
    # Beside min(), SQLite takes the other columns from the row that has the least.
    query = f"""SELECT id, size, review FROM (
            SELECT min(script) AS script, count(*) AS size, review, decided, counted, rank, confidence
            FROM kinds JOIN answers USING (question, script) WHERE question = :question AND {_test(among)}
            GROUP BY {_KEY})
        JOIN candidates USING (script) ORDER BY review DESC, size DESC, {REVIEW_ORDER}"""
    rows = db.execute(query, _bound(part, among))
    return [GroupSummary(candidate, size, bool(review)) for candidate, size, review in rows]


def groups_at(db: Connection, part: Part, among: Among, *, settled: bool) -> list[AnswerGroup]:
    """Returns the groups of the answers to review, or with `settled` of them all."""
    return _groups(db, part, among, f"review >= :value AND {_test(among)}", not settled)


def groups_of_kind(db: Connection, part: Part, script: str, among: Among) -> list[AnswerGroup]:
    """Returns the groups of answers that are of one script's kind, whether they are referred, settled or decided."""
    same = "kind = (SELECT kind FROM kinds WHERE question = :question AND script = :value)"
    return _groups(db, part, among, f"{same} AND (script = :value OR {_test(among)})", script)


def _groups(db: Connection, part: Part, among: Among, where: str, value: object) -> list[AnswerGroup]:
    _find_missing_kinds(db, part)
    query = f"""SELECT id, version, variant, marks, {_KEY}
        FROM kinds CROSS JOIN answers USING (question, script) JOIN candidates USING (script)
        WHERE question = :question AND {where} ORDER BY {REVIEW_ORDER}"""
    found: dict[tuple[object, ...], dict[str, tuple[float, list[GroupMember]]]] = {}
    for candidate, version, variant, marks, *key in db.execute(query, {**_bound(part, among), "value": value}):
        _, members = found.setdefault(tuple(key), {}).setdefault(variant, (marks, []))
        members.append(GroupMember(candidate, version))
    groups = []
    for (_, review, *_), variants in found.items():
        ranked = sorted(variants.values(), key=lambda variant: -len(variant[1]))
        groups.append(AnswerGroup(part.id, ranked[0][0], bool(review), tuple(tuple(each) for _, each in ranked)))
    return sorted(groups, key=lambda group: (not group.review, -len(group)))


def _test(among: Among) -> str:
    return "TRUE" if among is None else _SHARED if isinstance(among, Share) else _LISTED


def _bound(part: Part, among: Among) -> dict[str, str | None]:
    return {"question": part.id, "among": among.marker if isinstance(among, Share) else to_json(list(among or ()))}


def _find_missing_kinds(db: Connection, part: Part) -> None:
    """Finds the kinds that an earlier release did not keep.

    They go in a temporary table that hides the book's own, so that reading a book never writes to it.
    """
    is_kept = has_table(db, "kinds")
    if is_kept and _count(db, "kinds", part) == _count(db, "answers", part):
        return
    db.execute("CREATE TEMP TABLE kinds (question, script, kind, variant, version, PRIMARY KEY (question, script))")
    if is_kept:
        db.execute("INSERT INTO kinds SELECT * FROM main.kinds WHERE question = ?", (part.id,))
    missing = "SELECT script FROM answers WHERE question = ? EXCEPT SELECT script FROM kinds"
    for (script,) in db.execute(missing, (part.id,)).fetchall():
        stored = db.execute("SELECT answer FROM details WHERE script = ? AND question = ?", (script, part.id))
        answer = unpack(stored.fetchone()[0], StoredAnswer)
        note_kind(db, part, script, answer, answer.marking)


def _count(db: Connection, table: str, part: Part) -> int:
    return int(db.execute(f"SELECT count(*) FROM {table} WHERE question = ?", (part.id,)).fetchone()[0])
