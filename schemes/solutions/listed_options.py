"""Reads the options that a multiple-choice question lists."""

import re

from schemes.model.parts import Part

_OPTION = re.compile(r"(?:^|(?<=\s))\(?([a-eA-E])[).] +(?=\S)")
_BARE_OPTION = re.compile(r"(?m)^([A-E]) +(?=\S)")
_ORDERING = re.compile(r"(?i)\b(?:order|sequence|arrange)\b")


def options_in(question: str) -> tuple[str, dict[str, str]]:
    """Returns the question without its options, and the options by letter."""
    for option in (_OPTION, _BARE_OPTION):
        stem, *pieces = option.split(question)
        letters = [letter.lower() for letter in pieces[::2]]
        is_true_or_false = [text.strip(" .\n").lower() for text in pieces[1::2]] == ["true", "false"]
        if (len(letters) > 2 or is_true_or_false) and letters == list("abcde"[: len(letters)]):
            texts = (text.strip().removesuffix("\n-") for text in pieces[1::2])
            return stem.strip("\n -"), dict(zip(letters, texts, strict=True))
    return question, {}


def offers_options(part: Part) -> bool:
    """Says whether a leaf has options to choose among. Items that are to be put in order are not options."""
    return bool(part.options or (options_in(part.text)[1] and not _ORDERING.search(part.text)))
