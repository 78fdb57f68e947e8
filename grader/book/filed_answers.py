"""Files a script's text under the leaves of the scheme, as the examiner has corrected and moved it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.book.codec import digest
from grader.book.decision_log import Entry
from grader.book.refiling import is_written, replay
from grader.decisions import UNPLACED, TextChange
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
        if isinstance(change, TextChange):
            flags[entry.decision.number] = replay(scheme, attempts, change, entry.basis)
    (unplaced,) = attempts.pop(UNPLACED, [()])
    labels = [answer.question for answer in unknown if any(line in unplaced for line in answer.lines)]
    return Filed(attempts, unplaced, labels, flags)


def writing_of(lines: Lines) -> str:
    """Returns a digest of all that the marks of these lines can depend on."""
    return digest(
        [
            line.text if line.origin is Origin.TYPED else (line.text, line.origin, line.confidence, line.page)
            for line in lines
        ]
        + [(at, line.is_proofread, line.may_be_label) for at, line in enumerate(lines) if _is_vetted(line)]
        + [(at, line.doubt, line.may_lack_exponents) for at, line in enumerate(lines) if _is_in_doubt(line)]
    )


def _is_in_doubt(line: Line) -> bool:
    return bool(line.doubt) or line.may_lack_exponents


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
