"""Words decisions for the command line."""

from typing import assert_never

from grader import decisions as d
from reports.wording import adjustment_in_words, figure, listed


def decision_in_words(decision: d.Decision) -> str:
    change = decision.change
    words = _what(change)
    if isinstance(change, d.AnswerChange | d.Identify):
        words = f"{subject_of(change)}: {words}"
    if decision.before != decision.after and not isinstance(change, d.Move):
        words += f" The answer goes from {marks_in_words(decision.before)} to {marks_in_words(decision.after)}."
    return words


def subject_of(change: d.Change) -> str:
    if isinstance(change, d.AnswerChange):
        return f"{change.candidate}, {change.question or 'unplaced text'}"
    return getattr(change, "candidate", None) or "an adjustment"


def marks_in_words(marks: float | None) -> str:
    return "no answer" if marks is None else figure(marks)


def _what(change: d.Change) -> str:
    match change:
        case d.Confirm():
            return "marks confirmed." if change.step is None else f'step "{change.step}" confirmed.'
        case d.SetMarks():
            return f"{figure(change.marks)} given" + ("." if change.step is None else f' for step "{change.step}".')
        case d.Comment():
            return f'comment "{change.text}"' if change.text else "comment removed."
        case d.CorrectLine() | d.Move() | d.ChooseOption() | d.FileRegion():
            return _what_of_the_text(change)
        case d.SecondMark():
            return f"the second marker gives {figure(change.marks)}."
        case d.AgreedMark():
            return f"{figure(change.marks)} agreed."
        case d.SpotCheck():
            return f"a spot check gives {figure(change.marks)}."
        case d.Identify():
            return f"the script is {change.to}'s."
        case d.Drop() | d.Scale() | d.Grace():
            return adjustment_in_words(change)
        case d.Undo():
            return f"Action {change.action} is undone."
        case _:
            assert_never(change)


def _what_of_the_text(change: d.TextChange) -> str:
    match change:
        case d.CorrectLine():
            return f'line {change.line} corrected to "{change.text}".'
        case d.Move():
            lines = f"line {listed([str(line) for line in change.lines])} " if change.lines else ""
            return f"{lines}moved to {change.to or 'the unplaced text'}."
        case d.ChooseOption():
            return f"the option is {change.option}." if change.option else "no option was chosen."
        case d.FileRegion():
            return f"given a stretch of page {change.page}."
        case _:
            assert_never(change)
