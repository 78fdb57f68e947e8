"""Finds how a model answer in algebra gives its final answer, and the test that it is to be marked by."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from ingest.text.cue_words import ASKS_TO_SHOW
from schemes.solutions.algebra.asked_tests import comparison_for, forms_for
from schemes.solutions.algebra.routing import is_algebra
from schemes.solutions.algebra.whole_answers import whole_answer
from schemes.solutions.printed_marks import ModelLine
from solver.algebra.compare import Value, expressions_in
from solver.algebra.conclusions import is_rejected
from solver.algebra.meanings import meaning_of
from solver.algebra.model_checkpoints import ModelAnswer, read_model
from solver.algebra.problems import Problem, read_problem
from solver.algebra.statement_words import AS_REQUIRED, NAMING, REJECTING
from solver.notation.algebra.algebra_statements import Line, Statement
from solver.values.answer_tests import AnswerTest, Comparison, read_test
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula, compare_expressions
from solver.values.kinds.lists import Assignment, Listing, Ratio
from solver.values.sampling import value_at, variables
from solver.values.verdicts import SAME

_WORD = re.compile(r"(?<![\\A-Za-z])(?!sin|cos|tan|sqrt|log|exp|theta|alpha)[A-Za-z]{4,}")
_EXPLAINS = re.compile(r"(?i)\b(?<!that )(?<!which )(?:explain|describe|discuss|define|why|justify|sketch|draw)\b")
_TO_SHOW = re.compile(rf"(?i)\b{ASKS_TO_SHOW}\b")
_ASKS_FOR_POINTS = re.compile(r"\bcoordinates of (?:[A-Z] and [A-Z]\b|the (?:\w{1,12} ){0,2}points\b)")
_ASKS_FOR_ROOTS = re.compile(r"(?i)\b(?:values|solutions|roots|solve|other (?:possible )?value)\b")
_LEADS_ON = re.compile(r"⇒|\b(?:so|or|gives|hence|leading to|therefore)\b")
_WORDS_A_LINE, _WORDS_BESIDE_THE_ANSWER = 8, 4


@dataclass(frozen=True, slots=True)
class Ending:
    test: str
    finals: int = 1
    """How many of the last steps give the answer."""
    whole: str = ""
    """The answer that the steps make together, where none of them is it."""
    numbers: tuple[str, ...] = ()
    """The value of each final step, where they are plain numbers that a later part could use."""


def ending_of(texts: list[str], question: str, lines: Sequence[ModelLine]) -> Ending | None:
    """Returns how a model answer in algebra ends, or None if it is not algebra."""
    is_coded, is_marked = any(line.code for line in lines), any(line.marks for line in lines)
    is_proof = bool(_TO_SHOW.search(question))
    words = [len(_WORD.findall(text)) for text in texts]
    is_wordy = words[-1] > _WORDS_BESIDE_THE_ANSWER or (not is_coded and sum(words) > _WORDS_A_LINE * len(texts))
    if is_wordy or _EXPLAINS.search(question):
        return None
    problem = read_problem(question, "\n".join(texts))
    model = read_model(texts, 1, AnswerTest(), problem)
    whole = whole_answer(model, question, problem) if is_coded else ""
    texts, finals = ([*texts, whole], 1) if whole else (texts, _final_lines(model, problem, question))
    model = read_model(texts, finals, AnswerTest(), problem)
    concludes_in_words = model.steps[-1].is_worded and (is_proof or len(texts) > 2)
    if model.final is None or not (concludes_in_words or _ends_plainly(model.steps[-1].lines[-1])):
        return None
    if finals == 1 and not whole and _may_lack_roots(model):
        return None
    comparison = comparison_for(model.final, question, problem)
    forms = forms_for(model.final, question) if comparison is not Comparison.INTERVAL and not is_proof else []
    if not (whole or is_algebra(model, model.final, question, problem, forms, is_marked)):
        return None
    test = ", ".join([*([comparison] if comparison is not Comparison.EQUIVALENT or not forms else []), *forms])
    if read_model(texts, finals, read_test(test), problem).final is None:
        return None
    return Ending(test, finals, whole, _numbers(model.final, finals))


def _numbers(final: Value, finals: int) -> tuple[str, ...]:
    values = final.values if isinstance(final, Assignment) else [final] if isinstance(final, Formula) else []
    sizes = [size for each in values if isinstance(size := value_at(each.expr), float)]
    return tuple(f"{size:.4g}" for size in sizes) if len(sizes) == len(values) == finals else ()


def _final_lines(model: ModelAnswer, problem: Problem, question: str) -> int:
    """Counts the last lines, where each gives the value of another of the question's unknowns, a root or a point."""
    ends = (meaning_of(step.statements[-1]) if len(step.statements) == 1 else None for step in reversed(model.steps))
    points = list(takewhile(lambda each: isinstance(each, Array) and each.is_vector, ends))
    if len(set(points)) > 1 and _ASKS_FOR_POINTS.search(question):
        return len(points)
    unknowns = {name for equation in problem.equations for name in equation.variables}
    found: list[list[Formula]] = []
    for step in reversed(model.steps):
        value = meaning_of(step.statements[-1]) if step.statements else None
        values = value.values if isinstance(value, Assignment) else [value] if isinstance(value, Formula) else []
        names = {each.name for each in values}
        later = [each for line in found for each in line]
        if not values or "" in names or variables(*(each.expr for each in values)):
            break
        named_later = {each.name for each in later}
        is_root = named_later == names and len(names) == 1 and bool(_ASKS_FOR_ROOTS.search(question))
        is_other_root = is_root and all(compare_expressions(each.expr, values[0].expr) != SAME for each in later)
        is_other_unknown = not names & named_later and names | named_later <= unknowns
        if found and not is_other_root and not is_other_unknown:
            break
        found.append(list(values))
    return max(len(found), 1)


def _may_lack_roots(model: ModelAnswer) -> bool:
    """Says whether the last line may hold only some of the roots, since the line above it gives others."""
    if any(each.chains[0].inherited for each in model.steps[-1].statements[:1]):
        return False
    above = [meaning_of(each) for step in model.steps[-2:-1] for each in step.statements]
    name = model.final.name if isinstance(model.final, Formula | Listing) else ""
    roots = [each for each in above if isinstance(each, Formula | Listing) and name and each.name == name]
    found = [expr for each in roots for expr in expressions_in(each) if not variables(expr)]
    ends = expressions_in(model.final) if model.final else []
    return bool(found) and not any(compare_expressions(one, end) == SAME for one in found for end in ends)


def _is_one_of_a_kind(stated: Sequence[Statement]) -> bool:
    """Says whether "and" leads to a ratio of the values before it, or joins equations that are answers together."""
    values = [meaning_of(each) for each in stated]
    are_curves = all(isinstance(each, Equation) for each in values)
    return stated[-1].before == "and" and (are_curves or isinstance(values[-1], Ratio))


def _ends_plainly(line: Line) -> bool:
    """Says whether a line is one answer, with no words after it that could be a unit or a second answer."""
    stated = [each for each in line.statements if not each.is_aside and each.chains[0].signs != ("≠",)]
    stated = [each for each in stated if not is_rejected(each, stated)] or stated
    stated = [each for each in stated[:-1] if not NAMING.search(each.before)] + stated[-1:]
    if not stated:
        return not line.statements
    is_one = len(stated) == 1 or bool(_LEADS_ON.search(stated[-1].before)) or _is_one_of_a_kind(stated)
    return is_one and not re.search(r"\w", AS_REQUIRED.sub("", REJECTING.sub("", stated[-1].after)))
