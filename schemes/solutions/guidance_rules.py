"""Turns the guidance in a part's notes and model answer into rules, where it can be understood."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ingest.text.cue_words import ASKS_FOR_WORKING
from schemes.model.base import GUIDANCE, UNIT_PRINTED
from schemes.model.parts import Part
from schemes.model.rules import Rule, ranges_in
from schemes.model.steps import Step
from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.values.quantities import Quantity

_NEAR = 0.15
"""A value that is allowed without a word on its worth must be this near the final one. Else it is another step's."""

_MARKS = r"(?P<marks>\d|full|all|both|zero|no)"
_ANSWER_OF = r"(?:(?:an? |the )?(?:correct |final )?answers? (?:of |is |= ?)?)?"
_SCORES = re.compile(
    rf"(?i)(?:if [^,]{{1,60}}, |if )?{_ANSWER_OF}(?P<values>[−–-]?\d.{{0,70}}?),? (?:scores?|gets?|gains?|award) "
    rf"{_MARKS}(?: marks?)?(?: only| max)?(?: for [a-z ]{{1,50}})?"
)
_SPECIAL_CASE = re.compile(
    r"(?i)(?:SC ?[BM]?(?P<marks>\d) (?:for )?|(?:award|allow) (?P<count>\d) marks? for (?=(?:an? )?answer))"
    rf"{_ANSWER_OF}(?P<values>[−–-]?\d.{{0,70}})"
)
_ALLOWS = re.compile(
    r"(?i)(?:(?:allow|accept|condone):? (?:any )?(?:answers?|values?)? ?"
    r"(?:of |in (?:the )?range(?: of)? |from |between )?"
    r"|(?=awrt))(?P<rounds>awrt ?|(?:which|that) rounds? to |rounding to )?(?P<values>[−–-]?\d.{0,70})"
)
_REJECTS = re.compile(
    r"(?i)(?:reject|do not (?:allow|accept)) (?:any )?(?:references? to |mention of )?(?P<what>.{1,150}) "
    r"for (?:both|all)(?: \w{1,5})? marks"
)
_PART_MARKS = re.compile(r"(?:[BM]\d )?\(?[BM](?P<marks>[1-5]) (?:for )?(?P<what>.{1,400})")
_ANSWER_SUFFICES = re.compile(
    r"(?i)(?:an? )?correct answers? (?:only |alone |with(?:out| no| or without) working )?(?:scores?|gains?|gets?) "
    r"(?:full|all|both|\d)(?: marks)?(?: \(unless from obviou?s(?:ly)? incorrect working\))?"
    r"|award \W?\d\W? (?:marks )?for an? (?:bald )?correct (?:final )?answer|(?:no working|working not) required"
)
_IGNORES_UNITS = re.compile(
    r"(?i)(?:ignore|condone) (?:(?:any|missing|incorrect|wrong|or) ){0,3}units?|units? not (?:required|needed)"
)
ON_DEPENDENCE = re.compile(
    r"(?i)(?:MP?\d (?:is )?)?dep(?:endent)?\.? on (?:correct |the )?"
    r"(?:(?:MP?\d){1,4}|(?:previous|1st|first) (?:mark|M1))\b"
)
_NEEDS_WORKING = re.compile(r"(?i)working (?:is )?required")
_ASKS_FOR_WORKING = re.compile(rf"(?i)\b{ASKS_FOR_WORKING}")
_ROUNDING = re.compile(
    r"(?i)(?:final )?answer (?:must be )?(?:given )?to (?P<digits>[1-6]) ?"
    r"(?:(?P<figures>s\.? ?f|sig(?:nificant|\.)? fig(?:ure)?s?)|d\.? ?p|decimal places?)"
)
_IN_BRACKETS = re.compile(r"[(\[]((?i:accept|allow|condone|awrt)\b(?:[^()\[\]]|\([^()]{0,20}\)){1,100})[)\]]")
_OPTIONAL_UNIT = re.compile(r"(?<=[\d)]) ?\((?=[A-Za-z°Ω%μ])(?:[^()=]|\([−–-]?\d\)){1,16}\)")
_LEAD_IN = re.compile(r"^(?:for )?(?:sight of |an answer of )?| (?:oe|seen)\b.{0,80}|,? where .{0,80}")
_WORD = re.compile(r"(?<![A-Za-z])(?!sin|cos|tan|log|sqrt)[A-Za-z]{3}")


def guidance_notes(part: Part) -> list[str]:
    """Returns those of a part's notes that are the scheme's own advice to examiners."""
    return [note.removeprefix(GUIDANCE)[:500] for note in part.notes if note.startswith(GUIDANCE)]


def is_guidance(line: str) -> bool:
    """Says whether a line of a model answer only tells the examiner what some other answer earns, or needs."""
    line = line[:500].strip(" .;")
    if found := _SCORES.fullmatch(line) or _SPECIAL_CASE.fullmatch(line):
        return bool(_values(found["values"]))
    is_aside = line.startswith("(B") and line.endswith(")") and " for " in line and _PART_MARKS.fullmatch(line)
    return bool(
        is_aside or ON_DEPENDENCE.match(line) or _ANSWER_SUFFICES.fullmatch(line) or _NEEDS_WORKING.fullmatch(line)
    )


