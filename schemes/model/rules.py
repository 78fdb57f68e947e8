"""Defines a rule: a piece of guidance that decides marks, in a form that can be applied."""

import re
from typing import Literal, Self

from pydantic import Field, model_validator

from schemes.model.base import Model
from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.values.quantities import Quantity


class Rule(Model):
    """Has one of `answer`, `shows`, `says`, `answer_only` and `missing_unit`."""

    answer: str | None = Field(default=None, description="A final value: `782 or 783`, or a range, `27.5 to 28.5`.")
    shows: str | None = Field(default=None, description="Working, written anywhere: `15x + 20 or -2x + 2`.")
    says: str | None = Field(default=None, description="Words, written anywhere: `ionic bonding or molecules`.")
    scores: float | None = Field(
        default=None,
        ge=0,
        description="What the whole answer earns: this for `answer`, at least this for `shows`, at most this for "
        "`says`. Without it, an `answer` counts as the right final value.",
    )
    answer_only: Literal["last_step", "full", "none"] | None = Field(
        default=None, description="The policy's setting, for this part."
    )
    missing_unit: Literal["deduct", "last_mark", "accept"] | None = Field(
        default=None, description="The policy's setting, for this part."
    )
    printed: str = Field(default="", description="The guidance that it stands for, which then refers no answer.")

    @model_validator(mode="after")
    def _can_be_applied(self) -> Self:
        if sum(map(bool, (self.answer, self.shows, self.says, self.answer_only, self.missing_unit))) != 1:
            raise ValueError("a rule has exactly one of answer, shows, says, answer_only and missing_unit")
        if (self.shows or self.says) and self.scores is None:
            raise ValueError("a rule with shows or says needs scores")
        if self.answer and not ranges_in(self.answer):
            raise ValueError(f'"{self.answer}" is not a value, several parted by "or", or a range such as "2 to 3"')
        return self


def alternatives_of(text: str) -> list[str]:
    return [each.strip() for each in re.split(r"\bor\b", text) if each.strip()]


def ranges_in(answer: str) -> list[tuple[Quantity, Quantity]]:
    """Returns the two ends of each alternative, which are the same for a single value. Empty if any is unreadable."""
    try:
        ends = [[parse_quantity(end) for end in each.split(" to ", 1)] for each in alternatives_of(answer)]
    except MathsError:
        return []
    if any(isinstance(end.value, complex) for pair in ends for end in pair):
        return []
    return [(Quantity(pair[0].value, pair[0].unit or pair[-1].unit, pair[0].place), pair[-1]) for pair in ends]
