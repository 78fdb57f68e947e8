"""Makes an examiner's changes to one part of a scheme. Each gives a new part, and leaves the old one alone."""

import math
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import ValidationError

from ingest.errors import StepmarkError
from ingest.text.labels import question_id
from schemes.model.parts import Component, Part, Scheme, Solution
from schemes.model.points import Point, PointList, every_point
from schemes.model.steps import Step
from schemes.scheme_limits import MOST_MARKS
from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.units.unit import OwnUnits
from solver.values.quantities import Quantity

_LISTS = ("terms", "also")
_Item = Step | Point | Component
_S = TypeVar("_S", bound=Solution)


def with_part(scheme: Scheme, changed: Part) -> Scheme:
    def replaced(part: Part) -> Part:
        return changed if part.id == changed.id else part.model_copy(update={"parts": tuple(map(replaced, part.parts))})

    return Scheme(**{**_fields_of(scheme), "questions": tuple(map(replaced, scheme.questions))})


def with_fields(part: Part, fields: Mapping[str, str]) -> Part:
    """Returns the part with some fields set from text. Fields are named by their path, such as `steps.0.marks`.

    An empty field takes its default, the place just past the end of a list adds to it, and a point that is left
    saying nothing is removed.
    """
    content = part.model_dump(mode="json", exclude_defaults=True)
    for path, text in fields.items():
        try:
            _set_field(content, path.split("."), text.strip())
        except (LookupError, ValueError, TypeError, AttributeError):
            raise StepmarkError(f'Question {part.id} has no field "{path}".') from None
    if "marks" in fields:
        content.pop("marks_assumed", None)
    content["points"] = _said(content.get("points", []))
    try:
        return Part.model_validate(content)
    except ValidationError as error:
        fault = error.errors()[0]
        raise StepmarkError(f'"{fault["input"]}" cannot be its {fault["loc"][-1]}. {fault["msg"]}.') from None


def _set_field(content: Any, path: list[str], text: str) -> None:
    *levels, name = path
    for level in levels:
        if isinstance(content, dict):
            content = content.setdefault(level, [])
            continue
        if int(level) == len(content):
            content.append({})
        content = content[int(level)]
    if name in ("points", "of"):
        raise KeyError(name)
    content.pop(name, None)
    if text:
        content[name] = [item.strip() for item in text.split(";") if item.strip()] if name in _LISTS else text


def _said(points: list[dict[str, Any]]) -> list[dict[str, Any]]:
    points = [{**item, "of": _said(item["of"])} if "of" in item else item for item in points]
    return [item for item in points if item.get("says") or item.get("of")]


def worths(part: Part) -> dict[str, float]:
    """Returns the marks of each step, point and part of a drawing, by the title of its award."""
    found: dict[str, float] = {}
    for solution in (part, *part.routes):
        items: tuple[_Item, ...] = (*solution.steps, *every_point(solution.points), *solution.drawing)
        for item in items:
            found.setdefault(_title(item), item.marks)
    return found


def reweighted(scheme: Scheme, question: str, marks: Mapping[str, float]) -> Scheme:
    """Returns the scheme with other marks for some of a part's steps or points, which are named by their titles.

    Where they added up to the part's marks, they still do: the part's marks change with them.
    """
    part = scheme.by_id.get(question) or scheme.by_id.get(question_id(question))
    if part is None or part.parts:
        raise StepmarkError(f'The scheme has no question "{question}" that carries its own marks.')
    known = worths(part)
    for title, worth in marks.items():
        if title not in known:
            raise StepmarkError(f'Question {part.id} has no step or point "{title}". It has: {"; ".join(known)}.')
        if not 0 <= worth <= MOST_MARKS:
            raise StepmarkError(f'"{title}" can be worth from 0 to {MOST_MARKS:,} marks, not {worth:g}.')
    changed = _reweighted(part, marks)
    changed = changed.model_copy(update={"routes": tuple(_reweighted(route, marks) for route in part.routes)})
    if part.marks is not None and math.isclose(part.marks, part.allotted):
        changed = changed.model_copy(update={"marks": round(changed.allotted, 4)})
    return with_part(scheme, changed)


def _reweighted(solution: _S, marks: Mapping[str, float]) -> _S:
    def swapped(item: _Item | PointList) -> _Item | PointList:
        if isinstance(item, PointList):
            return item.model_copy(update={"of": tuple(map(swapped, item.of))})
        return item.model_copy(update={"marks": float(marks[_title(item)])}) if _title(item) in marks else item

    lists = {name: getattr(solution, name) for name in ("steps", "points", "drawing")}
    return solution.model_copy(update={name: tuple(map(swapped, items)) for name, items in lists.items() if items})


def _title(item: _Item) -> str:
    if isinstance(item, Step):
        return item.title or item.name
    return item.says if isinstance(item, Point) else item.shows


def acceptable_titles(part: Part) -> dict[str, Step | Point]:
    """Returns the steps and points for which something else can be accepted, by the titles of their awards."""
    found: dict[str, Step | Point] = {}
    for solution in part.solutions():
        steps = {step.title or step.name: step for step in solution.steps if step.shows is None}
        found = steps | {point.says: point for point in every_point(solution.points)} | found
    return found


def accepting(part: Part, title: str, text: str, own_units: OwnUnits) -> Part:
    """Returns the part with another wording for a point, or another value for a step."""
    item, text = acceptable_titles(part).get(title), " ".join(text.split())
    if item is None:
        raise StepmarkError(f'Question {part.id} has no step or point "{title}".')
    if not text:
        raise StepmarkError("Give the wording or value to accept.")
    if isinstance(item, Step):
        return _accepting_value(part, item, _in_unit_of(item, text, own_units))
    reworded = item.model_copy(update={"also": tuple(dict.fromkeys((*item.also, text)))})

    def swapped(points: Any) -> Any:
        if isinstance(points, PointList):
            return points.model_copy(update={"of": tuple(map(swapped, points.of))})
        return reworded if points == item else points

    routes = tuple(route.model_copy(update={"points": tuple(map(swapped, route.points))}) for route in part.routes)
    return part.model_copy(update={"points": tuple(map(swapped, part.points)), "routes": routes})


def _accepting_value(part: Part, step: Step, value: Quantity) -> Part:
    """Adds a route on which the step has that value, so that later steps follow from it."""
    accepted = step.model_copy(
        update={"formula": f"{value.value:.10g}", "solve": None, "notes": ("The examiner accepted this value.",)}
    )
    solution = next(each for each in (part, *part.routes) if step in each.steps)
    steps = tuple(
        (accepted if each == step else each).model_copy(update={"printed": None, "misprint": None})
        for each in solution.steps
    )
    own_givens = {} if solution is part else {"given": solution.given, "assume": solution.assume}
    route = Solution(steps=steps, points=solution.points, drawing=solution.drawing).model_copy(update=own_givens)
    return part if route in part.routes else part.model_copy(update={"routes": (*part.routes, route)})


def _in_unit_of(step: Step, text: str, own_units: OwnUnits) -> Quantity:
    try:
        value = parse_quantity(text, own_units)
    except MathsError as error:
        raise StepmarkError(f'"{text}" is not a value: {error}.') from None
    converted = value.to(parse_quantity(f"1 {step.unit}", own_units).unit) if value.unit else value
    if converted is None:
        raise StepmarkError(f'"{text}" cannot be converted to {step.unit or "a pure number"}.')
    return converted


def _fields_of(scheme: Scheme) -> dict[str, Any]:
    return {name: getattr(scheme, name) for name in scheme.model_fields_set}
