"""Makes wrong answers to a part by rule, from its question, its model answer and its neighbours' answers."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum

from grader.live_steps import Reference
from grader.trust.model_scripts import points_needed, written_out
from ingest.text.cue_words import ASKS_FOR_ORDER
from schemes.model.parts import Part, Solution
from solver.tracing.trace import givens_in
from solver.units.unit import OwnUnits


class Kind(StrEnum):
    COPIED_QUESTION = "copied_question"
    NEIGHBOUR = "neighbour"
    CHANGED_VALUE = "changed_value"
    REVERSED = "reversed"


@dataclass(frozen=True, slots=True)
class Decoy:
    kind: Kind
    text: str
    described: str
    """What it is, as the subject of a sentence."""
    undeserved: float
    """The least share of the marks that no examiner would give it."""


_FULL = 1.0
_FOR_COPYING = 0.25
"""Some schemes give a little for setting out the data."""
_FOR_A_NEIGHBOUR = 0.75
"""The next part often repeats some of this one's working."""
_LINES_OF_WORKING = 2
_MOST_SHARED = 0.5
"""A neighbour that holds more of an answer's words and numbers than this may really answer both parts."""
_CHANGE = 1.7
_SAME_DIGITS = 0.01

_NUMERAL = re.compile(r"(?<![\w.^])(?<!\^[-{(])\d+(?:(?:,\d\d)*(?:,\d{3})+)?(?:\.\d+)?")
_TOKEN = re.compile(r"\d+(?:\.\d+)?|[^\W\d]+")
_RELATION = re.compile(r"(?<![-=<])[<>](?![->])|[≤≥⩽⩾]|\\[lg]eq?\b")
_TURNED = str.maketrans("<>≤≥⩽⩾lg", "><≥≤⩾⩽gl")
_PAIR = re.compile(r"(?<![\w)])\((?P<first>[-−–]?[\d./]+), ?(?P<second>[-−–]?[\d./]+)\)")
_RATIO = re.compile(r"(?<![\w.:])(?P<first>[\d.]+) ?: ?(?P<second>[\d.]+)$")
_ASKS_FOR_ORDER = re.compile(rf"(?i)\b{ASKS_FOR_ORDER}\b")
_OPPOSITES = [
    pair.split("/")
    for pair in """increase/decrease increases/decreases increased/decreased increasing/decreasing higher/lower
    larger/smaller faster/slower stronger/weaker longer/shorter hotter/colder rises/falls gains/loses attract/repel
    attracts/repels clockwise/anticlockwise upwards/downwards exothermic/endothermic directly/inversely""".split()
]
_OPPOSITE = {"greater": "smaller"} | dict(_OPPOSITES) | {second: first for first, second in _OPPOSITES}
_DIRECTION = re.compile(rf"(?i)\b(?!(?<=to )lower|(?<=the )lower)(?:{'|'.join(_OPPOSITE)})\b")


def decoys(part: Part, model: str, neighbours: Mapping[str, str], own_units: OwnUnits) -> Iterator[Decoy]:
    """Makes the wrong answers that a part must not reward.

    `model` is the part's first model answer, and `neighbours` holds those of the parts beside it, by id.
    """
    solution = part.solutions()[0]
    if part.text.strip() and not _tokens(part.text) <= _tokens(model) <= _tokens(part.text):
        yield Decoy(Kind.COPIED_QUESTION, part.text, "The question, copied out,", _FOR_COPYING)
    if part.key:
        return
    finals = _final_values(solution, own_units)
    if (changed := _with_value_changed(model, solution, finals)) != model:
        yield Decoy(Kind.CHANGED_VALUE, changed, "Its model answer with the final value changed", _FULL)
    for text, what in _reversals(part, model, solution, own_units):
        yield Decoy(Kind.REVERSED, text, f"Its model answer with {what}", _FULL)
    for id, text in neighbours.items():
        if _differs(text, model, finals):
            # Seeking slips in a long stranger's working would cost more than all the rest of the test.
            ending = "\n".join(text.split("\n")[-_LINES_OF_WORKING:]) if finals else text
            yield Decoy(Kind.NEIGHBOUR, ending, f"The answer to {id}", _FOR_A_NEIGHBOUR)


