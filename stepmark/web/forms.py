"""Checks what a page's script sends, before it is used."""

from typing import Annotated, TypeVar

from flask import abort, request
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from stepmark.web.limits import LONGEST_ANSWER

AnswerText = Annotated[str, Field(max_length=LONGEST_ANSWER)]


class Form(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


_F = TypeVar("_F", bound=Form)


def read_form(form: type[_F]) -> _F:
    try:
        return form.model_validate_json(request.get_data())
    except ValidationError as error:
        fault = error.errors()[0]
        field = fault["loc"][-1] if fault["loc"] else "request"
        if fault["type"] == "string_too_long":
            abort(413, f"The {field} is longer than the limit of {fault['ctx']['max_length']:,} characters.")
        abort(400, f"The {field} cannot be used. {fault['msg']}.")
