"""Describes how an answer was read and explained, for whoever maintains a scheme or the marker."""

from __future__ import annotations

from collections.abc import Iterator

from grader.working.answer import Answer
from grader.working.explanation import Explanation, StepReading
from grader.working.working_marker import WorkingMarker
from solver.tracing.traced_results import Result


def described(marker: WorkingMarker, text: str) -> Iterator[str]:
    """Yields how each line was read, the best explanation, and where the runner-up differs from it."""
    answer = marker.read(text)
    yield from _lines(answer)
    if answer.trace.working.refused:
        return
    found = marker.explanations(answer)
    best = next(found)
    yield _heading("Best explanation", best, marker, answer)
    yield from (lines := _steps(best, marker))
    other = next(found, None)
    yield _heading("Runner-up", other, marker, answer) if other else "No other explanation comes near."
    yield from (line for line in _steps(other, marker) if line not in lines) if other else ()


def _steps(explanation: Explanation, marker: WorkingMarker) -> list[str]:
    values = ((marker.reference.steps[key].step.name, each) for key, each in explanation.readings.items())
    return [f"  {name}: {_reading(each)}" for name, each in (*values, *explanation.checkpoints.items())]


def _lines(answer: Answer) -> Iterator[str]:
    working = answer.trace.working
    for number, line in enumerate(answer.lines, 1):
        results = [_result(each, answer) for each in answer.trace.results if each.last_line == number]
        claims = [" = ".join(term.text for term in each.terms) for each in working.claims if each.line == number]
        unread = working.refused.get(number) or ("not read" if number in working.unread else "")
        if line.strip():
            yield f"{number:>3}  {line}"
            notes = [*results, unread] if results else [*(f"claims {each}" for each in claims), unread]
            yield from (f"       {note}" for note in list(filter(None, notes)) or ["no mathematics"])


def _result(result: Result, answer: Answer) -> str:
    linked, notes = answer.graph.links.get(result), []
    if result.is_given:
        notes.append("a given")
    if linked and linked.inputs:
        sources = (f"line {each.last_line}" if each.last_line else str(each.quantity) for each in linked.inputs)
        notes.append(f"{'perhaps ' * linked.inferred}from {', '.join(sources)}")
    if linked and linked.untraced:
        notes.append(f"untraced {', '.join(each.written for each in linked.untraced)}")
    flags = {
        "the sum does not hold": result.slip,
        "a guess": result in answer.guesses,
        "concluded": result in answer.conclusion,
    }
    return "; ".join((f"finds {result.text}", *notes, *(words for words, holds in flags.items() if holds)))


def _heading(title: str, explanation: Explanation, marker: WorkingMarker, answer: Answer) -> str:
    reference, marks = marker.reference, marker.priced(explanation, answer).marks
    own = (
        f", with {reference.names[key]} = {value:g}"
        for key, value in explanation.own.items()
        if key in reference.givens
    )
    return f"{title}: evidence {explanation.score:.1f}, marks {marks:g}{''.join(own)}"


def _reading(reading: StepReading) -> str:
    place = f", {reading.match.result.text} on line {reading.match.result.last_line}" if reading.match else ""
    place = f", {reading.term.text} on line {reading.term.line}" if reading.term else place
    score = f" ({reading.score:+.1f})" if reading.score else ""
    return f"{reading.verdict}{place}{score}{f'. {reading.fault.message}' if reading.fault else ''}"
