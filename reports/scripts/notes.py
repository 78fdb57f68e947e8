"""What is written in the margin beside an answer."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from grader.awards import Award, Outcome
from grader.results import AnswerResult
from ingest.lines import Line
from reports import looks
from reports.pdf import markup
from reports.wording import figure, shortened

Sign = Literal["tick", "half", "cross", "query"]
COLOURS: dict[Sign, str] = {"tick": looks.GREEN, "half": looks.AMBER, "cross": looks.RED, "query": looks.AMBER}

_LONGEST_TITLE, _LONGEST_REASON = 90, 1500


class Note(NamedTuple):
    line: int
    """The line of the answer that it stands beside, counted from 0."""
    markup: str
    sign: Sign | None = None
    is_heading: bool = False
    points_at_line: bool = False


class Passage(NamedTuple):
    """Some of a candidate's lines, and the notes on them."""

    heading: str
    lines: tuple[Line, ...]
    notes: list[Note]


def standing(answer: AnswerResult) -> str:
    states = ["provisional"] * answer.review + ["not counted"] * (not answer.counted)
    return ", ".join(states)


def passages_of(answer: AnswerResult) -> Iterator[Passage]:
    lines = answer.lines or (Line(""),)
    yield Passage(answer.question, lines, _notes(answer, len(lines)))
    for attempt in filter(None, answer.other_attempts):
        yield remarked_on(f"{answer.question}, another attempt", attempt, "Only one attempt counts: not this one.")


def remarked_on(heading: str, lines: tuple[Line, ...], remark: str) -> Passage:
    return Passage(heading, lines, [Note(0, _small(f"{markup.bold(heading)}<br>{markup.text(remark)}"))])


def _notes(answer: AnswerResult, lines: int) -> list[Note]:
    score = markup.bold(f"{answer.question}:  {figure(answer.marks)} out of {figure(answer.max)}")
    state = markup.coloured(markup.text(standing(answer)), looks.AMBER)
    heading = f'<div style="font-size: 9pt; padding: 2pt 0 4pt 0">{markup.coloured(score, looks.INK)} {state}</div>'
    notes = [Note(0, heading, is_heading=True), *(_on_award(award, lines) for award in answer.awards)]
    if answer.comment:
        comment = markup.text(shortened(answer.comment, _LONGEST_REASON))
        notes.append(Note(lines - 1, _small(markup.coloured(f"<b>Examiner:</b> <i>{comment}</i>", looks.INK))))
    return sorted(notes, key=lambda note: note.line)


def _on_award(award: Award, lines: int) -> Note:
    """The scheme's own values stay off the script, as `Award.expected` may also name other candidates."""
    sign = _sign(award)
    score = f"{figure(award.marks)}/{figure(award.max)}" if award.max else f"{award.marks:+g}" * bool(award.marks)
    title = markup.bold(shortened(award.title, _LONGEST_TITLE))
    reason = markup.text(shortened(award.reason, _LONGEST_REASON))
    words = _small(f"{markup.coloured(markup.bold(score), COLOURS[sign])} {title}<br>{reason}")
    if award.line is not None and 1 <= award.line <= lines:
        return Note(award.line - 1, words, sign, points_at_line=True)
    return Note(lines - 1, words, sign)


def _sign(award: Award) -> Sign:
    if award.outcome is Outcome.REFERRED:
        return "query"
    if award.marks >= award.max and (award.marks > 0 or award.outcome is Outcome.AWARDED):
        return "tick"
    return "half" if award.marks > 0 else "cross"


def _small(words: str) -> str:
    return f'<div class="small" style="padding-bottom: 3pt">{words}</div>'
