"""Feeds long runs to every pattern in some packages, and prints those that hang: `straining ROOT PACKAGE...`.

Each pattern meets many short runs. The costliest are then lengthened for as long as the cost grows faster than the
square of the length. A pattern hangs only if it passes a limit on this process's own CPU time, thousands of times what
a short run needs, so noise in the timings can waste a trial but cannot fail a sound pattern.
"""

import re
import signal
import sys
import time
from pathlib import Path
from re import _constants as codes
from re import _parser

from tests.patterns.finding import patterns_in

SHORT, *LONGER = 64, 256, 1024, 4096
CPU_SECONDS = 2
RUNS = [*".-_… \t\n1aA()[]{}", ". ", "- ", ".-", "1 ", "1.", "1,", "1+", "a ", "()", "(1)", "[1] ", "M1 ", "= "]
_COSTLIEST = 3
_STEEP = 28
"""Four times the length costs 16 times as much by the square, and 64 times by the cube."""
_CHARACTERS = " 1a.-A(=)\n" + "".join(map(chr, range(33, 127)))
_CATEGORIES = {
    code[0][1] if isinstance(code, list) else code: escape for escape, (_, code) in _parser.CATEGORIES.items()
}


class TooSlowError(Exception):
    pass


def run_that_hangs(pattern):
    """Gives the opening and the run that take the pattern past the limit, or None."""
    repeats = list(_repeats(_parser.parse(pattern.pattern, pattern.flags), ""))
    trials = dict.fromkeys(("", run) for run in RUNS if repeats)
    for opening, body in repeats:
        trials |= dict.fromkeys((opening, run) for run in (body, body + " ", " ", ".", "-", "1") if run)
    costs = {}
    try:
        for trial in trials:
            costs[trial] = _cost(pattern, *trial, SHORT)
        for trial in sorted(costs, key=costs.get)[-_COSTLIEST:]:
            cost = min(costs[trial], _cost(pattern, *trial, SHORT))
            for length in LONGER:
                before, cost = cost, _cost(pattern, *trial, length)
                if cost < _STEEP * before:
                    break
    except TooSlowError:
        return trial
    return None


def _cost(pattern, opening, run, length):
    """The text ends in something that nothing expects, since it is failing to match that takes the time."""
    text = opening + run * length + "\0!\n\0"
    subject = text.encode() if isinstance(pattern.pattern, bytes) else text
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_SECONDS)
    started = time.thread_time()
    pattern.findall(subject)
    pattern.fullmatch(subject)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return time.thread_time() - started


def _repeats(nodes, opening):
    """Gives, for each repeat in a parsed pattern, a text that leads up to it and a text that it repeats."""
    for code, value in nodes:
        for inner in _insides(code, value):
            yield from _repeats(inner, opening)
            if code.name.endswith("_REPEAT") and value[1] > 1:
                yield opening, _example(inner)
        opening += _example([(code, value)])


def _insides(code, value):
    if code is codes.BRANCH:
        return value[1]
    parts = value if isinstance(value, tuple) else [value]
    return [part for part in parts if isinstance(part, _parser.SubPattern)]


def _example(nodes):
    """Gives a short text that a parsed pattern matches, lookarounds aside."""
    text = ""
    for code, value in nodes:
        if code is codes.LITERAL:
            text += chr(value)
        elif code is codes.IN and value[0][0] is codes.NEGATE:
            text += next((each for each in _CHARACTERS if not _is_in(each, value)), "")
        elif code is codes.IN:
            text += next((each for each in _CHARACTERS if _is_in(each, value)), _example(value[:1]))
        elif code in (codes.ANY, codes.NOT_LITERAL):
            text += "a"
        elif code not in (codes.ASSERT, codes.ASSERT_NOT) and (insides := _insides(code, value)):
            text += _example(insides[0]) * (value[0] if code.name.endswith("_REPEAT") else 1)
    return text


def _is_in(character, members):
    return any(
        (code is codes.LITERAL and ord(character) == value)
        or (code is codes.RANGE and value[0] <= ord(character) <= value[1])
        or (code is codes.CATEGORY and re.match(_CATEGORIES[value], character))
        for code, value in members
    )


def _give_up(*_):
    raise TooSlowError


def main(root, *packages):
    sys.path.insert(0, root)
    signal.signal(signal.SIGVTALRM, _give_up)
    places = patterns_in(Path(root), packages)
    for pattern, place in places.items():
        if trial := run_that_hangs(pattern):
            print(f"{place} hangs on {trial[0]!r} and a long run of {trial[1]!r}: {pattern.pattern!r:.100}", flush=True)
    print(f"Tried {len(places)} patterns.")


if __name__ == "__main__":
    main(*sys.argv[1:])
