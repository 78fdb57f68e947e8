"""Replays the examiner's corrections to what was read from a script, and to where it was filed.

Each changes the attempts in place, and returns why it could not be applied, or nothing if it was.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import median

from grader.book.decision_log import Basis
from grader.decisions import UNPLACED, ChooseOption, CorrectLine, FileRegion, Move, TextChange
from grader.script_pages import is_in, is_in_file, place_of
from ingest.text.lines import Box, Line, Origin
from schemes.model.parts import Scheme

Attempts = dict[str, list[tuple[Line, ...]]]
"""By leaf, in the order written."""

_LINES_OF_ROOM = 2
"""A region with more room than this above or below its lines may hold writing that was not read."""


def replay(scheme: Scheme, attempts: Attempts, change: TextChange, basis: Basis) -> str:
    if isinstance(change, CorrectLine):
        return _correct(attempts, change, basis.lines[0])
    to = change.to if isinstance(change, Move) else change.question
    if to != UNPLACED and (to not in scheme.by_id or scheme.by_id[to].parts):
        return f"The scheme no longer has a part {to} to move these lines to."
    if isinstance(change, Move):
        return _move(attempts, change, basis.lines)
    if isinstance(change, ChooseOption):
        return _choose(attempts, change, basis.lines)
    return _file_region(attempts, change, basis.lines)


def is_written(lines: tuple[Line, ...]) -> bool:
    return any(line.is_written for line in lines)


def lines_in(region: FileRegion, lines: Iterable[Line]) -> tuple[Line, ...]:
    return tuple(sorted(dict.fromkeys(line for line in lines if is_in(line, region)), key=place_of))


def _choose(attempts: Attempts, change: ChooseOption, was: Sequence[str]) -> str:
    """Puts a letter in place of an answer. Any more that was filed there becomes unplaced, so that none is lost."""
    tried = attempts.get(change.question, [()])
    seen = next((lines for lines in tried if [line.text for line in lines] == list(was)), None)
    if seen is None:
        return f"The answer has changed since its option was given as {change.option or 'none'}."
    kept = seen[:1] if change.option else ()
    _set_aside(attempts, [line for lines in tried for line in lines if line not in kept and is_written((line,))])
    if change.option:
        place = kept[0] if kept else Line("")
        attempts[change.question] = [(Line(change.option, place.file, place.page, place.box, place.number),)]
    else:
        attempts.pop(change.question, None)
    return ""


def _set_aside(attempts: Attempts, lines: Sequence[Line]) -> None:
    attempts.setdefault(UNPLACED, [()])[0] += tuple(lines)


def _file_region(attempts: Attempts, region: FileRegion, was: Sequence[str]) -> str:
    everything = [line for tried in attempts.values() for lines in tried for line in lines]
    taken = lines_in(region, everything)
    file = next((line.file for line in everything if is_in_file(line, region)), None)
    if file is None or sorted(line.text for line in taken) != sorted(was):
        return f"The part of page {region.page} that was given to {region.question or 'no question'} has changed."
    source = next((leaf for leaf, tried in attempts.items() if any(set(lines) & set(taken) for lines in tried)), None)
    _make_place(attempts, region.question, source)
    for leaf, tried in list(attempts.items()):
        left = [tuple(line for line in lines if line not in taken) for lines in tried]
        attempts[leaf] = [lines for lines in left if is_written(lines)]
    # The examiner has said where these belong, which answers any doubt about a missed label.
    given = [replace(line, may_be_label=False) for line in taken]
    if region.question != UNPLACED and _has_unread_room(Box(*region.box), taken):
        given.append(Line("", file, region.page, Box(*region.box), origin=Origin.UNREAD, confidence=0))
    *earlier, last = attempts[region.question] or [()]
    attempts[region.question] = [*earlier, _merged(last, given)]
    for leaf in [leaf for leaf, tried in attempts.items() if not any(tried)]:
        del attempts[leaf]
    return ""


def _has_unread_room(region: Box, lines: tuple[Line, ...]) -> bool:
    boxes = [line.box for line in lines if line.box]
    if not boxes:
        return True
    read = Box.around(boxes)
    return max(read.top - region.top, region.bottom - read.bottom) > _LINES_OF_ROOM * median(b.height for b in boxes)


def _merged(held: tuple[Line, ...], given: Sequence[Line]) -> tuple[Line, ...]:
    """Puts lines before the first of those held that stands after them in the script."""
    after = (at for at, line in enumerate(held) if given and line.box and place_of(line) > place_of(given[0]))
    at = next(after, len(held))
    return (*held[:at], *given, *held[at:])


def _make_place(attempts: Attempts, leaf: str, before: str | None) -> None:
    """Gives a new answer its place in the order written, which decides where only the first attempts count."""
    if leaf not in attempts:
        items = list(attempts.items())
        items.insert(len(items) if before is None else list(attempts).index(before), (leaf, [()]))
        attempts.clear()
        attempts.update(items)


def _correct(attempts: Attempts, change: CorrectLine, was: str) -> str:
    found = _find(attempts.get(change.question, []), (change.line,), (was,))
    if found is None:
        return f'The line that was corrected, "{was}", is no longer in this answer.'
    attempt, (index,) = found
    lines = attempts[change.question][attempt]
    sure = replace(lines[index], origin=Origin.TYPED, confidence=1.0, doubt="", may_lack_exponents=False)
    corrected = (replace(sure, text=text) for text in _split(change.text))
    attempts[change.question][attempt] = (*lines[:index], *corrected, *lines[index + 1 :])
    return ""


def _split(text: str) -> list[str]:
    return text.splitlines() or [""]


def _move(attempts: Attempts, change: Move, texts: Sequence[str]) -> str:
    found = _find(attempts.get(change.question, []), change.lines or range(1, len(texts) + 1), texts)
    if found is None:
        return f"The lines that were moved to {change.to or 'no question'} are no longer here."
    attempt, indices = found
    source = attempts[change.question]
    moved = tuple(source[attempt][index] for index in indices)
    source[attempt] = tuple(line for index, line in enumerate(source[attempt]) if index not in indices)
    if not is_written(source[attempt]):
        del source[attempt]
    _make_place(attempts, change.to, change.question)
    attempts[change.to][-1] += moved
    if not source:
        del attempts[change.question]
    return ""


def _find(
    attempts: Sequence[tuple[Line, ...]], numbers: Sequence[int], texts: Sequence[str]
) -> tuple[int, list[int]] | None:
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
