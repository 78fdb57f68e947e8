"""Puts an answer together where a scheme gives a mark for each piece of it and never prints the whole."""

from __future__ import annotations

import re

from solver.algebra.meanings import meaning_of
from solver.algebra.model_checkpoints import ModelAnswer
from solver.algebra.problems import Problem
from solver.algebra.step_ways import Checkpoint, results_of
from solver.algebra.truth import holds
from solver.expressions import Expr, substitute
from solver.notation.algebra.algebra_statements import Statement
from solver.notation.printing import as_typed
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import Region
from solver.values.sampling import variables
from solver.values.terms import total

_FIRST_TERMS = re.compile(r"(?i)\bfirst \w{1,6} terms\b.{0,120}\bexpansion\b", re.DOTALL)


def whole_answer(model: ModelAnswer, question: str, problem: Problem) -> str:
    """Returns the answer that the steps make together, or nothing if the last step is the answer by itself."""
    if len(model.steps) < 2:
        return ""
    return _bounds(model) or _sum_of_terms(model, question, problem) or _filled_form(model, problem)


def _first_result(step: Checkpoint) -> Statement | None:
    return results_of(step.ways[0])[-1] if step.ways else None


def _bounds(model: ModelAnswer) -> str:
    """Joins inequalities that bound one region of the plane, such as `x ≤ 1`, `y ≥ -2` and `y ≤ 2x + 4`."""
    results = [(step, result) for step in model.steps if (result := _first_result(step))]
    bounds = [(step, result) for step, result in results if isinstance(meaning_of(result), Region)]
    letters = [variables(*result.members) for _, result in bounds]
    is_plane = len(bounds) > 1 and frozenset().union(*letters) == {"x", "y"} and bounds[-1][0] is model.steps[-1]
    return ", ".join(step.text_of(result) for step, result in bounds) if is_plane and len(set(letters)) > 1 else ""


def _sum_of_terms(model: ModelAnswer, question: str, problem: Problem) -> str:
    """Joins the terms of one answer.

    `3(x - 1)²` and `+ 7` are the question's expression, and `32`, `-240x` and `720x²` begin its expansion.
    """
    results = [_first_result(step) for step in model.steps]
    terms = [each.members[0] for each in results if each and len(each.members) == 1 and not each.chains[0].inherited]
    if len(terms) < len(results):
        return ""
    is_series = _FIRST_TERMS.search(question) and not any(holds(terms[-1], each, {}) for each in terms[:-1])
    if not (is_series and len(terms) > 2) and not _is_the_questions(total(terms), problem):
        return ""
    texts = [step.text_of(result) for step, result in zip(model.steps, results, strict=True) if result]
    return " ".join([texts[0], *(text if text[0] in "+-" else f"+ {text}" for text in texts[1:])])


def _filled_form(model: ModelAnswer, problem: Problem) -> str:
    """Fills in the form that the question prints, from values such as `a = 2`, `b = 3` and `c = -13`."""
    values = (meaning_of(result) for step in model.steps if (result := _first_result(step)))
    blanks = {each.name: each.expr for each in values if isinstance(each, Formula)}
    if problem.form is None or blanks.keys() != problem.form.blanks:
        return ""
    whole = substitute(problem.form.expr, blanks)
    return as_typed(whole) if _is_the_questions(whole, problem) else ""


def _is_the_questions(expr: Expr, problem: Problem) -> bool:
    return any(
        variables(each) and holds(each, expr, {}) for each in (*problem.expressions, *problem.definitions.values())
    )
