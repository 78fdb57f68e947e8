"""Decides whether a model answer that reads as algebra is algebra, or is better marked as numerical working."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property

from solver.algebra.compare import Value, expressions_in
from solver.algebra.meanings import is_equation
from solver.algebra.model_checkpoints import ModelAnswer
from solver.algebra.problems import Problem
from solver.algebra.truth import holds
from solver.expressions import Call, Expr, Measured, children, numbers_in, plain_number, symbols_in, walk
from solver.notation.algebra.algebra_statements import Chain
from solver.notation.claims import read_working
from solver.values.answer_tests import Form
from solver.values.kinds.arrays import has_arrays
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import Region
from solver.values.kinds.lists import Assignment, Listing
from solver.values.sampling import variables
from solver.values.special_symbols import IMAGINARY_UNIT, name_of
from solver.values.symbolic import has_calculus
from solver.values.terms import calls_in, is_sum

_SOLVES = re.compile(
    r"(?i)\b(?:solve|roots?|solutions?|zero(?:e?s)|eigen ?values?|values? of|coordinates?|inequalit(?:y|ies))\b"
)
_LISTS_A_SET = re.compile(r"(?i)\b(?:all|possible) (?:the )?(?:\w{1,9} )?(?:integers|factors|values)\b|\bmembers\b")
_PURE = re.compile(
    r"(?i)\b(?:limit of|lim|integra(?:l|te)|determinant|argument of|modulus (?:of \w\b|and)|eigen ?values?|derivative"
    r"|coefficient of [a-z]\^?\d?|stationary|progression|gradient of the (?:curve|tangent|normal))\b"
    r"|∫|\\int|\\lim|∑|\\sum"
)
_WORKED_FORMS = (Form.SURD, Form.PRIME_FACTORS, Form.LOWEST_TERMS, Form.SIMPLIFIED, Form.EXACT)
_MONEY = re.compile(
    r"[£€₹]|\bRs\b|\b(?:dollars|rupees|pounds)\b|(?<![\w$^}])(?<!^)\$\d[\d,.]{0,12}(?: [^$]{0,200})?$", re.M
)
_SPACED_UNIT = re.compile(r"[\d⁰¹²³⁴⁵⁶⁷⁸⁹] \(?[^\W\d]")
_ENDS_IN_A_UNIT = re.compile(r"\d \([^\W\d][^()=+]{0,16}\)$")
"""Boards print in brackets a unit that may be left out."""
_WORD = re.compile(r"(?<![A-Za-z])(?!sqrt|sinh|cosh|tanh|cosec|arc)[A-Za-z]{4,30}")
_SHOWS = re.compile(r"(?i)\b(?:show that|prove)\b")
_OPERATES = re.compile(r"(?i)\b(?:integrate|differentiate|expand|simplify|factori[sz]e|in terms of|expression for)\b")


def is_algebra(
    model: ModelAnswer, final: Value, question: str, problem: Problem, forms: Sequence[str], is_marked: bool
) -> bool:
    """Says whether a part is marked as algebra.

    `forms` are those that the question asks for and its answer has. `is_marked` says that its lines carry marks.
    """
    part = _Part(model, question, problem, forms, is_marked)
    if not model.statements or _has_units(part.written, problem) or _ENDS_IN_A_UNIT.search(part.written):
        return False
    if not isinstance(final, Formula | Equation):
        return part.is_structure(final) and (not part.is_applied or part.is_alone or part.is_posed)
    if _is_a_formula_worked_out(model.statements[-1].chains[-1]) and not (part.is_posed or part.is_to_show):
        return False
    exprs = expressions_in(final)
    if variables(*exprs) or any(IMAGINARY_UNIT in walk(expr) for expr in exprs):
        return part.is_formula(final)
    return part.is_lone_number(final) if part.is_alone else not part.is_applied and part.is_worked_number(exprs[0])


class _Part:
    """What a question and its model answer show of the kind of work that is wanted."""

    def __init__(
        self, model: ModelAnswer, question: str, problem: Problem, forms: Sequence[str], is_marked: bool
    ) -> None:
        self._model, self._question, self._problem = model, question, problem
        self._forms, self._is_marked = forms, is_marked
        self._members = [member for each in model.statements for member in each.members]
        self.written = "\n".join(line.written for step in model.steps if step.ways for line in step.lines)
        self.is_alone = len(model.steps) == 1 and len(model.steps[0].lines) == 1
        self.is_to_show = bool(_SHOWS.search(question))
        equations = [each for each in problem.equations if children(each.left) or variables(each.right)]  # Not `n = 5`.
        self.is_posed = bool(equations or problem.regions) and bool(_SOLVES.search(question))
        """The question gives something to solve."""
        is_proof = self.is_to_show and (problem.equations or model.steps[-1].is_worded)
        is_given = problem.definitions or problem.expressions or problem.conditions or equations
        self._has_maths = bool(is_given or is_proof or _OPERATES.search(question))

    @cached_property
    def is_applied(self) -> bool:
        """The question is about quantities or money."""
        return _has_units(self._question, self._problem) or bool(_MONEY.search(f"{self._question}\n{self.written}"))

    def is_structure(self, final: Value) -> bool:
        """Says whether roots, a solution, a range, an array or a ratio is meant as one, and not as loose numbers."""
        is_asked = bool(_SOLVES.search(self._question)) or _is_worked_in_letters(self._model)
        match final:
            case Listing():
                is_named = final.name and "or" in self._model.statements[-1].joins
                is_points = not any(isinstance(item, Formula) for item in final.items)
                return bool(is_asked or is_named or is_points or _LISTS_A_SET.search(self._question))
            case Assignment():
                has_letters = self._has_maths and bool(variables(*expressions_in(final)))
                return self.is_posed or has_letters or _is_worked_in_letters(self._model)
            case Region():
                return self.is_posed or (bool(variables(*final.sides)) and (self.is_alone or is_asked))
        return self.is_alone or self._has_maths or self._has_formulas

    def is_formula(self, final: Formula | Equation) -> bool:
        """Says whether the letters of an answer are variables: no unit, and not found from physical laws."""
        has_decimals = any(number.place for number in numbers_in(expressions_in(final)[-1]))
        if self.is_applied and (has_decimals or _SPACED_UNIT.search(self.written[-30:])):
            return False
        if isinstance(final, Formula) and not children(final.expr):
            return False
        is_pure = self._has_maths or not self._question.strip() or _is_worked_in_letters(self._model)
        return self.is_alone or (is_pure and not _is_physical_derivation(self._model, self._problem))

    def is_lone_number(self, final: Formula | Equation) -> bool:
        """Says whether a number with no working solves, evaluates or rewrites something, or is a line's equation."""
        value = expressions_in(final)[0]
        is_evaluated = any(holds(each, value, {}) for each in self._problem.expressions if not variables(each))
        is_a_line = isinstance(final, Formula) and final.name in ("x", "y") and "equation" in self._question
        is_pure = self._has_maths and _PURE.search(self._question)
        return bool(self.is_posed or self._forms or is_evaluated or is_a_line or is_pure)

    def is_worked_number(self, final: Expr) -> bool:
        """Says whether working that ends in a number gets there by algebra or calculus, and not by sums on data."""
        question, problem = self._question, self._problem
        is_rewritten = any(holds(each, final, {}) for each in problem.members if children(each))
        if self.is_to_show and self._has_maths and (is_rewritten or self._has_formulas):
            return True
        has_a_sum = any(is_sum(each) and variables(each) for each in problem.expressions)
        is_asked = self.is_posed or _PURE.search(question) or (has_a_sum and _SOLVES.search(question))
        has_notation = any(map(_is_pure_notation, (*self._members, *problem.definitions.values())))
        is_symbolic = is_asked or has_notation or _is_worked_in_letters(self._model)
        is_for_a_form = any(form in _WORKED_FORMS for form in self._forms)
        return bool(is_symbolic or is_for_a_form) and (self._is_marked or self._is_terse)

    @property
    def _has_formulas(self) -> bool:
        return any(children(each) and variables(each) for each in self._members)

    @property
    def _is_terse(self) -> bool:
        """The working is lines of symbols. One that is told in sentences is followed better by its numbers."""
        lines = [line for step in self._model.steps for line in step.lines]
        words = sum(len(_WORD.findall(line.text)) for line in lines)
        return words <= len(lines) and all(line.is_whole and len(line.statements) <= 2 for line in lines)


