"""Typesets the scheme for the second marker."""

from collections.abc import Iterator
from pathlib import Path

from grader.live_steps import Reference
from reports.report_limits import PRINTED_CELL
from reports.wording import figure, pieces, shortened
from reports.writers.pdf import html_text
from reports.writers.pdf.page_drawing import save_pdf
from reports.writers.pdf.page_flow import Flow, add_footers
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme, Solution
from schemes.model.points import Point
from schemes.model.steps import Step
from solver.symbols import symbol_key
from solver.units.unit import OwnUnits
from solver.values.quantities import Quantity


def write_scheme(scheme: Scheme, path: Path) -> None:
    flow = Flow()
    flow.write("title", "Mark scheme")
    flow.write("paragraph", shortened(scheme.title, 300))
    for leaf in scheme.leaves():
        _add_part(flow, leaf, own_units(scheme.units))
    pages = flow.pages()
    add_footers(pages, "Mark scheme")
    save_pdf(pages, path, "Mark scheme")


def _add_part(flow: Flow, leaf: Part, units: OwnUnits) -> None:
    flow.write("section", f"{leaf.id}, out of {figure(leaf.max_marks)}")
    given = "; ".join(f"{name} = {value}" for name, value in leaf.given.items())
    options = [f"({letter}) {option}" for letter, option in leaf.options.items()]
    words = [*leaf.text.split("\n"), *options, given and f"Given: {given}", *leaf.answer.split("\n")]
    for piece in (piece for line in words if line for piece in pieces(line)):
        flow.write("paragraph", piece)
    for number, solution in enumerate(leaf.solutions()):
        rows = [(html_text.text(shortened(what, PRINTED_CELL)), marks) for what, marks in _awards(solution, units)]
        flow.table([("Or for" if number else "Marks are for", 90, "left"), ("Marks", 10, "center")], rows)


def _awards(solution: Solution, units: OwnUnits) -> Iterator[tuple[str, str]]:
    if solution.key:
        yield f"Option {solution.key}", ""
    reference = Reference(solution, units)
    for step in solution.steps:
        yield _step(step, reference), figure(step.marks)
    for points in solution.points:
        if isinstance(points, Point):
            yield points.says, figure(points.marks)
        else:
            yield f"{points.title}, any {points.any} of:" if points.title else f"Any {points.any} of:", ""
            yield from ((f"– {point.says}", figure(point.marks)) for point in points.of)
    for component in solution.drawing:
        yield f"The drawing shows: {component.shows}", figure(component.marks)


def _step(step: Step, reference: Reference) -> str:
    equations = (step.solve,) if isinstance(step.solve, str) else step.solve or ()
    working = step.shows or (f"{step.name} = {step.formula}" if step.formula else "; ".join(equations))
    live = reference.steps.get(symbol_key(step.name))
    found = reference.computed.values.get(live.key) if live and not live.is_open else None
    value = f", giving {Quantity(found, live.unit)}" if live and found is not None else ""
    return f"{step.title or step.name}: {working}{value}"
