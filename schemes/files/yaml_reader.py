"""Reads a scheme file's text into a scheme, and writes out the short forms that an examiner may use."""

from __future__ import annotations

import re
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from pydantic import ValidationError

from ingest.errors import InputError
from ingest.text.labels import question_id
from ingest.text.typed_marks import read_marks
from schemes.error_wording import complaint, did_you_mean, quoted
from schemes.files.yaml_nodes import Node, read_nodes
from schemes.model.base import Model
from schemes.model.parts import FORMAT, Part, Place, Scheme
from schemes.model.points import Point, PointList
from schemes.model.policy import Policy

_KINDS = {"PointList": "list of points", "Solution": "route", "Component": "drawing's component"}
_USUAL_SLIPS = {
    "question": "text",
    "units": "unit",
    "equation": "solve",
    "value": "formula",
    "keywords": "terms",
    "data": "given",
    "questions": "parts",
    "parts": "questions",
    "total": "marks",
    "text": "says",
}
_NUMBER = re.compile(r"\d+(?:\.\d*)?|\.\d+")
_Validated = TypeVar("_Validated", bound=Model)


class SchemeFile:
    def __init__(self, text: str, file: str) -> None:
        self.file = file
        self.root = read_nodes(text, file)
        self._lines: dict[Place, int] = {}

    def scheme(self) -> Scheme:
        """Returns the scheme as it is written: not yet checked, and with no model answer traced."""
        self._check_format()
        fields = self._fields(self.root, Scheme, ())
        _write_ids_in_full(fields, "questions", "")
        return self._validated(Scheme, fields)

    def part(self, group: str) -> Part:
        """Reads the text as one part of the group with this id."""
        fields = self._fields(self.root, Part, ())
        _write_ids_in_full({"parts": [fields]}, "parts", group)
        return self._validated(Part, fields)

    def error(self, place: Place, cause: str) -> InputError:
        while place not in self._lines:
            place = place[:-1]
        return InputError(self.file, cause, self._lines[place])

    def _check_format(self) -> None:
        if not isinstance(self.root.value, dict):
            raise InputError(self.file, 'this is not a scheme, which lists its parts under "questions:".', 1)
        node = self.root.value.get("format")
        if node and isinstance(node.value, str) and _NUMBER.fullmatch(node.value) and float(node.value) > FORMAT:
            cause = f"it is in format {node.value}, and this Stepmark reads up to format {FORMAT}. Upgrade Stepmark."
            raise InputError(self.file, cause, node.line)

    def _fields(self, node: Node, model: type[Model], place: Place) -> Any:
        self._lines.setdefault(place, node.line)
        if model is Point and isinstance(node.value, str):
            return {"says": node.value}
        if not isinstance(node.value, dict):
            kind, first = _kind(model), next((n for n, f in model.model_fields.items() if f.is_required()), "name")
            raise self.error(place, f'a {kind} is expected here, with fields such as "{first}: ...".')
        types, fields = _types_of(model), {}
        for name, child in node.value.items():
            self._lines[*place, name] = node.keys[name].line + 1 if name in node.keys else child.line
            if name not in types:
                raise self.error((*place, name), _unknown_field(name, model, node.inline and child.value is None))
            if child.value is not None:
                fields[name] = self._value(child, types[name], (*place, name))
        return fields

    def _value(self, node: Node, wanted: Any, place: Place) -> Any:
        self._lines.setdefault(place, node.line)
        wanted = _meant(node, wanted)
        if get_origin(wanted) is tuple:
            items = node.value if isinstance(node.value, list) else [node]
            items = [item for item in items if item.value is not None]
            return [self._value(item, get_args(wanted)[0], (*place, at)) for at, item in enumerate(items)]
        if isinstance(wanted, type) and issubclass(wanted, Model):
            if wanted is Policy and isinstance(node.value, str):
                return {"preset": node.value.lower()}
            return self._fields(node, wanted, place)
        if isinstance(node.value, dict):
            inner = get_args(wanted)[1] if get_origin(wanted) is dict else str
            return {name: self._value(child, inner, (*place, name)) for name, child in node.value.items()}
        if isinstance(node.value, list):
            return [self._value(item, str, (*place, at)) for at, item in enumerate(node.value)]
        return _scalar(node.value or "", wanted)

    def _validated(self, model: type[_Validated], fields: dict[str, Any]) -> _Validated:
        try:
            return model.model_validate(fields)
        except ValidationError as error:
            raise self._first_of(error) from None

    def _first_of(self, error: ValidationError) -> InputError:
        found = []
        for details in error.errors():
            place: Place = ()
            for key in details["loc"]:
                # Pydantic's path also names the member of a union that it tried.
                place += (key,) if (*place, key) in self._lines else ()
            absent = details["type"] == "missing"
            name = details["loc"][-1] if absent else next(key for key in reversed(place) if isinstance(key, str))
            tried = {key for key in details["loc"] if key in ("Point", "PointList")}
            is_list = any((*place[:at], key) in self._lines for at in range(len(place) + 1) for key in ("any", "of"))
            if not tried or ("PointList" in tried) == is_list:
                found.append(self.error(place, complaint(str(name), details)))
        return found[0]


