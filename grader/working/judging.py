"""Assigning a candidate's results to the scheme's steps: right, followed through, implied, or wrong for a reason."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from grader.awards import Slip
from grader.reference import Computed, LiveStep, Reference
from grader.working.attempt import Attempt
from grader.working.diagnosis import Diagnoser, arithmetic_slip
from grader.working.guards import rival_of
from grader.working.likeness import likeness, named_alike
from grader.working.matching import Matcher
from grader.working.verdicts import SOUND, Diagnosis, Match, Standing, Verdict
from solver.evaluate import Value
from solver.quantities import Quantity, agrees, within
from solver.tracing.results import Result

_CONVINCING = 2.5
_MOST_ERRORS, _MOST_SUSPECTS = 4, 14


@dataclass(frozen=True, slots=True)
class _Suspicion:
    """That a result is the candidate's wrong value for a step."""

    weight: float
    step: LiveStep
    verdict: Verdict


class Judge:
    """Judges one attempt."""

    def __init__(self, reference: Reference, matcher: Matcher, attempt: Attempt) -> None:
        self.reference, self.matcher, self.attempt = reference, matcher, attempt
        self.verdicts: dict[str, Verdict] = {}
        self.chosen = self._assumptions()
        """The candidate's own values for givens and steps, which later steps are recomputed from."""
        self.adopted: dict[str, Value] = {}

    def judge(self) -> dict[str, Verdict]:
        reference = self.reference
        self._match_all(reference.computed, Standing.RIGHT)
        if not self._finished():
            self._match_all(reference.as_printed, Standing.AS_PRINTED)
            self._follow_through()
        self._question_finals()
        for _ in range(_MOST_ERRORS):
            if (
                self._finished()
                or not (suspicion := max(self._suspicions(), key=lambda each: each.weight, default=None))
                or suspicion.weight < _CONVINCING
            ):
                break
            self._record(suspicion.step, suspicion.verdict)
            self._follow_through()
        self._imply()
        return {key: self.verdicts.get(key, Verdict(Standing.MISSING)) for key in reference.steps}

    def _finished(self) -> bool:
        return all(key in self.verdicts for key in self.reference.finals)

    def _assumptions(self) -> dict[str, Value]:
        """The permitted values that the working visibly uses."""
        if not self.reference.choices:
            return {}
        written = self.attempt.numbers
        return {
            key: found[0]
            for key, values in self.reference.choices.items()
            if values[0] not in written
            and (found := [value for value in values if value in written])
            and self._is_used(key, found[0])
        }

    def _is_used(self, key: str, value: Value) -> bool:
        computed = self.reference.compute({key: value})
        steps = [
            step
            for name, step in self.reference.steps.items()
            if key in self.reference.ancestors[name] and name in computed.values
        ]
        return any(
            self.matcher.match(result, step, computed.values[step.key])
            for step in steps
            for result in self.attempt.results
        )

    @property
    def _free(self) -> list[Result]:
        taken = {verdict.match.result for verdict in self.verdicts.values() if verdict.match}
        return [result for result in self.attempt.results if result not in taken]

    def _open_steps(self) -> list[LiveStep]:
        return [step for key, step in self.reference.steps.items() if key not in self.verdicts]

    def _record(self, step: LiveStep, verdict: Verdict) -> None:
        self.verdicts[step.key] = verdict
        if verdict.match is None:
            return
        result = verdict.match.result
        self.chosen[step.key] = verdict.match.value
        if result.mentions and result.value and (step.step.adopt is not None or result.adopted):
            self.adopted[step.key] = self._size_used(step, verdict.match)

    def _size_used(self, step: LiveStep, match: Match) -> Value:
        """The size that the candidate carries forward: one they adopt, the scheme's, or the value itself."""
        result = match.result
        if result.adopted:
            return match.value * result.carried / result.value
        size = self.reference.compute(self.chosen).carried.get(step.key, match.value)
        return size if size * result.value / match.value in self.attempt.numbers else match.value

    def _match_all(self, computed: Computed, standing: Standing) -> None:
        """Finals first, since they matter most, and so that a claim pays for one step only."""
        for step in sorted(self._open_steps(), key=lambda step: step.key not in self.reference.finals):
            if (match := self._find(step, computed)) is not None:
                wrong_in_print = standing is Standing.AS_PRINTED and step.key in self.reference.misled
                self._record(step, Verdict(standing if wrong_in_print else Standing.RIGHT, match))

    def _find(self, step: LiveStep, computed: Computed, among: list[Result] | None = None) -> Match | None:
        target = computed.values.get(step.key)
        if target is None:
            return None
        is_final = step.key in self.reference.finals
        results = self._free if among is None else among
        if is_final and among is None:
            results = results + [each for each in self.attempt.conclusion if each.is_given] + self._twins(step)
        matches = [match for result in results if (match := self.matcher.match(result, step, target))]
        if not matches and not is_final and target:
            matches = [
                match
                for result in results
                if result.mentions
                and result.quantity.digits >= 3
                and (match := self.matcher.match(result, step, -target))
            ]
            matches = [Match(match.result, match.mention, -match.value, match.unit) for match in matches]
        size = computed.carried.get(step.key)
        if not matches and size is not None and step.step.adopt is not None:
            matches = [
                Match(match.result, match.mention, target, match.unit)
                for result in results
                if not result.calculations and (match := self.matcher.match(result, step, size))
            ]
        return min(
            matches,
            key=lambda match: (
                match.unit.value,
                not named_alike(match.result, step),
                not match.result.has_working,
                abs(match.value - target),
            ),
            default=None,
        )

    def _twins(self, step: LiveStep) -> list[Result]:
        """A value written a second time may answer a second step that happens to share it."""
        return [
            verdict.match.result
            for key, verdict in self.verdicts.items()
            if verdict.match
            and verdict.standing in SOUND
            and len(verdict.match.result.mentions) + len(verdict.match.result.names) > 2
        ]

    def _follow_through(self) -> None:
        computed = self.reference.compute(self.chosen, self.adopted)
        for step in self._open_steps():
            match = self._find(step, computed) or self._by_rerun(step, computed)
            if match is not None:
                after_error = any(
                    name in self.verdicts and self.verdicts[name].standing in (Standing.SLIPPED, Standing.WRONG)
                    for name in self.reference.ancestors[step.key]
                )
                self._record(step, Verdict(Standing.FOLLOWED if after_error else Standing.RIGHT, match))
                computed = self.reference.compute(self.chosen, self.adopted)

    def _by_rerun(self, step: LiveStep, computed: Computed) -> Match | None:
        """A result that is right once the rounding carried into it, or an error already paid for, is taken out."""
        target, right = computed.values.get(step.key), self.reference.computed.values.get(step.key)
        if not target or not right or step.is_open:
            return None
        corrected = self._corrected()
        for result in self._free:
            match = self.matcher.as_step(result, step, target) if result.calculations and result.value else None
            if match is None or not match.value:
                continue
            path = self.attempt.trace.graph.path_to(result)
            on_path = {each: value for each, value in corrected.items() if each in path}
            if (on_path or within(match.value, right, 0.06 * abs(right))) and not any(
                each.slip for each in path if each not in on_path
            ):
                value = self.attempt.trace.graph.rerun(path, on_path)
                if (
                    value is not None
                    and len(path) > 1
                    and within(value * match.value / result.value, right, 0.003 * abs(right))
                ):
                    return match
        return None

    def _corrected(self) -> dict[Result, Value]:
        """Each wrong result with the value that it should have had, in its own unit."""
        right = self.reference.computed.values
        wrong = {
            key: verdict.match
            for key, verdict in self.verdicts.items()
            if verdict.match and verdict.standing not in SOUND
        }
        return {
            match.result: right[key] * match.result.value / match.value
            for key, match in wrong.items()
            if key in right and match.value and match.result.mentions
        }

    def _question_finals(self) -> None:
        """A right value is not the answer if the candidate offers another beside it, or goes on to a different one."""
        for key in self.reference.finals:
            verdict, step = self.verdicts.get(key), self.reference.steps[key]
            if verdict is None or verdict.match is None or not verdict.match.result.mentions:
                continue
            result = verdict.match.result
            rival = rival_of(result, self.attempt.trace)
            if rival is not None and rival in self._free:
                message = (
                    f"Both {result.mentions[-1].text} and {rival.mentions[-1].text} are offered, so neither counts."
                )
                self.verdicts[key] = Verdict(
                    Standing.SLIPPED if result.has_working else Standing.WRONG,
                    verdict.match,
                    Diagnosis(Slip.RIVALS, message, rival.last_line),
                    confirmed=True,
                )
            elif result.misconverted and not self.matcher.match(
                Result(0, mentions=[result.misconverted]), step, verdict.match.value
            ):
                message = f"{result.mentions[-1].text} is not {result.misconverted.text}."
                self.verdicts[key] = Verdict(
                    Standing.SLIPPED,
                    verdict.match,
                    Diagnosis(Slip.CONVERSION, message, result.misconverted.line),
                    confirmed=True,
                )
            elif key == self.reference.finals[-1] and (later := self._goes_on(result, step)):
                self.verdicts[key] = Verdict(
                    Standing.WRONG,
                    later,
                    Diagnosis(
                        Slip.FORMULA,
                        f"The working goes on from {result.mentions[0].text} to a different answer.",
                        later.result.line,
                    ),
                    confirmed=True,
                )

    def _goes_on(self, result: Result, step: LiveStep) -> Match | None:
        conclusion = [each for each in self.attempt.conclusion if not each.is_given or self.attempt.announced]
        if (
            not conclusion
            or any(each not in self._free and not each.is_given for each in conclusion)
            or result in conclusion
        ):
            return None
        last = conclusion[-1]
        match = self.matcher.as_step(last, step, result.value)
        if (
            match is None
            or match.unit.name == "WRONG"
            or agrees(Quantity(match.value, None, last.quantity.place), self.chosen[step.key], 0.02)
        ):
            return None
        if self.attempt.announced and len(self.reference.finals) == 1:
            return match
        builds_on_it = last.has_working and (step.unit is None or result in self.attempt.trace.graph.path_to(last))
        is_same_kind = step.unit is None or (
            last.quantity.unit is not None and bool(named_alike(last, step)) and not named_alike(result, step)
        )
        return (
            match
            if builds_on_it
            and is_same_kind
            and len(self.reference.finals) == 1
            and (result.quantity.unit is None) == (last.quantity.unit is None)
            else None
        )

    @cached_property
    def _data(self) -> list[Result]:
        return list(self.attempt.trace.givens)

    def _suspicions(self) -> Iterator[_Suspicion]:
        computed = self.reference.compute(self.chosen, self.adopted)
        graph = self.attempt.trace.graph
        settled = {
            verdict.match.result: verdict.match.result.value
            for verdict in self.verdicts.values()
            if verdict.match and verdict.match.result.mentions
        }
        keys = {verdict.match.result: key for key, verdict in self.verdicts.items() if verdict.match}
        diagnoser = Diagnoser(graph, self._data, settled)
        free = self._free[-_MOST_SUSPECTS:]
        implied = self._implied_keys()
        for step in self._open_steps():
            expected = computed.values.get(step.key)
            if expected is None or step.key in implied:
                continue
            for result in free:
                match = self.matcher.as_step(result, step, expected)
                if match is None:
                    continue
                weight = likeness(match, step, self.reference, self.attempt, keys)
                followers = self._followers(step, match, computed, free)
                diagnosis = diagnoser.diagnose(match, expected) if weight + followers > -1 else None
                weight += 2.5 * followers + (
                    0 if diagnosis is None else 2 if diagnosis.slip in (Slip.SIGN, Slip.RADIUS) else 3.5
                )
                diagnosis = diagnosis or _unexplained(result, step)
                standing = Standing.SLIPPED if diagnosis.method_holds else Standing.WRONG
                yield _Suspicion(weight, step, Verdict(standing, match, diagnosis, confirmed=followers > 0))

    def _followers(self, step: LiveStep, match: Match, before: Computed, free: list[Result]) -> int:
        """How many later values are explained if the candidate took this for the step."""
        later = [each for each in self._open_steps() if step.key in self.reference.ancestors[each.key]]
        others = [result for result in free if result is not match.result and result.last_line >= match.result.line]
        if not later or not others:
            return 0
        adopted = (
            {step.key: match.value * match.result.carried / match.result.value}
            if match.result.mentions and match.result.value
            else {}
        )
        computed = self.reference.compute(self.chosen | {step.key: match.value}, self.adopted | adopted)
        found = [self._find(each, computed, others) for each in later]
        return len({each.result for each in found if each})

    def _implied_keys(self) -> set[str]:
        """Steps that a later value, reached by a sound method, must have passed through."""
        implied: set[str] = set()
        pending = [
            key
            for key, verdict in self.verdicts.items()
            if verdict.standing is not Standing.WRONG and verdict.match and self._is_worked(key, verdict.match)
        ]
        while pending:
            fresh = [
                name
                for name in self.reference.steps[pending.pop()].inputs
                if name in self.reference.steps and name not in self.verdicts and name not in implied
            ]
            implied.update(fresh)
            pending += fresh
        return implied

    def _is_worked(self, key: str, match: Match) -> bool:
        telling = (
            not match.result.mentions
            or match.result.quantity.digits >= 2
            or key in self.reference.finals
            or match.result.has_working
        )
        return self.attempt.shows_working and telling

    def _imply(self) -> None:
        sound = all(
            key in self.verdicts and self.verdicts[key].standing is not Standing.WRONG for key in self.reference.finals
        )
        everything = sound and self.attempt.shows_working
        computed = self.reference.compute(self.chosen, self.adopted) if not everything else None
        implied = self._implied_keys()
        for step in self._open_steps():
            if everything or step.key in implied or (computed and self.attempt.uses(computed.values.get(step.key))):
                self.verdicts[step.key] = Verdict(Standing.IMPLIED)


def _unexplained(result: Result, step: LiveStep) -> Diagnosis:
    line = result.calculations[0].stage.line if result.calculations else result.line
    if result.slip and result.slip.stage.certain:
        return Diagnosis(
            Slip.FORMULA, f"{arithmetic_slip(result).message} Even so, this working would not give {step.title}.", line
        )
    return Diagnosis(
        Slip.FORMULA,
        f"This working does not give {step.title}."
        if result.has_working
        else "The value is wrong, and no working shows how it was found.",
        line,
    )
