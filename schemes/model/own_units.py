"""Reads the units that a scheme adds to the table of spellings."""

from collections.abc import Mapping

from solver.errors import UndefinedError, UnreadableError
from solver.notation.strict_parsing import parse_quantity, parse_unit
from solver.units.unit import ONE, OwnUnits, Unit, unit_named_by_pint


def own_units(definitions: Mapping[str, str], earlier: OwnUnits | None = None) -> dict[str, Unit]:
    """Builds a scheme's own units.

    Each is defined as a quantity (`20.1168 m`), as another unit (`kN/m2`), or by Pint's name for it (`furlong`).
    """
    units: dict[str, Unit] = dict(earlier or {})
    for spelling, definition in definitions.items():
        units[spelling] = _defined(definition.strip(), units).spelled(spelling)
    return units


def _defined(definition: str, earlier: dict[str, Unit]) -> Unit:
    if definition[:1].isdigit():
        quantity = parse_quantity(definition, earlier)
        if not 1e-100 < abs(quantity.value) < 1e100:
            raise UndefinedError("its size is zero, or beyond any unit's")
        return Unit(abs(quantity.value)) * (quantity.unit or ONE)
    try:
        return parse_unit(definition, earlier)
    except UnreadableError:
        return unit_named_by_pint(definition)
