"""Defines a step of working."""

from typing import Literal, NamedTuple

from pydantic import Field

from schemes.model.base import Located

MarkCode = Literal["B", "C", "M", "A"]


class Rounding(NamedTuple):
    """The significant figures, or the decimal places, that an answer must have."""

    digits: int
    is_of_places: bool = False

    def last_place(self, value: complex) -> float:
        """Returns the size of the last digit that a value keeps: 0.01 for two places."""
        exponent = -1 if self.is_of_places else int(f"{abs(value):e}".partition("e")[2])
        return 10.0 ** (exponent - self.digits + 1)

    def written(self, value: float) -> str:
        return f"{value:.{self.digits}f}" if self.is_of_places else f"{value:.{self.digits - 1}e}"

    def __str__(self) -> str:
        kind = "decimal place" if self.is_of_places else "significant figure"
        return f"{self.digits} {kind}{'s' * (self.digits != 1)}"


class Step(Located):
    """Has one of `formula`, `solve` and `shows`."""

    name: str = Field(description="Its symbol, by which later formulas use its value.")
    title: str = Field(default="", description="What it finds, in words.")
    called: tuple[str, ...] = Field(default=(), description="Other symbols and words that candidates use for it.")
    formula: str | None = Field(
        default=None,
        description="Its value from givens and earlier steps, as plain numbers in their stated units. "
        "It may use the unknown of a later `solve` step.",
    )
    solve: str | tuple[str, ...] | None = Field(
        default=None, description="An equation, or simultaneous equations, of which `name` is an unknown."
    )
    shows: str | None = Field(
        default=None, description="A formula or equation in symbols that the candidate must reach."
    )
    test: str | None = Field(
        default=None,
        description="On the last step of a solution in algebra, how the answer is compared and the form that it must "
        "have: `equivalent`, `factorised`, `antiderivative`, `standard form, 3 figures`.",
    )
    unit: str = Field(default="", description="The unit of its value.")
    marks: float = Field(default=0, ge=0)
    final: bool | None = Field(
        default=None,
        description="The question asks for it. If no step says so, those that no later step uses are final.",
    )
    adopt: float | str | tuple[float, ...] | None = Field(
        default=None,
        description="The size carried forward in its place: a number, a list of sizes, or the name of a series.",
    )
    tolerance: str | None = Field(default=None, description="`2%`, or a plain number in the step's unit.")
    figures: int | None = Field(default=None, ge=1, description="The significant figures that the answer must have.")
    places: int | None = Field(
        default=None, ge=0, le=12, description="The decimal places that the answer must have, in the step's unit."
    )
    near: float | None = Field(default=None, description="Which root is meant, if not the smallest positive one.")
    angles: Literal["degrees", "radians"] | None = Field(
        default=None, description="How the formula's angles are meant, where the units do not show it."
    )
    code: MarkCode | None = Field(default=None, description="The board's mark code.")
    follow_through: bool | None = Field(default=None, description="True for `ft` or `ecf`, false for `cao`.")
    dependent: bool = Field(default=False, description="`dep`: it earns nothing without the M mark that it rests on.")
    ignore_later_working: bool = Field(
        default=False, description="`isw`: once its value is reached, what is then done to it costs nothing."
    )
    method: str | None = Field(default=None, description="Its formula in symbols, which earns marks by itself.")
    method_marks: float = Field(
        default=0, ge=0, description="The part of `marks` that `method` earns. With 0, a share is suggested."
    )
    printed: str | None = Field(default=None, description="The value in the original document. It is only audited.")
    misprint: str | None = Field(
        default=None, description="The document's own line, where that does not compute though its result is right."
    )

    @property
    def rounding(self) -> Rounding | None:
        if self.places is not None:
            return Rounding(self.places, is_of_places=True)
        return Rounding(self.figures) if self.figures else None
