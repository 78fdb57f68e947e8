"""Recognises the model answers that are marked by their words, although they could be read as formulas."""

import re
from collections.abc import Sequence

from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.marking_instructions import remark
from schemes.solutions.prose.word_equations import is_in_words, read_equation
from solver.notation.vocabulary import NUMBER_WORDS

_JOINT = re.compile(r" ?[/,] ?| and | or ")
_ALTERNATIVE = re.compile(r" ?/ ?| or ")
_ABBREVIATION = re.compile(r"\d?[A-Z]{1,5}\d?")
_DESCRIBES_A_MOVE = re.compile(r"(?i)\bdescribe\b[^.]{0,60}\btransformations?\b")
_NAME = re.compile(r"[A-Za-z][a-z]{2,30}\(s\)|(?=[a-z]{0,30}[aeiou])[A-Za-z][a-z]{3,30}")
_SYMBOL = re.compile(r"[^\W\d_]{1,3}|[-+−–]\d")
_VALUES = frozenset(NUMBER_WORDS) | frozenset(
    "zero half infinity alpha beta gamma delta theta lambda omega sigma".split()
)


def is_worded(lines: Sequence[ModelLine], question: str) -> bool:
    """Says whether a model answer is an equation in words, a line of names such as "sodium / Na", or a description."""
    if _DESCRIBES_A_MOVE.search(question):
        return True
    texts = [line.text.strip(" .;") for line in lines if line.text.strip() and not remark(line.text)]
    if len(texts) != 1:
        return False
    if "=" in texts[0]:
        equation = read_equation(texts[0])
        return equation is not None and is_in_words(equation)
    first, *others = _ALTERNATIVE.split(texts[0])
    if others and sum(map(_is_name, first.split())) > 1 and first.replace(" ", "").isalpha():
        return all(_ABBREVIATION.fullmatch(other) for other in others)
    items = _JOINT.split(texts[0])
    return len(items) > 1 and any(map(_is_name, items)) and all(_is_name(i) or _SYMBOL.fullmatch(i) for i in items)


def _is_name(word: str) -> bool:
    return bool(_NAME.fullmatch(word)) and word.lower() not in _VALUES
