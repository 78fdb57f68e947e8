"""Decides whether a model answer is algebra, and makes a step of each of its lines."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from ingest.text.cue_words import ASKS_TO_SHOW
from schemes.model.base import FIGURE
from schemes.model.parts import Solution
from schemes.model.steps import Step
from schemes.solutions.algebra.asked_tests import comparison_for, forms_for, text_test_for
from schemes.solutions.algebra.routing import is_algebra
from schemes.solutions.algebra.whole_answers import whole_answer
from schemes.solutions.printed_marks import ModelLine, is_instruction
from schemes.solutions.working.answer_layout import sub_part_starts
from schemes.solutions.working.numeric_steps import Placed
from schemes.solutions.working.step_marks import with_marks
from solver.algebra.compare import Value, expressions_in
from solver.algebra.cue_words import AS_REQUIRED, NAMING
from solver.algebra.meanings import meaning_of
from solver.algebra.model_answers import ModelAnswer, read_model
from solver.algebra.problems import Problem, read_problem
from solver.notation.algebra.markup import CONSTANT_ALONE
from solver.notation.algebra.statements import Line, Statement
from solver.values.answer_tests import AnswerTest, Comparison, read_test
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula, compare_expressions
from solver.values.kinds.lists import Assignment, Listing, Ratio
from solver.values.sampling import value_at, variables
from solver.values.verdicts import SAME

MOST_STEPS = 12
_LONGEST_STEP = 400
_WORDS_A_LINE, _WORDS_BESIDE_THE_ANSWER = 8, 4
_ANY_METHOD = "A right method"
_ADVICE = re.compile(
    r"(?i)\W{0,3}(?:allow|accept|condone|ignore|reject|do not|additional guidance"
    r"|working required|correct answer scores)\b"
)
_WORD = re.compile(r"(?<![\\A-Za-z])(?!sin|cos|tan|sqrt|log|exp|theta|alpha)[A-Za-z]{4,}")
_EXPLAINS = re.compile(r"(?i)\b(?<!that )(?<!which )(?:explain|describe|discuss|define|why|justify|sketch|draw)\b")
_TO_SHOW = re.compile(rf"(?i)\b{ASKS_TO_SHOW}\b")
_ASKS_FOR_POINTS = re.compile(r"\bcoordinates of (?:[A-Z] and [A-Z]\b|the (?:\w{1,12} ){0,2}points\b)")
_ASKS_FOR_ROOTS = re.compile(r"(?i)\b(?:values|solutions|roots|solve|other (?:possible )?value)\b")
_COMBINES_EQUATIONS = re.compile(r"\((?:\d|i{1,3})\) ?[-+−–×]")
_LEADS_ON = re.compile(r"⇒|\b(?:so|or|gives|hence|leading to|therefore)\b")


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
    ending = _Ending(test) if test else _algebra_ending(texts, question, is_coded)
    if ending is None:
        return None
    placed = [
        Placed(Step(name=f"line_{index}", title=f"Step {index}", shows=text, page=line.page, line=line.number), number)
        for index, (number, text) in enumerate(written.items(), 1)
        for line in [lines[number - 1]]
    ]
    steps, notes = with_marks(
        [replace(each, step=_final(each.step, each is placed[-1])) for each in placed], lines, marks
    )
    return Solution(steps=tuple(ending.applied_to(steps))), notes


def _final(step: Step, is_final: bool) -> Step:
    return step.model_copy(update={"final": is_final or None})


@dataclass(frozen=True, slots=True)
class _Ending:
    """How a model answer gives its final answer."""

    test: str
    finals: int = 1
    """How many of its last steps give it."""
    whole: str = ""
    """The answer that its steps make together, where none of them is it."""
    numbers: tuple[str, ...] = ()
    """The value of each final step, where they are plain numbers that a later part could use."""

    def applied_to(self, steps: list[Step]) -> list[Step]:
        if self.whole:
            steps = [*(_final(step, False) for step in steps), Step(name="answer", shows=self.whole)]
        first = len(steps) - self.finals
        printed = self.numbers or (None,) * self.finals
        finals = [
            step.model_copy(update={"final": True, "printed": number})
            for step, number in zip(steps[first:], printed, strict=True)
        ]
        last = finals[-1].model_copy(update={"name": "answer", "title": "Answer", "test": self.test})
        return [*steps[:first], *finals[:-1], last]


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


def _algebra_ending(texts: list[str], question: str, is_coded: bool) -> _Ending | None:
    """Returns how a model answer in algebra ends, or None if it is not algebra."""
    is_proof = bool(_TO_SHOW.search(question))
    words = [len(_WORD.findall(text)) for text in texts]
    is_wordy = words[-1] > _WORDS_BESIDE_THE_ANSWER or (not is_coded and sum(words) > _WORDS_A_LINE * len(texts))
    if is_wordy or _EXPLAINS.search(question):
        return None
    problem = read_problem(question, "\n".join(texts))
    model = read_model(texts, 1, AnswerTest(), problem)
    whole = whole_answer(model, question, problem) if is_coded else ""
    texts, finals = ([*texts, whole], 1) if whole else (texts, _final_lines(model, problem, question))
    model = read_model(texts, finals, AnswerTest(), problem)
    if model.final is None or not (model.steps[-1].is_worded or _ends_plainly(model.steps[-1].lines[-1])):
        return None
    if finals == 1 and not whole and _is_piecemeal(model):
        return None
    comparison = comparison_for(model.final, question, problem)
    forms = forms_for(model.final, question) if comparison is not Comparison.INTERVAL and not is_proof else []
    if not (whole or is_algebra(model, model.final, question, problem, forms)):
        return None
    test = ", ".join([*([comparison] if comparison is not Comparison.EQUIVALENT or not forms else []), *forms])
    if read_model(texts, finals, read_test(test), problem).final is None:
        return None
    return _Ending(test, finals, whole, _numbers(model.final, finals))


def _numbers(final: Value, finals: int) -> tuple[str, ...]:
    values = final.values if isinstance(final, Assignment) else [final] if isinstance(final, Formula) else []
    sizes = [size for each in values if isinstance(size := value_at(each.expr), float)]
    return tuple(f"{size:.4g}" for size in sizes) if len(sizes) == len(values) == finals else ()


def _final_lines(model: ModelAnswer, problem: Problem, question: str) -> int:
    """Counts the last lines, where each gives the value of another of the question's unknowns, a root or a point."""
    ends = (meaning_of(step.statements[-1]) if len(step.statements) == 1 else None for step in reversed(model.steps))
    points = list(takewhile(lambda each: isinstance(each, Array) and each.is_vector, ends))
    if len(set(points)) > 1 and _ASKS_FOR_POINTS.search(question):
        return len(points)
    unknowns = {name for equation in problem.equations for name in equation.variables}
    found: list[list[Formula]] = []
    for step in reversed(model.steps):
        value = meaning_of(step.statements[-1]) if step.statements else None
        values = value.values if isinstance(value, Assignment) else [value] if isinstance(value, Formula) else []
        names = {each.name for each in values}
        later = [each for line in found for each in line]
        if not values or "" in names or variables(*(each.expr for each in values)):
            break
        is_root = {each.name for each in later} == names and len(names) == 1 and bool(_ASKS_FOR_ROOTS.search(question))
        is_other_root = is_root and all(compare_expressions(each.expr, values[0].expr) != SAME for each in later)
        named_later = {each.name for each in later}
        is_other_unknown = not names & named_later and names | named_later <= unknowns
        if found and not is_other_root and not is_other_unknown:
            break
        found.append(list(values))
    return max(len(found), 1)


