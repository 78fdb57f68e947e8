"""Handing one question's answers to `grader.learning`, and keeping what it makes of them."""

from sqlite3 import Connection

from grader.awards import Marking
from grader.book.packing import StoredAnswer, pack, unpack
from grader.book.settling import Settler
from grader.learning import Attempt, learn, most_telling_first
from ingest.lines import Origin


def relearn(settler: Settler, leaf: str) -> None:
    """Marks the undecided answers afresh in the light of the decided ones, and orders those left to review."""
    db, part, fingerprint = settler.db, settler.scheme.by_id[leaf], settler.parts[leaf]
    rows = db.execute("SELECT script, part, writing, marking FROM learned WHERE question = ?", (leaf,))
    held = {script: tuple(row) for script, *row in rows}
    query = "SELECT script, writing, review, decided FROM answers WHERE question = ?"
    answers = {script: row for script, *row in db.execute(query, (leaf,))}
    is_taught = any(decided and not review for _, review, decided in answers.values())
    # Working is reviewed in order of doubt. It is written answers that teach most about one another.
    is_ranked = any(solution.points for solution in part.solutions())
    found = attempts_at(db, leaf, fingerprint) if is_taught or is_ranked else []

    learned = {
        script: (fingerprint, answers[script][0], pack(marking))
        for script, marking in (learn(part, found, settler.scheme.policy) if is_taught else {}).items()
    }
    for script in sorted(script for script in {*held, *learned} if held.get(script) != learned.get(script)):
        db.execute("DELETE FROM learned WHERE question = ? AND script = ?", (leaf, script))
        if script in learned:
            db.execute("INSERT INTO learned VALUES (?, ?, ?, ?, ?)", (leaf, script, *learned[script]))
        if script in answers:
            settler.settle(script, {leaf})

    db.execute("UPDATE answers SET rank = NULL WHERE question = ? AND rank IS NOT NULL", (leaf,))
    if is_ranked:
        ranks = [(rank, script, leaf) for rank, script in enumerate(most_telling_first(part, found))]
        db.executemany("UPDATE answers SET rank = ? WHERE script = ? AND question = ?", ranks)


def attempts_at(db: Connection, leaf: str, fingerprint: str) -> list[Attempt]:
    """Each names its script, not its candidate. An answer whose marks may rest on more than its text is left out."""
    rows = db.execute(
        """SELECT script, answer, marking FROM answers JOIN details USING (script, question)
        JOIN markings ON part = ? AND markings.writing = answers.writing
        WHERE question = ? AND failure IS NULL ORDER BY script""",
        (fingerprint, leaf),
    )
    found = []
    for script, packed, marking in rows:
        answer = unpack(packed, StoredAnswer)
        is_text = all(line.origin is Origin.TYPED for line in answer.lines) and not answer.other_attempts
        if is_text and not (answer.decided and answer.review):
            found.append(
                Attempt(script, answer.text, unpack(marking, Marking), answer.marks if answer.decided else None)
            )
    return found
