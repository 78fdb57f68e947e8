"""Makes a step of each line of a model answer in algebra, or of each of its coded marks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.model.base import FIGURE
from schemes.model.parts import Solution
from schemes.model.steps import Step
from schemes.solutions.algebra.asked_tests import text_test_for
from schemes.solutions.algebra.endings import Ending, ending_of
from schemes.solutions.printed_marks import ModelLine, is_instruction
from schemes.solutions.working.answer_layout import sub_part_starts
from schemes.solutions.working.numeric_steps import Placed
from schemes.solutions.working.step_marks import with_marks
from solver.notation.algebra.markup import CONSTANT_ALONE

MOST_STEPS = 12
_LONGEST_STEP = 400
_ANY_METHOD = "A right method"
_ADVICE = re.compile(
    r"(?i)\W{0,3}(?:allow|accept|condone|ignore|reject|do not|additional guidance"
    r"|working required|correct answer scores)\b"
)
_COMBINES_EQUATIONS = re.compile(r"\((?:\d|i{1,3})\) ?[-+−–×]")


def algebra_solution(
    lines: Sequence[ModelLine], question: str, marks: float | None
) -> tuple[Solution, list[str]] | None:
    """Returns the solution and notes on what was guessed, or None if the model answer is not wholly algebra."""
    is_coded = any(line.code for line in lines)
    lines = _by_coded_mark(lines) if is_coded else _with_constant_joined(lines)
    written = {number: text for number, line in enumerate(lines, 1) if (text := _text_of(line))}
    texts = list(written.values())
    has_sub_parts = len(sub_part_starts([text for text in texts if not _COMBINES_EQUATIONS.match(text)])) > 1
    if not 0 < len(texts) <= MOST_STEPS or max(map(len, texts)) > _LONGEST_STEP or has_sub_parts:
        return None
    test = text_test_for(texts[0], question, marks) if len(texts) == 1 else ""
    ending = Ending(test) if test else ending_of(texts, question, lines)
    if ending is None:
        return None
    placed = [
        Placed(_step(index, text, lines[number - 1], is_last=index == len(texts) and not ending.whole), number)
        for index, (number, text) in enumerate(written.items(), 1)
    ]
    steps, notes = with_marks(placed, lines, marks)
    return Solution(steps=tuple(_ended(steps, ending))), notes


def _step(index: int, text: str, line: ModelLine, is_last: bool) -> Step:
    name, title = f"line_{index}", f"Step {index}"
    return Step(name=name, title=title, shows=text, final=is_last or None, page=line.page, line=line.number)


def _ended(steps: list[Step], ending: Ending) -> list[Step]:
    """Marks the final steps as such, and gives the last its test."""
    steps = [*steps, Step(name="answer", shows=ending.whole)] if ending.whole else steps
    printed = ending.numbers or (None,) * ending.finals
    finals = [
        step.model_copy(update={"final": True, "printed": number})
        for step, number in zip(steps[-ending.finals :], printed, strict=True)
    ]
    last = finals[-1].model_copy(update={"name": "answer", "title": "Answer", "test": ending.test})
    return [*steps[: -ending.finals], *finals[:-1], last]


def _text_of(line: ModelLine) -> str:
    pieces = (" ".join(each.replace(FIGURE, "").split()) for each in line.text.split("\n"))
    return "\n".join(each for each in pieces if each and not _ADVICE.match(each) and not is_instruction(each))


def _by_coded_mark(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Makes one line of all that is printed for each mark. A mark with nothing beside it is for any right method."""
    marks: list[ModelLine] = []
    waiting: list[ModelLine] = []
    for line in lines:
        waiting.append(line)
        if line.marks:
            text = _text_of(replace(line, text=line.all_ways or "\n".join(each.text for each in waiting)))
            marks.append(replace(line, text=re.sub(r"(?m)^(?:OR|Or)\b\s?", "or ", text).removeprefix("or ")))
            waiting = []
    if rest := _text_of(ModelLine("\n".join(line.text for line in waiting))):
        return [*(replace(each, text=each.text or _ANY_METHOD) for each in marks), replace(waiting[-1], text=rest)]
    last = max((index for index, each in enumerate(marks) if each.text), default=None)
    if last is not None:  # The answer belongs to the last mark, though it is printed beside an earlier one.
        marks[last], marks[-1] = replace(marks[last], text=""), replace(marks[-1], text=marks[last].text)
    return [replace(each, text=each.text or _ANY_METHOD) for each in marks] if last is not None else []


def _with_constant_joined(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Writes out a last line that is only `+ C`, so that it is the whole answer."""
    if len(lines) < 2 or not CONSTANT_ALONE.fullmatch(lines[-1].text.strip()):
        return list(lines)
    return [*lines[:-1], replace(lines[-1], text=f"{lines[-2].text} {lines[-1].text.strip()}")]
