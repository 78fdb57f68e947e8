"""Writes out a scheme's working as a candidate might, so that the right mark is known by construction."""

import re
from dataclasses import dataclass

from grader.live_steps import Reference
from solver.expressions import Number, substitute
from solver.notation.printing import to_text
from solver.values.evaluate import try_evaluate


@dataclass(frozen=True)
class Style:
    renamed: bool = False
    merged: bool = False
    """Steps that the question does not ask for go into later sums, but for angles and adopted sizes."""
    converted: bool = False
    """Millimetres in a final answer are given again as centimetres."""
    remark: str = ""
    times: str = "*"


def can_render(reference: Reference):
    """Says whether each step is a plain formula with a real value."""
    values = reference.computed.values
    return bool(reference.steps) and all(
        step.inputs and not (step.is_solved or step.is_open) and isinstance(values.get(key), float) and values[key]
        for key, step in reference.steps.items()
    )


def render(reference: Reference, style: Style, slip_at=None, factor=1.0):
    """Returns the working, and each step's line. At `slip_at` the sum is right and its value is out by `factor`."""
    known = {key: Number(given.value) for key, given in reference.givens.items()}
    lines, places = [style.remark] if style.remark else [], {}
    for index, (key, step) in enumerate(reference.steps.items()):
        formula = substitute(step.sides[0], known)
        value = float(f"{try_evaluate(formula, degrees=step.degrees) * (factor if key == slip_at else 1):.5g}")
        is_kept = key in reference.finals or key == slip_at or step.step.adopt or (step.unit and step.unit.is_degree)
        if style.merged and not is_kept:
            known[key] = formula
            continue
        name = f"w{index + 1}" if style.renamed else re.sub(r"\W", "", step.step.name)
        line = f"{name} = {to_text(formula).replace('*', style.times)} = {value:g} {step.step.unit}"
        if step.step.adopt is not None:
            value = reference.compute({key: value}).carried[key]
            line += f" say {value:g} {step.step.unit}"
        elif style.converted and step.step.unit == "mm":
            line += f" = {value / 10:g} cm"
        lines.append(line)
        known[key], places[key] = Number(value), len(lines)
    return "\n".join(lines), places
