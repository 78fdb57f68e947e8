"""Lists standard sizes, and rounds a calculated value up to one."""

import math

from solver.values.evaluate import Value

# ISO coarse threads: nominal diameter and pitch, in mm.
_PITCHES = {2: 0.4, 2.5: 0.45, 3: 0.5, 4: 0.7, 5: 0.8, 6: 1, 7: 1, 8: 1.25, 10: 1.5, 12: 1.75, 14: 2, 16: 2, 18: 2.5}
_PITCHES |= {
    20: 2.5,
    22: 2.5,
    24: 3,
    27: 3,
    30: 3.5,
    33: 3.5,
    36: 4,
    39: 4,
    42: 4.5,
    45: 4.5,
    48: 5,
    52: 5,
    56: 5.5,
    60: 5.5,
}
_GAUGES = (
    "0.914 1.016 1.219 1.422 1.626 1.829 2.032 2.337 2.642 2.946 3.251 3.658 4.064 4.47 4.877 5.385 5.893 6.401 "
    "7.01 7.62 8.229 8.839 9.49 10.16 10.973 11.785 12.7"
)
_SHAFTS = (*range(10, 21, 2), *range(25, 61, 5), *range(70, 111, 10), 125, *range(140, 501, 20))
_MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)

SERIES: dict[str, dict[float, float]] = {
    "metric bolts": {size: size for size in _PITCHES},
    "metric bolts by core diameter": {round(size - 1.22687 * pitch, 3): size for size, pitch in _PITCHES.items()},
    "wire gauges": {float(size): float(size) for size in _GAUGES.split()},
    "shaft sizes": {size: size for size in _SHAFTS},
    "gear modules": {size: size for size in _MODULES},
}
"""For each series, the most that a size will serve for, and that size, in mm."""
WHOLE_NUMBER = "whole number"
GENEROUS = 1.25
"""How far above the calculated value a sensible adopted size may lie."""


def adopted_size(rule: float | str | tuple[float, ...] | None, value: Value) -> Value:
    """Returns the size that a step's `adopt` rule gives for a value.

    A fixed size serves only for values that it suits.
    """
    if rule is None or isinstance(value, complex) or not 1e-100 < value < 1e100:
        return value
    if isinstance(rule, int | float):
        if min(value * 0.95, math.floor(value)) <= rule <= max(value * GENEROUS, math.ceil(value)):
            return float(rule)
        place = min(1.0, 10.0 ** (math.floor(math.log10(value)) - (rule != int(rule))))
        return math.ceil(value / place - 1e-9) * place
    if rule == WHOLE_NUMBER:
        return float(math.ceil(value - 1e-9))
    sizes = SERIES[rule] if isinstance(rule, str) else {size: size for size in rule}
    return float(min((size for most, size in sizes.items() if most >= value * (1 - 1e-9)), default=value))
