"""The marking rules on which boards differ."""

from typing import Literal

from pydantic import Field

from schemes.base import Model


class Policy(Model):
    smallest_mark: float = Field(default=0.5, gt=0, description="Marks are given in multiples of this.")
    tolerance: float = Field(
        default=0.01, ge=0, description="How far a value may be from the reference, as a share of it."
    )
    follow_through: Literal["always", "where_stated", "never"] = Field(
        default="always", description="Whether right working from an earlier wrong value earns its marks."
    )
    answer_only: Literal["last_step", "full", "none"] = Field(
        default="last_step", description="What a right answer without working earns."
    )
    missing_unit: Literal["deduct", "last_mark", "accept"] = Field(
        default="deduct", description="What a missing or wrong unit on a final answer costs, once in a part."
    )
    attempts: Literal["best", "first", "last"] = Field(default="best", description="Which of several attempts count.")
    wrong_option: float = Field(default=0, ge=0, description="The share of its marks that a wrong option takes away.")
    refer_below: float = Field(
        default=0.7, ge=0, le=1, description="An answer with less confidence than this is referred."
    )
