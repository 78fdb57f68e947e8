"""Turns a model answer, as a teacher writes it, into the steps, points and drawing that earn its marks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from schemes.model.parts import Part, Solution
from schemes.solutions.alternatives import alternatives_in
from schemes.solutions.guidance_rules import with_rules
from schemes.solutions.listed_options import offers_options, options_in
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.worded_answers import is_worded
from schemes.solutions.working.drawing_marks import take_drawing
from schemes.solutions.working.solution_kinds import solution_of
from schemes.solutions.written_keys import written_key

_OPTION = re.compile(
    r"^\W*(?i:(?:option|ans(?:wer)?|key)\W*)?(?:\(([a-eA-E])\)|([a-e])\)|([A-E])\.?$|([a-d])$)\s*(.*)$"
)


def solved(part: Part, lines: Sequence[ModelLine]) -> Part:
    """Returns the leaf with the solution that the lines hold: givens, steps, points, key, other routes and notes."""
    written = [line.text.strip() for line in lines if line.text.strip()]
    option = _OPTION.match(written[0]) if written else None
    if option and not part.key and len(written) == 1 and _names_one_option(option[5]):
        letter = next(filter(None, option.groups())).lower()
        return _with_key(part, letter, {letter: option[5]} if option[5] else {})
    if len(written) == 1 and not part.key and (given := written_key(written[0], offers_options(part))):
        return _with_key(part, given.key, given.options)
    if option and part.key and not option[5] and not part.answer.startswith(written[0]):
        part = part.model_copy(update={"answer": f"{written[0]}\n{part.answer}".strip()})
    solutions, notes = [], list(part.notes)
    for alternative in alternatives_in(lines, part.marks):
        alternative = _without_running_totals(alternative, part.marks)
        drawing, rest = ([], alternative) if part.key else take_drawing(alternative, part.text, part.marks)
        left = part.marks and part.marks - sum(component.marks for component in drawing)
        solution, guesses = _solution_in(rest, part, left) if left != 0 else (Solution(), [])
        if drawing and solution.is_empty and left:
            drawing[-1] = drawing[-1].model_copy(update={"marks": drawing[-1].marks + left})
        solutions.append(solution.model_copy(update={"drawing": tuple(drawing)}))
        notes += [guess for guess in guesses if guess not in notes]
    first, *routes = [solution for solution in solutions if not solution.is_empty] or [Solution()]
    found = {name: getattr(first, name) for name in ("assume", "steps", "points", "drawing")}
    others = {"given": first.given, "routes": () if part.key else tuple(routes), "notes": tuple(notes)}
    return with_rules(part.model_copy(update=found | others))


def _names_one_option(words: str) -> bool:
    """Says whether what follows an option's letter is its own few words, and not working or another option."""
    return "=" not in words and len(words.split()) < 8 and not re.match(r"(?:[,;&]|and|or)? ?\(?[a-eA-E]\)", words)


def _with_key(part: Part, key: str, wordings: dict[str, str]) -> Part:
    """Gives a leaf its key, and the options that its question lists if the key is among them."""
    question, listed = options_in(part.text)
    if part.options or not set(re.findall(r"\b\w\b", key)) <= listed.keys():
        return part.model_copy(update={"key": key, "options": part.options or wordings})
    return part.model_copy(update={"key": key, "options": listed, "text": question})


def _solution_in(lines: Sequence[ModelLine], part: Part, marks: float | None) -> tuple[Solution, list[str]]:
    from schemes.solutions.algebra.algebra_steps import algebra_solution

    if not part.key and is_worded(lines, part.text):
        from schemes.solutions.prose.point_finding import find_points

        return Solution(points=find_points(lines, part.text, marks)), []
    algebra = None if part.key else algebra_solution(lines, part.text, marks)
    return algebra or solution_of(lines, part.text, marks, explains_key=bool(part.key))


def _without_running_totals(lines: list[ModelLine], marks: float | None) -> list[ModelLine]:
    """Turns running totals into each line's own marks.

    Marks that rise to the part's total, as 3, 9, 15 do, each include those before.
    """
    totals = {index: line.marks for index, line in enumerate(lines) if line.marks}
    rises = [after - before for before, after in pairwise([0, *totals.values()])]
    if len(rises) < 2 or min(rises) < 0 or sum(rises) != marks:
        return lines
    earned = dict(zip(totals, rises, strict=True))
    return [replace(line, marks=earned[index] or None) if index in earned else line for index, line in enumerate(lines)]
