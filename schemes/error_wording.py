"""Words a scheme's faults for its author."""

import re
from collections.abc import Iterable

from pydantic_core import ErrorDetails

_LONGEST_QUOTE = 60
_WANTED = {
    "float_parsing": "a number",
    "float_type": "a number",
    "finite_number": "a number",
    "int_parsing": "a whole number",
    "int_parsing_size": "a smaller number",
    "int_type": "a whole number",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
    "string_type": "text",
    "tuple_type": "a list",
    "dict_type": "a set of `name: value` pairs",
    "model_type": "a set of `field: value` pairs",
    "greater_than_equal": "{ge:,g} or more",
    "greater_than": "more than {gt:,g}",
    "less_than_equal": "{le:,g} or less",
    "less_than": "less than {lt:,g}",
    "literal_error": "{expected}",
}


def quoted(text: str) -> str:
    text = " ".join(text.split())
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:_LONGEST_QUOTE]}…"'


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """Returns a sentence to add to a message, or nothing if no known word is near."""
    from difflib import get_close_matches

    by_spelling = {each.lower(): each for each in known}
    nearest = get_close_matches(word.lower()[:_LONGEST_QUOTE], by_spelling, n=1)
    return f' Did you mean "{by_spelling[nearest[0]]}"?' if nearest else ""


def complaint(field: str, error: ErrorDetails) -> str:
    """Gives Pydantic's finding about one field, in plain words."""
    if error["type"] == "missing":
        return f'"{field}" is missing.'
    if error["type"] not in _WANTED:
        return f'"{field}" cannot be used: {error["msg"]}.'
    wanted, found = _WANTED[error["type"]].format(**error.get("ctx", {})).replace("'", '"'), error["input"]
    if isinstance(found, dict | list):
        hint = " Put text that holds a colon, or starts with a bracket, in quotes." * (wanted == "text")
        return f'"{field}" must be {wanted}, not {"a list" if isinstance(found, list) else "`name: value`"}.{hint}'
    return f'"{field}" must be {wanted}, not {quoted(str(found))}.' + did_you_mean(
        str(found), re.findall(r'"(.+?)"', wanted)
    )
