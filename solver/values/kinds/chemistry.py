"""Reads chemical formulas and equations. Case, balance and direction matter, and the order of terms does not."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

_ELEMENTS = frozenset(
    """H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr Nb
    Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg
    Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm""".split()
)
_ARROW = re.compile(r" ?(?P<both>⇌|⇄|↔|<[-=]{1,2}>|rightleftharpoons) ?| ?(?:→|[-=]{1,3}>|=) ?")
_PLUS = re.compile(r" \+ |(?<![\^(])\+(?=\(?[\dA-Ze])")
_TERM = re.compile(
    r"(?:\(?(?P<count>\d{1,3}(?:\.\d{1,2}|/[1-9])?)\)? ?)?(?P<formula>e|[A-Z(\[][A-Za-z\d()\[\]·.]{0,60}?)"
    r"(?:(?:\^\(?| )(?P<size>\d?)(?P<sign>[-+])\)?|(?P<bare>[-+]))? ?(?:\((?P<state>s|l|g|aq)\))?"
)
_PIECE = re.compile(r"(?P<element>[A-Z][a-z]?)(?P<count>\d{0,3})|(?P<open>[(\[])|[)\]](?P<times>\d{0,2})|(?P<other>.)")


@dataclass(frozen=True, slots=True)
class Species:
    atoms: tuple[tuple[str, int], ...]
    charge: int


@dataclass(frozen=True, slots=True)
class Term:
    species: Species
    count: Fraction
    state: str
    written: str


@dataclass(frozen=True, slots=True)
class Chemical:
    sides: tuple[tuple[Term, ...], ...]
    """One for a formula, and two for an equation."""
    is_reversible: bool = False


def read_chemical(text: str) -> Chemical | None:
    text = text.replace("_", "")
    arrows = list(_ARROW.finditer(text))
    sides = [text[: arrows[0].start()], text[arrows[0].end() :]] if arrows else [text]
    terms = [[_term(each.strip()) for each in _PLUS.split(side)] for side in sides]
    if len(arrows) > 1 or any(None in side for side in terms):
        return None
    return Chemical(tuple(tuple(filter(None, side)) for side in terms), bool(arrows and arrows[0]["both"]))


def _term(text: str) -> Term | None:
    if not (found := _TERM.fullmatch(text)):
        return None
    formula, size, sign = found["formula"], found["size"], found["sign"] or found["bare"]
    if found["bare"] and (ion := re.fullmatch(r"([A-Z][a-z]?|.{1,60}[\d\]])(\d)", formula)):
        formula, size = ion.groups()  # As in `Fe3+` and `SO42-`. In `NH4+` the digit counts atoms.
    atoms = Counter[str]() if formula == "e" else _atoms(formula)
    if atoms is None or not Fraction(found["count"] or 1):
        return None
    charge = -1 if formula == "e" else int(f"{sign}{size or 1}") if sign else 0
    species = Species(tuple(sorted(atoms.items())), charge)
    return Term(species, Fraction(found["count"] or 1), found["state"] or "", formula)


def _atoms(formula: str) -> Counter[str] | None:
    groups = [Counter[str]()]
    for piece in _PIECE.finditer(re.sub(r"[·.](\d{0,2})(\w{1,20})", r"(\2)\1", formula)):
        if piece["element"] in _ELEMENTS:
            groups[-1][piece["element"]] += int(piece["count"] or 1)
        elif piece["open"]:
            groups.append(Counter())
        elif piece["times"] is not None and len(groups) > 1:
            inner = groups.pop()
            groups[-1].update({element: count * int(piece["times"] or 1) for element, count in inner.items()})
        else:
            return None
    return groups[0] if len(groups) == 1 else None


def imbalance(equation: Chemical) -> str:
    """Names the first element, or the charge, that the two sides do not have equally."""
    net: dict[str, Fraction] = {}
    for sign, side in zip((1, -1), equation.sides if len(equation.sides) == 2 else (), strict=False):
        for term in side:
            for name, count in (*term.species.atoms, ("charge", term.species.charge)):
                net[name] = net.get(name, Fraction()) + sign * term.count * count
    return next((name for name, count in net.items() if count), "")


def compare_chemicals(expected: Chemical, written: Chemical) -> Verdict:
    wanted, said = ([{term.species for term in side} for side in each.sides] for each in (expected, written))
    if len(wanted) != len(said):
        return CannotTell("One of the answer and the scheme's is a formula, and the other an equation.")
    if wanted != said and wanted == said[::-1]:
        if expected.is_reversible:
            return CannotTell("The reversible reaction is written the other way round.", is_likely_same=True)
        return Differs("The reaction is written the wrong way round.")
    if wanted != said:
        if len(said) == 2 and not imbalance(written):
            return CannotTell("The equation balances, but not with the scheme's substances.")
        return Differs("A formula is wrong. Capitals and small letters count.")
    if name := imbalance(written):
        return Differs(f"The formulas are right, but the {name} does not balance.", 0.5)
    return _compare_details(expected, written)


def _compare_details(expected: Chemical, written: Chemical) -> Verdict:
    pairs = [
        (one, other)
        for wanted, said in zip(expected.sides, written.sides, strict=True)
        for one in wanted
        for other in said
        if one.species == other.species
    ]
    ratios = {other.count / one.count for one, other in pairs}
    if len(ratios) > 1 or (len(expected.sides) == 1 and ratios != {1}):
        return CannotTell("The amounts are not in the scheme's proportions.")
    if any(one.state and one.state != other.state for one, other in pairs):
        return CannotTell("The state symbols are not the scheme's.", not any(other.state for _, other in pairs))
    if any(one.written != other.written for one, other in pairs):
        return CannotTell("A formula has the scheme's atoms in another order, so it may be an isomer.", True)
    if expected.is_reversible != written.is_reversible:
        return CannotTell("The arrow is not the scheme's.", is_likely_same=True)
    return SAME
