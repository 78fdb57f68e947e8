"""Finds the test that a question's words ask for."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ingest.text.cue_words import COUNT, read_count
from solver.algebra.compare import Value, expressions_in
from solver.algebra.conclusions import read_as_text
from solver.algebra.forms import check_form
from solver.algebra.problems import Problem
from solver.expressions import numbers_in
from solver.values.answer_tests import Comparison, Form, read_test
from solver.values.kinds.arrays import Array
from solver.values.kinds.chemistry import Chemical
from solver.values.kinds.families import added_constants
from solver.values.kinds.formulas import Formula
from solver.values.kinds.lists import Listing
from solver.values.kinds.money import Money
from solver.values.sampling import main_variable, variables
from solver.values.verdicts import SAME

_FORMS = {
    form: re.compile(rf"\b(?:{words})(?![a-z]{{2}})", re.IGNORECASE)
    for form, words in {
        Form.FACTORISED: r"factori[sz]ed?|factor(?= \(?[\dxy])|product of (?:\w{1,9} ){0,2}factors",
        Form.EXPANDED: r"expand|multiply out|remove the brackets",
        Form.SIMPLIFIED: r"simplif(?:y|ied)|simplest form|in the form [a-z] ?\+ ?(?:[ij][a-z]|[a-z][ij])",
        Form.PARTIAL_FRACTIONS: r"partial fractions?",
        Form.SINGLE_FRACTION: r"single (?:algebraic )?fraction",
        Form.COMPLETED_SQUARE: r"complet\w{1,3} (?:the )?square|vertex form"
        r"|in the form [\w +-]{0,6}\(\w ?[-+−] ?\w\)[\^²]",
        Form.LOWEST_TERMS: r"(?:lowest|simplest) terms|as a (?:simplified )?fraction",
        Form.EXACT: r"exact(?!ly)|(?:find|give|giving|evaluate|solve|answers?)\b[^.]{0,40}exactly"
        r"|in terms of (?:π|pi|e)",
        Form.SURD: r"surds?|rationali[sz]e|in the form [\w +-]{0,8}(?=√|\\?sqrt)",
        Form.STANDARD_FORM: r"standard form|scientific notation|in the form \w ?[×x] ?10",
        Form.PRIME_FACTORS: r"product of (?:\w{1,9} ){0,3}primes?|prime factori[sz]ation",
        Form.SUBJECT: r"the subject|(?:solve|rearrange|transpose) (?:\S{1,20} ){0,9}for [^\W\d](?! ?[<>≤≥=])"
        r"|in the form y ?= ?mx",
    }.items()
}
_OTHER_FORM = re.compile(
    r"(?i)\b(?:in the form|in (?:polar|exponential|index) form|with positive (?:indices|exponents|powers)"
    r"|as an? (?:single |mixed |improper )?(?:fraction|decimal|percentage|power|product|number|logarithm))\b"
)
_ROUNDING = re.compile(
    rf"(?i)\b(?P<count>{COUNT}|\d) ?(?:(?P<places>decimal places?|d\.? ?p\b)"
    r"|significant (?:figure|digit)|sig\.? fig|s\.? ?f\b)"
)
_NEAREST = re.compile(r"(?i)\bnearest\b")
_INTEGRATES = re.compile(r"(?i)∫|\\int|\bintegra(?:te|l)|\banti-?derivative|\bprimitive")
_DIFFERENTIAL_EQUATION = re.compile(
    r"(?i)\bgeneral solution|\bdifferential equation|\bcomplementary function|y'|dy ?/|\{dy\}|dx\b.{0,60}\bdy\b"
)
_DIRECTION = re.compile(
    r"(?i)\beigen ?vectors?|\bdirection (?:vector|ratios)|\ba (?:normal )?vector (?:normal|perpendicular|parallel)"
)
_UNIT_LENGTH = re.compile(r"(?i)\bunit\b|normali[sz]ed")
_RANGE = re.compile(r"(?i)\b(?:interval|domain|range|inequality|set of values|increasing|decreasing|converge\w{0,3})\b")
_BASES = {"hexadecimal": 16, "hex": 16, "binary": 2, "octal": 8}
_BASE = re.compile(
    r"(?i)\b(?:in|into|to|as an?) (?:\d{1,2}-bit )?(?:(hexadecimal|hex|binary|octal)|base ([2-9]|1[1-6]))\b"
)
_CLOCK = re.compile(r"(?i)\d ?[ap]\.?m\b|^[012]?\d:[0-5]\d(?: ?h\w{0,4})?$")
_OF_TIME = re.compile(r"(?i)\b(?:time|when|clock|arrives?|leaves?)\b")
_TWO_UNITS = re.compile(r"\d ?[a-z]{1,7},? (?:and )?\d")


def text_test_for(line: str, question: str, marks: float | None) -> str:
    """Returns the test for an answer that is a sum of money, a time, a numeral or chemistry. Nothing for any other."""

    def read(test: str) -> Value | None:
        return read_as_text(line, read_test(test))

    if (base := _BASE.search(question)) and read(test := f"base {base[2] or _BASES[base[1].lower()]}"):
        return test
    if isinstance(chemical := read(Comparison.CHEMICAL), Chemical) and _is_chemistry(chemical, line, question):
        return Comparison.CHEMICAL
    if "=" in line:
        return ""
    is_one_mark = (marks or 1) <= 1  # More marks are for numerical working, which is traced elsewhere.
    if (
        is_one_mark
        and isinstance(money := read(Comparison.MONEY), Money)
        and money.currencies
        and re.search(r"[£$€₹]|Rs|\dp$", line)
    ):
        return Comparison.MONEY
    if _CLOCK.search(line) and (_OF_TIME.search(question) or line[-1] in "m.") and read(Comparison.CLOCK):
        return Comparison.CLOCK
    if is_one_mark and _TWO_UNITS.search(line) and read(Comparison.DURATION):
        return Comparison.DURATION
    return ""


def _is_chemistry(chemical: Chemical, line: str, question: str) -> bool:
    """Says whether an answer is chemistry.

    `V = IR` and `B` can be read as chemistry too, so there must be an arrow or the question must say so.
    """
    if len(chemical.sides) == 2:
        return bool(re.search(r"[→⇌>]|arrow|\\to", line)) and any(len(side) > 1 for side in chemical.sides)
    is_asked = re.search(r"(?i)\b(?:formula|symbol) (?:of|for)|\b(?:chemical|molecular|empirical) formula", question)
    return bool(is_asked) and len(chemical.sides[0]) == 1


def comparison_for(final: Value, question: str, problem: Problem) -> Comparison:
    if isinstance(final, Formula) and variables(final.expr):
        known = problem.letters | {main_variable(final.expr)}
        constants = variables(final.expr) - known
        if (constants or final.name in ("c", "C", "k")) and _DIFFERENTIAL_EQUATION.search(question):
            return Comparison.GENERAL_SOLUTION
        is_named_as_constant = added_constants(final.expr, known) & ({"C"} if not question.strip() else set())
        if is_named_as_constant or (_INTEGRATES.search(question) and added_constants(final.expr, known)):
            return Comparison.ANTIDERIVATIVE
    if isinstance(final, Array | Listing) and _DIRECTION.search(question) and not _UNIT_LENGTH.search(question):
        return Comparison.DIRECTION
    is_pair = isinstance(final, Array) and len(final.entries) == 2
    if is_pair and (problem.regions or _RANGE.search(question)) and not re.search("point|coordinate|vector", question):
        return Comparison.INTERVAL
    return Comparison.EQUIVALENT


def forms_for(final: Value, question: str) -> list[str]:
    """Returns the forms that the question asks for and that its model answer has.

    In "Solve by factorising", the model answer shows that the form is only a means.
    """
    asked = list(_asked_forms(final, question))
    met = [name for name in asked if check_form(final, final, read_test(name)) == SAME]
    if Form.SIMPLIFIED in met and {Form.FACTORISED, Form.EXPANDED} & set(met):
        met.remove(Form.SIMPLIFIED)
    return met or ([Form.AS_SHOWN] if _OTHER_FORM.search(question) else [])


def _asked_forms(final: Value, question: str) -> Iterator[str]:
    is_number = not variables(*expressions_in(final))
    question = " ".join(question.split())
    for form, words in _FORMS.items():
        is_of_algebra = form in (Form.FACTORISED, Form.EXPANDED, Form.PARTIAL_FRACTIONS, Form.SUBJECT)
        if words.search(question) and not (is_number and is_of_algebra):
            yield form
    if is_number and (rounding := _ROUNDING.search(question)):
        yield f"{read_count(rounding['count'])} {'places' if rounding['places'] else 'figures'}"
    elif is_number and _NEAREST.search(question):
        numbers = [number for expr in expressions_in(final) for number in numbers_in(expr)]
        yield from (f"{len(number.written.partition('.')[2])} places" for number in numbers[:1])
