"""Gives each spelling of a unit its size and dimension, and multiplies units together."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import field
from functools import cache, lru_cache
from operator import add
from pathlib import Path
from typing import Any

from solver.errors import UnreadableError
from solver.records import record
from solver.units.spellings import MISSPELT, PREFIX_WORDS, PREFIXED, PREFIXES, RUN_TOGETHER, SPELLINGS

FACTORS_FILE = Path(__file__).with_name("unit_factors.json")
BASES = ("length", "mass", "time", "current", "temperature", "substance", "luminosity")
Dimension = tuple[float, ...]
NO_DIMENSION: Dimension = (0,) * len(BASES)
_LENGTH = (1, *NO_DIMENSION[1:])


@record
class Unit:
    factor: float
    """Its size in SI base units."""
    dimension: Dimension = NO_DIMENSION
    offset: float = 0.0
    """Where its zero lies, for °C and °F standing alone."""
    written: str = field(default="", compare=False)

    def __mul__(self, other: Unit) -> Unit:
        dimension = tuple(map(add, self.dimension, other.dimension))
        return Unit(self.factor * other.factor, dimension, written=f"{self.written} {other.written}".strip())

    def __pow__(self, power: float) -> Unit:
        if power == 1:
            return self
        return Unit(self.factor**power, tuple(d * power for d in self.dimension), written=f"{self.written}^{power:g}")

    def spelled(self, written: str) -> Unit:
        return self if written == self.written else Unit(self.factor, self.dimension, self.offset, written)

    def same_size(self, other: Unit) -> bool:
        return self.dimension == other.dimension and abs(self.factor / other.factor - 1) < 1e-9

    @property
    def is_percent(self) -> bool:
        return self.factor == 0.01 and self.dimension == NO_DIMENSION

    @property
    def is_degree(self) -> bool:
        return abs(self.factor - 0.0174532925) < 1e-9 and self.dimension == NO_DIMENSION

    @property
    def is_length(self) -> bool:
        return self.dimension == _LENGTH

    @property
    def has_radians(self) -> bool:
        return "rad" in self.written.lower()


ONE = Unit(1.0)
OwnUnits = Mapping[str, Unit]
"""A scheme's own spellings, which come before the table's."""


def unit_factors(spelling: str, own: OwnUnits | None = None) -> tuple[Unit, ...]:
    """Returns the units that a word stands for: one for `kN`, two for `Nmm`, none if it is no unit."""
    if own and spelling in own:
        return (own[spelling],)
    return _known_factors(spelling)


@lru_cache(maxsize=8192)
def _known_factors(spelling: str) -> tuple[Unit, ...]:
    exact, caseless = _tables()
    if spelling in exact:
        return exact[spelling]
    # Two letters in the wrong case are too often symbols (`Mg`, `Nc`), unless they start as `KN` or `kw` do.
    lower = spelling.lower()
    if lower in caseless and (len(lower) > 2 or (len(lower) == 2 and (lower[0] in "k°" or lower in _CASELESS_PAIRS))):
        return caseless[lower]
    if spelling in _PLURALS:
        return exact[spelling[:-1]]
    for word, prefix in PREFIX_WORDS.items():
        if lower.startswith(word) and len(rest := lower.removeprefix(word)) > 2 and rest in caseless:
            return (_prefixed(prefix, caseless[rest][0], spelling),)
    mended = next((lower.replace(wrong, right) for wrong, right in MISSPELT.items() if lower.startswith(wrong)), "")
    return _known_factors(mended) if mended else ()


_PLURALS = frozenset({"mls", "mLs", "cms", "mms", "mgs", "kNs", "kJs", "kWs", "kcals", "mmols"})
_CASELESS_PAIRS = frozenset({"pa", "hz", "hp", "ev", "hr", "cm", "ml"})


def _prefixed(prefix: str, unit: Unit, written: str) -> Unit:
    return Unit(PREFIXES[prefix] * unit.factor, unit.dimension, written=written)


@cache
def _tables() -> tuple[dict[str, tuple[Unit, ...]], dict[str, tuple[Unit, ...]]]:
    sizes = json.loads(FACTORS_FILE.read_text(encoding="utf-8"))
    exact: dict[str, tuple[Unit, ...]] = {}
    for name, spellings in SPELLINGS.items():
        factor, dimension, offset = sizes[name]
        exact |= {spelling: (Unit(factor, tuple(dimension), offset, spelling),) for spelling in spellings.split()}
    for base, prefixes in PREFIXED.items():
        for prefix in prefixes:
            exact.setdefault(prefix + base, (_prefixed(prefix, exact[base][0], prefix + base),))
    for names in RUN_TOGETHER.split(", "):
        exact.setdefault(names.replace(" ", ""), tuple(exact[name][0] for name in names.split()))
    return exact, {spelling.lower(): units for spelling, units in reversed(exact.items())}


def size_by_pint(definition: str) -> tuple[float, list[float], float]:
    """Returns the factor, dimension and offset that Pint gives one of the table's definitions, or a unit's
    plain name.
    """
    count, _, name = definition.rpartition(" * ")
    registry = _registry()
    zero, one = (registry.Quantity(size, name).to_base_units() for size in (0, 1))
    factor = float(f"{(one.magnitude - zero.magnitude) * float(count or 1):.13g}")
    return factor, [one.dimensionality[f"[{base}]"] for base in BASES], round(float(zero.magnitude), 9)


def unit_named_by_pint(name: str) -> Unit:
    """Returns a unit outside the table, such as `furlong`, for a scheme that asks for it by name."""
    if not name.isidentifier() or name not in _registry():
        raise UnreadableError(f'"{name}" is not a known unit')
    factor, dimension, offset = size_by_pint(name)
    return Unit(factor, tuple(dimension), offset, name)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
