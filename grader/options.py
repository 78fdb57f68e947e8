"""Multiple choice."""

import re

from grader.awards import Award, Marking, Outcome
from schemes.model import Part
from schemes.policy import Policy

_LETTER = r"[(\[]?\b([a-e])\b[)\]]?"
_ONLY_LETTERS = re.compile(rf"^\W*(?:(?:ans(?:wer)?|option|choice|is|or|and)\b\W*|{_LETTER}\W*)+$", re.IGNORECASE)
_ANNOUNCED = re.compile(
    rf"\b(?:ans(?:wer)?|option|choice)\b(?:\W+(?:is|option))*\W*{_LETTER}(?=[ ]*(?:$|[^\w\s=]|is\b|or\b|and\b|\d))"
    rf"(?:\s*(?:or|and|/|,)\s*{_LETTER}(?!\s*=))?|^\W*\(?([a-e])\)",
    re.IGNORECASE,
)


def mark_option(part: Part, key: str, text: str, policy: Policy) -> Marking:
    chosen = _chosen(text, part.options)
    right = key.strip("() ").lower()

    def marking(marks: float, outcome: Outcome, reason: str) -> Marking:
        line = max(chosen.values(), default=None)
        evidence = text.split("\n")[line - 1].strip() if line else ""
        award = Award("option", "Option", marks, part.max_marks, outcome, reason, line, evidence, expected=f"({right})")
        option = next(iter(chosen)) if len(chosen) == 1 else None
        return Marking((award,), first_error_line=line if outcome is Outcome.WITHHELD else None, option=option)

    if not chosen:
        return marking(0, Outcome.REFERRED, "No option letter was found in the answer.")
    letters = " and ".join(f"({letter})" for letter in chosen)
    if len(chosen) > 1:
        return marking(0, Outcome.REFERRED, f"The answer names {letters}; of rival answers none counts.")
    if right in chosen:
        return marking(part.max_marks, Outcome.AWARDED, f"{letters} is right.")
    return marking(0 - policy.wrong_option * part.max_marks, Outcome.WITHHELD, f"{letters} is not the right option.")


def _chosen(text: str, options: dict[str, str]) -> dict[str, int]:
    """The letters that an answer puts forward, each with its line."""
    by_wording = {" ".join(wording.lower().split()): letter.lower() for letter, wording in options.items()}
    chosen = {}
    for number, line in enumerate(text.lower().split("\n"), 1):
        line = " ".join(line.split())
        if line in by_wording:
            letters = [by_wording[line]]
        elif len(line) < 60 and _ONLY_LETTERS.match(line):
            letters = re.findall(_LETTER, line)
        else:
            letters = [letter for found in _ANNOUNCED.findall(line) for letter in found if letter]
        chosen |= dict.fromkeys(letters, number)
    return chosen
