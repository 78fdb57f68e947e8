"""Reads times of day and lengths of time, as seconds: `3.25 p.m.`, `15:25`, `2 h 30 min`."""

from __future__ import annotations

import re
from dataclasses import dataclass

from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

_CLOCK = re.compile(
    r"(?P<hours>\d\d?)(?:[:. h]?(?P<minutes>\d\d)(?::(?P<seconds>\d\d))?)? ?(?:(?P<half>[ap])\.? ?m\.?|h|hrs?|hours)?"
)
_NAMED = {"noon": "12:00 pm", "midday": "12:00 pm", "12 noon": "12:00 pm", "midnight": "00:00"}
_LENGTH = re.compile(
    r"(?P<size>\d{1,9}(?:\.\d{1,9})?)(?: (?P<above>\d)/(?P<below>[1-9]))? ?"
    r"(?P<unit>d(?:ays?)?|h(?:ou)?rs?|h|min(?:ute)?s?|m|s(?:ec(?:ond)?s?)?)(?![a-z])(?:,? (?:and )?)?"
)
_SECONDS = {"d": 86400, "h": 3600, "m": 60, "s": 1}
_HALF_A_DAY = 43200


@dataclass(frozen=True, slots=True)
class Time:
    seconds: float
    may_be_afternoon: bool = False
    """It is written as `3:25` is, with nothing to show which half of the day is meant."""
    is_possible: bool = True


def read_clock(text: str) -> Time | None:
    found = _CLOCK.fullmatch(_NAMED.get(text.lower(), text.lower()))
    if not found or not (found["minutes"] or found["half"]):
        return None
    hours, minutes, seconds = (int(found[name] or 0) for name in ("hours", "minutes", "seconds"))
    is_possible = hours <= (12 if found["half"] else 24) and minutes < 60 and seconds < 60
    is_open = not found["half"] and 0 < hours < 12 and not found["hours"].startswith("0")
    hours = hours % 12 + 12 * (found["half"] == "p") if found["half"] else hours % 24
    return Time(3600 * hours + 60 * minutes + seconds, is_open, is_possible)


def read_duration(text: str) -> Time | None:
    pieces = list(_LENGTH.finditer(text.lower()))
    if not pieces or "".join(piece[0] for piece in pieces) != text.lower():
        return None
    sizes = (float(each["size"]) + int(each["above"] or 0) / int(each["below"] or 1) for each in pieces)
    return Time(sum(size * _SECONDS[piece["unit"][0]] for size, piece in zip(sizes, pieces, strict=True)))


def compare_times(expected: Time, written: Time) -> Verdict:
    if not written.is_possible:
        return Differs("No clock shows this time.")
    gap = abs(expected.seconds - written.seconds)
    if gap < 1e-6:
        return SAME
    if gap == _HALF_A_DAY and min(expected, written, key=lambda time: time.seconds).may_be_afternoon:
        return CannotTell("The time is right, if the right half of the day is meant.", is_likely_same=True)
    if gap < min(30, 0.005 * expected.seconds):
        return CannotTell("The time may be the scheme's, rounded.", is_likely_same=True)
    return Differs("This is not the right time.")
