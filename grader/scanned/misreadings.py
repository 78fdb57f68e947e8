"""Mends misread scanned lines by the answer's own arithmetic. The scheme has no part in it."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.tracing.trace import Trace
from solver.tracing.traced_results import Result

_MOST_TRIES = 120
_LOOK_ALIKES = str.maketrans("lI|OoSsBZz", "1110055822")
_FIGURES_AND_LETTERS = re.compile(r"(?<![A-Za-z_])[\dlI|OoSsBZz.]*\d[\dlI|OoSsBZz.]*|(?<![\w|])[lI|OS](?![\w|])")
_NUMBER = re.compile(r"(?<![\w.^])\d+(?:\.\d+)?(?![\d.^])|(?<=\dx)\d+(?![\d.^])")
_BROKEN_POINT = re.compile(r"(?<![\d.])\d+(?:[,·:'-]| \.? ?|\. )\d+(?![\d.])")
_ONE_AS_SUBJECT = re.compile(r"(?:^|(?<=[:,] ))[1|](?=_?\d? ?=)")
_FLAT_POWER = re.compile(r"(?<=[A-Za-z)])[234](?![\w.])|(?<![\d.])10-\d\d?(?![\d.])")


@dataclass(frozen=True, slots=True)
class Mend:
    line: int
    """Counted from 1."""
    seen: str
    read: str
    is_safe: bool
    """False where it gives a result another value, which the candidate writes nowhere else. The slip may be theirs."""


class _Edit(NamedTuple):
    start: int
    end: int
    text: str
    moves_value: bool = True


class _Sums(NamedTuple):
    holding: int
    """Sums that come out, each counted again if it needs no change of unit, and again if it has no unknown."""
    suspects: tuple[int, ...]
    """Lines with a sum that fails, that cannot be read, or that has letters among its figures."""
    slips: int
    stated: frozenset[complex]

    def is_better_than(self, other: "_Sums") -> bool:
        return self.holding > other.holding and self.slips <= other.slips


def mended(
    texts: Sequence[str], scanned: Collection[int], proofread: Collection[int] = ()
) -> tuple[list[str], list[Mend]]:
    """Returns the lines with misreadings mended, and the mends.

    Each scanned line is changed only if one small change, and no other, makes a sum come out.

    The points and exponents of a proofread line are as the candidate wrote them, right or wrong.
    """
    texts, mends = list(texts), []
    sums = _sums(texts, _traced(texts))
    tries = _MOST_TRIES
    for number in (number for number in sums.suspects if number in scanned):
        line, better = texts[number - 1], []
        edits = [edit for edit in dict.fromkeys(_edits(line)) if not (edit.moves_value and number in proofread)]
        for edit in edits[:tries]:
            tries -= 1
            trial = [*texts[: number - 1], line[: edit.start] + edit.text + line[edit.end :], *texts[number:]]
            if (after := _sums(trial, _traced(trial))).is_better_than(sums):
                better.append((edit, trial, after))
        most = max((after.holding for _, _, after in better), default=0)
        if len(best := [each for each in better if each[2].holding == most]) == 1:
            edit, trial, after = best[0]
            restates = edit.moves_value and bool(after.stated - sums.stated) and bool(sums.stated - after.stated)
            is_safe = not restates or _is_written(edit.text, texts)
            mends.append(Mend(number, line[edit.start : edit.end], edit.text, is_safe))
            texts, sums = trial, after
    return texts, mends


class Arithmetic(NamedTuple):
    """Holds what an answer's own sums say of how its lines were read."""

    borne_out: frozenset[int]
    """The lines of each sum that comes to its stated result."""
    carried_on: frozenset[int]
    """The lines of each sum that does not, but whose result is used in a later sum that does."""
    suspect: frozenset[int]
    """Other lines with a sum that fails, that cannot be parsed, or that has letters among its figures."""

    def without(self, lines: Collection[int]) -> "Arithmetic":
        return Arithmetic(self.borne_out.difference(lines), self.carried_on.difference(lines), self.suspect)


def arithmetic_of(texts: Sequence[str]) -> Arithmetic:
    trace = _traced(texts)
    sound = [result for result in trace.results if result.stated and result.calculations and not result.slip]
    slipped = {result for result in trace.results if result.slip}
    used = {earlier for result in sound for earlier in trace.graph.path_to(result)} if slipped else set()
    carried_on = _lines_of(slipped & used)
    return Arithmetic(_lines_of(sound), carried_on, frozenset(_sums(texts, trace).suspects) - carried_on)


def _lines_of(results: Iterable[Result]) -> frozenset[int]:
    return frozenset(
        line for result in results for line in range(result.calculations[0].stage.line, result.last_line + 1)
    )


def _traced(texts: Sequence[str]) -> Trace:
    return Trace("\n".join(texts))


def _sums(texts: Sequence[str], trace: Trace) -> _Sums:
    stated = [result for result in trace.results if result.stated and result.mentions]
    slips = [(slip.stage.line, result.last_line) for result in stated if (slip := result.slip)]
    lettered = (number for number, text in enumerate(texts, 1) if "=" in text and any(_lettered(text)))
    suspects = {*trace.working.unread, *lettered, *(line for first, last in slips for line in range(first, last + 1))}
    sound = [result.calculations[0] for result in stated if result.calculations and not result.slip]
    holding = sum(1 + (each.scale == 1) + (not each.stage.unknowns) for each in sound)
    return _Sums(holding, tuple(sorted(suspects)), len(slips), frozenset(result.value for result in stated))


def _edits(line: str) -> Iterator[_Edit]:
    yield from (lettered := list(_lettered(line)))
    if len(lettered) > 1:
        whole = _FIGURES_AND_LETTERS.sub(lambda found: found[0].translate(_LOOK_ALIKES), line)
        yield _Edit(lettered[0].start, lettered[-1].end, whole[lettered[0].start : lettered[-1].end], False)
    yield from (_Edit(*found.span(), "l", False) for found in _ONE_AS_SUBJECT.finditer(line))
    for found in _BROKEN_POINT.finditer(line):
        yield _Edit(*found.span(), re.sub(r"\D+", ".", found[0]), moves_value=found[0].replace(" ", "").count(".") == 0)
    for found in _FLAT_POWER.finditer(line):
        yield _Edit(*found.span(), found[0].replace("-", "^-") if "-" in found[0] else f"^{found[0]}")
    for found in _NUMBER.finditer(line):
        figures = found[0]
        if re.fullmatch(r"10[1-9]\d?", figures):
            yield _Edit(*found.span(), f"10^{figures[2:]}")
        elif re.fullmatch(r"[\d.]*\d[234]", figures):
            yield _Edit(*found.span(), f"{figures[:-1]}^{figures[-1]}")
        if re.fullmatch(r"0\d+", figures):
            yield _Edit(*found.span(), f"0.{figures[1:]}")
        elif "." not in figures:
            places = (place for place in range(1, len(figures)) if figures[place:].strip("0"))
            yield from (_Edit(*found.span(), f"{figures[:place]}.{figures[place:]}") for place in places)


def _lettered(line: str) -> Iterator[_Edit]:
    for found in _FIGURES_AND_LETTERS.finditer(line):
        if (figures := found[0].translate(_LOOK_ALIKES)) != found[0]:
            yield _Edit(*found.span(), figures, moves_value=False)


def _is_written(number: str, texts: Sequence[str]) -> bool:
    return any(re.search(rf"(?<![\d.]){re.escape(number)}(?!\d)", text) for text in texts)
