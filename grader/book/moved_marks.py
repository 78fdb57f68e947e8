"""Tracks whose marks a run moved, and why."""

from sqlite3 import Connection

from grader.results import AnswerResult, MovedMark, MovedReview, MovedTotal


class Movement:
    """Notes the marks and totals that a run changes. Make it before the run changes anything."""

    def __init__(self, db: Connection) -> None:
        self._db = db
        self._before = self._totals()
        self._moves: dict[tuple[str, str], tuple[float | None, float | None, str]] = {}
        self._reviews: dict[tuple[str, str], tuple[bool, bool, float, str]] = {}

    def follows(self, script: str) -> bool:
        return script in self._before

    def note(self, script: str, leaf: str, before: AnswerResult | None, after: AnswerResult | None) -> None:
        first, _, why = self._moves.get((script, leaf), (before.marks if before else None, None, ""))
        if not (before and after and before.marks == after.marks):
            self._moves[script, leaf] = (first, after.marks if after else None, f"{why} {_why(before, after)}".strip())
        if before and after:
            was = self._reviews.get((script, leaf), (before.review,))[0]
            why = next((referral.reason for referral in after.referrals), "")
            self._reviews[script, leaf] = (was, after.review, after.marks, why)

    def marks(self) -> tuple[MovedMark, ...]:
        now = self._totals()
        order = {script: place for place, script in enumerate(now)}
        moves = sorted(self._moves.items(), key=lambda move: order[move[0][0]])
        return tuple(MovedMark(now[script][0], leaf, *move) for (script, leaf), move in moves if move[0] != move[1])

    def reviews(self) -> tuple[MovedReview, ...]:
        now = self._totals()
        order = {script: place for place, script in enumerate(now)}
        moves = sorted(self._reviews.items(), key=lambda move: order[move[0][0]])
        return tuple(
            MovedReview(now[script][0], leaf, marks, review, why)
            for (script, leaf), (was, review, marks, why) in moves
            if was != review
        )

    def totals(self) -> tuple[MovedTotal, ...]:
        return tuple(
            MovedTotal(candidate, self._before[script][1], total)
            for script, (candidate, total) in self._totals().items()
            if script in self._before and self._before[script][1] != total
        )

    def added(self) -> tuple[str, ...]:
        return tuple(candidate for script, (candidate, _) in self._totals().items() if script not in self._before)

    def removed(self) -> tuple[str, ...]:
        now = self._totals()
        return tuple(candidate for script, (candidate, _) in self._before.items() if script not in now)

    def _totals(self) -> dict[str, tuple[str, float]]:
        rows = self._db.execute("SELECT script, id, total FROM candidates ORDER BY place, id")
        return {script: (candidate, total) for script, candidate, total in rows}


def _why(before: AnswerResult | None, after: AnswerResult | None) -> str:
    if before is None:
        return "No answer to it was found before."
    if after is None:
        return "The script or the scheme no longer has it."
    if before.text != after.text:
        return "The text that counts as the answer has changed."
    earlier, later = ({award.step: award for award in answer.awards} for answer in (before, after))
    changes = [
        f"{award.title}: {was:g} to {award.marks:g}. {award.reason}"
        for step, award in later.items()
        if award.marks != (was := earlier[step].marks if step in earlier else 0)
    ]
    gone = [f"{award.title} no longer counts." for step, award in earlier.items() if step not in later and award.marks]
    return " ".join(changes + gone)
