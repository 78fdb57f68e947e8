"""Hands one question's answers to `grader.learning`, and stores what it makes of them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from sqlite3 import Connection
from statistics import fmean

from grader.awards import Doubt, Marking, Outcome
from grader.book.codec import StoredAnswer, pack, unpack
from grader.book.recompute import Recomputer
from grader.learning.answer_words import is_written
from grader.learning.class_answers import ClassAnswer
from grader.learning.learned_marks import learn
from grader.learning.review_order import most_telling_first
from grader.reasons import Reason
from grader.results import AnswerResult
from ingest.text.lines import Origin
from schemes.model.parts import Part

_CLEARLY_READ = 0.8
_BY_READING = (Reason.MAY_BE_MISREAD, None)
"""The first release gave no codes."""
_LEARNED_FROM_A_READING = Doubt(
    "As it was read from the picture, it is like answers that have other marks.", code=Reason.MARKED_BY_LIKENESS
)


def relearn(recomputer: Recomputer, leaf: str) -> None:
    """Marks the undecided answers afresh in the light of the decided ones, and orders those left to review."""
    db, part, fingerprint = recomputer.db, recomputer.scheme.by_id[leaf], recomputer.parts[leaf]
    rows = db.execute("SELECT script, part, writing, marking FROM learned WHERE question = ?", (leaf,))
    held = {script: (kept_as, writing, unpack(marking, Marking)) for script, kept_as, writing, marking in rows}
    query = "SELECT script, writing, review, decided FROM answers WHERE question = ?"
    answers = {script: row for script, *row in db.execute(query, (leaf,))}
    is_taught = any(decided and not review for _, review, decided in answers.values())
    # Working is reviewed in order of doubt. It is written answers that teach most about one another.
    is_ranked = any(solution.points for solution in part.solutions())
    found, scanned = _pupils(db, part, fingerprint) if is_taught or is_ranked else ([], {})

    lessons = dict(_lessons(learn(part, found, recomputer.scheme.policy), scanned))
    learned = {script: (fingerprint, answers[script][0], marking) for script, marking in lessons.items()}
    for script in sorted(script for script in {*held, *learned} if held.get(script) != learned.get(script)):
        db.execute("DELETE FROM learned WHERE question = ? AND script = ?", (leaf, script))
        if script in learned:
            *key, marking = learned[script]
            db.execute("INSERT INTO learned VALUES (?, ?, ?, ?, ?)", (leaf, script, *key, pack(marking)))
        if script in answers:
            recomputer.recompute(script, {leaf})

    db.execute("UPDATE answers SET rank = NULL WHERE question = ? AND rank IS NOT NULL", (leaf,))
    if is_ranked:
        ranks = [(rank, script, leaf) for rank, script in enumerate(most_telling_first(part, found, lessons))]
        db.executemany("UPDATE answers SET rank = ? WHERE script = ? AND question = ?", ranks)


def _answers_at(db: Connection, leaf: str, fingerprint: str) -> Iterator[tuple[str, AnswerResult, Marking]]:
    """Yields the answers to a leaf, each with its script and its marking by the scheme alone."""
    rows = db.execute(
        """SELECT script, answer, marking FROM answers JOIN details USING (script, question)
        JOIN markings ON part = ? AND markings.writing = answers.writing
        WHERE question = ? AND failure IS NULL ORDER BY script""",
        (fingerprint, leaf),
    )
    for script, packed, marking in rows:
        answer = unpack(packed, StoredAnswer)
        if not (answer.other_attempts or answer.marking.carried_from) and not (answer.decided and answer.review):
            yield script, answer, unpack(marking, Marking)


def _pupils(db: Connection, part: Part, fingerprint: str) -> tuple[list[ClassAnswer], dict[str, Marking]]:
    """Returns the answers that teach and learn, and by script the markings of those among them that were scanned.

    Scanned working is left out: one misread digit could make a wrong answer the twin of a right one.
    """
    class_answers, scanned = [], {}
    for script, answer, marking in _answers_at(db, part.id, fingerprint):
        if _is_typed(answer):
            class_answers.append(_class_answer(script, answer, marking))
        elif is_written(part) and _is_clearly_read(answer):
            class_answers.append(_class_answer(script, answer, _as_if_typed(marking)))
            scanned[script] = marking
    return class_answers, scanned


def _class_answer(script: str, answer: AnswerResult, marking: Marking) -> ClassAnswer:
    return ClassAnswer(script, answer.text, marking, answer.marks if answer.decided else None)


def _is_typed(answer: AnswerResult) -> bool:
    return all(line.origin is Origin.TYPED for line in answer.lines)


def _is_clearly_read(answer: AnswerResult) -> bool:
    is_all_text = not any(line.origin in (Origin.FIGURE, Origin.UNREAD) for line in answer.lines)
    return is_all_text and fmean(line.confidence for line in answer.lines) >= _CLEARLY_READ


def _as_if_typed(marking: Marking) -> Marking:
    """Turns a scanned answer's referred awards into withheld ones.

    A point that a scan seems to miss is referred only because it may have been misread.
    """
    awards = (
        replace(award, outcome=Outcome.WITHHELD, referral=None)
        if award.referral in _BY_READING and award.outcome is Outcome.REFERRED
        else award
        for award in marking.awards
    )
    return replace(marking, awards=tuple(awards))


def _lessons(lessons: Mapping[str, Marking], scanned: Mapping[str, Marking]) -> Iterator[tuple[str, Marking]]:
    """Yields the learned marking to store for each script.

    What a scanned answer learns only changes the suggestion. It is still for the examiner to look at.
    """
    for script, lesson in lessons.items():
        if (own := scanned.get(script)) is None:
            yield script, lesson
        elif lesson.marks != own.marks:
            awards = (*own.awards, *lesson.awards[len(own.awards) :])
            yield script, replace(own, awards=awards, doubts=(*own.doubts, _LEARNED_FROM_A_READING))
