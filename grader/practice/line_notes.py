"""Finds the first line that does not follow, as a student types. It uses the question and never the model answer."""

from solver.algebra.keys import key_of
from solver.algebra.line_checks import check_lines
from solver.algebra.problems import read_problem
from solver.algebra.soundness import Soundness
from solver.expressions import Measured, walk
from solver.notation.algebra.algebra_statements import read_lines, statements_in
from solver.notation.claims import read_working
from solver.values.sampling import variables


def line_notes(working: str, question: str, is_algebra: bool) -> dict[int, str]:
    """Returns a sentence for the first faulty line, by its number.

    Where the part is not algebra, letters may be units, so only a named slip in working without any is noted.
    """
    if not is_algebra and _has_units(working):
        return {}
    problem = read_problem(question if is_algebra else "", working)
    lines = read_lines(working, problem.conventions)
    whole = {line.number for line in lines if line.is_whole}
    for each in check_lines(statements_in(lines), problem, key_of(problem)):
        if each.soundness is Soundness.SLIP and each.diagnosis and each.statement.line in whole:
            sentence = each.diagnosis.sentence
            is_sure = is_algebra or (each.diagnosis.fault and variables(*each.statement.chains[0].members))
            return {each.statement.line: sentence[0].upper() + sentence[1:]} if is_sure else {}
    return {}


def _has_units(working: str) -> bool:
    terms = (term for claim in read_working(working).claims for term in claim.terms)
    return any(isinstance(node, Measured) for term in terms for node in walk(term.expr))
