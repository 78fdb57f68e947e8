"""Holds the numbers that each college sets for itself, such as the pass mark, the grade bands and the sample's size."""

from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import Field, StringConstraints, ValidationError, model_validator

from ingest.errors import StepmarkError
from schemes.model.base import Model

Percent = Annotated[float, Field(ge=0, le=100)]

USUAL_BANDS = {"Distinction": 75.0, "First class": 60.0, "Second class": 50.0}
FAIL = "Fail"
_SAMPLE_SIZES = "give a number of scripts, a percentage such as 10%, or root"


class ModerationRules(Model):
    pass_percent: Percent = 40
    bands: dict[str, Percent] | None = None
    """The percentage at which each grade above a bare pass begins."""
    borderline: Percent = 2
    """A total this close below a boundary, as a percentage of the paper, is borderline."""
    tolerance: Percent = 5
    """How far two markers' totals may differ, as a percentage of the paper."""
    sample: Annotated[str, StringConstraints(pattern=r"^(root|[0-9]{1,6}|([0-9]{1,2}(\.[0-9]+)?|100)%)$")] = "root"
    """A number of scripts, a percentage, or `root` for the square root of the cohort. The last two give at least 10."""
    all_fails: bool = False
    """Every fail and borderline joins the sample, however many there are."""
    seed: int = 1
    outcome_target: Percent = 60
    """The score with which a student attains a course outcome."""
    outcome_levels: tuple[Percent, Percent, Percent] = (60, 70, 80)
    """The shares of students who must attain an outcome for levels 1, 2 and 3."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if list(self.outcome_levels) != sorted(self.outcome_levels):
            raise ValueError("the outcome levels must rise, as in 60,70,80")
        starts = list((self.bands or {}).values())
        if len(set(starts)) < len(starts) or min(starts, default=100) < self.pass_percent or FAIL in (self.bands or ()):
            raise ValueError(
                f"each band must begin at its own percentage, at or above the pass ({self.pass_percent:g})"
            )
        return self

    def boundaries(self, out_of: float) -> dict[str, float]:
        """Returns the marks at which each passing grade begins, from the top down."""
        usual = {name: start for name, start in USUAL_BANDS.items() if start > self.pass_percent}
        starts = dict(usual if self.bands is None else self.bands)
        if self.pass_percent not in starts.values():
            starts["Bare pass" if "Pass" in starts else "Pass"] = self.pass_percent
        return {name: in_marks(starts[name], out_of) for name in sorted(starts, key=starts.__getitem__, reverse=True)}


def amended(rules: ModerationRules, changes: Mapping[str, object]) -> ModerationRules:
    try:
        return ModerationRules.model_validate(rules.model_dump() | dict(changes))
    except ValidationError as error:
        fault = error.errors()[0]
        rule = str(fault["loc"][0]) if fault["loc"] else ""
        cause = _SAMPLE_SIZES if rule == "sample" else fault["msg"].removeprefix("Value error, ")
        subject = f"The rule “{rule.replace('_', ' ')}”" if rule else "These rules"
        raise StepmarkError(f"{subject} cannot be used: {cause[0].lower()}{cause[1:]}.") from None


def in_marks(percent: float, out_of: float) -> float:
    return round(percent * out_of / 100, 4)
