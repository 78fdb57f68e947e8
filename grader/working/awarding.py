"""Verdicts to marks and reasons, under the scheme's policy."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import assert_never

from grader.awards import Award, Outcome, Slip
from grader.live_steps import LiveStep, Reference
from grader.reasons import Reason
from grader.working.attempt import Attempt
from grader.working.figures import has_figures, is_rightly_rounded
from grader.working.verdicts import SOUND, Match, Standing, UnitUse, Verdict
from schemes.model.policy import Policy
from schemes.solutions.apportioning import rounded
from solver.units.unit import unit_factors
from solver.values.quantities import Quantity

_MISSING_UNIT = 0.5
_SAFE_MARGIN = 0.995


class Awarder:
    def __init__(self, reference: Reference, policy: Policy) -> None:
        self.reference, self.policy = reference, policy
        self.total = sum(step.step.marks for step in reference.steps.values())

    def awards(self, verdicts: dict[str, Verdict], attempt: Attempt) -> dict[str, Award]:
        bare = not attempt.shows_working and self.reference.needs_working
        awards = {key: self._award(self.reference.steps[key], verdict) for key, verdict in verdicts.items()}
        if bare and any(verdicts[key].standing in SOUND for key in self.reference.finals):
            awards = self._without_working(awards, verdicts)
        if not any(verdict.match for verdict in verdicts.values()):
            awards |= self._for_formulas(awards, attempt)
        awards = self._charge_unmarked_slips(awards, verdicts)
        for key, verdict in verdicts.items():
            awards[key] = self._check_size(awards[key], self.reference.steps[key], verdict)
        return self._check_finals(awards, verdicts)

    def accuracy(self, step: LiveStep) -> float:
        """The part of a step's marks that a slip costs. The rest is for its method."""
        marks = step.step.marks
        if step.step.code == "M":
            return 0 if any(other.step.code == "A" for other in self.reference.steps.values()) else min(marks, 1)
        return min(
            marks, rounded(max(1, min(marks / 2 - 0.01, self.total / 5), self.total / 8), self.policy.smallest_mark)
        )

    def _award(self, step: LiveStep, verdict: Verdict) -> Award:
        marks, match, diagnosis = step.step.marks, verdict.match, verdict.diagnosis
        value = self.reference.computed.values.get(step.key)
        award = Award(
            step.step.name,
            step.title,
            marks,
            marks,
            Outcome.AWARDED,
            "Right.",
            line=match.result.last_line if match else None,
            evidence=match.result.text if match else "",
            value=match.mention.text if match and match.mention else "",
            expected=str(Quantity(value, step.unit)) if value is not None and not step.is_open else "",
        )
        match verdict.standing:
            case Standing.RIGHT:
                return award
            case Standing.AS_PRINTED:
                return replace(
                    award,
                    outcome=Outcome.REFERRED,
                    reason="This matches the scheme's printed value, which its own working does not give.",
                    referral=Reason.SCHEME_FAULT,
                )
            case Standing.FOLLOWED if self._may_follow(step):
                return replace(award, reason="Follows correctly from your earlier value.", followed_through=True)
            case Standing.FOLLOWED:
                return _less(award, self.accuracy(step), "The method is right, but these marks need the right value.")
            case Standing.IMPLIED:
                return replace(award, reason="Shown by your later working.")
            case Standing.SLIPPED | Standing.WRONG:
                assert diagnosis is not None
                lost = (
                    self.accuracy(step)
                    if verdict.standing is Standing.SLIPPED
                    else self._for_wrong_method(step, verdict)
                )
                kept = " The method earns its marks." if lost < marks and diagnosis.method_holds else ""
                return replace(_less(award, lost, diagnosis.message + kept, diagnosis.slip), line=diagnosis.line)
            case Standing.SET_UP:
                lost = rounded(marks / 2, self.policy.smallest_mark) or marks
                return replace(_less(award, lost, "The equation is right, but it is not solved."), line=verdict.line)
            case Standing.MISSING if value is None:
                reason = f"The scheme's own formula gives no value for {step.noun}."
                return replace(award, marks=0, outcome=Outcome.REFERRED, reason=reason, referral=Reason.SCHEME_FAULT)
            case Standing.MISSING:
                return _less(award, marks, f"No working for {step.noun}.")
            case _:
                assert_never(verdict.standing)

    def _for_wrong_method(self, step: LiveStep, verdict: Verdict) -> float:
        """A last step that holds much of the part stands for several, and a worked attempt at it keeps a third."""
        is_worked = verdict.match is not None and bool(verdict.match.result.calculations)
        is_large = (
            step.key in self.reference.finals
            and len(self.reference.steps) > 1
            and step.step.marks >= max(3, 0.45 * self.total)
        )
        return step.step.marks - (
            rounded(step.step.marks / 3, self.policy.smallest_mark) if is_worked and is_large else 0
        )

    def _may_follow(self, step: LiveStep) -> bool:
        if step.step.follow_through is not None and self.policy.follow_through != "never":
            return step.step.follow_through
        return self.policy.follow_through == "always"

    def _without_working(self, awards: dict[str, Award], verdicts: dict[str, Verdict]) -> dict[str, Award]:
        """Bare values. Several right ones along the way are themselves working."""
        finals = self.reference.finals
        shown = [key for key, verdict in verdicts.items() if verdict.standing in SOUND and key not in finals]
        earned = {
            name
            for key in finals
            if verdicts[key].standing in SOUND
            for name in (key, *self.reference.ancestors[key])
            if name in awards
        }
        if all(verdicts[key].standing in SOUND for key in finals):
            earned = set(awards)
        if self.policy.answer_only == "full" or (2 * len(shown) >= len(awards) - len(finals) > 0 and len(shown) > 1):
            implied = {key for key in earned if verdicts[key].standing is Standing.MISSING}
            return awards | {
                key: replace(
                    awards[key], marks=awards[key].max, outcome=Outcome.AWARDED, reason="Shown by your right answer."
                )
                for key in implied
            }
        reason = "The value is right, but no working is shown."
        for key in (key for key, verdict in verdicts.items() if verdict.standing in SOUND):
            step = self.reference.steps[key]
            kept = (
                min(
                    self.accuracy(step),
                    max(1, rounded(self.total / 4 / (len(finals) + len(shown)), self.policy.smallest_mark)),
                )
                if self.policy.answer_only == "last_step"
                else 0
            )
            if kept < step.step.marks:
                awards[key] = _less(awards[key], step.step.marks - kept, reason)
        return awards

    def _for_formulas(self, awards: dict[str, Award], attempt: Attempt) -> dict[str, Award]:
        """Formulas alone may earn method marks. Up to a quarter of the part is suggested, for the examiner to judge."""
        smallest, suggested = self.policy.smallest_mark, {}
        left = max(smallest, rounded(self.total / 4, smallest)) if self.reference.needs_working else 0
        for key, step in self.reference.steps.items():
            line = next((attempt.formulas[name] for name in sorted(step.symbols & attempt.formulas.keys())), None)
            marks = min(left, rounded(step.step.marks / 2, smallest), step.step.marks - smallest)
            if line and marks > 0 and not awards[key].marks and awards[key].line is None:
                reason = f"A formula for {step.noun} is given, but no values are put into it."
                suggested[key] = replace(
                    awards[key],
                    marks=marks,
                    outcome=Outcome.REFERRED,
                    reason=reason,
                    line=line,
                    referral=Reason.METHOD_MARKS,
                )
                left -= marks
        return suggested

    def _charge_unmarked_slips(self, awards: dict[str, Award], verdicts: dict[str, Verdict]) -> dict[str, Award]:
        """An error in a step that carries no accuracy marks is paid for in the next step that does."""
        for key, verdict in verdicts.items():
            if verdict.diagnosis is None or awards[key].marks < awards[key].max:
                continue
            later = [
                name
                for name in awards
                if key in self.reference.ancestors[name] and self.accuracy(self.reference.steps[name])
            ]
            if later and awards[later[0]].marks == awards[later[0]].max:
                cost = self.accuracy(self.reference.steps[later[0]])
                awards[later[0]] = _less(
                    awards[later[0]], cost, f"It rests on a wrong value of {self.reference.steps[key].noun}."
                )
        return awards

    def _check_size(self, award: Award, step: LiveStep, verdict: Verdict) -> Award:
        """Where the scheme rounds a size up for safety, rounding it down is an error."""
        result = verdict.match.result if verdict.match and verdict.standing in SOUND else None
        value, size = (
            values.get(step.key, 0.0) for values in (self.reference.computed.values, self.reference.computed.carried)
        )
        if result is None or result.adopted is None or step.step.adopt is None:
            return award
        if abs(size) < abs(value):
            if step.unit or abs(result.carried) <= abs(result.value):
                return award
            reason = f"{result.adopted.text} is more than {result.mentions[0].text} allows: this count is rounded down."
            return replace(_less(award, min(self.accuracy(step), 1), reason, Slip.ARITHMETIC), line=result.adopted.line)
        if abs(result.carried) >= _SAFE_MARGIN * abs(result.value):
            return award
        reason = f"{result.adopted.text} is less than the {result.mentions[0].text} needed: a safe size is rounded up."
        return replace(_less(award, min(self.accuracy(step), 1), reason, Slip.ROUNDED_DOWN), line=result.adopted.line)

    def _check_finals(self, awards: dict[str, Award], verdicts: dict[str, Verdict]) -> dict[str, Award]:
        """Units and significant figures, each paid for once."""
        matches = {
            key: match
            for key in self.reference.finals
            if (match := verdicts[key].match) and verdicts[key].standing in SOUND and awards[key].marks
        }
        faulty = [
            key
            for key, match in matches.items()
            if (match.unit is UnitUse.WRONG and not _is_rate_in_words(match, self.reference.steps[key]))
            or (
                match.unit is UnitUse.MISSING
                and not _has_unit_nearby(match, matches.values())
                and not _is_in_other_case(match, self.reference.steps[key])
                and self.policy.missing_unit != "accept"
            )
        ]
        if faulty and (self.policy.missing_unit != "accept" or not self.reference.needs_working):
            key = faulty[-1]
            cost = max(_MISSING_UNIT, self.policy.smallest_mark) if self.policy.missing_unit == "deduct" else 1
            fault = "is missing" if matches[key].unit is UnitUse.MISSING else "is wrong"
            awards[key] = _less(awards[key], cost, f"The number is right, but its unit {fault}.", Slip.UNIT)
        for key, match in matches.items():
            if faulted := self._with_wrong_figures(awards[key], key, match, verdicts[key].standing):
                awards[key] = faulted
                break
        return awards

    def _with_wrong_figures(self, award: Award, key: str, match: Match, standing: Standing) -> Award | None:
        """Returns the award less the cost of its figures, or None where they are as the step asks."""
        wanted, cost = self.reference.steps[key].step.figures, self.policy.smallest_mark
        if wanted and not has_figures(match, wanted):
            return _less(award, cost, f"The answer should have {wanted} significant figures.", Slip.FIGURES)
        target = self.reference.computed.values.get(key) if standing is Standing.RIGHT else None
        if not wanted or target is None or is_rightly_rounded(match, target, wanted):
            return None
        award = _less(award, cost, f"The answer is not rightly rounded to {wanted} significant figures.", Slip.FIGURES)
        if match.result.has_working and len(self.reference.steps) > 1:  # It may follow from a value rounded earlier.
            return replace(award, outcome=Outcome.REFERRED, referral=Reason.RIVAL_EXPLANATION)
        return award


