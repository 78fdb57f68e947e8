"""Defines a step of working."""

from typing import Literal

from pydantic import Field

from schemes.model.base import Located

MarkCode = Literal["B", "C", "M", "A"]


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
    method: str | None = Field(default=None, description="Its formula in symbols, where that earns marks by itself.")
    method_marks: float = Field(default=0, ge=0, description="The part of `marks` that `method` earns.")
    printed: str | None = Field(default=None, description="The value in the original document. It is only audited.")
    misprint: str | None = Field(
        default=None, description="The document's own line, where that does not compute though its result is right."
    )
