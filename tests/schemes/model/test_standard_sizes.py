import pytest

from schemes.model.own_units import own_units
from schemes.model.standard_sizes import adopted_size


@pytest.mark.parametrize(
    ("rule", "value", "size"),
    [
        (None, 18.3, 18.3),
        ("metric bolts", 21.74, 22),
        ("metric bolts", 22, 22),
        ("metric bolts", 900, 900),
        ("metric bolts by core diameter", 18.26, 22),
        ("wire gauges", 5.75, 5.893),
        ("shaft sizes", 71.8, 80),
        ("gear modules", 4.1, 5),
        ("whole number", 15.1, 16),
        ("whole number", 16.0000000001, 16),
        ((16, 20, 25), 16.1, 20),
        (18, 17.49, 18),
        (18, 31.2, 32),
        (4.5, 6.23, 6.3),
        (18, -3, -3),
        (4.5, 5e-324, 5e-324),
    ],
)
def test_adopted_size(rule, value, size):
    assert adopted_size(rule, value) == pytest.approx(size)


def test_own_units_build_on_one_another():
    units = own_units({"chain": "20.1168 m", "link": "0.01 chain", "ksm": "kN/m2"})
    assert [unit.factor for unit in units.values()] == pytest.approx([20.1168, 0.201168, 1000])
