"""Orders the settled answers by lot, and counts the checks on which a bound may rest.

Each answer has one lot for good, and the sample is the settled answers with the lowest. So it stays a random sample as
answers join the settled ones or leave them, most checks stay in it, and drawing again never draws an easier one.
"""

import hashlib
import math
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.spot_check.bound import CONFIDENCE, checks_needed, upper_bound

USUAL_SIZE = 60
_ROUND_BOUNDS = (0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001)


class SettledAnswer(NamedTuple):
    script: str
    question: str


class Tighter(NamedTuple):
    """The next round bound, and the checks that it needs if none of them fails."""

    bound: float
    more: int
    size: int
    """Of the sample that holds them."""


@dataclass(frozen=True, slots=True)
class Tally:
    """States what the spot check shows of the marks that are settled now."""

    settled: int
    """With those that a check has changed."""
    checked: int
    changed: int
    left: int
    """Drawn, and not yet checked."""
    bound: float
    """With 95% confidence, a smaller share than this of the settled marks is wrong."""
    tighter: Tighter | None
    sent_back: tuple[str, ...] = ()
    """The parts whose marks a failed check keeps from being settled."""
    withdrawn: int = 0
    """Checks that changed a mark and were undone. They are not counted."""

    @property
    def finding(self) -> str:
        if not self.checked:
            return f"None of the {self.settled:,} settled marks has been checked." if self.settled else _NONE_SETTLED
        changed = f"{self.changed:,} {'was' if self.changed == 1 else 'were'}" if self.changed else "none was"
        if self.checked == self.settled:
            return f"Every mark that is still settled has been checked. Of {self.checked:,} checked, {changed} changed."
        checked = f"{self.checked:,} of {self.settled:,} settled marks {'was' if self.checked == 1 else 'were'} checked"
        if self.bound > _WEAKEST_STATED:
            return f"{checked} and {changed} changed: too few checks to bound how many are wrong."
        bound = f"with {CONFIDENCE:.0%} confidence, under {_rounded_up(self.bound)} are wrong"
        return f"{checked} and {changed} changed: {bound}."

    @property
    def advice(self) -> str:
        """Says how many more checks a tighter bound needs."""
        if self.tighter is None:
            return ""
        more, bound = self.tighter.more, self.tighter.bound
        checks = f"{more:,} {'more ' if self.checked else ''}{'check' if more == 1 else 'checks'}"
        if not bound:
            return f"{checks} would cover every settled mark."
        return f"{checks} with no change would show that under {_rounded_up(bound)} are wrong."

    def __str__(self) -> str:
        withdrawn = f"Not counted, as they were undone: {self.withdrawn:,} of the checks that changed a mark."
        return " ".join(filter(None, [self.finding, self.advice, withdrawn if self.withdrawn else ""]))


_NONE_SETTLED = "No mark is settled, so there is nothing to check."
_WEAKEST_STATED = 0.75


def in_order_of_lot(answers: Iterable[SettledAnswer], seed: int) -> list[SettledAnswer]:
    """Shuffles answers alike on any machine. Two answers keep their order whichever others are there."""
    return sorted(answers, key=lambda answer: lot_of(seed, *answer))


def lot_of(seed: int | str, script: str, question: str) -> int:
    return int.from_bytes(hashlib.blake2b(ascii((seed, script, question)).encode(), digest_size=8).digest())


def still_to_check(
    order: Sequence[SettledAnswer], passed: Container[SettledAnswer], failed: int, size: int
) -> list[SettledAnswer]:
    return [answer for answer in order[: max(0, size - failed)] if answer not in passed]


def tally_of(order: Sequence[SettledAnswer], passed: Container[SettledAnswer], failed: int, size: int) -> Tally:
    """Counts the checks up to the first answer in the order that has none, so that skipping a hard one gains nothing.

    `order` holds the answers that are settled now, so a check that passed stops counting when its part goes back to
    review. A check that failed always counts: mending the faults that a sample found says nothing of those it missed.
    """
    unbroken = next((place for place, answer in enumerate(order) if answer not in passed), len(order))
    checked, settled = unbroken + failed, len(order) + failed
    left = len(still_to_check(order, passed, failed, size))
    if checked == settled:
        return Tally(settled, checked, failed, left, 0, None)
    bound = upper_bound(checked, failed)
    # Until the sample is done, the bound worth aiming at is the one that it was drawn for.
    aimed_at = upper_bound(min(size, settled), failed) if left else 0
    target = min((each for each in _ROUND_BOUNDS if aimed_at <= each < bound), default=0) if left else 0
    target = target or next((each for each in _ROUND_BOUNDS if each < bound), 0)
    needed = min(checks_needed(target, failed), settled) if target else settled
    more = len(still_to_check(order, passed, failed, needed))
    return Tally(settled, checked, failed, left, bound, Tighter(target if needed < settled else 0, more, needed))


def _rounded_up(share: float) -> str:
    """Formats a bound to two figures. Rounding down would claim more than was shown."""
    places = 1 - math.floor(math.log10(share * 100))
    return f"{math.ceil(round(share * 100 * 10**places, 6)) / 10**places:g}%"
