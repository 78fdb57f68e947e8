"""A class presses Check at the same instant, again and again, on a real `stepmark practise` over loopback.

    python benchmarks/practice_page.py [--students 30] [--rounds 10]

Every answer is different: each student has new numbers of their own, and a third of them make a slip. The yardstick,
measured in the same run, is the same class fetching a style sheet.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

from schemes.loading import load_scheme
from solver.expressions import Measured
from solver.notation.printing import to_text
from stepmark.practice import Exercise, Practice

SCHEME = Path(__file__).resolve().parent.parent / "sample_papers" / "msbte-12241" / "scheme.yaml"
PAUSE = 1.0
"""Seconds between rounds."""

Request = tuple[str, str, str | None]


def working(exercise: Exercise, chance: random.Random) -> str:
    lines = []
    for step in exercise.solution().steps:
        for sides in step.working:
            unit = sides[-1].unit.written if isinstance(sides[-1], Measured) else ""
            lines.append(f"{' = '.join(map(to_text, sides))} {unit}")
    if chance.random() < 1 / 3:
        slipped = chance.randrange(len(lines))
        lines[slipped] = "= 7".join(lines[slipped].rsplit("= ", 1))
    return "\n".join(lines)


def checks(count: int) -> list[Request]:
    practice, chance = Practice(load_scheme(SCHEME)), random.Random(1)
    questions = [leaf.id for leaf in practice.scheme.leaves() if practice.exercise(leaf.id).has_new_numbers]
    exercises = {numbers: practice.exercise(chance.choice(questions), numbers) for numbers in range(1, count + 1)}
    return [
        ("POST", f"/questions/{each.question}/check?numbers={numbers}", json.dumps({"answer": working(each, chance)}))
        for numbers, each in exercises.items()
    ]


def waits(address: str, students: int, requests: list[Request]) -> list[float]:
    together = threading.Barrier(students)

    def student(seat: int) -> list[float]:
        connection, seconds = HTTPConnection(address), []
        for method, url, body in requests[seat::students]:
            time.sleep(PAUSE)
            together.wait(timeout=120)
            began = time.perf_counter()
            connection.request(method, url, body and body.encode(), {"X-Stepmark": "1"})
            response = connection.getresponse()
            reply = response.read()
            seconds.append(time.perf_counter() - began)
            if response.status != 200:
                together.abort()
                raise SystemExit(f"{url}: {response.status} {reply.decode()}")
        return seconds

    with ThreadPoolExecutor(students) as pool:
        return [wait for seconds in pool.map(student, range(students)) for wait in seconds]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--students", type=int, default=30)
    parser.add_argument("--rounds", type=int, default=10)
    options = parser.parse_args()
    count = options.students * options.rounds
    loads = {"a style sheet": [("GET", "/static/css/base.css", None)] * count, "checking an answer": checks(count)}

    command = [sys.executable, "-m", "stepmark", "practise", str(SCHEME), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            address = urlsplit(server.stdout.readline().split()[-1]).netloc
            print(f"{options.students} students at once, {options.rounds} times")
            for name, requests in loads.items():
                seconds = waits(address, options.students, requests)
                median, p95 = statistics.median(seconds), statistics.quantiles(seconds, n=20)[-1]
                print(f"{name:20} median {median:.3f} s   95th percentile {p95:.3f} s   longest {max(seconds):.3f} s")
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