def _is_pure_notation(expr: Expr) -> bool:
    """Says whether an expression has an array, a derivative, a modulus or `f(2)`, which sums on data do not."""
    return has_arrays(expr) or any(map(variables, calls_in(expr, "abs", "arg", "derivative", "at")))


def _is_a_formula_worked_out(chain: Chain) -> bool:
    """Says whether a line gives a formula in several quantities and then its value, as `Re = ρvd/μ = 2.29e5` does."""
    formulas = [each for each in chain.members[1:-1] if len(variables(each)) > 1 and not has_calculus(each)]
    is_measured = any(calls_in(each, "abs", "arg") for each in formulas)
    return bool(formulas) and not is_measured and bool(plain_number(chain.members[-1]))


def _is_worked_in_letters(model: ModelAnswer) -> bool:
    """Says whether the working does calculus or solves an equation with a sum in it, and does more than substitute."""
    chains = [chain for step in model.steps for way in step.ways[:1] for each in way for chain in each.chains]
    known: set[str] = set()
    for chain in chains:
        if any(map(has_calculus, chain.members)) or (_is_to_be_solved(chain) and variables(*chain.members) - known):
            return True
        known |= {chain.name} if not variables(chain.members[-1]) else set()
    return False


def _is_to_be_solved(chain: Chain) -> bool:
    nodes = [node for member in chain.members for node in walk(member)]
    is_polynomial = not any(isinstance(node, Call) and not name_of(node) for node in nodes)
    has_sum = any(is_sum(node) and variables(node) and numbers_in(node) for node in nodes)
    is_relation = bool(chain.signs) and not chain.name and (is_equation(chain) or not chain.is_equality)
    return is_relation and is_polynomial and has_sum and len(variables(*chain.members)) <= 2


def _is_physical_derivation(model: ModelAnswer, problem: Problem) -> bool:
    """Says whether the working starts from laws that the question does not give, in letters of the writer's choice."""
    chains = [chain for each in model.statements for chain in each.chains]
    letters = variables(*(member for chain in chains for member in chain.members))
    defined = {chain.name for chain in chains}
    own = {name for name in letters - defined - {"x", "y"} if name.rstrip("'") not in problem.letters}
    return len(own) > 1 and len(letters & (problem.letters or problem.conventions.letters)) > 2


def _has_units(text: str, problem: Problem) -> bool:
    """Says whether a text works with quantities. In `2(3m + 4)` the letter is a variable if the question has it."""
    for claim in read_working(text).claims:
        term = claim.terms[-1]
        units = [node.unit for node in walk(term.expr) if isinstance(node, Measured) and not node.unit.is_degree]
        if units and not symbols_in(term.expr):
            is_glued = not re.search(r"\d [^\W\d]", term.text)
            letters = set(filter(str.isalpha, term.text))
            if not is_glued or not letters <= problem.letters:
                return True
    return False
