"""The time that the desk takes to serve the next group, in a large typed class. It exits 1 if any takes 200 ms.

python benchmarks/group_speed.py [--scripts 10000] [--keep FOLDER]

The time is CPU time for both requests, the order of the groups and then the first one. In the browser they are made
ahead, while the examiner looks at the group before.
"""

import argparse
import shutil
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from flask.testing import FlaskClient
from typed_class import SCHEME, write_class

import stepmark
from stepmark.web.desk import desk_app

_QUESTIONS = ("1", "9")
_LIMIT = 0.2
_GROUPS = 5


def slowest_group(folder: Path, token: str, who: str) -> float:
    client, slowest = desk_app(folder, "token").test_client(), 0.0
    client.get(f"/?token={token}")
    seconds_to_serve(client, _QUESTIONS[0], 0)  # The first request compiles the templates.
    for question in _QUESTIONS:
        seconds = [seconds_to_serve(client, question, place) for place in range(_GROUPS)]
        slowest = max(slowest, *seconds)
        print(f"Question {question}, for {who}: {median(seconds) * 1000:.0f} ms (slowest {max(seconds) * 1000:.0f})")
    return slowest


def seconds_to_serve(client: FlaskClient, question: str, place: int) -> float:
    start = time.process_time()
    candidate = client.get(f"/review/{question}/queue?grouped=1").json["candidates"][place]
    assert "like answers" in client.get(f"/review/{question}/answer?grouped=1&candidate={candidate}").text
    return time.process_time() - start


def slowest_of_all(folder: Path) -> float:
    exam = stepmark.Exam(folder)
    group, start = exam.groups(_QUESTIONS[-1])[0], time.process_time()
    exam.decide(*group.marked(), learn=False)
    print(f"Saving a group of {len(group):,} takes {time.process_time() - start:.1f} s, while the next is shown")
    exam.undo(learn=False)
    alone, team = slowest_group(folder, "token", "one examiner"), stepmark.Team(exam)
    token, _ = team.add("First"), team.add("Second")
    team.share_scripts(["First", "Second"])
    return max(alone, slowest_group(folder, token, "one of two markers"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scripts", type=int, default=10_000)
    parser.add_argument("--keep", type=Path, help="a folder to keep the marked class in")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder, table = arguments.keep or Path(scratch, "marks"), Path(scratch, "answers.csv")
        if not stepmark.Exam.exists(folder):
            write_class(table, arguments.scripts, questions=_QUESTIONS)
            stepmark.grade(SCHEME, [table], folder, jobs=1, write=False)
        sys.exit(slowest_of_all(shutil.copytree(folder, Path(scratch, "copy"))) >= _LIMIT)


if __name__ == "__main__":
    main()
