"""Turns an explanation into marks and reasons under the scheme's policy, in one pass over the steps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import assert_never

from grader.awards import Award, Outcome, Slip
from grader.live_steps import LiveStep, Reference, in_sentence
from grader.reasons import Reason
from grader.working.answer import Answer
from grader.working.comparing import Match, UnitUse
from grader.working.explanation import SOUND, Explanation, StepReading, Verdict
from grader.working.faults import NEAR_MISSES, Kind
from grader.working.formula_lines import line_stating
from grader.working.significant_figures import has_digits, is_rightly_rounded
from grader.working.weights import Tolerance
from schemes.model.policy import Policy
from schemes.model.steps import Rounding, Step
from schemes.solutions.apportioning import rounded
from solver.symbols import symbol_key
from solver.units.unit import unit_factors
from solver.values.quantities import Quantity

_MISSING_UNIT = 0.5


class Pricing:
    """Prices one explanation. `carried` names the earlier part from which each of the candidate's own givens comes."""

    def __init__(
        self, explanation: Explanation, answer: Answer, reference: Reference, policy: Policy, carried: Mapping[str, str]
    ) -> None:
        self._readings, self._answer, self._reference = explanation.readings, answer, reference
        self._policy, self._carried, self._checkpoints = policy, carried, explanation.checkpoints
        self._is_one_formula = len(explanation.checkpoints) == 1 and not explanation.readings
        self._total = sum(step.step.marks for step in reference.steps.values())
        self._sound = {key: each.match for key, each in self._readings.items() if each.verdict in SOUND and each.match}
        self._awards: dict[str, Award] = {}
        self._unpaid: list[LiveStep] = []
        """Steps with an error but no accuracy marks. The next step that has some pays for them."""

    def awards(self, steps: Sequence[Step]) -> tuple[Award, ...]:
        """Returns an award for each of the solution's steps that has marks or an error."""
        awards = [self._for_a_checkpoint(step) if step.shows else self._for_a_value(step) for step in steps]
        return tuple(
            each
            for step, each in zip(steps, awards, strict=True)
            if each.max or each.slip or step.shows or not self._total
        )

    def _for_a_value(self, printed: Step) -> Award:
        key = symbol_key(printed.name)
        step, reading = self._reference.steps[key], self._readings[key]
        award = self._for_its_formula(self._for_its_reading(step, reading), step, reading)
        award = self._for_earlier_steps(self._without_working(award, step, reading), step)
        if key in self._sound:
            award = self._for_its_form(self._for_its_size(award, step, self._sound[key]), step, self._sound[key])
        if reading.fault and award.marks == award.max and (award.max or reading.confirmed):
            self._unpaid.append(step)
        self._awards[key] = award
        return award

    def _for_a_checkpoint(self, step: Step) -> Award:
        """Prices a checkpoint.

        A wrong constant costs half of its checkpoint, and nothing more where it is only carried on.
        """
        reading, marks, policy = self._checkpoints[step.name], step.marks, self._policy
        line, said = (reading.term.line, reading.term.text) if reading.term else (None, "")
        award = Award(
            step.name,
            step.title or step.name,
            marks,
            marks,
            Outcome.AWARDED,
            "Right.",
            line,
            said,
            expected=step.shows or "",
        )
        half, fault = self._rounded(marks / 2), reading.fault
        if reading.verdict is Verdict.IMPLIED:
            return replace(award, reason="Shown by your later working.")
        if reading.verdict is Verdict.MISSING and self._is_one_formula:
            return _less(award, marks, "This is not equivalent to the expected formula.", Slip.FORMULA)
        if reading.verdict is Verdict.MISSING:
            return _less(award, marks, f"No line reaches {in_sentence(step)}.")
        if reading.verdict is Verdict.FOLLOWED and policy.follow_through == "always":
            return replace(award, reason="Follows correctly from your earlier formula.", followed_through=True)
        if reading.instead is not None:
            fault = fault or Kind.FACTOR_OF_FORMULA.at(0)
            return _less(award, max(marks - half, 1), fault.message, fault.slip)
        if fault is None:
            return award
        kept = {"full": marks, "last_step": half}.get(policy.answer_only, 0) if fault.kind is Kind.UNDERIVED else 0
        return _less(award, marks - kept, fault.message) if kept < marks else award

    def _accuracy(self, step: LiveStep) -> float:
        """Returns the part of a step's marks that a slip costs. The rest is for its method."""
        marks = step.step.marks - step.step.method_marks or step.step.marks
        if step.step.code == "M":
            return 0 if any(other.step.code == "A" for other in self._reference.steps.values()) else min(marks, 1)
        return min(marks, self._rounded(max(1, min(step.step.marks / 2 - 0.01, self._total / 5), self._total / 8)))

    def _rounded(self, marks: float) -> float:
        return rounded(marks, self._policy.smallest_mark)

    def _for_its_reading(self, step: LiveStep, reading: StepReading) -> Award:
        marks, match, fault = step.step.marks, reading.match, reading.fault
        value = self._reference.computed.values.get(step.key)
        award = Award(
            step.step.name,
            step.title,
            marks,
            marks,
            Outcome.AWARDED,
            "Right.",
            line=match.result.last_line if match else reading.line,
            evidence=match.result.text if match else "",
            value=match.mention.text if match and match.mention else "",
            expected=str(Quantity(value, step.unit)) if value is not None and not step.is_open else "",
        )
        match reading.verdict:
            case Verdict.RIGHT:
                return award
            case Verdict.AS_PRINTED:
                reason = "This matches the scheme's printed value, which its own working does not give."
                return _referred(award, marks, reason, Reason.SCHEME_FAULT)
            case Verdict.FOLLOWED:
                return self._followed(award, step)
            case Verdict.IMPLIED:
                return replace(award, reason="Shown by your later working.")
            case Verdict.SLIPPED | Verdict.WRONG:
                assert fault is not None
                is_slip = reading.verdict is Verdict.SLIPPED
                lost = self._accuracy(step) if is_slip else self._wrong_method(step, reading)
                kept = " The method earns its marks." if lost < marks and fault.method_holds else ""
                return replace(_less(award, lost, fault.message + kept, fault.slip), line=fault.line)
            case Verdict.SET_UP:
                return _less(award, self._rounded(marks / 2) or marks, "The equation is right, but it is not solved.")
            case Verdict.MISSING if value is None:
                reason = f"The scheme's own formula gives no value for {step.noun}."
                return _referred(award, 0, reason, Reason.SCHEME_FAULT)
            case Verdict.MISSING:
                return _less(award, marks, f"No working for {step.noun}.")
            case _:
                assert_never(reading.verdict)

    def _followed(self, award: Award, step: LiveStep) -> Award:
        stated, rule = step.step.follow_through, self._policy.follow_through
        if rule == "never" or not (rule == "always" if stated is None else stated):
            return _less(award, self._accuracy(step), "The method is right, but these marks need the right value.")
        parts = sorted({self._carried[key] for key in self._reference.ancestors[step.key] & self._carried.keys()})
        source = f"answer to {' and '.join(parts)}" if parts else "earlier value"
        return replace(award, reason=f"Follows correctly from your {source}.", followed_through=True)

    def _wrong_method(self, step: LiveStep, reading: StepReading) -> float:
        """Returns the marks that a wrong method keeps.

        A method that is nearly the scheme's keeps a share, as does a try at a large last step after right ones. An
        error that is followed through keeps the later marks instead.
        """
        marks, reference, match, fault = step.step.marks, self._reference, reading.match, reading.fault
        is_large = step.key in reference.finals and len(reference.steps) > 1 and marks >= max(3, 0.45 * self._total)
        is_attempt = is_large and self._sound and match and match.result.calculations and not step.step.method_marks
        is_near = (
            fault and fault.kind in NEAR_MISSES and marks > 1 > self._policy.smallest_mark and not reading.confirmed
        )
        return marks - self._share(step) if is_near or is_attempt else marks

    def _share(self, step: LiveStep) -> float:
        return self._rounded(step.step.marks / 3)

    def _for_its_formula(self, award: Award, step: LiveStep, reading: StepReading) -> Award:
        """Pays for a right formula in a step that is not reached.

        A formula earns the marks that the scheme prints for it. Where it prints none, a share is suggested.
        """
        if award.outcome is not Outcome.WITHHELD or reading.verdict not in (Verdict.MISSING, Verdict.WRONG):
            return award
        claims, method, smallest = self._answer.trace.working.claims, step.step.method, self._policy.smallest_mark
        line = line_stating(method, claims, Tolerance.SAME) if method else None
        if line and step.step.method_marks:
            reason = f"{award.reason} The formula on line {line} earns its marks."
            marks = max(award.marks, min(self._rounded(step.step.method_marks), award.max))
            return replace(award, marks=marks, reason=reason, line=award.line or line)
        marks = min(self._share(step), award.max - smallest)
        if not any(each.match for each in self._readings.values()) and self._reference.needs_working:
            left = max(smallest, self._rounded(self._total / 4)) - sum(each.marks for each in self._awards.values())
            named = (self._answer.formulas[name] for name in sorted(step.symbols & self._answer.formulas.keys()))
            line, marks = (
                line or (None if method else next(named, None)),
                min(left, max(marks, smallest), award.max - smallest),
            )
        elif award.max <= 1 or reading.confirmed or step.step.code or not self._is_reached(step):
            return award
        if not line or marks <= award.marks:
            return award
        reason = f"{award.reason} The formula on line {line} earns a share."
        return replace(_referred(award, marks, reason, Reason.METHOD_MARKS), line=award.line or line)

    def _is_reached(self, step: LiveStep) -> bool:
        """Says whether the working gets as far as a step, by a value for it or for all that it needs."""
        needed = (self._readings[key] for key in step.inputs if key in self._readings)
        return bool(self._readings[step.key].match) or all(each.verdict is not Verdict.MISSING for each in needed)

    def _without_working(self, award: Award, step: LiveStep, reading: StepReading) -> Award:
        """Prices bare values. Several right ones along the way are themselves working."""
        reference, code = self._reference, step.step.code
        finals = [key for key in reference.finals if key in self._sound]
        if self._answer.shows_working or not reference.needs_working or not finals:
            return award
        on_the_way = len(self._sound) - len(finals)
        are_working = on_the_way > 1 and 2 * on_the_way >= len(reference.steps) - len(reference.finals)
        is_passed = len(finals) == len(reference.finals) or any(step.key in reference.ancestors[key] for key in finals)
        # An M mark must be seen, and a B mark stands alone.
        is_enough = are_working or (self._policy.answer_only == "full" and code != "M")
        if reading.verdict is Verdict.MISSING and is_passed and is_enough:
            return replace(award, marks=award.max, outcome=Outcome.AWARDED, reason="Shown by your right answer.")
        if step.key not in self._sound or is_enough or self._policy.answer_only == "full" or code == "B":
            return award
        share = max(1, self._rounded(self._total / 4 / (len(reference.finals) + on_the_way)))
        kept = min(self._accuracy(step), share) if self._policy.answer_only == "last_step" else 0
        reason = "The value is right, but no working is shown."
        return _less(award, award.max - kept, reason) if kept < award.max else award

    def _for_earlier_steps(self, award: Award, step: LiveStep) -> Award:
        """Takes off what earlier steps cost this one.

        An A mark, or one marked `dep`, needs the method mark before it. An unpaid error is paid for here.
        """
        steps, above = self._reference.steps, self._reference.ancestors[step.key]
        if not self._answer.shows_working and self._policy.answer_only == "last_step":
            return award  # That policy pays for a bare answer whatever its code.
        methods = [
            key for key, each in self._awards.items() if steps[key].step.code == "M" and each.max and key in above
        ]
        if (
            award.marks
            and (step.step.code == "A" or step.step.dependent)
            and methods
            and not self._awards[methods[-1]].marks
        ):
            return _less(award, award.max, f"These marks depend on the method for {steps[methods[-1]].noun}.")
        owed = [each for each in self._unpaid if each.key in above] if self._accuracy(step) else []
        self._unpaid = [each for each in self._unpaid if each not in owed]
        if owed and award.marks == award.max:
            return _less(award, self._accuracy(step), f"It rests on a wrong value of {owed[0].noun}.")
        return award

    def _for_its_size(self, award: Award, step: LiveStep, match: Match) -> Award:
        """Prices a size or count that is rounded the other way from the scheme's, such as a safe size rounded down."""
        result, computed = match.result, self._reference.computed
        if result.adopted is None or step.step.adopt is None:
            return award
        size, value, cost = result.adopted.text, result.mentions[0].text, min(self._accuracy(step), 1)
        if abs(computed.carried.get(step.key, 0)) < abs(computed.values.get(step.key, 0)):
            if step.unit or abs(result.carried) <= abs(result.value):
                return award
            award = _less(
                award, cost, f"{size} is more than {value} allows: this count is rounded down.", Slip.ARITHMETIC
            )
        elif abs(result.carried) < (1 - Tolerance.SAME) * abs(result.value):
            award = _less(
                award, cost, f"{size} is less than the {value} needed: a safe size is rounded up.", Slip.ROUNDED_DOWN
            )
        else:
            return award
        return replace(award, line=result.adopted.line)

    def _for_its_form(self, award: Award, step: LiveStep, match: Match) -> Award:
        """Takes off the penalties for units and significant figures, each once."""
        if step.key not in self._reference.finals or not award.marks:
            return award
        if step.key == self._without_its_unit:
            cost = max(_MISSING_UNIT, self._policy.smallest_mark) if self._policy.missing_unit == "deduct" else 1
            fault = "is missing" if match.unit is UnitUse.MISSING else "is wrong"
            award = _less(award, cost, f"The number is right, but its unit {fault}.", Slip.UNIT)
        is_paid = any(each.slip is Slip.FIGURES for each in self._awards.values())
        wanted = step.step.rounding
        return self._for_its_rounding(award, step, match, wanted) if wanted and not is_paid else award

    def _for_its_rounding(self, award: Award, step: LiveStep, match: Match, wanted: Rounding) -> Award:
        cost, is_right = self._policy.smallest_mark, self._readings[step.key].verdict is Verdict.RIGHT
        if not has_digits(match, wanted):
            return _less(award, cost, f"The answer should have {wanted}.", Slip.FIGURES)
        target = self._reference.computed.values.get(step.key) if is_right else None
        if target is None or is_rightly_rounded(match, target, wanted):
            return award
        award = _less(award, cost, f"The answer is not rightly rounded to {wanted}.", Slip.FIGURES)
        if match.result.has_working and len(self._reference.steps) > 1:  # It may follow from a value rounded earlier.
            return replace(award, outcome=Outcome.REFERRED, referral=Reason.RIVAL_EXPLANATION)
        return award

    @cached_property
    def _without_its_unit(self) -> str | None:
        """The last final step whose unit is missing or wrong, if the policy minds."""
        reference, is_accepted = self._reference, self._policy.missing_unit == "accept"
        finals = {key: match for key, match in self._sound.items() if key in reference.finals}
        faulty = [
            key
            for key, match in finals.items()
            if reference.steps[key].step.marks
            and (
                not (is_accepted and reference.needs_working) and not _may_be_a_rate(match, reference.steps[key])
                if match.unit is UnitUse.WRONG
                else match.unit is UnitUse.MISSING
                and not is_accepted
                and not _has_unit_nearby(match, reference.steps[key], finals)
            )
        ]
        return faulty[-1] if faulty else None


