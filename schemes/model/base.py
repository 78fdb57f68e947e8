"""Defines the base classes and marker texts that every piece of a scheme shares."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field

FIGURE = "[figure]"
"""Stands in a question or a model answer where the document has a figure."""
GUIDANCE = "Guidance: "
"""Begins each note that holds the document's own advice to examiners."""
UNIT_PRINTED = "The unit is printed on the answer line."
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


def without_places(value: Any) -> Any:
    """Drops the places from a dumped part. A line added to a document moves every later step, and changes none."""
    if isinstance(value, list):
        return [without_places(item) for item in value]
    if isinstance(value, dict):
        kept = (key for key, item in value.items() if not _is_place(key, item))
        return {key: without_places(value[key]) for key in kept}
    return value


def _is_place(key: str, item: Any) -> bool:
    """Says whether a field records where something was printed.

    A given may bear the same name, but its value is text.
    """
    if key in ("region", "question_region"):
        return isinstance(item, list) and all(isinstance(band, list) for band in item)
    return key in ("page", "line") and not isinstance(item, str | list)
