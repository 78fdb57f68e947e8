"""A seeded class of typed answers to a short test, whose right marks are known by construction.

The test and its wordings are model-written. Working is set out in several styles with planted slips, and sentences are
put together from stock pieces with typing errors, so a real class writes more different sentences than this one.
"""

import csv
import math
import random
from collections.abc import Callable, Collection
from pathlib import Path
from typing import NamedTuple

SCHEME = Path(__file__).with_name("typed_class.yaml")
KEYS = {"1": "B", "2": "D", "3": "A", "4": "C"}


class Step(NamedTuple):
    symbol: str
    formula: str
    sum: str
    """With `{}` for the step before."""
    value: Callable[[float], float]
    unit: str


# For each question, its two steps of two marks, and a usual wrong formula for the first.
WORKING = {
    "5": (
        Step("A", "π/4 × d^2", "π/4 × 20^2", lambda _: math.pi * 100, "mm2"),
        Step("σ", "F / A", "50000 / {}", lambda area: 50000 / area, "MPa"),
        Step("A", "π × d^2", "π × 20^2", lambda _: math.pi * 400, "mm2"),
    ),
    "6": (
        Step("I", "V / R", "24 / 7", lambda _: 24 / 7, "A"),
        Step("P", "V × I", "24 × {}", lambda current: 24 * current, "W"),
        Step("I", "V × R", "24 × 7", lambda _: 168, "A"),
    ),
    "7": (
        Step("a", "F / m", "900 / 140", lambda _: 900 / 140, "m/s2"),
        Step("v", "a × t", "{} × 3", lambda acceleration: acceleration * 3, "m/s"),
        Step("a", "m / F", "140 / 900", lambda _: 140 / 900, "m/s2"),
    ),
    "8": (
        Step("E", "m × c × dT", "1.5 × 4200 × 35", lambda _: 220500, "J"),
        Step("t", "E / P", "{} / 1800", lambda energy: energy / 1800, "s"),
        Step("E", "c × dT", "4200 × 35", lambda _: 147000, "J"),
    ),
}
# For each question, wordings that earn a mark for each of its points, and then wordings that earn none.
WORDINGS = {
    "9": (
        ("it absorbs shock", "it absorbs shocks", "it cushions bumps", "it soaks up impacts", "shock is absorbed"),
        ("it stores energy", "energy is stored", "it holds energy for later", "it keeps elastic energy"),
        ("it makes energy", "it is made of steel", "it looks good", "it stops rust", "it adds weight"),
    ),
    "10": (
        ("it has free electrons", "its electrons are free", "it has a sea of electrons", "the electrons are loose"),
        ("the electrons carry charge", "they carry the charge", "they move along the wire", "charge can flow"),
        ("it is shiny", "it has free protons", "it is a solid", "its atoms move along", "it is hot"),
    ),
    "11": (
        ("friction is reduced", "it reduces friction", "there is less friction", "the parts slide more easily"),
        ("heat is carried away", "it carries heat away", "it cools the bearing", "it takes away heat"),
        ("it increases friction", "it holds the shaft", "it makes it heavier", "it is cheap", "it burns"),
    ),
}


def write_class(
    file: Path, size: int, seed: int = 0, questions: Collection[str] = (*KEYS, *WORKING, *WORDINGS)
) -> dict[tuple[str, str], float]:
    """Writes a table of answers, and returns the right marks by candidate and question."""
    chance, right = random.Random(seed), {}
    with file.open("w", encoding="utf-8", newline="") as written:
        table = csv.writer(written)
        table.writerow(("candidate", "question", "answer"))
        for seat in range(10_001, 10_001 + size):
            ability = chance.uniform(0.35, 0.95)
            for question in questions:
                write = _option if question in KEYS else _working if question in WORKING else _sentence
                text, right[str(seat), question] = write(question, ability, chance)
                table.writerow((seat, question, text))
    return right


def _option(question: str, ability: float, chance: random.Random) -> tuple[str, float]:
    letter = KEYS[question] if chance.random() < ability else chance.choice("ABCD")
    style = chance.choices(("{}", "({})", "Option {}", "Ans: {}", "{}, I think", "maybe {}"), (12, 3, 2, 2, 1, 1))[0]
    return style.format(chance.choice((letter, letter.lower()))), float(letter == KEYS[question])


def _working(question: str, ability: float, chance: random.Random) -> tuple[str, float]:
    first, second, wrong = WORKING[question]
    faults = {"arithmetic": 3, "formula": 2, "unit": 3.5, "unfinished": 2, "guess": 0}
    fault = "" if chance.random() < ability else chance.choices(list(faults), (3, 3, 2, 2, 1))[0]
    if fault == "guess":
        return f"{second.symbol} = {chance.choice((2, 5, 10, 12, 50, 250, 500, 1000))} {second.unit}", 0
    steps = [wrong if fault == "formula" else first, second][: 1 if fault == "unfinished" else 2]
    style = chance.choice(("{0} = {2} = {3}", "{0} = {1} = {2} = {3}", "{0} = {1}\n{0} = {2}\n{0} = {3}", "{2} = {3}"))
    slipped, figures, lines, before = chance.choice(steps), chance.choice((3, 4, 4, 5)), [], "0"
    for step in steps:
        value = step.value(float(before))
        if fault == "arithmetic" and step is slipped:
            value *= chance.choice((10, 0.1, chance.uniform(1.1, 1.4), chance.uniform(0.6, 0.9)))
        number = f"{float(f'{value:.{figures}g}'):.10g}"
        unit = "" if fault == "unit" and step is second else step.unit
        lines.append(style.format(step.symbol, step.formula, step.sum.format(before), f"{number} {unit}".strip()))
        before = number
    return "\n".join(lines).replace("×", chance.choice("×*x")), faults.get(fault, 4)


def _sentence(question: str, ability: float, chance: random.Random) -> tuple[str, float]:
    *points, wrong = WORDINGS[question]

    def one_of(wordings: tuple[str, ...]) -> str:
        return chance.choices(wordings, [1 / place for place in range(1, len(wordings) + 1)])[0]

    made = [one_of(wordings) for wordings in points if chance.random() < ability]
    said = made + [one_of(wrong)] * (not made or (len(made) == 1 and chance.random() < 0.3))
    if chance.random() < 0.2:
        said.reverse()
    text = chance.choices(("", "because "), (4, 1))[0] + chance.choice((" and ", " and ", ", ", ". ")).join(said)
    if chance.random() < 0.15:
        at = chance.randrange(1, len(text) - 1)
        text = text[:at] + text[at + 1] + text[at] + text[at + 2 :]
    return chance.choice((text, text.capitalize(), f"{text.capitalize()}.")), len(made)
