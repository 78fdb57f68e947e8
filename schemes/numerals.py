"""The Roman numerals that label parts and the items of lists."""

_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
ROMANS = ["x" * (number // 10) + _UNITS[number % 10] for number in range(1, 31)]
