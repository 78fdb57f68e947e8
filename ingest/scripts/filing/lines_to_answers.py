"""Gathers the lines under each label into answers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ingest.scripts.filing.guessed_answers import Miss
from ingest.scripts.filing.label_choice import choose_labels
from ingest.scripts.filing.label_positions import spots_of
from ingest.scripts.filing.missed_labels import missed_labels
from ingest.scripts.filing.non_answers import (
    AGAIN,
    CONTINUED,
    GOES_ON_LATER,
    is_page_note,
    opens_rough_work,
    without_printed,
)
from ingest.scripts.filing.option_sequences import end_of_choice, with_choices_apart, with_joined_choices_apart
from ingest.scripts.filing.possible_labels import Label
from ingest.scripts.script import Answer, crossed_out_of
from ingest.text.label_tree import Node, Paper
from ingest.text.lines import Line, Origin


@dataclass(frozen=True, slots=True)
class Filing:
    answers: tuple[Answer, ...]
    front: tuple[Line, ...]
    """What comes before the first label."""
    rough: tuple[Line, ...]
    """Rough work, and whatever else belongs to no label."""


@dataclass(slots=True)
class _Draft:
    id: str
    node: Node | None
    lines: list[Line]
    goes_on_later: bool = False


def file_lines(script: Sequence[Line], paper: Paper) -> Filing:
    lines = [each for line in script if not is_page_note(line) for each in with_choices_apart(line, paper)]
    lines = with_joined_choices_apart(lines, paper)
    labels = choose_labels(list(spots_of(lines, paper)), paper)
    misses = missed_labels(lines, labels, paper)
    for index in (miss.start for miss in misses if miss.start is not None):
        lines[index] = replace(lines[index], may_be_label=True)
    ends = [label.spot.index for label in labels] + [len(lines)]
    drafts: list[_Draft] = []
    rough: list[Line] = []
    for label, end in zip(labels, ends[1:], strict=True):
        under = [replace(lines[label.spot.index], text=label.rest), *lines[label.spot.index + 1 : end]]
        rough_from = next((index for index, line in enumerate(under) if opens_rough_work(line)), len(under))
        rough_from = min(rough_from, end_of_choice(under)) if label.spot.is_choice else rough_from
        rough += (line for line in under[rough_from:] if line.is_written)
        _add(drafts, label, under[0], under[:rough_from])
    answers = tuple(answer for draft in _within_groups(drafts) for answer in _answers(draft))
    return Filing(
        answers + _perhaps_answered(misses, answers),
        tuple(line for line in lines[: ends[0]] if line.is_written),
        tuple(rough),
    )


def _perhaps_answered(misses: Sequence[Miss], answers: Sequence[Answer]) -> tuple[Answer, ...]:
    """Returns the likeliest guessed answer for each part that has none, so that no guess replaces a certain answer."""
    guesses = sorted((answer for miss in misses for answer in miss.answers), key=lambda answer: not answer.text)
    by_part: dict[str, Answer] = {answer.question: answer for answer in answers}
    return tuple(guess for guess in guesses if by_part.setdefault(guess.question, guess) is guess)


def _add(drafts: list[_Draft], label: Label, labelled: Line, under: list[Line]) -> None:
    if under and not (under[0].text or under[0].struck or under[0].doubt):
        del under[0]
    says_continued = bool(under and CONTINUED.match(under[0].text))
    says_again = bool(under and AGAIN.match(under[0].text))
    lines = _trimmed(without_printed(under[says_continued or says_again :], label.node.text if label.node else ""))
    goes_on_later = bool(lines and GOES_ON_LATER.fullmatch(lines[-1].text))
    lines = _trimmed(lines[:-1]) if goes_on_later else lines
    if lines and labelled.origin is not Origin.TYPED:
        lines[0] = _as_sure_as_its_label(lines[0], labelled)
    earlier = next((draft for draft in reversed(drafts) if draft.id == label.id), None)
    if earlier and not says_again and (says_continued or _continues(earlier, drafts[-1], label, lines)):
        earlier.lines += lines
        earlier.goes_on_later = goes_on_later
    else:
        drafts.append(_Draft(label.id, label.node, lines, goes_on_later))


def _as_sure_as_its_label(line: Line, label: Line) -> Line:
    """Passes the doubts about a label on to a line under it.

    An answer under a misread label is marked against the wrong part.
    """
    is_proofread, may_be_label = line.is_proofread and label.is_proofread, line.may_be_label or label.may_be_label
    return replace(line, is_proofread=is_proofread, may_be_label=may_be_label)


def _continues(earlier: _Draft, latest: _Draft, label: Label, lines: Sequence[Line]) -> bool:
    """Says whether a label written again continues the earlier answer.

    It opens a second attempt, unless something shows that the first was unfinished.
    """
    if earlier.node and earlier.node.children and earlier is not latest:
        return False
    if earlier.goes_on_later or not earlier.lines or not lines or lines[0].text.startswith("="):
        return True
    further = label.spot.opening.pieces[label.used : label.used + 1]
    if further and further[0].is_closed and len(label.rest) > 4:
        return not any(line.text.startswith(label.rest[:4]) for line in earlier.lines)
    heads_next_page = earlier is latest and label.spot.after_gap is None
    return heads_next_page and lines[0].text[:10] != earlier.lines[0].text[:10]


def _within_groups(drafts: Sequence[_Draft]) -> Iterator[_Draft]:
    """Moves text under a group's label to one of its parts.

    Text between `Q2` and `(a)` belongs with (a). Text between `Q2` and `(b)` is (a), whose label was left out.
    """
    for draft, following in zip(drafts, [*drafts[1:], None], strict=False):
        group = draft.node
        if group and following and following.node and group in following.node.ancestors():
            first = group.leaves()[0]
            is_first_labelled = any(other.node is first for other in drafts)
            if following.node.order == first.order + 1 and not is_first_labelled:
                yield replace(draft, id=first.id, node=first)
            else:
                following.lines[:0] = draft.lines
        elif group and not group.is_listed:
            yield from (replace(draft, id=leaf.id, node=leaf) for leaf in group.leaves())
        else:
            yield draft


def _answers(draft: _Draft) -> Iterator[Answer]:
    attempts: list[list[Line]] = [[]]
    for line in draft.lines:
        if len(line.text) > 8 and AGAIN.match(line.text):
            attempts.append([])
        else:
            attempts[-1].append(line)
    for attempt in attempts:
        if answer := answer_of(draft.id, attempt):
            yield answer


def answer_of(question: str, lines: Sequence[Line]) -> Answer | None:
    """Makes an answer of some lines, or None if they hold nothing.

    That a line is crossed out may be only OCR's word, so such a line keeps its place in the answer.
    """
    crossed_out = crossed_out_of(lines)
    not_struck = _trimmed(
        [line for line in lines if line.text or line.doubt or not line.struck or line.origin is Origin.OCR]
    )
    return Answer(question, tuple(not_struck), crossed_out) if not_struck or crossed_out else None


def _trimmed(lines: list[Line]) -> list[Line]:
    written = [index for index, line in enumerate(lines) if line.is_written or line.struck]
    return lines[written[0] : written[-1] + 1] if written else []
