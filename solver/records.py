"""Declares immutable records that are quick to make."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

_Record = TypeVar("_Record")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[_Record]) -> type[_Record]:
    """Makes a class a hashable dataclass that only the type checker keeps frozen.

    One that is frozen at run time takes three times as long to make, and marking makes millions.
    """
    return dataclass(slots=True, unsafe_hash=True)(cls)
