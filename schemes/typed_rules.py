"""Reads and writes a scheme's policy and choice rules as they are typed in a form."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ingest.errors import StepmarkError
from ingest.text.labels import question_id
from schemes.amendments import with_part
from schemes.model.parts import Choice, Part, Scheme
from schemes.model.policy import Policy

PAPER = "paper"
"""Stands for a group's id, to mean the whole paper."""
_EXAMPLES = {"sections": "A: 1, 2; B: 3, 4", "choose_from": "A: 2; B: 1"}
_COMMA, _OR = re.compile(","), re.compile(r"\bor\b|[,/]", re.IGNORECASE)


def policy_as_typed(policy: Policy) -> dict[str, str]:
    """Writes each setting so that `Policy.with_settings` reads it back the same."""
    typed = {name: f"{value:.12g}" if isinstance(value, float | int) else value for name, value in policy}
    share = Fraction(policy.wrong_option).limit_denominator(12)
    if float(share) == policy.wrong_option:
        typed["wrong_option"] = str(share)
    if float(percent := f"{policy.tolerance * 100:.10g}") / 100 == policy.tolerance:
        typed["tolerance"] = f"{percent}%"
    return typed


def choice_as_typed(rule: Choice) -> dict[str, str]:
    return {
        "choose": str(rule.choose or ""),
        "compulsory": ", ".join(rule.compulsory),
        "either": "; ".join(" or ".join(ids) for ids in rule.either),
        "sections": "; ".join(f"{name}: {', '.join(ids)}" for name, ids in rule.sections.items()),
        "choose_from": "; ".join(f"{name}: {count}" for name, count in rule.choose_from.items()),
        "from_each_section": str(rule.from_each_section or ""),
    }


def with_choice(scheme: Scheme, group: str, typed: Mapping[str, str]) -> Scheme:
    """Returns the scheme with some fields of a group's choice rule, or the paper's, set from text."""
    holder: Scheme | Part | None = scheme if group == PAPER else scheme.by_id.get(group)
    if holder is None or (isinstance(holder, Part) and not holder.parts):
        raise StepmarkError(f'The scheme has no group "{group}".')
    try:
        rule = {field: _read(field, text.strip(), holder) for field, text in typed.items()}
    except ValueError as error:
        raise StepmarkError(f"{'The paper' if group == PAPER else f'Question {group}'}: {error}") from None
    if isinstance(holder, Part):
        return with_part(scheme, holder.model_copy(update=rule))
    return scheme.model_copy(update=rule)


def _read(field: str, text: str, holder: Scheme | Part) -> Any:
    match field:
        case "choose":
            return _count(text) if text else None
        case "from_each_section":
            return _count(text) if text not in ("", "0") else 0
        case "compulsory":
            return _ids(text, _COMMA, holder)
        case "either":
            return tuple(_ids(each, _OR, holder) for each in text.split(";") if each.strip())
        case "sections":
            return {name: _ids(ids, _COMMA, holder) for name, ids in _named(text, field).items()}
        case "choose_from":
            return {name: _count(count) for name, count in _named(text, field).items()}
    raise ValueError(f'a choice rule has no field "{field}".')


def _count(text: str) -> int:
    if not re.fullmatch(r"0?[1-9][0-9]{0,3}", text):
        raise ValueError(f'"{text:.20}" is not a number of parts.')
    return int(text)


def _ids(text: str, separator: re.Pattern[str], holder: Scheme | Part) -> tuple[str, ...]:
    """Reads a list of a group's parts. Within a group, `a` will do for `1.a`."""
    members = [part.id for part in (holder.parts if isinstance(holder, Part) else holder.questions)]
    known = {id.rpartition(".")[2]: id for id in members} | {id: id for id in members}
    ids = []
    for label in filter(None, map(str.strip, separator.split(text))):
        if (id := known.get(label) or known.get(question_id(label))) is None:
            raise ValueError(f'"{label:.20}" is not one of its parts, which are {", ".join(members)}.')
        ids.append(id)
    return tuple(ids)


def _named(text: str, field: str) -> dict[str, str]:
    found = {}
    for item in filter(str.strip, text.split(";")):
        name, colon, rest = map(str.strip, item.partition(":"))
        if not (name and colon) or name in found:
            raise ValueError(f'name each section once, as in "{_EXAMPLES[field]}".')
        found[name] = rest
    return found
