"""Has each part mark its own model answer and some decoys. A part that gets one of them wrong is not trusted."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from grader.awards import Doubt, Marking
from grader.reasons import Reason
from grader.trust.decoys import Decoy, Kind, decoys
from grader.trust.model_scripts import model_scripts, points_needed
from grader.trust.neighbours import neighbours
from schemes.error_wording import quoted
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme

_ROUNDING = 0.02
_REMEDIES = {
    Kind.COPIED_QUESTION: "Make its steps or points ask for what the question does not already say",
    Kind.NEIGHBOUR: "Give it the steps or key terms that set its answer apart",
    Kind.CHANGED_VALUE: "Give the final value a step that carries marks, or narrow its tolerance",
    Kind.REVERSED: "Make it a point that has key terms, or that rejects the reverse",
}


@dataclass(frozen=True, slots=True)
class Untrusted:
    """A part that failed its self-test. Its words are for the examiner, and may give the answer away."""

    question: str
    kind: str
    """`marks_assumed`, `model_answer`, `copied_question`, `neighbour`, `changed_value` or `reversed`."""
    cause: str
    remedy: str
    """What to change."""
    line: int | None = None
    page: int | None = None

    @property
    def doubt(self) -> Doubt:
        sentence = f"Part {self.question} of the scheme is not trusted. {self.cause} {self.remedy}"
        return Doubt(sentence, code=Reason.UNTRUSTED_PART)


class SelfTest:
    """Tests each leaf once, when it is first asked about. `mark` marks a text against a leaf without testing it."""

    def __init__(self, scheme: Scheme, mark: Callable[[str, str], Marking], original: SelfTest | None = None) -> None:
        self._scheme, self._mark, self._original = scheme, mark, original
        self._own_units = own_units(scheme.units)
        self._neighbours = neighbours(scheme)
        self._scripts: dict[str, list[str]] = {}
        self._found: dict[str, Untrusted | None] = {}

    def doubts(self, leaf: str) -> list[Doubt]:
        """Returns what stands against trusting the leaf."""
        failure = self.failure(leaf)
        return [failure.doubt] if failure else []

    def failures(self) -> tuple[Untrusted, ...]:
        """Tests every leaf, and gives the untrusted ones in the paper's order."""
        return tuple(filter(None, (self.failure(leaf.id) for leaf in self._scheme.leaves())))

    def failure(self, leaf: str) -> Untrusted | None:
        """Returns the first test that the leaf fails. None if it passes them all, or the examiner vouched for it."""
        if leaf not in self._found:
            part = self._scheme.by_id[leaf]
            inherited = self._original.failure(leaf) if self._original else None
            self._found[leaf] = inherited or (None if part.vouched else self._test(part))
        return self._found[leaf]

    def _test(self, part: Part) -> Untrusted | None:
        if part.marks_assumed:
            cause = f"Nothing printed confirms its marks, so {part.max_marks:g} is a guess."
            return _untrusted(part, "marks_assumed", cause, "Give its marks, and in a scheme file delete marks_assumed")
        if not part.max_marks or all(solution.drawing for solution in part.solutions()):
            return None  # It settles no marks anyway.
        scripts = self._scripts_of(part)
        for number, script in enumerate(scripts, 1):
            name = f"Alternative {number} of its model answer" if len(scripts) > 1 else "Its own model answer"
            if failure := self._underpaid(part, script, name):
                return failure
        beside = {other.id: text for other in self._neighbours[part.id] for text in self._scripts_of(other)[:1]}
        made = decoys(part, scripts[0], beside, self._own_units) if scripts else ()
        return next(filter(None, (self._overpaid(part, decoy) for decoy in made)), None)

    def _scripts_of(self, part: Part) -> list[str]:
        if part.id not in self._scripts:
            self._scripts[part.id] = model_scripts(part, self._own_units)
        return self._scripts[part.id]

    def _underpaid(self, part: Part, script: str, name: str) -> Untrusted | None:
        marking = self._mark(part.id, script)
        if marking.marks + _left_to_examiner(part, marking) >= part.max_marks - _ROUNDING:
            return None
        cause = f"{name} earns {marking.marks:g} of {part.max_marks:g}"
        if marking.awards:
            cause += f", and loses marks at {quoted(max(marking.awards, key=lambda each: each.max - each.marks).title)}"
        remedy = "Make its steps and points agree with its answer" if part.answer else "Correct that step or point"
        return _untrusted(part, "model_answer", f"{cause}.", remedy)

    def _overpaid(self, part: Part, decoy: Decoy) -> Untrusted | None:
        marking = self._mark(part.id, decoy.text)
        is_settled = not marking.needs_review(self._scheme.policy.refer_below)
        if not is_settled or marking.marks / part.max_marks < decoy.undeserved - 1e-3:
            return None
        cause = f"{decoy.described} would be given {marking.marks:g} of {part.max_marks:g}."
        return _untrusted(part, decoy.kind.value, cause, _REMEDIES[decoy.kind])


def _untrusted(part: Part, kind: str, cause: str, remedy: str) -> Untrusted:
    return Untrusted(part.id, kind, cause, f"{remedy}, or vouch for it.", part.line, part.page)


def _left_to_examiner(part: Part, marking: Marking) -> float:
    """Returns the marks that it could not earn unseen: those for drawings, and for points that take judgement."""
    drawn = sum(award.max - award.marks for award in marking.awards if award.referral is Reason.DRAWING)
    judged = (
        sum(point.marks for point in points_needed(solution) if point.refer) / solution.allotted
        for solution in part.solutions()
        if solution.allotted
    )
    return drawn + part.max_marks * max(judged, default=0)
