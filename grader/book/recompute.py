"""Recomputes a candidate's marks from their script, the scheme and the examiner's decisions."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from sqlite3 import Connection

from grader.adjustments import adjusted_max, adjusted_total
from grader.awards import Marking
from grader.book import decision_log
from grader.book.answer_groups import note_kind
from grader.book.codec import StoredAnswer, pack, to_json, unpack
from grader.book.decision_log import Entry
from grader.book.disputes import note_reached, recount
from grader.book.filed_answers import Filed, Lines, file_answers
from grader.book.marking_cache import MarkingCache
from grader.book.moved_marks import Movement
from grader.book.overrides import Marked, MarksChange, answer_with_overrides, counting_attempt
from grader.book.scheme_versions import SchemeVersion
from grader.book.spot_checks import SENT_BACK, parts_sent_back
from grader.book.upgrades import as_carried_over, carry_over
from grader.cohort import shared_by_many
from grader.decisions import (
    UNPLACED,
    Adjustment,
    AnswerChange,
    ChooseOption,
    Drop,
    FileRegion,
    Identify,
    Move,
    SecondMark,
    SpotCheck,
)
from grader.reasons import Condition
from grader.referral import examined
from grader.results import AnswerResult
from grader.totals import total_of
from ingest.scripts.script import Script

_NO_ANSWER = ""


class Recomputer:
    """Recomputes marks from the script, the scheme and the decisions. Make one for each transaction."""

    def __init__(
        self,
        db: Connection,
        scheme_version: SchemeVersion,
        movement: Movement | None = None,
        upgraded: Collection[str] = (),
    ) -> None:
        self.db, self.scheme, self.parts, self.movement = (
            db,
            scheme_version.scheme,
            scheme_version.record.parts,
            movement,
        )
        self.markings = MarkingCache(db, self.scheme, self.parts)
        self._upgraded = upgraded
        self._uncounted: set[str] = set()
        self._sent_back = parts_sent_back(db, self.scheme, self.parts)
        self.read_adjustments()

    def read_adjustments(self) -> None:
        self._adjustments = []
        for decision in decision_log.adjustments(self.db):
            change = decision.change
            if isinstance(change, Drop):
                gone = change.question not in self.scheme.by_id
                self._flag(decision.number, f"The scheme no longer has {change.question}." if gone else "")
            if isinstance(change, Adjustment):
                self._adjustments.append(change)
        self.max = adjusted_max(self.scheme, self._adjustments)

    def recompute(self, script: str, only: Collection[str] | None = None) -> None:
        """Recomputes and stores one script's marks, problems and total.

        `only` names the leaves whose answers may have changed.
        """
        query = """SELECT id, query, readings.script FROM candidates JOIN readings USING (reading, number)
            WHERE candidates.script = ?"""
        candidate, id_query, packed = self.db.execute(query, (script,)).fetchone()
        read, entries = unpack(packed, Script), decision_log.in_force(self.db, script)
        filed = file_answers(self.scheme, read, entries)
        by_leaf = defaultdict(list)
        for entry in entries:
            if isinstance(change := entry.decision.change, AnswerChange):
                by_leaf[change.question].append(entry)
        answered = self._answered(filed, by_leaf)
        flags = self._recompute_answers(script, answered, by_leaf, only) | self._strays(answered, entries)
        self._flag_entries(entries, flags | filed.flags, only)

        problems = [f"{candidate}: {problem}" for problem in (*read.problems, *map(_unknown, filed.unknown_labels))]
        if id_query and not any(isinstance(entry.decision.change, Identify) for entry in entries):
            problems.append(id_query)
        self.db.execute(
            "UPDATE candidates SET problems = ?, unplaced = ? WHERE script = ?",
            (to_json(problems) if problems else None, pack(filed.unplaced) if filed.unplaced else None, script),
        )
        self.total(script, candidate, list(answered))

    def by_scheme(self, script: str, leaf: str, lines: Lines) -> Marking:
        """Returns the marking of some lines of a script, with follow-through from its earlier answers."""
        query = (
            "SELECT readings.script FROM candidates JOIN readings USING (reading, number) WHERE candidates.script = ?"
        )
        read = unpack(self.db.execute(query, (script,)).fetchone()[0], Script)
        filed = file_answers(self.scheme, read, decision_log.in_force(self.db, script))
        return self.markings.of(leaf, lines, filed.attempts)[1]

    def hear_cohort(self, also: Collection[str] = ()) -> None:
        """Refers the answers that share a refused value with many others, and releases those that no longer do."""
        for leaf in sorted({*self._uncounted, *also}):
            for script in recount(self.db, leaf, self.scheme.policy.tolerance):
                self.recompute(script, {leaf})
        self._uncounted.clear()

    def hear_spot_checks(self) -> None:
        """Refers the settled answers to a part on which a check has just failed, and releases them if it is undone."""
        before, self._sent_back = self._sent_back, parts_sent_back(self.db, self.scheme, self.parts)
        for leaf in sorted(before ^ self._sent_back):
            query = "SELECT script FROM answers WHERE question = ? AND review = ? AND NOT decided"
            for (script,) in self.db.execute(query, (leaf, leaf in before)).fetchall():
                self.recompute(script, {leaf})

    def total(self, script: str, candidate: str, order: Sequence[str] | None = None) -> None:
        query = "SELECT question, position, counted, marks FROM answers WHERE script = ? ORDER BY position"
        rows = {row[0]: row[1:] for row in self.db.execute(query, (script,))}
        marks = {leaf: rows[leaf][2] for leaf in order or rows}
        raw = total = total_of(self.scheme, marks)
        if self._adjustments:
            total = adjusted_total(self.scheme, self._adjustments, candidate, marks, self.max)
        places = [(position, leaf in total.counted, script, leaf) for position, leaf in enumerate(marks)]
        self.db.executemany(
            "UPDATE answers SET position = ?, counted = ? WHERE script = ? AND question = ?",
            [place for place in places if place[:2] != rows[place[3]][:2]],
        )
        self.db.execute(
            "UPDATE candidates SET total = ?, raw_total = ? WHERE script = ?", (total.marks, raw.marks, script)
        )

    def _answered(self, filed: Filed, by_leaf: dict[str, list[Entry]]) -> dict[str, list[Lines]]:
        """Returns the attempts at each leaf, and an empty list for a leaf that the examiner marked though no answer was
        found.
        """
        return filed.attempts | {
            leaf: []
            for leaf, entries in by_leaf.items()
            if leaf in self.parts
            and leaf not in filed.attempts
            and any(isinstance(each.decision.change, MarksChange) and not each.basis.writing for each in entries)
        }

    def _recompute_answers(
        self,
        script: str,
        answered: dict[str, list[Lines]],
        by_leaf: dict[str, list[Entry]],
        only: Collection[str] | None,
    ) -> dict[int, str]:
        rows = self.db.execute("SELECT question, marks, review FROM answers WHERE script = ?", (script,))
        held = {leaf: (marks, bool(review)) for leaf, marks, review in rows}
        for leaf in [leaf for leaf in held if leaf not in answered]:
            self._note_move(script, leaf, None)
            self._uncounted.add(leaf)
            for table in ("answers", "details", "reached", "kinds"):
                self.db.execute(f"DELETE FROM {table} WHERE script = ? AND question = ?", (script, leaf))
        flags: dict[int, str] = {}
        for leaf in answered:
            if only is None or leaf in only or leaf not in held:
                entries = by_leaf.get(leaf, [])
                marked = self._counting_attempt(script, leaf, answered, entries)
                marked = self._with_spot_check(leaf, self._with_cohort(script, leaf, marked, entries), entries)
                if leaf in self._upgraded:
                    carry_over(self.db, entries, marked.by_scheme)
                entries = [as_carried_over(self.db, entry) for entry in entries]
                answer, found = answer_with_overrides(self.scheme, leaf, marked, entries)
                if (answer.marks, answer.review) != held.get(leaf):
                    self._note_move(script, leaf, answer)
                self._store(script, answer, marked.writing)
                note_kind(self.db, self.scheme.by_id[leaf], script, answer, marked.by_scheme)
                flags |= found
        return flags

    def _counting_attempt(
        self, script: str, leaf: str, answered: dict[str, list[Lines]], entries: list[Entry]
    ) -> Marked:
        if not answered[leaf]:
            return Marked((), _NO_ANSWER, Marking())
        tried = [Marked(lines, *self.markings.of(leaf, lines, answered)) for lines in answered[leaf]]
        best = counting_attempt(self.scheme.by_id[leaf], tried, entries, self.scheme.policy)
        if best.by_scheme.carried_from:
            return best  # The same lines deserve other marks from a candidate with other earlier answers.
        query = "SELECT marking FROM learned WHERE question = ? AND script = ? AND part = ? AND writing = ?"
        learned = self.db.execute(query, (leaf, script, self.parts[leaf], best.writing)).fetchone()
        return replace(best, learned=unpack(learned[0], Marking)) if learned else best

    def _with_cohort(self, script: str, leaf: str, marked: Marked, entries: list[Entry]) -> Marked:
        """Adds the cohort's doubt, unless the examiner has marked any of the answer."""
        self._uncounted.add(leaf)
        reached = marked.by_scheme.reached
        is_disputed = note_reached(self.db, leaf, script, reached)
        if not (reached and is_disputed) or any(isinstance(each.decision.change, MarksChange) for each in entries):
            return marked
        doubted = examined(marked.by_scheme, frozenset({Condition.TRUSTED}), shared_by_many(reached))
        return replace(marked, by_scheme=doubted)

    def _with_spot_check(self, leaf: str, marked: Marked, entries: list[Entry]) -> Marked:
        """Refers an answer that would be settled, if a spot check has failed on its part."""
        if leaf not in self._sent_back or any(isinstance(each.decision.change, MarksChange) for each in entries):
            return marked
        marking = marked.learned or marked.by_scheme
        if marking.needs_review(self.scheme.policy.refer_below):
            return marked
        doubted = examined(marking, frozenset({Condition.TRUSTED}), SENT_BACK)
        return replace(marked, learned=doubted) if marked.learned else replace(marked, by_scheme=doubted)

    def _store(self, script: str, answer: AnswerResult, writing: str) -> None:
        self.db.execute(
            """INSERT INTO answers (script, question, marks, review, decided, confidence, writing)
            VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) ON CONFLICT (script, question)
            DO UPDATE SET marks = ?3, review = ?4, decided = ?5, confidence = ?6, writing = ?7""",
            (script, answer.question, answer.marks, answer.review, answer.decided, answer.marking.confidence, writing),
        )
        self.db.execute("INSERT OR REPLACE INTO details VALUES (?, ?, ?)", (script, answer.question, pack(answer)))

    def _note_move(self, script: str, leaf: str, answer: AnswerResult | None) -> None:
        if self.movement and self.movement.follows(script):
            row = self.db.execute("SELECT answer FROM details WHERE script = ? AND question = ?", (script, leaf))
            before = next((unpack(packed, StoredAnswer) for (packed,) in row), None)
            self.movement.note(script, leaf, before, answer)

    def _strays(self, answered: Collection[str], entries: Sequence[Entry]) -> dict[int, str]:
        """Flags decisions on answers that have gone, unless the examiner went on to move the answer themselves."""
        flags: dict[int, tuple[str, str]] = {}
        for entry in entries:
            change = entry.decision.change
            if isinstance(change, Move | ChooseOption | FileRegion):
                emptied = (change.question, *entry.basis.taken_from)
                flags = {number: flag for number, flag in flags.items() if flag[0] not in emptied}
            elif isinstance(change, AnswerChange) and change.question not in (*answered, UNPLACED):
                if change.question not in self.parts:
                    flags[entry.decision.number] = (change.question, f"The scheme no longer has {change.question}.")
                elif entry.basis.writing and not isinstance(change, SecondMark | SpotCheck):
                    flags[entry.decision.number] = (change.question, "The script no longer has this answer.")
        return {number: cause for number, (_, cause) in flags.items()}

    def _flag_entries(self, entries: Sequence[Entry], flags: dict[int, str], only: Collection[str] | None) -> None:
        for entry in entries:
            decision, change = entry.decision, entry.decision.change
            looked_at = only is None or (isinstance(change, AnswerChange) and change.question in only)
            flag = flags.get(decision.number, "" if looked_at else decision.flag)
            if flag != decision.flag:
                self._flag(decision.number, flag)

    def _flag(self, number: int, flag: str) -> None:
        self.db.execute("UPDATE decisions SET flag = ? WHERE number = ?", (flag, number))


def _unknown(label: str) -> str:
    return f'the scheme has no question "{label}". That answer is kept unmarked until it is moved to one.'
