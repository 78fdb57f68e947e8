"""The time that the desk takes to serve the next group, in a large typed class. It exits 1 if that is 200 ms or more.

python benchmarks/group_speed.py [--scripts 10000] [--keep FOLDER]

The time is CPU time for both requests, the order of the groups and then the first one. In the browser they are made
ahead, while the examiner looks at the group before.
"""

import argparse
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from typed_class import SCHEME, write_class

import stepmark
from stepmark.web.desk import desk_app

_QUESTIONS = ("1", "9")
_LIMIT = 0.2
_GROUPS = 5


def slowest_question(folder: Path) -> float:
    exam, client, medians = stepmark.Exam(folder), desk_app(folder, "token").test_client(), []
    client.get("/?token=token")
    for question in _QUESTIONS:
        seconds = []
        for place in range(_GROUPS):
            start = time.process_time()
            candidate = client.get(f"/review/{question}/queue?grouped=1").json["candidates"][place]
            assert "like answers" in client.get(f"/review/{question}/answer?grouped=1&candidate={candidate}").text
            seconds.append(time.process_time() - start)
        group, start = exam.groups(question)[0], time.process_time()
        exam.decide(*group.marked(), learn=False)
        saving = time.process_time() - start
        exam.undo(learn=False)
        medians.append(median(seconds))
        print(
            f"Question {question}: the next group in {medians[-1] * 1000:.0f} ms (slowest {max(seconds) * 1000:.0f}); "
            f"saving the largest, of {len(group):,} answers, takes {saving:.1f} s behind it"
        )
    return max(medians)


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
        sys.exit(slowest_question(folder) >= _LIMIT)


if __name__ == "__main__":
    main()
