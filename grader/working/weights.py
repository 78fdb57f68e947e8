"""Holds every weight and tolerance by which working is explained."""

from typing import Final


class Weight:
    """Evidence that a result is the candidate's value for a step, on a scale like log odds. An unread step has 0."""

    # Its value.
    AGREES: Final = 1.0
    EACH_DIGIT: Final = 1.0
    """For up to four digits, or two where the value is within tolerance but is no rounding of the right one."""
    OTHER_SIGN: Final = -1.0
    ONLY_THE_SIZE: Final = -1.0
    """The size that is adopted for the step is written, and not its value."""

    FORMULA: Final = 7.0
    """A line says what a checkpoint does."""

    # What else ties it to the step.
    NAME: Final = 1.5
    NAME_OF_ANOTHER: Final = -2.5
    UNIT: Final = 1.0
    WRONG_UNIT: Final = -3.0
    WORKED: Final = 0.3
    BARE: Final = -0.5
    SHARED_INPUTS: Final = 2.5
    CONCLUDED: Final = 1.0
    CONCLUDED_LAST: Final = 2.5

    # What an error must overcome.
    FAULT: Final = -2.6
    SKIP: Final = -4.5
    OUT_OF_ORDER: Final = -4.0
    """It is written before the wrong value that it would follow from."""
    RIGHT_AS_IT_STANDS: Final = -3.0
    """It is taken for a wrong value, though the scheme's own working passes through it."""
    RECOVERS: Final = -9.0
    """It is right although a value that it rests on is taken to be wrong."""
    OTHER_ASSUMPTION: Final = -0.1

    # How much a repair that mends it says.
    TELLING_REPAIR: Final = 3.5
    LOOSE_REPAIR: Final = 2.0

    # The search.
    BEARS_OUT: Final = 1.5
    """A right final value with this much evidence shows that the method behind it was sound."""
    DECISIVE: Final = 5.0
    """Beside an agreement this strong, no wrong value is tried for the step."""
    HOPELESS: Final = 6.0
    """An explanation this far behind the best is dropped."""
    CLOSE_RIVAL: Final = 0.7
    """An explanation this near the best must give the same mark, or the answer is referred."""


class Tolerance:
    """Shares of a value. The policy's own `tolerance` says what is right, and these say what is the same."""

    SAME: Final = 0.005
    """Two routes to one value differ by this much, from rounding on the way."""
    DIFFERENT: Final = 0.02
    """Beyond this, a value is not another one restated."""
    WIDEST_ROUNDING: Final = 0.06
    """The widest gap that rounding to two figures can leave, as when 9.5 is written 10."""