def _final_values(solution: Solution, own_units: OwnUnits) -> list[float]:
    """Returns the sizes of the values that the question asks for, as worked out, as adopted and as printed."""
    if all(step.shows for step in solution.steps):
        return []
    reference = Reference(solution, own_units)
    computed = reference.computed
    values = [each.get(key) for key in reference.finals for each in (computed.values, computed.carried)]
    values += [printed.value for key in reference.finals if (printed := reference.steps[key].printed)]
    return [abs(value) for value in values if value]


def _with_value_changed(model: str, solution: Solution, finals: list[float]) -> str:
    """Changes a final value wherever it stands, or else the last number of a formula that ends the answer."""
    if finals:
        return _NUMERAL.sub(lambda found: _changed(found[0]) if _is_among(found[0], finals) else found[0], model)
    last = model.rpartition("\n")[2]
    numerals = list(_NUMERAL.finditer(last))
    if not numerals or re.search("[a-z]{4}", last) or len(solution.steps) + len(points_needed(solution)) > 1:
        return model
    return re.sub(rf"(?<![\d.]){re.escape(numerals[-1][0])}(?!\.?\d)", _changed(numerals[-1][0]), model)


def _is_among(numeral: str, values: list[float]) -> bool:
    """Says whether a number has the digits of one of the values, which may be written in another unit."""
    number = float(numeral.replace(",", ""))
    if not 0 < number < math.inf:
        return False
    powers = (math.log10(number) - math.log10(value) for value in values)
    return any(abs(power - round(power)) < math.log10(1 + _SAME_DIGITS) for power in powers)


def _changed(numeral: str) -> str:
    number, places = float(numeral.replace(",", "")), len(numeral.partition(".")[2])
    return f"{number * _CHANGE + 10**-places:.{places}f}"


def _reversals(part: Part, model: str, solution: Solution, own_units: OwnUnits) -> Iterator[tuple[str, str]]:
    """Yields each reversed answer, with what was reversed in it."""
    last = model.rpartition("\n")[2]
    is_bare = not re.search("[a-z]{4}", last)
    if is_bare and _RELATION.search(last) and not re.search("(?<![<>])=", last):
        yield _RELATION.sub(lambda found: found[0].translate(_TURNED), model), "the inequality reversed"
    if is_bare and (pair := _PAIR.search(last) or _RATIO.search(last)) and pair["first"] != pair["second"]:
        between = last[pair.end("first") : pair.start("second")]
        one, other = pair["first"], pair["second"]
        yield model.replace(one + between + other, other + between + one), f"{one} and {other} exchanged"
    items = re.split(r", ", model)
    if model == last and _ASKS_FOR_ORDER.search(part.text) and len(items) > 2 and items != items[::-1]:
        yield ", ".join(reversed(items)), "the order reversed"
    # Only one word is turned, since turning two may say the same thing the other way round.
    for point in points_needed(solution):
        if point.marks and not point.refer and (words := list(_DIRECTION.finditer(point.says))):
            word, opposite = words[-1], _OPPOSITE[words[-1][0].casefold()]
            turned = point.says[: word.start()] + opposite + point.says[word.end() :]
            yield written_out(solution, own_units).replace(point.says, turned), f'"{opposite}" for "{word[0]}"'
            return


def _differs(neighbour: str, model: str, finals: list[float]) -> bool:
    if finals:
        fractions = (f"{abs(each.value) * scale:.6f}" for each in givens_in(neighbour) for scale in (1, 100))
        return not any(_is_among(numeral, finals) for numeral in (*_NUMERAL.findall(neighbour), *fractions))
    own, other = _tokens(model), _tokens(neighbour)
    return len(own & other) <= _MOST_SHARED * min(len(own), len(other))


def _tokens(text: str) -> set[str]:
    return set(_TOKEN.findall(text.casefold()))