def with_rules(part: Part) -> Part:
    """Returns a solved leaf with the rules that its guidance gives, after any that it has already."""
    if part.key:
        return part
    lines = [*guidance_notes(part), *(line[:500] for line in part.answer.split("\n"))]
    advice = [each.strip(" .;") for line in lines for each in (line, *_IN_BRACKETS.findall(line))]
    found = [rule for sentence in advice for rule in _rules(sentence, part)]
    if part.steps and _ASKS_FOR_WORKING.search(part.text):
        found.append(Rule(answer_only="none"))
    if part.steps and _has_optional_unit(part):
        found.append(Rule(missing_unit="accept"))
    asked = next(filter(None, map(_ROUNDING.fullmatch, advice)), None)
    rounding = {"figures" if asked["figures"] else "places": int(asked["digits"])} if asked else {}
    final = final_step(part)
    steps = tuple(step.model_copy(update=rounding) if rounding and step is final else step for step in part.steps)
    return part.model_copy(update={"rules": tuple(dict.fromkeys((*part.rules, *found))), "steps": steps})


def final_step(part: Part) -> Step | None:
    """Returns the step that gives the part's one final value, if it has just one."""
    finals = [step for step in part.steps if step.final] or part.steps[-1:]
    return finals[0] if len(finals) == 1 and not finals[0].shows else None


def _has_optional_unit(part: Part) -> bool:
    """Says whether the last value of the model answer has its unit in brackets, as in `79 (kg)`."""
    values = [line for line in part.answer.split("\n") if re.search(r"\d", line) and not re.match("[a-z]{5,6} ", line)]
    return bool(values) and bool(re.search(rf"{_OPTIONAL_UNIT.pattern};?(?:  .{{1,10}})?$", values[-1][-60:]))


def _rules(sentence: str, part: Part) -> Iterator[Rule]:
    if found := _REJECTS.fullmatch(sentence):
        if values := _values(found["what"].rpartition("=")[2]):
            yield Rule(answer=values, scores=0, printed=sentence)
        elif part.points:
            yield Rule(says=found["what"].replace(" / ", " or "), scores=0, printed=sentence)
    elif part.steps:
        yield from _about_working(sentence, part)


def _about_working(sentence: str, part: Part) -> Iterator[Rule]:
    if sentence == UNIT_PRINTED.rstrip(".") or _IGNORES_UNITS.fullmatch(sentence):
        yield Rule(missing_unit="accept", printed=sentence)
    elif _ANSWER_SUFFICES.fullmatch(sentence):
        yield Rule(answer_only="full", printed=sentence)
    elif _NEEDS_WORKING.fullmatch(sentence):
        yield Rule(answer_only="none", printed=sentence)
    elif found := _SCORES.fullmatch(sentence) or _SPECIAL_CASE.fullmatch(sentence):
        marks = _marks(found["marks"] or found["count"], part)
        if (values := _values(found["values"])) and marks <= part.max_marks and final_step(part):
            yield Rule(answer=values, scores=marks, printed=sentence)
    elif found := _ALLOWS.fullmatch(sentence):
        values = _values(found["values"], is_range="between" in sentence.lower())
        values = values and (_rounding_to(values) if found["rounds"] else values)
        if values and _is_near_final(values, part):
            yield Rule(answer=values, printed=sentence)
    elif (found := _PART_MARKS.fullmatch(sentence)) and int(found["marks"]) < part.max_marks:
        yield from _part_marks(found)


def _part_marks(found: re.Match[str]) -> Iterator[Rule]:
    """Makes a rule of the alternatives that are written in symbols. Any in words are left to refer."""
    what = found["what"].removesuffix(")") if found["what"].count(")") > found["what"].count("(") else found["what"]
    ways = [_LEAD_IN.sub("", way).strip(" .") for way in what.split(" or ")]
    plain = ways[: next((index for index, way in enumerate(ways) if _WORD.search(way) or len(way) < 3), len(ways))]
    if plain:
        is_whole = plain == ways and not re.search(r"\b(?:oe|where)\b", what)
        yield Rule(shows=" or ".join(plain), scores=int(found["marks"]), printed=found[0] if is_whole else "")


def _marks(written: str, part: Part) -> float:
    return float(written) if written.isdecimal() else 0 if written.lower() in ("zero", "no") else part.max_marks


def _values(text: str, is_range: bool = False) -> str | None:
    """Rewrites `782 / 783 (cm^3)` or `27.5 – 28.5` as a rule's `answer`, if that is all that the text holds."""
    text = _OPTIONAL_UNIT.sub("", re.sub(r"…|\.{3}|(?<=\d) (?=\d{3}\b)", "", text)).strip()
    text = re.sub(r"(?<=\d) ?[–−‒-] ?(?=\d)" + "| and " * is_range, " to ", re.sub(r" / |, | OR ", " or ", text))
    text = re.sub(r"(?<=\d) ?x ?(?=10)", " × ", text)
    ranges = ranges_in(text) if not re.search(r"[+÷=]| (?:for|if|in|as|and|from|with|only)\b", text) else []
    is_sound = all(low.place and abs(low.value) <= abs(high.value) <= 2 * abs(low.value) for low, high in ranges)
    return text if ranges and is_sound else None


def _rounding_to(values: str) -> str | None:
    (value, high), *others = ranges_in(values)
    if others or value != high:
        return None
    middle, unit = value.value.real, f" {value.unit.written}" if value.unit else ""
    return f"{middle - value.place / 2:.10g} to {middle + 0.4999 * value.place:.10g}{unit}"


def _is_near_final(values: str, part: Part) -> bool:
    """Says whether all of a rule's values are near the part's final one."""
    final = final_step(part)
    try:
        printed = parse_quantity(f"{final.printed or final.formula} {final.unit}") if final else None
    except MathsError:
        return False
    ends: list[Quantity | None] = [
        end.to(printed.unit) if end.unit and printed else end for pair in ranges_in(values) for end in pair
    ]
    return printed is not None and all(
        end is not None and abs(end.value - printed.value) <= _NEAR * abs(printed.value) for end in ends
    )