def _is_piecemeal(model: ModelAnswer) -> bool:
    """Says whether the last line may hold only some of the roots, since the line above it gives others."""
    above = [meaning_of(each) for step in model.steps[-2:-1] for each in step.statements]
    name = model.final.name if isinstance(model.final, Formula | Listing) else ""
    roots = [each for each in above if isinstance(each, Formula | Listing) and name and each.name == name]
    found = [expr for each in roots for expr in expressions_in(each) if not variables(expr)]
    ends = expressions_in(model.final) if model.final else []
    return bool(found) and not any(compare_expressions(one, end) == SAME for one in found for end in ends)


def _is_one_of_a_kind(stated: Sequence[Statement]) -> bool:
    """Says whether "and" leads to a ratio of the values before it, or joins equations that are answers together."""
    values = [meaning_of(each) for each in stated]
    are_curves = all(isinstance(each, Equation) for each in values)
    return stated[-1].before == "and" and (are_curves or isinstance(values[-1], Ratio))


def _ends_plainly(line: Line) -> bool:
    """Says whether a line is one answer, with no words after it that could be a unit or a second answer."""
    stated = [each for each in line.statements if not each.is_aside and each.chains[0].signs != ("≠",)]
    stated = [each for each in stated[:-1] if not NAMING.search(each.before)] + stated[-1:]
    if not stated:
        return not line.statements
    is_one = len(stated) == 1 or bool(_LEADS_ON.search(stated[-1].before)) or _is_one_of_a_kind(stated)
    return is_one and not re.search(r"\w", AS_REQUIRED.sub("", stated[-1].after))
