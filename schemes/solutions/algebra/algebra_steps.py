"""Decides whether a model answer is algebra, and makes a step of each of its lines."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.model.base import FIGURE
from schemes.model.parts import Solution
from schemes.model.steps import Step
from schemes.solutions.algebra.asked_tests import comparison_for, forms_for, text_test_for
from schemes.solutions.printed_marks import ModelLine, is_instruction
from schemes.solutions.working.answer_layout import sub_part_starts
from schemes.solutions.working.numeric_steps import Placed
from schemes.solutions.working.step_marks import with_marks
from solver.algebra.compare import Value, expressions_in
from solver.algebra.meanings import meaning_of
from solver.algebra.model_answers import ModelAnswer, read_model
from solver.algebra.problems import Problem, read_problem
from solver.algebra.truth import holds
from solver.expressions import Measured, children, symbols_in, walk
from solver.notation.algebra.markup import CONSTANT_ALONE
from solver.notation.algebra.statements import Line
from solver.notation.claims import read_working
from solver.values.answer_tests import AnswerTest, Comparison, read_test
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula, compare_expressions
from solver.values.kinds.lists import Assignment, Listing
from solver.values.kinds.regions import Region
from solver.values.sampling import variables
from solver.values.special_symbols import IMAGINARY_UNIT
from solver.values.verdicts import SAME

MOST_LINES = 12
_LONGEST_LINE = 400
_WORDS_A_LINE, _WORDS_BESIDE_THE_ANSWER = 8, 4
_ADVICE = re.compile(
    r"(?i)\W{0,3}(?:allow|accept|condone|ignore|reject|do not|additional guidance"
    r"|working required|correct answer scores)\b"
)
_WORD = re.compile(r"(?<![\\A-Za-z])(?!sin|cos|tan|sqrt|log|exp|theta|alpha)[A-Za-z]{4,}")
_GLUED_LETTERS = re.compile(r"[-−]?\d{1,9}[A-Za-z]{1,3}(?:[²³]|\^\d)?")
_SOLVES = re.compile(r"(?i)\b(?:solve|roots?|solutions?|zero(?:e?s)|eigen ?values?|values? of|coordinates?)\b")
_PURE = re.compile(r"(?i)\b(?:limit|lim|integra(?:l|te)|determinant|show that|prove)\b|∫|\\int|\\lim|∑|\\sum")
_OPERATES = re.compile(r"(?i)\b(?:integrate|differentiate|expand|simplify|factori[sz]e)\b")
_EXPLAINS = re.compile(r"(?i)\b(?:explain|describe|discuss|define|why|justify|sketch|draw)\b")


def algebra_solution(
    lines: Sequence[ModelLine], question: str, marks: float | None
) -> tuple[Solution, list[str]] | None:
    """Returns the solution and notes on what was guessed, or None if the model answer is not wholly algebra."""
    lines = _with_constant_joined(lines)
    written = {number: text for number, line in enumerate(lines, 1) if (text := _text_of(line))}
    texts = list(written.values())
    if not 0 < len(texts) <= MOST_LINES or max(map(len, texts)) > _LONGEST_LINE or len(sub_part_starts(texts)) > 1:
        return None
    test = text_test_for(texts[0], question, marks) if len(texts) == 1 else ""
    finals = 1
    if not test:
        if not (found := _algebra_test(texts, question)):
            return None
        test, finals = found
    placed = []
    for index, (number, text) in enumerate(written.items(), 1):
        is_final = index > len(texts) - finals
        step = Step(
            name="answer" if index == len(texts) else f"line_{index}",
            title="Answer" if index == len(texts) else f"Step {index}",
            shows=text,
            test=str(test) if index == len(texts) else None,
            final=is_final or None,
            page=lines[number - 1].page,
            line=lines[number - 1].number,
        )
        placed.append(Placed(step, number))
    steps, notes = with_marks(placed, lines, marks)
    return Solution(steps=tuple(steps)), notes


def _text_of(line: ModelLine) -> str:
    text = " ".join(line.text.replace(FIGURE, "").split())
    return "" if _ADVICE.match(text) or is_instruction(text) else text


def _with_constant_joined(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Writes out a last line that is only `+ C`, so that it is the whole answer."""
    if len(lines) < 2 or not CONSTANT_ALONE.fullmatch(lines[-1].text.strip()):
        return list(lines)
    return [*lines[:-1], replace(lines[-1], text=f"{lines[-2].text} {lines[-1].text.strip()}")]


def _algebra_test(texts: list[str], question: str) -> tuple[str, int] | None:
    """Returns the test of a model answer in algebra, and how many of its lines give the final answer."""
    words = [len(_WORD.findall(text)) for text in texts]
    if words[-1] > _WORDS_BESIDE_THE_ANSWER or sum(words) > _WORDS_A_LINE * len(texts) or _EXPLAINS.search(question):
        return None
    problem = read_problem(question, "\n".join(texts))
    model = read_model(texts, 1, AnswerTest(), problem.conventions)
    finals = _final_lines(model, problem)
    model = read_model(texts, finals, AnswerTest(), problem.conventions) if finals > 1 else model
    if model.final is None or not _ends_plainly(model.steps[-1][-1]):
        return None
    if _is_piecemeal(model) or any("…" in line.text or "..." in line.text for lines in model.steps for line in lines):
        return None
    comparison = comparison_for(model.final, question, problem)
    forms = forms_for(model.final, question) if comparison is not Comparison.INTERVAL else []
    if not _is_algebra(model, model.final, question, problem, bool(forms)) or _has_units(texts, problem):
        return None
    test = ", ".join([*([comparison] if comparison is not Comparison.EQUIVALENT or not forms else []), *forms])
    return (test, finals) if read_model(texts, finals, read_test(test), problem.conventions).final else None


