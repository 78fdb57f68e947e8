"""Defines the marking rules on which boards differ."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Literal

from pydantic import Field, ValidationError, field_validator, model_validator

from ingest.errors import StepmarkError
from schemes.error_wording import complaint, did_you_mean
from schemes.model.base import Model

Preset = Literal["indian", "ese", "cambridge-science", "edexcel-science", "cambridge-maths", "edexcel-maths"]

_INDIAN = {
    "smallest_mark": 0.5,
    "follow_through": "always",
    "answer_only": "last_step",
    "missing_unit": "deduct",
    "attempts": "best",
    "long_lists": "best",
    "crossed_out": "ignore",
}
_SCIENCE = _INDIAN | {"smallest_mark": 1, "answer_only": "full", "missing_unit": "last_mark", "long_lists": "first"}
_MATHS = _INDIAN | {
    "smallest_mark": 1,
    "follow_through": "where_stated",
    "answer_only": "none",
    "missing_unit": "accept",
    "attempts": "last",
}
PRESETS: dict[str, Mapping[str, object]] = {
    "indian": _INDIAN,
    "ese": _INDIAN | {"attempts": "first"},
    "cambridge-science": _SCIENCE,
    "edexcel-science": _SCIENCE | {"crossed_out": "unless_replaced"},
    "cambridge-maths": _MATHS,
    "edexcel-maths": _MATHS | {"crossed_out": "unless_replaced"},
}


class Policy(Model):
    """A preset, and the settings that differ from it."""

    preset: Preset = Field(default="indian", description="A board's usual rules. Other settings override it.")
    smallest_mark: float = Field(default=0.5, ge=0.01, description="Marks are given in multiples of this.")
    tolerance: float = Field(
        default=0.01, ge=0, lt=1, description="How far a value may be from the reference: `0.01` or `1%`."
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
    long_lists: Literal["best", "first"] = Field(
        default="best", description="Which items count in a list longer than was asked for."
    )
    crossed_out: Literal["ignore", "unless_replaced"] = Field(
        default="ignore", description="Whether crossed-out work is marked when nothing replaces it."
    )
    wrong_option: float = Field(
        default=0, ge=0, le=1, description="The share of its marks that a wrong option takes away: `1/3`."
    )
    several_options: Literal["all_or_nothing", "part_marks"] = Field(
        default="all_or_nothing", description="What some of the right options earn, where several must be chosen."
    )
    refer_below: float = Field(
        default=0.7, ge=0, le=1, description="An answer with less confidence than this is referred."
    )

    @model_validator(mode="before")
    @classmethod
    def _start_from_preset(cls, settings: Any) -> Any:
        if not isinstance(settings, dict):
            return settings
        return {**PRESETS.get(str(settings.get("preset")), {}), **settings}

    @field_validator("tolerance", "wrong_option", "refer_below", mode="before")
    @classmethod
    def _read_share(cls, share: Any) -> Any:
        if not isinstance(share, str) or not ("/" in share or share.endswith("%")):
            return share
        try:
            return float(share[:-1]) / 100 if share.endswith("%") else float(Fraction(share.replace(" ", "")))
        except (ValueError, ArithmeticError):
            return share

    def with_settings(self, settings: Mapping[str, str]) -> "Policy":
        """Returns this policy with some settings overridden. A `preset` applies first, wherever it stands."""
        for key in settings:
            if key not in Policy.model_fields:
                hint = did_you_mean(key, Policy.model_fields) or f" The settings are {', '.join(Policy.model_fields)}."
                raise StepmarkError(f'There is no setting "{key}".{hint}')
        try:
            return Policy.model_validate(
                {**self.model_dump(), **PRESETS.get(settings.get("preset", ""), {}), **settings}
            )
        except ValidationError as error:
            first = error.errors()[0]
            raise StepmarkError(f"The setting {complaint(str(first['loc'][0]), first)}") from None


def read_settings(pairs: list[str] | None) -> dict[str, str]:
    """Parses `KEY=VALUE` as typed after `--set`."""
    settings = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals:
            raise StepmarkError(f'The setting "{pair}" has no value. Write KEY=VALUE, as in missing_unit=accept.')
        settings[key.strip().lower().replace("-", "_")] = value.strip().lower()
    return settings