def _is_in_other_case(match: Match, step: LiveStep) -> bool:
    """The `n` of `79.6n`."""
    written = (mention.text.lower().replace(" ", "") for mention in match.result.mentions)
    return any(text.endswith(step.step.unit.lower().replace(" ", "")) for text in written)


def _is_rate_in_words(match: Match, step: LiveStep) -> bool:
    """`One mole weighs 128 g` says g/mol."""
    unit, words = match.mention and match.mention.quantity.unit, match.result.mentions[-1].words
    above = unit_factors(step.step.unit.partition("/")[0])
    return bool(unit and above and above[0].same_size(unit) and re.search(r"\b(?:per|each|every|one)\b", words))


def _has_unit_nearby(match: Match, finals: Iterable[Match]) -> bool:
    """On the adopted size, or after a pair of values: `(499, 505) grams`, `96 or -36 MPa`."""
    order = match.result.mentions[-1].order
    following = (each.mention for each in finals if each.unit is UnitUse.RIGHT and each.mention)
    if any(each.order == order + 1 and each.lead in (",", "or", "and", "to") for each in following):
        return True
    adopted, last_words = match.result.adopted, match.result.mentions[-1].words.split()[-1:]
    return bool(adopted and adopted.quantity.unit) or any(
        word != "in" and unit_factors(word) for word in last_words if match.result.mentions[-1].lead == ","
    )


def _less(award: Award, lost: float, reason: str, slip: Slip | None = None) -> Award:
    outcome = Outcome.REFERRED if award.outcome is Outcome.REFERRED else Outcome.WITHHELD
    return replace(
        award, marks=max(0.0, round(award.marks - lost, 4)), outcome=outcome, reason=reason, slip=slip or award.slip
    )