def _write_ids_in_full(group: dict[str, Any], children: str, group_id: str) -> None:
    def full(label: Any) -> Any:
        own = question_id(label) if isinstance(label, str) else ""
        if not own:
            return label
        return own if not group_id or own.startswith(f"{group_id}.") else f"{group_id}.{own}"

    def all_full(labels: Any) -> Any:
        if isinstance(labels, dict):
            return {section: all_full(members) for section, members in labels.items()}
        return [all_full(label) for label in labels] if isinstance(labels, list) else full(labels)

    if group.get("either") and all(len(members) == 1 for members in group["either"]):
        group["either"] = [[members[0] for members in group["either"]]]
    group |= {rule: all_full(group[rule]) for rule in ("compulsory", "sections", "either") if rule in group}
    for part in group.get(children, ()):
        if "id" in part:
            part["id"] = full(part["id"])
        _write_ids_in_full(part, "parts", str(part.get("id", "")))


@cache
def _types_of(model: type[Model]) -> dict[str, Any]:
    hints = get_type_hints(model) if model in (Part, Scheme) else {}
    return {name: hints.get(name, field.annotation) for name, field in model.model_fields.items()}


def _meant(node: Node, wanted: Any) -> Any:
    """Picks the member of a union that the node's shape shows."""
    if get_origin(wanted) not in (Union, UnionType):
        return wanted
    members = [member for member in get_args(wanted) if member is not NoneType]
    if PointList in members:
        return PointList if isinstance(node.value, dict) and {"any", "of"} & node.value.keys() else Point
    if isinstance(node.value, list):
        return next((member for member in members if get_origin(member) is tuple), members[0])
    if float in members and str in members:
        return float if isinstance(node.value, str) and read_marks(node.value) is not None else str
    return members[0]


def _scalar(text: str, wanted: Any) -> Any:
    if wanted is float and (number := read_marks(text)) is not None:
        return number
    if get_origin(wanted) is Literal:
        return next((word for word in get_args(wanted) if str(word).lower() == text.lower()), text)
    return text


def _kind(model: type[Model]) -> str:
    return _KINDS.get(model.__name__, model.__name__.lower())


def _unknown_field(name: str, model: type[Model], cut_at_comma: bool) -> str:
    fields = model.model_fields
    if cut_at_comma:
        hint = " Inside { }, text that holds a comma must be in quotes."
    elif _USUAL_SLIPS.get(name) in fields:
        hint = f' Did you mean "{_USUAL_SLIPS[name]}"?'
    else:
        hint = did_you_mean(name, fields) or f" Its fields are {', '.join(sorted(fields))}."
    return f"a {_kind(model)} has no field {quoted(name)}.{hint}"
