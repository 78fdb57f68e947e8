"""Records an examiner's action: checks each of its changes, logs it, and recomputes the marks that it bears on."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from sqlite3 import Connection

from grader.awards import Marking
from grader.book import decision_log, queries
from grader.book.candidate_scripts import name_candidates
from grader.book.decision_log import Basis
from grader.book.filed_answers import Lines, writing_of
from grader.book.overrides import MarksChange, step_of
from grader.book.question_identity import twins_of, wording_of
from grader.book.recompute import Recomputer
from grader.book.refiling import lines_in
from grader.book.refusals import (
    RefusedError,
    check_adjustment,
    check_answer_change,
    check_region,
    check_undo,
    part_named,
)
from grader.book.relearning import relearn
from grader.book.scheme_versions import latest_version
from grader.book.spot_checks import standard_of
from grader.decisions import (
    UNPLACED,
    AnswerChange,
    Change,
    ChooseOption,
    ConflictError,
    CorrectLine,
    Decision,
    DecisionError,
    Drop,
    FileRegion,
    Grace,
    Identify,
    Move,
    Scale,
    SetMarks,
    SpotCheck,
    TextChange,
    Undo,
)
from grader.results import AnswerResult
from grader.script_pages import filed_lines


def record_action(db: Connection, changes: Sequence[Change], by: str, why: str, *, learn: bool) -> tuple[Decision, ...]:
    recomputer = Recomputer(db, latest_version(db))
    action = Action(recomputer, by, why)
    decisions = action.record(changes)
    recomputer.hear_spot_checks()
    recomputer.hear_cohort()
    for leaf in sorted(action.leaves) if learn else ():
        relearn(recomputer, leaf)
    return decisions


class Action:
    """Records changes that are made together. A refusal is raised for the caller's transaction to roll back."""

    def __init__(self, recomputer: Recomputer, by: str, why: str) -> None:
        self._recomputer, self._db, self._by, self._why = recomputer, recomputer.db, by, why
        self._number = decision_log.next_action(self._db)
        self._totals_are_stale = False
        self._twins = cache(partial(twins_of, recomputer.scheme))
        self.leaves: set[str] = set()
        """Those whose marks or text it changed."""

    def record(self, changes: Sequence[Change]) -> tuple[Decision, ...]:
        if conflicts := {index: cause for index, change in enumerate(changes) if (cause := self._conflict(change))}:
            raise ConflictError(conflicts, changes)
        refusals = {}
        for index, change in enumerate(changes):
            try:
                self._record(change, alone=len(changes) == 1)
            except RefusedError as refusal:
                refusals[index] = str(refusal)
        if refusals:
            raise DecisionError(refusals, changes)
        if self._totals_are_stale:
            self._recomputer.read_adjustments()
            for script, candidate in self._db.execute("SELECT script, id FROM candidates").fetchall():
                self._recomputer.total(script, candidate)
        return tuple(entry.decision for entry in decision_log.entries(self._db, "action = ?", (self._number,)))

    def _conflict(self, change: Change) -> str:
        if not isinstance(change, AnswerChange) or change.version is None:
            return ""
        script = queries.script_of(self._db, change.candidate)
        now = queries.answer(self._db, script or "", change.question)
        if script is None or (now.version if now else "") == change.version:
            return ""
        cause = "it has changed since you saw it."
        if now and now.decisions:
            cause = (
                f"it has changed since you saw it: {now.decisions[-1].by} left it with {now.marks:g} of {now.max:g}."
            )
        return f"{cause} Look at it again."

    def _record(self, change: Change, *, alone: bool) -> None:
        if isinstance(change, AnswerChange):
            self._change_answer(change)
        elif isinstance(change, Identify):
            self._identify(change)
        elif isinstance(change, Undo):
            self._undo(change, alone=alone)
        else:
            self._adjust(change)

    def _change_answer(self, change: AnswerChange) -> None:
        scheme, script = self._recomputer.scheme, self._script(change.candidate)
        is_text = isinstance(change, Move | CorrectLine | FileRegion)
        leaf = (
            UNPLACED if is_text and change.question == UNPLACED else part_named(scheme, change.question, leaf=True).id
        )
        change = replace(change, question=leaf, version=None)
        if isinstance(change, Move) and change.to != UNPLACED:
            change = replace(change, to=part_named(scheme, change.to, leaf=True).id)
        answer = queries.answer(self._db, script, leaf)
        lines = queries.candidate(self._db, script).unplaced if leaf == UNPLACED else answer.lines if answer else ()
        check_answer_change(scheme, change, answer, lines)
        assert isinstance(change, Change)
        basis = self._basis(script, change, answer, lines)
        self.leaves |= self._recomputer.parts.keys() & basis.taken_from
        number = self._append(change, script, basis, answer.marks if answer else None)
        self._recompute(script, [change])
        after = queries.answer(self._db, script, change.to if isinstance(change, Move) else leaf)
        self._db.execute("UPDATE decisions SET marks_after = ? WHERE number = ?", (after and after.marks, number))
        if isinstance(change, SpotCheck) and answer and change.marks != answer.marks:
            self._change_answer(SetMarks(change.candidate, leaf, change.marks))

    def _basis(self, script: str, change: AnswerChange, answer: AnswerResult | None, lines: Lines) -> Basis:
        basis = Basis(writing_of(lines) if lines else "")
        if isinstance(change, Move | CorrectLine):
            numbers = (change.line,) if isinstance(change, CorrectLine) else change.lines or range(1, len(lines) + 1)
            return replace(basis, lines=tuple(lines[number - 1].text for number in numbers))
        if isinstance(change, SpotCheck):
            return replace(basis, standard=standard_of(self._recomputer.scheme, change.question))
        if isinstance(change, ChooseOption):
            return replace(basis, lines=tuple(line.text for line in lines))
        if isinstance(change, FileRegion):
            return self._region_basis(script, change)
        if not isinstance(change, MarksChange):
            return basis
        by_scheme = self._recomputer.by_scheme(script, change.question, lines) if lines else Marking()
        basis = replace(basis, steps={award.step: award.marks for award in answer.awards} if answer else {})
        scheme = self._recomputer.scheme
        basis = replace(basis, wording=wording_of(scheme.by_id[change.question]), twins=self._twins(change.question))
        for award in by_scheme.awards:
            if award.step == step_of(change):
                return replace(basis, max=award.max, suggested=award.marks)
        return replace(basis, max=self._recomputer.scheme.by_id[change.question].max_marks, suggested=by_scheme.marks)

    def _region_basis(self, script: str, region: FileRegion) -> Basis:
        filed = list(filed_lines(queries.candidate(self._db, script)))
        check_region(region, [line for _, line in filed])
        taken = lines_in(region, (line for _, line in filed))
        sources = dict.fromkeys(question for question, line in filed if line in taken)
        return Basis(lines=tuple(line.text for line in taken), taken_from=tuple(sources))

    def _identify(self, change: Identify) -> None:
        script = self._script(change.candidate)
        if not change.to.strip():
            raise RefusedError("the candidate's id is empty.")
        self._append(replace(change, to=change.to.strip()), script)
        self._rename([script])

    def _adjust(self, change: Drop | Scale | Grace) -> None:
        if isinstance(change, Drop):
            change = replace(change, question=part_named(self._recomputer.scheme, change.question, leaf=False).id)
        check_adjustment(change, self._why)
        is_for_one = isinstance(change, Grace) and change.candidate is not None
        self._append(change, self._script(getattr(change, "candidate", "")) if is_for_one else None)
        self._totals_are_stale = True

    def _undo(self, change: Undo, *, alone: bool) -> None:
        check_undo(self._db, change.action, alone=alone)
        self._append(change, None)
        by_script: dict[str, list[Change]] = {}
        for entry in decision_log.set_undone(self._db, change.action):
            self.leaves |= self._recomputer.parts.keys() & entry.basis.taken_from
            self._totals_are_stale |= isinstance(entry.decision.change, Drop | Scale | Grace)
            if (
                entry.script
                and self._db.execute("SELECT 1 FROM candidates WHERE script = ?", (entry.script,)).fetchone()
            ):
                by_script.setdefault(entry.script, []).append(entry.decision.change)
        self._rename([script for script, undone in by_script.items() if any(isinstance(u, Identify) for u in undone)])
        for script, undone in by_script.items():
            self._recompute(script, undone)

    def _rename(self, scripts: Sequence[str]) -> None:
        if scripts and (doubled := name_candidates(self._db, dict(latest_version(self._db).record.class_list))):
            raise RefusedError(f"another script has the id {doubled[0]}. Give that one its right id first.")
        self._recomputer.read_adjustments()
        for script in scripts:
            self._recomputer.recompute(script, ())

    def _recompute(self, script: str, changes: Sequence[Change]) -> None:
        leaves = {change.question for change in changes if isinstance(change, AnswerChange)}
        # Later moves may have carried the lines on to any other part.
        rewrites = any(isinstance(change, TextChange) for change in changes)
        self._recomputer.recompute(script, None if rewrites else leaves)
        for change in changes:
            if isinstance(change, MarksChange | TextChange):
                self.leaves |= {change.question, getattr(change, "to", "")} & self._recomputer.parts.keys()

    def _append(
        self, change: Change, script: str | None, basis: Basis | None = None, before: float | None = None
    ) -> int:
        return decision_log.append(
            self._db, self._number, change, script, basis or Basis(), self._by, self._why, before
        )

    def _script(self, candidate: str) -> str:
        if (script := queries.script_of(self._db, candidate)) is None:
            raise RefusedError(f'there is no candidate "{candidate}" in this exam.')
        return script
