"""A model answer as a teacher writes it, to the steps and points that earn its marks."""

from collections.abc import Sequence

from schemes.model import Part
from schemes.printed_marks import ModelLine, split_marks
from schemes.prose import find_points
from schemes.steps import Step
from solver.claims import read_working
from solver.printing import to_text


def model_lines(answer: str) -> list[ModelLine]:
    return [split_marks(line) for line in answer.split("\n")]


def solved(part: Part, lines: Sequence[ModelLine]) -> Part:
    """The leaf with the solution that the lines hold: givens, steps, points, key, other routes and notes."""
    claims = read_working("\n".join(line.text for line in lines)).claims
    if claims and (claims[-1].equated or len(lines) == 1) and (last := claims[-1].terms[-1]).number:
        step = Step(
            name="answer",
            formula=to_text(last.number),
            unit=last.unit.written if last.unit else "",
            marks=part.max_marks,
        )
        return part.model_copy(update={"steps": (step,)})
    return part.model_copy(update={"points": find_points(lines, part.text, part.marks)})
