"""Recognises a value that is written again: repeated, converted, or rounded up to a size."""

from __future__ import annotations

import math
from dataclasses import replace

from solver.expressions import Symbol
from solver.notation.vocabulary import ADOPTING_WORDS
from solver.tracing.traced_results import Mention, Result
from solver.units.unit import unit_factors
from solver.values.quantities import Quantity, within


def repeats(new: Quantity, old: Quantity) -> bool:
    """Says whether the new value is the old one, perhaps converted or rounded."""
    if new.unit and old.unit:
        converted = old.to(new.unit)
        if converted is None:
            return new.value == old.value and new.digits >= 5
        old = converted
    elif any(unit and unit.is_percent for unit in (new.unit, old.unit)) and new.value != old.value:
        old = old.to(new.unit) or old
    gap = abs(new.value - old.value)
    if gap <= 1e-9 * abs(old.value):
        return True
    inexact = not (isinstance(old.value, float) and old.value.is_integer() and abs(old.value) < 1000)
    coarser = new if new.rounding >= old.rounding else old
    is_cut_short = abs(new.value) < abs(old.value) and gap < new.place and new.figures >= 3
    return (
        inexact
        and gap <= 0.03 * abs(old.value)
        and coarser.figures >= 2
        and (within(new.value, old.value, coarser.rounding) or is_cut_short)
    )


def as_celsius(mention: Mention, before: Quantity) -> Mention:
    """Reads the `C` of `523 K = 250 C` as degrees, and not coulombs."""
    unit, celsius = mention.quantity.unit, unit_factors("°C")[0]
    if unit and unit.written == "C" and before.unit and before.unit.dimension == celsius.dimension:
        return replace(mention, quantity=replace(mention.quantity, unit=celsius))
    return mention


def take_as_conversion(result: Result, mention: Mention) -> bool:
    """Records a value as the result's conversion, right or wrong, if it is the same kind of quantity in
    another unit.
    """
    old, new = result.mentions[-1].quantity, mention.quantity
    if (
        result.is_given
        or not (old.unit and new.unit)
        or old.unit.dimension != new.unit.dimension
        or old.unit == new.unit
    ):
        return False
    converted = old.to(new.unit)
    if converted and within(new.value, converted.value, 0.006 * abs(new.value) + new.rounding + converted.rounding):
        result.mentions.append(mention)
    else:
        result.misconverted = mention
    return True


def _is_whole_count(result: Result, mention: Mention) -> bool:
    """Says whether a value is the result taken to a whole number, as in `4.24, so the highest order is 4`."""
    old, new = result.quantity, mention.quantity
    if result.adopted or old.unit or new.unit or mention.line != result.last_line or not result.has_working:
        return False
    return new.place == 1 and 0.02 < abs(new.value - old.value) < 1 and abs(new.value) > 1


def take_as_size(result: Result, names: list[Symbol], mention: Mention) -> bool:
    """Records a rounder value close by as the size that is carried forward for the result, as in `17.5 mm
    say 18 mm`.
    """
    if (
        result.is_given
        or mention.line > result.mentions[-1].line + 2
        or (result.adopted and mention.lead != "size" and not names)
    ):
        return False
    old = (
        result.quantity.to(mention.quantity.unit) if mention.quantity.unit and result.quantity.unit else result.quantity
    )
    new = mention.quantity
    if old is None or isinstance(old.value, complex) or isinstance(new.value, complex) or not 0 < old.value < math.inf:
        return False
    is_close = 0.85 * old.value <= new.value <= (1.4 if mention.is_thread else 1.25) * old.value
    if not (is_close or new.value == math.ceil(old.value)) or abs(new.value - old.value) <= 0.002 * old.value:
        return False
    if _is_whole_count(result, mention):
        result.adopted = mention
        return True
    announced = mention.lead in ("size", "say") or not ADOPTING_WORDS.isdisjoint(mention.words.split())
    same_name = bool(names) and names[-1] in result.names
    hinted = mention.lead in ("≈", "⇒") or same_name
    rounder = new.place > old.place or new.rounding > old.rounding
    if (
        (names and not same_name)
        or not (announced or (hinted and rounder))
        or (old.value.is_integer() and not rounder and mention.lead != "say")
    ):
        return False
    if result.adopted and repeats(new, result.adopted.quantity):
        return True
    result.adopted = mention
    if not result.quantity.unit and new.unit and mention.lead != "size":
        first = result.mentions[0]
        result.mentions[0] = Mention(
            Quantity(old.value, new.unit, old.place), first.line, first.text, first.lead, first.words, first.order
        )
    return True
