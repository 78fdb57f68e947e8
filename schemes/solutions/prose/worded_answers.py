"""Recognises the model answers that are marked by their words, although they could be read as formulas."""

import re
from collections.abc import Sequence

from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.marking_instructions import remark
from schemes.solutions.prose.word_equations import is_in_words, read_equation
from solver.notation.vocabulary import NUMBER_WORDS

_JOINT = re.compile(r" ?[/,] ?| and | or ")
_NAME = re.compile(r"[A-Za-z][a-z]{2,30}\(s\)|(?=[a-z]{0,30}[aeiou])[A-Za-z][a-z]{3,30}")
_SYMBOL = re.compile(r"[^\W\d_]{1,3}")
_VALUES = frozenset(NUMBER_WORDS) | frozenset(
    "zero half infinity alpha beta gamma delta theta lambda omega sigma".split()
)


def is_worded(lines: Sequence[ModelLine]) -> bool:
    """Says whether a model answer is one equation in words, or one line of names such as "sodium / Na"."""
    texts = [line.text.strip(" .;") for line in lines if line.text.strip() and not remark(line.text)]
    if len(texts) != 1:
        return False
    if "=" in texts[0]:
        equation = read_equation(texts[0])
        return equation is not None and is_in_words(equation)
    items = _JOINT.split(texts[0])
    names = [item for item in items if _NAME.fullmatch(item) and item.lower() not in _VALUES]
    return len(items) > 1 and bool(names) and all(item in names or _SYMBOL.fullmatch(item) for item in items)
