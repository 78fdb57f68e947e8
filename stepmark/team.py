"""Adds markers to an exam, shares out its answers among them, and reports their progress and agreement."""

import hashlib
import itertools
import secrets
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from sqlite3 import Connection
from typing import NamedTuple

from grader.book import decision_log, markers, queries
from grader.book.database import Book
from grader.book.marker_work import Work, due_second_marks, work_done
from grader.book.markers import OWNED_ANSWERS, MarkerRow
from grader.decisions import AnswerChange, SecondMark
from grader.groups import Share
from grader.results import QuestionSummary
from grader.trust.seals import leaves_named
from ingest.errors import StepmarkError
from stepmark.exam import Exam

LONGEST_NAME = 60
MOST_MARKERS = 200


class Agreement(NamedTuple):
    same: int
    of: int


@dataclass(frozen=True, slots=True)
class MarkerProgress:
    name: str
    has_link: bool
    questions: tuple[str, ...]
    scripts: int
    second_share: int
    """The percentage of the others' decisions that they mark again, blind."""
    to_review: int
    to_second_mark: int
    with_suggestions: Agreement
    """Of the answers that they decided, how many kept Stepmark's suggestion."""
    with_colleagues: Agreement
    """Of the answers marked twice, by them first or second, how many got the same mark."""

    @property
    def decided(self) -> int:
        return self.with_suggestions.of


class Disagreement(NamedTuple):
    """An answer whose two markers differ, and that has not been decided since."""

    candidate: str
    question: str
    first_by: str
    first: float | None
    second_by: str
    second: float


