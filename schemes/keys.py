"""The key of a multiple-choice question."""

import re

_OPTION = re.compile(r"[a-z]|[1-9]")


def right_choices(key: str) -> list[frozenset[str]]:
    """Each set of options that earns the marks: `b`, `a or c` for either, `a, c` for both. Empty if it is no key."""
    alternatives = re.split(r"\bor\b|[/|]", key.lower())
    choices = [frozenset(re.findall(r"\w+", alternative)) - {"and"} for alternative in alternatives]
    return choices if all(choice and all(map(_OPTION.fullmatch, choice)) for choice in choices) else []
