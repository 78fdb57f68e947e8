"""Lists the faults that working can have: what each is called, how much it explains, and what the student is told."""

from __future__ import annotations

from enum import Enum

from rapidfuzz.distance import OSA

from grader.awards import Slip
from grader.working.weights import Weight
from solver.records import record
from solver.tracing.traced_results import Result
from solver.values.quantities import leading_digits, show_value

_TELLING, _LOOSE = Weight.TELLING_REPAIR, Weight.LOOSE_REPAIR


class Kind(Enum):
    # One edit of the candidate's working mends these. See `repairs`.
    ARITHMETIC = Slip.ARITHMETIC, _TELLING, "{sum} is {right}, not {written}."
    ROOT = Slip.ARITHMETIC, _TELLING, "{sum} gives {unknown} = {right}, not {written}."
    FIGURE = Slip.ARITHMETIC, 0.5, "A figure in this value is wrong."
    MISCOPIED = Slip.MISCOPIED, _TELLING, "{written} is used in place of {right}."
    POWER_OF_TEN = Slip.CONVERSION, _TELLING, "{written} is out by a power of ten."
    WRONG_FACTOR = Slip.CONVERSION, _TELLING, "{written} is the wrong conversion factor."
    UNCONVERTED = Slip.CONVERSION, _TELLING, "{written} goes into the formula in the wrong unit."
    CELSIUS = Slip.CONVERSION, _TELLING, "{written} is not put into kelvin."
    SCALE = Slip.CONVERSION, _TELLING, "The value is {times} times too {way}: check the units."
    TIME = Slip.CONVERSION, _TELLING, "A conversion of time is missed or wrong."
    ANGLE_MODE = Slip.ANGLE, _TELLING, "Degrees and radians are mixed up."
    LEFT_IN_RADIANS = Slip.ANGLE, _TELLING, "This is the angle in radians, and not in degrees."
    RADIUS = Slip.RADIUS, _LOOSE, "{written} is out by a factor of two, as when a diameter is taken for a radius."
    SIGN = Slip.SIGN, _LOOSE, "The sign is wrong."
    SIGN_OF_TERM = Slip.SIGN, _LOOSE, "A term has the wrong sign."
    SIGN_IN_FORMULA = Slip.FORMULA, _LOOSE, "The formula has a wrong sign."

    ROUNDED = Slip.MISCOPIED, _TELLING, "{written} is {right} rounded."
    """It costs nothing."""

    # These spoil a value that is right.
    MISCONVERTED = Slip.CONVERSION, 0, "{right} is not {written}."
    RIVALS = Slip.RIVALS, 0, "Both {right} and {written} are offered, so neither counts."
    MISNAMED = Slip.FORMULA, 0, "{written} is not the value of {step}."
    GOES_ON = Slip.FORMULA, 0, "The working goes on from {right} to a different answer."

    # Only later values show these.
    TERM_LEFT_OUT = Slip.FORMULA, 0, "This term is left out."
    STEP_LEFT_OUT = Slip.FORMULA, 0, "This step is left out, and {written} is used in its place."
    UNWORKED = Slip.FORMULA, 0, "{written} is used for {step}, which is not its value."

    # The method is the scheme's but for one thing. See `near_misses`.
    WRONG_VALUE = Slip.FORMULA, 0, "{written} is put in where {right} belongs."
    EXCHANGED = Slip.FORMULA, 0, "{written} and {right} are put in each other's places."
    POWER = Slip.FORMULA, 0, "The power of {written} is wrong."
    CONSTANT = Slip.FORMULA, 0, "The formula's constant is wrong: the value is {times} times too {way}."
    FUNCTION = Slip.FORMULA, 0, "This needs {right}, not {written}."

    # These are a checkpoint's.
    FACTOR_OF_FORMULA = Slip.FORMULA, 0, "The formula has the right form, but a wrong constant."
    SIGN_OF_FORMULA = Slip.SIGN, 0, "The formula has the right form, but a wrong sign."
    ASSUMED = Slip.FORMULA, 0, "This is what was to be shown, and the working does not lead to it."
    UNDERIVED = Slip.FORMULA, 0, "The result is right, but no working is shown."

    # Nothing explains these.
    METHOD = Slip.FORMULA, 0, "This working does not give {step}."
    METHOD_AND_SUM = Slip.FORMULA, 0, "{slip} Even so, this working would not give {step}."
    BARE = Slip.FORMULA, 0, "The value is wrong, and no working shows how it was found."

    def __init__(self, slip: Slip, weight: float, sentence: str) -> None:
        self.slip, self.weight, self.sentence = slip, weight, sentence

    def at(self, line: int, **words: object) -> Fault:
        return Fault(self, self.sentence.format(**words), line)


NEAR_MISSES = frozenset(
    {Kind.WRONG_VALUE, Kind.EXCHANGED, Kind.POWER, Kind.CONSTANT, Kind.FUNCTION, Kind.SIGN_IN_FORMULA}
)


@record
class Fault:
    kind: Kind
    message: str
    line: int

    @property
    def slip(self) -> Slip:
        return self.kind.slip

    @property
    def method_holds(self) -> bool:
        return self.slip not in (Slip.FORMULA, Slip.RIVALS)


def arithmetic_slip(result: Result) -> Fault:
    """Describes the sum that does not give a result's stated value."""
    wrong = result.slip
    assert wrong is not None
    stage, stated = wrong.stage, result.mentions[0]
    following = next((each.stage for each in result.calculations if each.holds and each.stage.line >= stage.line), None)
    kind, unknown = (Kind.ROOT, stage.unknowns[0]) if stage.unknowns else (Kind.ARITHMETIC, "")
    line = following.line if following else stated.line
    return kind.at(line, sum=stage.text, unknown=unknown, right=show_value(wrong.value), written=stated.text)


def unexplained(result: Result, step: str) -> Fault:
    """Describes a wrong value that no repair mends."""
    line = result.calculations[0].stage.line if result.calculations else result.line
    if result.slip and result.slip.stage.certain:
        return Kind.METHOD_AND_SUM.at(line, slip=arithmetic_slip(result).message, step=step)
    return (Kind.METHOD if result.has_working else Kind.BARE).at(line, step=step)


def look_alike(one: float, other: float) -> bool:
    """Says whether two numbers differ in one digit, or in the order of two."""
    if not other or not 0.09 < one / other < 11:
        return False
    digits = leading_digits(one, 7), leading_digits(other, 7)
    return min(map(len, digits)) >= 2 and OSA.distance(*digits) == 1