class Team:
    """Keeps an exam's markers in its mark book. Wherever a marker is named, None stands for the examiner in charge."""

    def __init__(self, exam: Exam) -> None:
        self._exam, self._book = exam, Book(exam.folder)

    def add(self, name: str) -> str:
        """Adds a marker, and returns the token of their link. Only its digest is kept, so it is given out once."""
        name = " ".join(name.split())
        if not (0 < len(name) <= LONGEST_NAME and name.isprintable()):
            raise StepmarkError(f"A marker's name has from 1 to {LONGEST_NAME} printable characters.")
        with self._book.writing() as db:
            team = markers.markers(db)
            if twin := next((each for each in team if each.name.casefold() == name.casefold()), None):
                raise StepmarkError(f'There is a marker "{twin.name}" already. Give them a new link instead.')
            if len(team) >= MOST_MARKERS:
                raise StepmarkError(f"An exam has at most {MOST_MARKERS} markers.")
            return _give_link(db, MarkerRow(name, None, 0))

    def new_link(self, name: str) -> str:
        """Returns a new token for a marker, withdrawn or not. Their earlier link stops working."""
        with self._book.writing() as db:
            return _give_link(db, _marker(db, name))

    def withdraw(self, name: str) -> None:
        """Stops a marker's link, and takes back their share. Their decisions stand."""
        with self._book.writing() as db:
            markers.save_marker(db, _marker(db, name)._replace(link=None, second_share=0))
            markers.take_back(db, name)

    def holder_of(self, token: str) -> str | None:
        """Returns the marker whose link bears a token, or None if nobody's does."""
        with self._book.read_transaction() as db:
            return next((each.name for each in markers.markers(db) if each.link == _digest(token)), None)

    def share_questions(self, name: str | None, questions: str | Sequence[str]) -> None:
        """Gives a marker every answer to some parts or groups. With None, they go with their scripts again."""
        leaves = leaves_named(self._exam.scheme, [questions] if isinstance(questions, str) else questions)
        with self._book.writing() as db:
            _check_can_mark(db, [name])
            markers.give_questions(db, [leaf.id for leaf in leaves], name)

    def share_scripts(self, names: Sequence[str | None], candidates: Sequence[str] | None = None) -> None:
        """Deals out some candidates' scripts, or all, so that each marker has about as much to review."""
        if isinstance(names, str) or not names:
            raise StepmarkError("Give a list of the markers who are to share the scripts.")
        with self._book.writing() as db:
            _check_can_mark(db, names)
            wanted = {candidate: queries.script_of(db, candidate) for candidate in candidates or ()}
            if unknown := [candidate for candidate, script in wanted.items() if script is None]:
                raise StepmarkError(f'There is no candidate "{unknown[0]}" in this exam.')
            named = set(wanted.values())
            scripts = [each for each in markers.scripts_by_work(db) if candidates is None or each in named]
            # There and back, so that the first marker does not get the heaviest script of every round.
            markers.give_scripts(db, zip(scripts, itertools.cycle([*names, *reversed(names)])))

    def share_second_marking(self, name: str, percent: int) -> None:
        """Has a marker mark again, blind, a percentage of the answers that others decide."""
        with self._book.writing() as db:
            _check_can_mark(db, [name])
            free = 100 - sum(each.second_share for each in markers.markers(db) if each.name != name)
            if percent not in range(free + 1):
                raise StepmarkError(f"{name} can second-mark from 0 to {free}%, as no answer has two second markers.")
            markers.save_marker(db, _marker(db, name)._replace(second_share=int(percent)))

    def candidates_of(self, name: str | None, question: str) -> set[str] | None:
        """Returns the candidates whose answers to a leaf may be served to somebody. None means everyone."""
        with self._book.read_transaction() as db:
            if not any(each.link for each in markers.markers(db)):
                return None if name is None else set()
            return markers.own_candidates(db, name, question)

    def share_of(self, name: str | None) -> Share | None:
        """Returns what serves as `among` for any question, and is quicker in a large class than `candidates_of`."""
        with self._book.read_transaction() as db:
            return None if name is None and not any(each.link for each in markers.markers(db)) else Share(name)

    def may_be_served(self, name: str, candidate: str, question: str) -> bool:
        """Says whether an answer is in a marker's share."""
        with self._book.read_transaction() as db:
            script = queries.script_of(db, candidate)
            return markers.owner_of(db, script, question) == name and bool(queries.answer(db, script or "", question))

    def questions_of(self, name: str | None) -> list[QuestionSummary]:
        """Sums up the answers that may be served to somebody, leaf by leaf."""
        with self._book.read_transaction() as db:
            if name is None and not any(each.link for each in markers.markers(db)):
                return queries.questions(db)
            return queries.questions(db, markers.SERVED_ANSWERS, (name,)) if markers.markers(db) else []

    def to_second_mark(self, name: str) -> list[tuple[str, str]]:
        """Returns the candidate and question of each answer that awaits a marker's `SecondMark`."""
        with self._book.read_transaction() as db:
            due = [answer for who, answer in due_second_marks(db, markers.markers(db), work_done(db)) if who == name]
            order = {leaf.id: place for place, leaf in enumerate(self._exam.scheme.leaves())}
            due.sort(key=lambda answer: order.get(answer[1], 0))
            return list(zip(queries.ids_of(db, [script for script, _ in due]), (leaf for _, leaf in due), strict=True))

    def can_undo(self, name: str, action: int) -> bool:
        """Says whether an action is a marker's own, on answers that they have not lost to somebody else."""
        with self._book.read_transaction() as db:
            made = list(decision_log.entries(db, "action = ?", (action,)))
            return bool(made) and all(
                entry.decision.by == name
                and isinstance(change := entry.decision.change, AnswerChange)
                and (isinstance(change, SecondMark) or markers.owner_of(db, entry.script, change.question) == name)
                for entry in made
            )

    def progress(self) -> list[MarkerProgress]:
        with self._book.read_transaction() as db:
            if not (team := markers.markers(db)):
                return []
            done, shares, scripts = work_done(db), markers.question_shares(db), markers.script_counts(db)
            left = dict(db.execute(f"SELECT owner, sum(review) FROM {OWNED_ANSWERS} GROUP BY owner"))
            due = Counter(who for who, _ in due_second_marks(db, team, done))
        leaves = [leaf.id for leaf in self._exam.scheme.leaves()]
        return [
            MarkerProgress(
                name,
                link is not None,
                tuple(leaf for leaf in leaves if shares.get(leaf) == name),
                scripts.get(name, 0),
                second_share,
                left.get(name, 0),
                due[name],
                *_agreement(name, list(done.values())),
            )
            for name, link, second_share in team
        ]

    def disagreements(self) -> list[Disagreement]:
        with self._book.read_transaction() as db:
            ids = dict(db.execute("SELECT script, id FROM candidates"))
            return [
                Disagreement(ids[script], leaf, work.by or "Stepmark", work.marks, work.second_by, work.second_marks)
                for (script, leaf), work in work_done(db).items()
                if work.second_marks is not None and work.second_marks != work.marks
                if script in ids and not work.is_agreed
            ]


def _agreement(name: str, done: Sequence[Work]) -> tuple[Agreement, Agreement]:
    kept = [work.marks == work.suggested for work in done if work.by == name]
    twice = [work for work in done if work.by and work.second_by and name in (work.by, work.second_by)]
    same = [work.marks == work.second_marks for work in twice]
    return Agreement(sum(kept), len(kept)), Agreement(sum(same), len(same))


def _marker(db: Connection, name: str) -> MarkerRow:
    if (marker := next((each for each in markers.markers(db) if each.name == name), None)) is None:
        raise StepmarkError(f'There is no marker "{name}" in this exam.')
    return marker


def _check_can_mark(db: Connection, names: Sequence[str | None]) -> None:
    for name in names:
        if name is not None and _marker(db, name).link is None:
            raise StepmarkError(f"{name}’s link has been withdrawn. Give them a new one first.")


def _give_link(db: Connection, marker: MarkerRow) -> str:
    token = secrets.token_urlsafe(24)
    markers.save_marker(db, marker._replace(link=_digest(token)))
    return token


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
