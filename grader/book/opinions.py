"""Stores a model's opinions. One is given out only while its answer and its part are as the model saw them."""

from sqlite3 import Connection

from grader.book.codec import digest, pack, unpack
from grader.book.database import has_table
from grader.results import AnswerResult
from grader.second_opinion import Opinion, case_of
from schemes.model.parts import Part


def keep_opinion(db: Connection, script: str, answer: AnswerResult, part: Part, opinion: Opinion) -> None:
    row = (script, part.id, _seal(answer, part), pack(opinion))
    db.execute("INSERT OR REPLACE INTO opinions VALUES (?, ?, ?, ?)", row)


def kept_opinion(db: Connection, script: str, answer: AnswerResult, part: Part) -> Opinion | None:
    query = "SELECT opinion FROM opinions WHERE script = ? AND question = ? AND seal = ?"
    row = has_table(db, "opinions") and db.execute(query, (script, part.id, _seal(answer, part))).fetchone()
    return unpack(row[0], Opinion) if row else None


def _seal(answer: AnswerResult, part: Part) -> str:
    return digest(case_of(answer, part), [(line.page, line.box) for line in answer.lines])
