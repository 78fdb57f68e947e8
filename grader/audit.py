"""Finds a scheme's own mistakes by recomputing it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from grader.audit_evidence import is_derivation, is_understood
from grader.live_steps import LiveStep, Reference
from grader.surroundings import surroundings_of
from grader.totals import max_marks
from grader.trust.self_test import Untrusted
from schemes.model.base import UNREAD
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme, Solution
from solver.errors import MathsError
from solver.expressions import Expr, Number, numbers_in, substitute
from solver.notation.printing import to_text
from solver.notation.strict_parsing import parse_quantity
from solver.tracing.number_sources import COMMON
from solver.units.unit import NO_DIMENSION
from solver.values.dimensions import UnlikeTermsError, dimension_of, in_base_units
from solver.values.evaluate import Value, try_evaluate
from solver.values.quantities import Quantity, agrees

_NAMED_OPTION = re.compile(
    r"^\W*\(([a-e])\)\s*$|\boption \(?([a-e])\)? is (?:correct|right)|\banswer is \(([a-e])\)",
    re.IGNORECASE | re.MULTILINE,
)


@dataclass(frozen=True, slots=True)
class Finding:
    question: str
    kind: str
    """`value`, `misprint`, `dimension`, `algebra`, `marks` or `key`."""
    message: str
    line: int | None = None
    page: int | None = None
    step: str = ""
    printed: float | None = None
    recomputed: float | None = None
    calculation: str = ""
    inherited_by: tuple[str, ...] = ()
    """Later steps whose printed values rest on this wrong one."""


@dataclass(frozen=True, slots=True)
class Audit:
    checked: int
    """Calculations that were recomputed."""
    unread: int
    """Calculations that could not be read or traced, and so were not."""
    findings: tuple[Finding, ...]
    untrusted: tuple[Untrusted, ...] = ()
    """The parts that fail their self-test. The scheme may be right, and only misread."""


def audit_scheme(scheme: Scheme) -> Audit:
    units = own_units(scheme.units)
    checked = unread = 0
    findings: list[Finding] = []
    for part in scheme.by_id.values():
        findings += _marks(part)
        unread += sum(note.startswith(UNREAD) for note in part.notes)
        for solution in part.solutions():
            if solution.is_algebra:
                checked += len(solution.steps)
                findings += _algebra(scheme, part, solution) if is_derivation(part) else ()
                continue
            reference = Reference(solution, units)
            untraced = [
                step for step in reference.steps.values() if any(note.startswith(UNREAD) for note in step.step.notes)
            ]
            checked += sum(
                key in reference.computed.values and bool(step.inputs or step.printed)
                for key, step in reference.steps.items()
            )
            unread += len(untraced)
            found = [*_values(part, reference), *_dimensions(part, reference)]
            steps = {step.step.name: step for step in reference.steps.values()}
            sound = [each for each in found if is_understood(part, steps[each.step], each.recomputed)]
            unread += len(found) - len(sound)
            findings += sorted(sound, key=lambda finding: finding.line or 0)
            findings += _key(part, solution, reference)
    if scheme.marks is not None and abs(scheme.marks - (total := max_marks(scheme))) > 1e-6:
        findings.append(
            Finding(
                "paper",
                "marks",
                f"The paper's total is printed as {scheme.marks:g}, but its parts give {total:g}.",
                printed=scheme.marks,
                recomputed=total,
            )
        )
    return Audit(checked, unread, tuple(findings))


def _algebra(scheme: Scheme, part: Part, solution: Solution) -> Iterator[Finding]:
    from grader.algebra.scheme_checks import faulty_steps

    for step, sentence in faulty_steps(solution, part.text, surroundings_of(scheme, part.id).stem):
        yield Finding(part.id, "algebra", sentence, step.line or part.line, step.page or part.page, step.name)


def _marks(part: Part) -> Iterator[Finding]:
    if part.marks is None:
        return
    sums = [max_marks(part)] if part.parts else [solution.allotted for solution in part.solutions() if not solution.key]
    for total in dict.fromkeys(total for total in sums if abs(total - part.marks) > 0.02):
        what = "its parts give" if part.parts else "its steps and points add up to"
        yield Finding(
            part.id,
            "marks",
            f"It is worth {part.marks:g}, but {what} {total:g}.",
            part.line,
            part.page,
            printed=part.marks,
            recomputed=total,
        )


def _values(part: Part, reference: Reference) -> Iterator[Finding]:
    for key, step in reference.steps.items():
        value = reference.wrong_in_print.get(key, reference.computed.values.get(key))
        if value is None:
            yield _finding(
                part,
                step,
                "value",
                f"{step.title} has no value: its formula cannot be worked out, or its equation has no root.",
                reference,
            )
        elif key in reference.wrong_in_print:
            heirs = tuple(
                other.title
                for name, other in reference.steps.items()
                if key in reference.ancestors[name] and other.printed
            )
            message = f"{step.title} is printed as {step.printed}, but its working gives {Quantity(value, step.unit)}."
            yield _finding(
                part,
                step,
                "value",
                message + (f" The error carries into {', '.join(heirs)}." if heirs else ""),
                reference,
                value,
                heirs,
            )
        elif step.step.misprint:
            result = step.printed or Quantity(value, step.unit)
            message = f'"{step.step.misprint}" does not give {step.title} = {result}, though that value is borne out.'
            yield _finding(part, step, "misprint", message, reference, value)


def _dimensions(part: Part, reference: Reference) -> Iterator[Finding]:
    known = {key: given.unit.dimension for key, given in reference.givens.items() if given.unit}
    known |= {key: NO_DIMENSION for key, given in reference.givens.items() if not given.unit and abs(given.value) < 1}
    known |= {key: step.unit.dimension for key, step in reference.steps.items() if step.unit}
    for step in (step for step in reference.steps.values() if step.inputs):
        try:
            found = [dimension_of(side, known) for side in step.sides[:2]]
        except UnlikeTermsError as error:
            yield _finding(
                part, step, "dimension", f"The formula for {step.title} cannot be right: {error}.", reference
            )
            continue
        one, other = found if step.is_solved else (found[0], step.unit.dimension if step.unit else None)
        if step.printed and not part.text and _has_bare_data(step, reference):
            continue
        if one and other and one != other and NO_DIMENSION not in (one, other):
            fault = "its equation has" if step.is_solved else "its formula gives"
            yield _finding(
                part,
                step,
                "dimension",
                f"For {step.title}, {fault} {in_base_units(one)} against {in_base_units(other)}.",
                reference,
            )
        elif one and one == other and (factor := _missed_conversion(step, reference)):
            message = f"The formula for {step.title} does not convert to {step.step.unit}. Multiply it by {factor:g}."
            yield _finding(part, step, "dimension", message, reference)


def _has_bare_data(step: LiveStep, reference: Reference) -> bool:
    """Says whether a step uses data without units, as it does where the question is not printed."""
    unitless = any(key in reference.givens and not reference.givens[key].unit for key in step.inputs)
    return unitless or any(number.value not in COMMON for side in step.sides for number in numbers_in(side))


def _missed_conversion(step: LiveStep, reference: Reference) -> float | None:
    """Returns the power of ten by which a step's formula misses its unit, if it does.

    Formulas work on bare numbers, so `F / A` with kN and mm² is not in MPa. A printed value vouches for its own.
    """
    units = {key: (reference.givens.get(key) or reference.steps[key]).unit for key in step.inputs}
    bare, carried = reference.computed.values.get(step.key), reference.computed.carried
    if step.printed or step.is_solved or not step.unit or not bare or not units.keys() <= carried.keys():
        return None
    if any(number.value >= 1000 for number in numbers_in(step.sides[0])):
        return None
    in_si = {key: carried[key] * (unit.factor if unit else 1) for key, unit in units.items()}
    ratio = abs((try_evaluate(step.sides[0], in_si, degrees=step.degrees) or 0) / step.unit.factor / bare)
    power = round(math.log10(ratio)) if ratio else 0
    return 10.0**power if power and math.isclose(ratio, 10.0**power) else None


def _key(part: Part, solution: Solution, reference: Reference) -> Iterator[Finding]:
    if not solution.key:
        return
    key = solution.key.strip("() ").lower()
    named = [letter.lower() for found in _NAMED_OPTION.findall(part.answer) for letter in found if letter]
    last = list(reference.steps.values())[-1:]
    worked = [
        letter.lower()
        for letter, text in part.options.items()
        for step in last
        if _is_value(text, step, reference.computed.values.get(step.key))
    ]
    for letters, source in ((named, "names"), (worked, "works out to")):
        if letters and key not in letters:
            yield Finding(
                part.id,
                "key",
                f"The key is ({key}), but the explanation {source} ({letters[0]}).",
                part.line,
                part.page,
            )
            return


def _is_value(option: str, step: LiveStep, value: Value | None) -> bool:
    try:
        written = parse_quantity(option)
    except MathsError:
        return False
    converted = written.to(step.unit) if written.unit and step.unit else written
    return converted is not None and value is not None and agrees(converted, value, 0.01)


def _finding(
    part: Part,
    step: LiveStep,
    kind: str,
    message: str,
    reference: Reference,
    value: Value | None = None,
    heirs: tuple[str, ...] = (),
) -> Finding:
    numbers: dict[str, Expr] = {
        key: Number(float(f"{each:.7g}"))
        for key, each in reference.as_printed.carried.items()
        if isinstance(each, float) and key in step.inputs
    }
    calculation = " = ".join(to_text(substitute(side, numbers)) for side in reference.expanded(step)[:2])
    printed, recomputed = (
        each if isinstance(each, float) else None for each in (step.printed and step.printed.value, value)
    )
    place = step.step.line or part.line, step.step.page or part.page
    return Finding(
        part.id,
        kind,
        message[0].upper() + message[1:] if " " in step.title else message,
        *place,
        step.step.name,
        printed,
        recomputed and float(f"{recomputed:.6g}"),
        calculation,
        heirs,
    )
