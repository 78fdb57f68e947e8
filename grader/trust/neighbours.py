"""Picks the parts whose answers are tried against each leaf in its self-test."""

from schemes.model.parts import Part, Scheme
from schemes.model.points import every_point


def neighbours(scheme: Scheme) -> dict[str, list[Part]]:
    """Returns, for each leaf, the leaves just before and after it.

    Multiple choice has none and is none, as letters recur.
    """
    leaves = scheme.leaves()
    return {
        leaf.id: [other for other in leaves[max(at - 1, 0) : at + 2] if not (other is leaf or other.key or leaf.key)]
        for at, leaf in enumerate(leaves)
    }


def answer_of(part: Part) -> object:
    """Returns what a part's model answer is made from. When it changes, the part's neighbours are tested again."""
    if part.answer.strip():
        return part.id, part.answer, part.marks
    return part.id, [
        (
            solution.given,
            solution.assume,
            [(step.name, step.formula, step.solve, step.shows, step.unit, step.adopt) for step in solution.steps],
            [point.says for point in every_point(solution.points)],
        )
        for solution in part.solutions()[:1]
    ]