def _may_be_a_rate(match: Match, step: LiveStep) -> bool:
    """Says whether the unit is a rate's numerator, as in `One mole weighs 128 g`. The proof refers it."""
    unit, above = match.mention and match.mention.quantity.unit, unit_factors(step.step.unit.partition("/")[0])
    return bool(unit and above and above[0].same_size(unit) and match.mention and len(match.mention.words.split()) > 2)


def _has_unit_nearby(match: Match, step: LiveStep, finals: Mapping[str, Match]) -> bool:
    """Finds a unit in the wrong case (`79.6n`), on the adopted size, or after a pair: `96 or -36 MPa`."""
    last, adopted = match.result.mentions[-1], match.result.adopted
    following = (each.mention for each in finals.values() if each.unit is UnitUse.RIGHT and each.mention)
    return (
        last.text.lower().replace(" ", "").endswith(step.step.unit.lower().replace(" ", ""))
        or bool(adopted and adopted.quantity.unit)
        or any(each.order == last.order + 1 and each.lead in (",", "or", "and", "to") for each in following)
        or (last.lead == "," and any(word != "in" and unit_factors(word) for word in last.words.split()[-1:]))
    )


def _less(award: Award, lost: float, reason: str, slip: Slip | None = None) -> Award:
    outcome = Outcome.REFERRED if award.outcome is Outcome.REFERRED else Outcome.WITHHELD
    marks = max(0.0, round(award.marks - lost, 4))
    return replace(award, marks=marks, outcome=outcome, reason=reason, slip=slip or award.slip)


def _referred(award: Award, marks: float, reason: str, code: Reason) -> Award:
    return replace(award, marks=marks, outcome=Outcome.REFERRED, reason=reason, referral=code)
