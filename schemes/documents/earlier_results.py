"""Passes the results of a question's earlier parts to its later ones, as data."""

from __future__ import annotations

import re
from collections.abc import Sequence

from schemes.documents.drafts import Draft
from schemes.model.parts import Part
from schemes.model.steps import Step

_NUMBER = re.compile(r"(?<![\w.^])(\d+(?:\.\d+)?)(?: ?[×x] ?10\^\(?([-−–]?\d{1,2})\)?)?")
_FEWEST_FIGURES = 2
_UNNAMED = re.compile(r"(?:answer|step|result)(?:_\d+)?")


def data_from(earlier: Sequence[Part], leaf: Draft) -> str:
    """Writes the earlier results that a leaf's working uses, as a question would give them: `a = 0.40 m/s2`.

    They come from the part just before it, or from its own group. Farther off, an equal value is likelier chance.
    """
    text = "\n".join(line.text for line in leaf.lines)
    values = {float(f"{digits}e{re.sub('[−–]', '-', power or '0')}") for digits, power in _NUMBER.findall(text)}
    near = [part for part in earlier if part is earlier[-1] or tuple(part.id.split(".")[:2]) == leaf.path[:2]]
    results = {_symbol(step): step for part in near if not part.key for step in part.steps if step.final}
    return "\n".join(
        f"{name} = {step.printed} {step.unit}"
        for name, step in results.items()
        if _value_of(step) in values and not _UNNAMED.fullmatch(name) and not _is_found_again(name, text)
    )


def _symbol(step: Step) -> str:
    """Returns a step's symbol as it was printed. A second `r` in one part is named `r_2`."""
    return next((symbol for symbol in step.called if step.name.startswith(symbol)), step.name)


def _value_of(step: Step) -> float | None:
    """Returns a step's printed value, or None for a number so round that it could be any other."""
    found = re.fullmatch(r"([\d.]+)(?:e-?\d+)?", step.printed or "")
    if not found or len(found[1].replace(".", "").lstrip("0")) < _FEWEST_FIGURES or float(found[0]) in (10, 100, 1000):
        return None
    return float(found[0])


def _is_found_again(name: str, text: str) -> bool:
    return bool(re.search(rf"(?m)(?:^|\bso ){re.escape(name.replace('_', ' '))} ?=", text.replace("_", " ")))
