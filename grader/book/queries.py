"""Queries the mark book for the current marks."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path
from sqlite3 import Connection
from typing import Generic, TypeVar, overload

from grader.adjustments import adjusted_max
from grader.book import decision_log, spot_checks
from grader.book.codec import StoredAnswer, from_json, unpack
from grader.book.disputes import open_disputes
from grader.book.filed_answers import Lines
from grader.book.original_files import OriginalFiles
from grader.book.scheme_versions import SchemeVersion, latest_version, located
from grader.book.source_files import SourceRecord, known_sources
from grader.decisions import Adjustment, AnswerChange, Comment, Decision
from grader.results import AnswerResult, AnswerSummary, CandidateResult, CandidateSummary, QuestionSummary, Results
from grader.spot_check.tally import Tally

T = TypeVar("T")
ReadTransaction = Callable[[], AbstractContextManager[Connection]]
REVIEW_ORDER = """review DESC, CASE WHEN review THEN -decided ELSE decided END, counted DESC,
    CASE WHEN review THEN rank END, confidence, place, id"""


@dataclass(frozen=True)
class _Rows(Sequence[T], Generic[T]):
    """Reads its items from the book each time that they are asked for, and holds none."""

    read_transaction: ReadTransaction
    table: str
    from_place: Callable[[Connection, int], Iterator[T]]

    def __len__(self) -> int:
        with self.read_transaction() as db:
            return int(db.execute(f"SELECT count(*) FROM {self.table}").fetchone()[0])

    def __iter__(self) -> Iterator[T]:
        with self.read_transaction() as db:
            yield from self.from_place(db, 0)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        places = range(len(self))[index]
        with self.read_transaction() as db:
            if isinstance(places, int):
                return next(self.from_place(db, places))
            if places.step == 1:
                return list(islice(self.from_place(db, places.start), len(places)))
            return [next(self.from_place(db, place)) for place in places]


def results(read_transaction: ReadTransaction, folder: Path) -> Results:
    with read_transaction() as db:
        scheme_version, adjustments = latest_version(db), decision_log.adjustments(db)
        adjusting = [decision.change for decision in adjustments if isinstance(decision.change, Adjustment)]
        present = {candidate for (candidate,) in db.execute("SELECT id FROM candidates")}
        return Results(
            scheme_version.scheme,
            adjusted_max(scheme_version.scheme, adjusting),
            _Rows(read_transaction, "candidates", partial(_candidates, where="1", values=())),
            problems(db, scheme_version),
            scheme_version.record.findings,
            _Rows(
                read_transaction,
                "decisions",
                lambda db, skip: (each.decision for each in decision_log.entries(db, skip=skip)),
            ),
            tuple(listed for listed in scheme_version.record.absent if listed[0] not in present),
            db.execute("SELECT id FROM exam").fetchone()[0],
            scheme_version.number,
            adjustments,
            locator(scheme_version, folder),
            open_disputes(db, list(scheme_version.record.parts)),
            partial(_spot_check, read_transaction),
            fingerprints=scheme_version.record.parts,
            original=original_files(read_transaction, scheme_version, folder),
        )


def _spot_check(read_transaction: ReadTransaction) -> Tally | None:
    with read_transaction() as db:
        plan = spot_checks.saved_plan(db)
        return spot_checks.standing(db, latest_version(db), plan).tally if plan else None


def original_files(read_transaction: ReadTransaction, scheme_version: SchemeVersion, folder: Path) -> OriginalFiles:
    def sources() -> list[SourceRecord]:
        with read_transaction() as db:
            return list(known_sources(db).values())

    return OriginalFiles(sources, locator(scheme_version, folder), scheme_version.record.time.timestamp())


def locator(scheme_version: SchemeVersion, folder: Path) -> Callable[[str], str]:
    return partial(
        located, folder=folder, earlier_folders=(scheme_version.record.folder, *scheme_version.record.earlier_folders)
    )


def problems(db: Connection, scheme_version: SchemeVersion) -> tuple[str, ...]:
    rows = db.execute("SELECT problems FROM candidates WHERE problems IS NOT NULL ORDER BY place, id")
    return (*scheme_version.record.problems, *(problem for (found,) in rows for problem in from_json(found, list[str])))


def script_of(db: Connection, candidate: str) -> str | None:
    return next((row[0] for row in db.execute("SELECT script FROM candidates WHERE id = ?", (candidate,))), None)


def ids_of(db: Connection, scripts: Sequence[str]) -> list[str]:
    return [db.execute("SELECT id FROM candidates WHERE script = ?", (script,)).fetchone()[0] for script in scripts]


def candidate(db: Connection, script: str) -> CandidateResult:
    return next(_candidates(db, 0, "script = ?", (script,)))


def answer(db: Connection, script: str, leaf: str) -> AnswerResult | None:
    return next(iter(_answers(db, script, "question = ?", (leaf,))), None)


def answers_to(db: Connection, leaf: str) -> Iterator[tuple[str, AnswerResult]]:
    for script, candidate in db.execute("SELECT script, id FROM candidates ORDER BY place, id"):
        if found := answer(db, script, leaf):
            yield candidate, found


def _candidates(db: Connection, skip: int, where: str, values: Sequence[object]) -> Iterator[CandidateResult]:
    query = f"""SELECT script, id, name, source, total, raw_total, unplaced FROM candidates
        WHERE {where} ORDER BY place, id LIMIT -1 OFFSET ?"""
    with closing(db.execute(query, (*values, skip))) as rows:
        for script, candidate, name, source, total, raw_total, packed in rows:
            unplaced = unpack(packed, Lines) if packed else ()
            adjusted_from = None if raw_total == total else raw_total
            yield CandidateResult(candidate, name, source, total, _answers(db, script), unplaced, adjusted_from)


def _answers(db: Connection, script: str, where: str = "1", values: Sequence[object] = ()) -> tuple[AnswerResult, ...]:
    decisions: dict[str, list[Decision]] = {}
    for entry in decision_log.in_force(db, script):
        if isinstance(entry.decision.change, AnswerChange):
            decisions.setdefault(entry.decision.change.question, []).append(entry.decision)
    query = f"""SELECT position, counted, answer FROM answers JOIN details USING (script, question)
        WHERE script = ? AND {where}"""
    found = []
    for _, counted, packed in sorted(db.execute(query, (script, *values))):
        stored: AnswerResult = unpack(packed, StoredAnswer)
        if not counted or stored.question in decisions:
            stored = replace(stored, counted=bool(counted), decisions=tuple(decisions.get(stored.question, ())))
        found.append(stored)
    return tuple(found)


def questions(db: Connection, answers: str = "answers", values: Sequence[object] = ()) -> list[QuestionSummary]:
    query = f"SELECT question, count(*), sum(review), sum(decided), avg(marks) FROM {answers} GROUP BY question"
    found = {row[0]: QuestionSummary(*row) for row in db.execute(query, values)}
    return [found.get(leaf, QuestionSummary(leaf, 0, 0, 0, None)) for leaf in latest_version(db).record.parts]


def totals(db: Connection) -> list[CandidateSummary]:
    query = """SELECT id, name, total, raw_total, (SELECT count(*) FROM answers WHERE script = each.script AND review)
        FROM candidates AS each ORDER BY place, id"""
    return [CandidateSummary(*row) for row in db.execute(query)]


def queue(db: Connection, leaf: str, *, settled: bool) -> list[AnswerSummary]:
    rows = db.execute(
        f"""SELECT id, marks, review, decided, counted, confidence FROM answers JOIN candidates USING (script)
        WHERE question = ? AND review >= ? ORDER BY {REVIEW_ORDER}""",
        (leaf, not settled),
    )
    return [
        AnswerSummary(candidate, leaf, marks, bool(review), bool(decided), bool(counted), confidence)
        for candidate, marks, review, decided, counted, confidence in rows
    ]


def comments(db: Connection, leaf: str) -> list[str]:
    changes = (entry.decision.change for entry in decision_log.entries(db, "kind = 'Comment' AND NOT undone"))
    used = Counter(change.text for change in changes if isinstance(change, Comment) and change.question == leaf)
    return [text for text, _ in used.most_common() if text]
