"""Summarises a scheme's parts, marks and choice rules."""

from collections.abc import Iterator, Sequence
from typing import Any

from grader.totals import max_marks, places
from schemes.model.parts import Choice, Part, Scheme
from schemes.model.points import PointList


def outline(scheme: Scheme) -> dict[str, Any]:
    """Returns what `stepmark show --json` prints."""
    groups: dict[str, tuple[Choice, Sequence[Part]]] = {"paper": (scheme, scheme.questions)}
    groups |= {id: (part, part.parts) for id, part in scheme.by_id.items() if part.parts}
    return {
        "title": scheme.title,
        "total_marks": _tidy(max_marks(scheme)),
        "sure": not (doubts := doubts_of(scheme)),
        "doubts": doubts,
        "choose": {
            id: rule.choose or places(rule, parts) for id, (rule, parts) in groups.items() if rule.offers_choice
        },
        "questions": [
            {"id": leaf.id, "marks": _tidy(leaf.max_marks), "page": leaf.page, "key": leaf.key, "text": leaf.text}
            for leaf in scheme.leaves()
        ],
    }


def doubts_of(scheme: Scheme) -> list[str]:
    """Says why a scheme's parts and marks are not sure: what its import found, or else what does not add up now."""
    if scheme.doubts:
        return list(scheme.doubts)
    groups: list[tuple[str, Scheme | Part]] = [("the paper", scheme)]
    groups += [(f"question {question.id}", question) for question in scheme.questions if question.parts]
    found = [
        f"The parts of {name} add up to {max_marks(group):g}, but its total is {group.marks:g}."
        for name, group in groups
        if group.marks and abs(max_marks(group) - group.marks) > 0.01
    ]
    guessed = [leaf.id for leaf in scheme.leaves() if leaf.marks_assumed]
    return found + [f"The marks of these parts are a guess: {', '.join(guessed)}."] * bool(guessed)


def outline_rows(parts: Sequence[Part], depth: int = 0) -> Iterator[tuple[str, str, str, str]]:
    """Yields a row for each part and group: its indented id, its marks, how it is marked, and its question."""
    for part in parts:
        how = rule_in_words(part, part.parts) if part.parts else _solution_in_words(part)
        yield "  " * depth + part.id, f"{max_marks(part):g}", how, " ".join(part.text.split())
        yield from outline_rows(part.parts, depth + 1)


def rule_in_words(rule: Choice, parts: Sequence[Part]) -> str:
    said = [f"any {rule.choose} of {len(parts)}"] if rule.choose else []
    said += [f"any {count} from section {section}" for section, count in rule.choose_from.items()]
    said += [f"{' and '.join(rule.compulsory)} compulsory"] * bool(rule.compulsory)
    said += [f"at least {rule.from_each_section} more from each section"] * bool(rule.from_each_section)
    return "; ".join(said + [" or ".join(alternatives) for alternatives in rule.either])


def _solution_in_words(leaf: Part) -> str:
    if not (solutions := leaf.solutions()):
        return "no solution: referred"
    first = solutions[0]
    points = sum(item.any if isinstance(item, PointList) else 1 for item in first.points)
    counts = {"step": len(first.steps), "point": points, "other route": len(solutions) - 1}
    said = [f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items() if count]
    return ", ".join(
        [f"option ({first.key})"] * bool(first.key)
        + said
        + ["drawing"] * bool(first.drawing)
        + ["vouched"] * leaf.vouched
    )


def _tidy(marks: float) -> float:
    return int(marks) if marks == int(marks) else marks
