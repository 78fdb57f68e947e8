"""Files a script's text under the leaves of the scheme, as the examiner has corrected and moved it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from grader.book.codec import digest
from grader.book.decision_log import Entry
from grader.decisions import UNPLACED, CorrectLine, Move
from ingest.scripts.script import Script
from ingest.text.lines import Line, Origin
from schemes.model.parts import Scheme

Lines = tuple[Line, ...]


@dataclass(slots=True)
class Filed:
    attempts: dict[str, list[Lines]]
    """By leaf, in the order written."""
    unplaced: Lines = ()
    unknown_labels: list[str] = field(default_factory=list)
    """Labels that the scheme does not have, whose text is still unplaced."""
    flags: dict[int, str] = field(default_factory=dict)
    """By decision: why it could not be applied."""


def file_answers(scheme: Scheme, script: Script, entries: Sequence[Entry]) -> Filed:
    unknown = [answer for answer in script.answers if answer.question not in scheme.by_id and is_written(answer.lines)]
    attempts = _attempts(scheme, script)
    attempts[UNPLACED] = [script.unplaced + tuple(line for answer in unknown for line in answer.lines)]
    flags = {}
    for entry in entries:
        change = entry.decision.change
        if isinstance(change, CorrectLine):
            flags[entry.decision.number] = _correct(attempts, change, entry.basis.lines[0])
        elif isinstance(change, Move):
            flags[entry.decision.number] = _move(scheme, attempts, change, entry.basis.lines)
    (unplaced,) = attempts.pop(UNPLACED, [()])
    labels = [answer.question for answer in unknown if any(line in unplaced for line in answer.lines)]
    return Filed(attempts, unplaced, labels, flags)


def is_written(lines: Lines) -> bool:
    return any(line.text.strip() or line.origin is not Origin.TYPED for line in lines)


def writing_of(lines: Lines) -> str:
    """Returns a digest of all that the marks of these lines can depend on."""
    return digest(
        [
            line.text if line.origin is Origin.TYPED else (line.text, line.origin, line.confidence, line.page)
            for line in lines
        ]
        + [(at, line.is_proofread, line.may_be_label) for at, line in enumerate(lines) if _is_vetted(line)]
    )


def _is_vetted(line: Line) -> bool:
    return line.is_proofread or line.may_be_label


def _attempts(scheme: Scheme, script: Script) -> dict[str, list[Lines]]:
    """Returns the attempts at each leaf.

    Text under a group's label is an attempt at each of its leaves, though never the first or last of several.
    """
    written = [(answer.question, answer.lines) for answer in script.answers if is_written(answer.lines)]
    labelled = {question for question, _ in written}
    if scheme.policy.crossed_out == "unless_replaced":
        written = [
            (answer.question, answer.lines if is_written(answer.lines) else answer.crossed_out)
            for answer in script.answers
            if is_written(answer.lines) or (answer.crossed_out and answer.question not in labelled)
        ]
    if scheme.policy.attempts == "last":  # A part whose label OCR may have missed must take no certain answer's place.
        written.sort(key=lambda answer: not (answer[1] and answer[1][0].may_be_label))
    attempts: dict[str, list[Lines]] = {}
    for question, lines in written:
        if part := scheme.by_id.get(question):
            for leaf in part.leaves() if part.parts else (part,):
                if leaf is part or leaf.id not in labelled or scheme.policy.attempts == "best":
                    attempts.setdefault(leaf.id, []).append(lines)
    return attempts


def _correct(attempts: dict[str, list[Lines]], change: CorrectLine, was: str) -> str:
    found = _find(attempts.get(change.question, []), (change.line,), (was,))
    if found is None:
        return f'The line that was corrected, "{was}", is no longer in this answer.'
    attempt, (index,) = found
    lines = attempts[change.question][attempt]
    corrected = (replace(lines[index], text=text, origin=Origin.TYPED, confidence=1.0) for text in _split(change.text))
    attempts[change.question][attempt] = (*lines[:index], *corrected, *lines[index + 1 :])
    return ""


def _split(text: str) -> list[str]:
    return text.splitlines() or [""]


def _move(scheme: Scheme, attempts: dict[str, list[Lines]], change: Move, texts: Sequence[str]) -> str:
    if change.to != UNPLACED and (change.to not in scheme.by_id or scheme.by_id[change.to].parts):
        return f"The scheme no longer has a part {change.to} to move these lines to."
    found = _find(attempts.get(change.question, []), change.lines or range(1, len(texts) + 1), texts)
    if found is None:
        return f"The lines that were moved to {change.to or 'no question'} are no longer here."
    attempt, indices = found
    source = attempts[change.question]
    moved = tuple(source[attempt][index] for index in indices)
    source[attempt] = tuple(line for index, line in enumerate(source[attempt]) if index not in indices)
    if not is_written(source[attempt]):
        del source[attempt]
    if change.to not in attempts:
        # It takes its place in the order written, which decides where only the first attempts count.
        items = list(attempts.items())
        items.insert(list(attempts).index(change.question), (change.to, [()]))
        attempts.clear()
        attempts.update(items)
    attempts[change.to][-1] += moved
    if not source:
        del attempts[change.question]
    return ""


def _find(attempts: Sequence[Lines], numbers: Sequence[int], texts: Sequence[str]) -> tuple[int, list[int]] | None:
    """Finds the attempt that holds these lines, and their indices: where they were, or else all shifted alike."""
    matches = []
    for attempt, lines in enumerate(attempts):
        for shift in range(1 - min(numbers), len(lines) - max(numbers) + 1):
            indices = [number - 1 + shift for number in numbers]
            if all(lines[index].text == text for index, text in zip(indices, texts, strict=True)):
                if shift == 0:
                    return attempt, indices
                matches.append((attempt, indices))
    return matches[0] if len(matches) == 1 else None
