"""Writes a part's model answer as the text that a candidate who knew it would write."""

import re
from collections.abc import Iterator

from grader.practice.worked_solutions import Chain, work_out
from schemes.model.base import FIGURE
from schemes.model.parts import Part, Solution, right_choices
from schemes.model.points import Point, PointList
from schemes.model.steps import Rounding
from solver.expressions import Measured, Negation, Number
from solver.notation.printing import to_text
from solver.units.unit import OwnUnits

_ADVICE = re.compile(r"(?i)\W*(?:allow|accept|ignore|reject|do not (?:allow|accept|credit))\b")


def model_scripts(part: Part, own_units: OwnUnits) -> list[str]:
    """Returns one text for each alternative that the part prints or, if it prints none, for each of its solutions."""
    if part.key:
        return [" and ".join(f"({option})" for option in sorted(choice)) for choice in right_choices(part.key)]
    if part.solutions() and all(solution.is_algebra for solution in part.solutions()):
        from grader.algebra.scheme_checks import model_script

        return list(dict.fromkeys(model_script(solution, part.text) for solution in part.solutions()))
    return _as_printed(part) or [written_out(solution, own_units) for solution in part.solutions()]


def written_out(solution: Solution, own_units: OwnUnits) -> str:
    """Writes a solution's steps as lines of working, and then just enough of its points for full marks."""
    return "\n".join([*_working(solution, own_units), *(point.says for point in points_needed(solution))])


def points_needed(solution: Solution) -> list[Point]:
    """Returns every single point, and the best of each list."""
    return [
        point
        for item in solution.points
        for point in (
            sorted(item.of, key=lambda each: (-each.marks, each.refer))[: item.any]
            if isinstance(item, PointList)
            else [item]
        )
    ]


def _as_printed(part: Part) -> list[str]:
    if not part.answer.strip():
        return []
    from schemes.solutions.alternatives import alternatives_in
    from schemes.solutions.coded_routes import with_whole_routes
    from schemes.solutions.printed_marks import is_instruction, model_lines

    def is_for_candidates(line: str) -> bool:
        return bool(line) and not _ADVICE.match(line) and not is_instruction(line)

    def first_way(line: str) -> str:
        """Keeps one of a written point's alternatives, which may contradict one another if all are given."""
        return (line if part.steps else line.partition(" OR ")[0]).replace(FIGURE, "").strip()

    lines = with_whole_routes(model_lines(part.answer, part.marks), part.marks)
    texts = (
        "\n".join(filter(is_for_candidates, (first_way(line.text) for line in alternative)))
        for alternative in alternatives_in(lines, part.marks)
    )
    return list(dict.fromkeys(filter(None, texts)))


def _working(solution: Solution, own_units: OwnUnits) -> Iterator[str]:
    if not solution.steps or solution.is_algebra:
        yield from (step.shows or "" for step in solution.steps)
        return
    for step, worked in zip(solution.steps, work_out(solution, own_units).steps, strict=True):
        if step.shows:
            yield step.shows if "=" in step.shows else f"{step.name} = {step.shows}"
            continue
        yield from (_line(chain, step.unit) for chain in worked.working[: -1 if step.rounding else None])
        if step.rounding:
            yield from (_rounded(chain, step.unit, step.rounding) for chain in worked.working[-1:])
        if worked.adopted:
            yield f"Take {step.name} = {_line((worked.adopted,), step.unit)}"


def _rounded(chain: Chain, unit: str, wanted: Rounding) -> str:
    """Writes a step's last line with its result rounded as the step asks of a candidate."""
    last = chain[-1].operand if isinstance(chain[-1], Measured) else chain[-1]
    number = last.operand if isinstance(last, Negation) else last
    if not isinstance(number, Number):
        return _line(chain, unit)
    rounded = f"{'-' * isinstance(last, Negation)}{wanted.written(number.value)}"
    return f"{' = '.join(map(to_text, chain[:-1]))} = {rounded} {unit}".rstrip()


def _line(chain: Chain, unit: str) -> str:
    last = chain[-1]
    if isinstance(last, Measured):
        return f"{' = '.join(map(to_text, (*chain[:-1], last.operand)))} {unit}"
    return " = ".join(map(to_text, chain))
