"""What every piece of a scheme shares."""

from pydantic import BaseModel, ConfigDict, Field

FIGURE = "[figure]"
"""Stands in a question or a model answer where the document has a figure."""
UNREAD = "Could not be read"
"""Begins each note about a calculation that was not understood. The audit counts them."""


class Model(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, defer_build=True, allow_inf_nan=False
    )


class Located(Model):
    page: int | None = Field(default=None, description="Its page in the document that it was imported from.")
    line: int | None = Field(default=None, description="Its line in the text document that it was imported from.")
    notes: tuple[str, ...] = Field(
        default=(), description="Remarks for the examiner: what was guessed, or could not be read."
    )
