"""Turns a model answer, as a teacher writes it, into the steps, points and drawing that earn its marks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from schemes.model.parts import Part, Solution
from schemes.solutions.guidance_rules import with_rules
from schemes.solutions.listed_options import offers_options, options_in
from schemes.solutions.mid_line_marks import cut_at_marks
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.point_lines import with_points_whole
from schemes.solutions.prose.worded_answers import is_worded
from schemes.solutions.working.answer_layout import sub_part_starts
from schemes.solutions.working.drawing_marks import take_drawing
from schemes.solutions.working.solution_kinds import solution_of
from schemes.solutions.written_keys import written_key

_ALTERNATIVE = re.compile(r"^\W*(?:OR|[Oo]r|(?i:alternatively|aliter|alternative(?: method| solution)?))\W*$")
_METHOD = re.compile(
    r"^\W*(?:\(\w{1,3}\)\W*)?(?:method|solution|approach) (?:[1-4]|I{1,3}|one|two|three)\b", re.IGNORECASE
)
_OPTION = re.compile(
    r"^\W*(?i:(?:option|ans(?:wer)?|key)\W*)?(?:\(([a-eA-E])\)|([a-e])\)|([A-E])\.?$|([a-d])$)\s*(.*)$"
)
_SIGMA_READ_AS_SIX = re.compile(
    r"(?<![\d.×*+/^-])(?<![×*+/=-] )(?<!times )\b6([a-z]{1,2}) ?= ?[\d.]+(?: ?\\text\{)? ?(?:N/mm|[MG][Pp]a)"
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

    if not part.key and is_worded(lines):
        from schemes.solutions.prose.point_finding import find_points

        return Solution(points=find_points(lines, part.text, marks)), []
    algebra = None if part.key else algebra_solution(lines, part.text, marks)
    return algebra or solution_of(lines, part.text, marks, explains_key=bool(part.key))


def alternatives_in(lines: Sequence[ModelLine], marks: float | None) -> list[list[ModelLine]]:
    """Returns each whole solution that a model answer gives, with the marks taken out of its lines."""
    if any(line.text == "OR" for line in lines) and not any(line.code or "=" in line.text for line in lines):
        lines = with_points_whole(lines, marks)
    return _alternatives(_with_sigma(cut_at_marks(lines, marks)), marks)


def _with_sigma(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Restores the σ that OCR read as 6, where a stress given as `6t = 46 N/mm²` shows that it did."""
    subscripts = {found for line in lines for found in _SIGMA_READ_AS_SIX.findall(line.text)}
    if not subscripts:
        return list(lines)
    misread = re.compile(rf"(?<![\d.])6({'|'.join(sorted(subscripts))}|[ct][a-z])\b")
    return [replace(line, text=misread.sub(r"σ_\1", line.text)) for line in lines]


def _alternatives(lines: list[ModelLine], marks: float | None) -> list[list[ModelLine]]:
    """Splits a model answer into whole solutions.

    An `OR` between two ways of earning a single mark does not divide them.
    """
    methods = [index for index, line in enumerate(lines) if _METHOD.match(line.text)]
    if len(methods) > 1:
        return _by_method(lines, methods)
    alternatives: list[list[ModelLine]] = [[]]
    for line in lines:
        if _ALTERNATIVE.match(line.text):
            alternatives.append([])
        else:
            alternatives[-1].append(line)
    printed = [sum(line.marks or 0 for line in route_lines) for route_lines in alternatives]
    if marks and len(alternatives) > 1 and 0 < max(printed) < marks and sum(printed) <= marks:
        return [lines]
    return alternatives


def _by_method(lines: list[ModelLine], methods: list[int]) -> list[list[ModelLine]]:
    """Makes a route of each method.

    Methods within one sub-part are alternatives for it alone, so every route keeps the other sub-parts.
    """
    starts = [number - 1 for number in sub_part_starts([line.text for line in lines])]
    starts = starts if starts and starts[0] <= methods[0] else []
    sections = []
    for start, end in pairwise([0, *starts, len(lines)]):
        cuts = [*(index for index in methods if start <= index < end), end]
        ways = [lines[start : cuts[0]] + lines[first:last] for first, last in pairwise(cuts)]
        sections.append(ways or [lines[start:end]])
    return [
        [line for ways in sections for line in ways[min(route, len(ways) - 1)]]
        for route in range(max(map(len, sections)))
    ]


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
