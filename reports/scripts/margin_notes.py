"""Words the notes in the margin beside an answer."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from grader.awards import Award, Outcome
from grader.results import AnswerResult
from ingest.text.lines import Line
from reports.wording import figure, shortened
from reports.writers import styles
from reports.writers.pdf import html_text as markup

Sign = Literal["tick", "half", "cross", "query"]
COLOURS: dict[Sign, str] = {"tick": styles.GREEN, "half": styles.AMBER, "cross": styles.RED, "query": styles.AMBER}

_LONGEST_TITLE, _LONGEST_REASON = 70, 1500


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


def status_of(answer: AnswerResult) -> str:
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
    state = markup.coloured(markup.text(status_of(answer)), styles.AMBER)
    heading = (
        f'<div style="font-size: 8.5pt; padding: 1pt 0 3.5pt 0">{markup.coloured(score, styles.INK)} {state}</div>'
    )
    notes = [Note(0, heading, is_heading=True), *_on_awards(answer.awards, lines)]
    if answer.comment:
        comment = markup.text(shortened(answer.comment, _LONGEST_REASON))
        notes.append(Note(lines - 1, _small(markup.coloured(f"<b>Examiner:</b> <i>{comment}</i>", styles.INK))))
    return sorted(notes, key=lambda note: note.line)


def _on_awards(awards: Sequence[Award], lines: int) -> list[Note]:
    """Makes the notes on some awards.

    Steps that rest on the same line, or on none, and fare alike, share a note. That keeps notes near their lines.
    """
    alike: dict[tuple[int | None, Sign, str], list[Award]] = {}
    for award in awards:
        line = award.line - 1 if award.line is not None and 1 <= award.line <= lines else None
        alike.setdefault((line, _sign(award), "" if _names_its_step(award) else award.reason), []).append(award)
    last = max((line for line, _, _ in alike if line is not None), default=0)
    notes = [
        Note(last if line is None else line, _words(group, sign), sign, points_at_line=line is not None)
        for (line, sign, _), group in alike.items()
    ]
    return sorted(notes, key=lambda note: not note.points_at_line)


def _names_its_step(award: Award) -> bool:
    return f" {award.title.lower()}." in award.reason.lower()


def _words(awards: list[Award], sign: Sign) -> str:
    """Words the note on some awards.

    `Award.expected` stays off the script: it is the solution, and may name other candidates.
    """
    marks, most = sum(award.marks for award in awards), sum(award.max for award in awards)
    score = f"{figure(marks)}/{figure(most)}" if most else f"{marks:+g}" * bool(marks)
    titles = "; ".join(
        shortened(each.title.rstrip("."), _LONGEST_TITLE) for each in awards if not _names_its_step(each)
    )
    titles = shortened(titles, _LONGEST_REASON) + "." * bool(titles and not titles.endswith("…"))
    reasons = shortened(" ".join(dict.fromkeys(award.reason for award in awards)), _LONGEST_REASON)
    return _small(f"{markup.coloured(markup.bold(score), COLOURS[sign])} {markup.bold(titles)} {markup.text(reasons)}")


def _sign(award: Award) -> Sign:
    if award.outcome is Outcome.REFERRED:
        return "query"
    if award.marks >= award.max and (award.marks > 0 or award.outcome is Outcome.AWARDED):
        return "tick"
    return "half" if award.marks > 0 else "cross"


def _small(words: str) -> str:
    return f'<div class="small" style="padding-bottom: 2pt">{words}</div>'