def _final_lines(model: ModelAnswer, problem: Problem) -> int:
    """Counts the last lines, where each gives the value of another unknown of the question's equations."""
    unknowns = {name for equation in problem.equations for name in equation.variables}
    count = 0
    for lines in reversed(model.steps):
        value = meaning_of(lines[-1].statements[-1]) if lines and lines[-1].statements else None
        if not isinstance(value, Formula) or value.name not in unknowns or variables(value.expr):
            break
        unknowns.remove(value.name)
        count += 1
    return max(count, 1)


def _is_piecemeal(model: ModelAnswer) -> bool:
    """Says whether the last line may hold only some of the roots, since the line above it gives others."""
    above = [meaning_of(each) for lines in model.steps[-2:-1] for line in lines for each in line.statements]
    name = model.final.name if isinstance(model.final, Formula | Listing) else ""
    roots = [each for each in above if isinstance(each, Formula | Listing) and name and each.name == name]
    found = [expr for each in roots for expr in expressions_in(each) if not variables(expr)]
    ends = expressions_in(model.final) if model.final else []
    return bool(found) and not any(compare_expressions(one, end) == SAME for one in found for end in ends)


def _ends_plainly(line: Line) -> bool:
    """Says whether a line is one answer, with no words after it that could be a unit or a second answer."""
    stated = [each for each in line.statements if not each.is_aside and each.chains[0].signs != ("≠",)]
    if not stated:
        return not line.statements
    is_one = len(stated) == 1 or bool(re.search(r"⇒|\b(?:so|gives|hence|leading to|therefore)\b", stated[-1].before))
    after = re.sub(r"\b(?:oe|cao|as required|proved|hence|shown|qed|rhs|only)\b|\W", "", stated[-1].after)
    return is_one and not after


def _is_algebra(model: ModelAnswer, final: Value, question: str, problem: Problem, has_form: bool) -> bool:
    exprs = expressions_in(final)
    is_alone = len(model.steps) == 1
    equations = [each for each in problem.equations if children(each.left) or variables(each.right)]  # Not `n = 5`.
    is_posed = bool(equations or problem.regions) and bool(_SOLVES.search(question))
    is_given = problem.definitions or problem.expressions or problem.conditions or equations
    has_maths = bool(is_given or _OPERATES.search(question))
    if isinstance(final, Listing):
        is_named = final.name and "or" in model.statements[-1].joins
        is_points = not any(isinstance(item, Formula) for item in final.items)
        return bool(_SOLVES.search(question) or is_named or is_points)
    if isinstance(final, Assignment):
        return is_posed
    if isinstance(final, Region):
        return is_posed or (bool(variables(*final.sides)) and (is_alone or bool(_SOLVES.search(question))))
    if not isinstance(final, Formula | Equation):
        return is_alone or has_maths
    if variables(*exprs) or any(IMAGINARY_UNIT in walk(expr) for expr in exprs):
        has_shape = isinstance(final, Equation) or children(final.expr)
        return bool(has_shape) and (is_alone or (has_maths and not _is_physical_derivation(model, question, problem)))
    is_worked_out = is_alone and any(holds(each, exprs[0], {}) for each in problem.expressions if not variables(each))
    return is_posed or (has_maths and bool(_PURE.search(question))) or (is_alone and has_form) or is_worked_out


def _is_physical_derivation(model: ModelAnswer, question: str, problem: Problem) -> bool:
    """Says whether the working starts from laws that the question does not give, in letters of the writer's choice."""
    chains = [chain for each in model.statements for chain in each.chains]
    letters = variables(*(member for chain in chains for member in chain.members))
    is_bare_result = sum(bool(chain.signs) for each in problem.statements for chain in each.chains) == 1
    defined = set() if is_bare_result and _PURE.search(question) else {chain.name for chain in chains}
    own = {name for name in letters - defined if name.rstrip("'") not in problem.letters}
    return len(own) > 1 and len(letters & problem.letters) > 2


def _has_units(texts: list[str], problem: Problem) -> bool:
    """Says whether the answer works with quantities. In `5g` and `2as` the letters are variables if others are."""
    for claim in read_working("\n".join(texts)).claims:
        term = claim.terms[-1]
        is_measured = any(isinstance(node, Measured) and not node.unit.is_degree for node in walk(term.expr))
        if is_measured and not symbols_in(term.expr):
            is_apart = not _GLUED_LETTERS.fullmatch(term.text)
            if is_apart or not set(filter(str.isalpha, term.text)) <= problem.letters:
                return True
    return False
