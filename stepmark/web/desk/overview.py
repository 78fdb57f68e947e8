"""Shows what is left to do, and how the totals are spread."""

import math
import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from flask import Blueprint, render_template

from stepmark.web.desk.access import open_to_markers
from stepmark.web.desk.downloads import DOWNLOADS
from stepmark.web.desk.state import desk, needs_marks
from stepmark.web.desk.visitor import linked_marker, own_questions

pages = Blueprint("overview", __name__)

_MOST_BANDS = 12
_BAND_WIDTHS = (1, 2, 5, 10, 20, 25, 50)


@dataclass(frozen=True, slots=True)
class Band:
    low: int
    high: int
    count: int


@dataclass(frozen=True, slots=True)
class Spread:
    count: int
    mean: float
    bands: list[Band]


def spread_of(totals: Sequence[float], most: float) -> Spread:
    """Counts totals into bands. The bands at the two ends take in full marks and negative totals."""
    width = next((each for each in _BAND_WIDTHS if most <= each * _MOST_BANDS), 100 * math.ceil(most / 1000))
    bands = max(1, math.ceil(most / width))
    counts = Counter(max(0, min(int(total // width), bands - 1)) for total in totals)
    mean = statistics.fmean(totals) if totals else 0
    return Spread(len(totals), mean, [Band(band * width, (band + 1) * width, counts[band]) for band in range(bands)])


@pages.get("/")
@open_to_markers
def overview() -> str:
    if name := linked_marker():
        return _queue_of(name)
    if waiting := needs_marks():
        return waiting
    exam = desk().exam
    results = exam.results()
    spread = spread_of([row.total for row in exam.totals()], results.max)
    return render_template(
        "desk/overview.html",
        results=results,
        questions=exam.questions(),
        spread=spread,
        downloads=DOWNLOADS,
        own_left=sum(row.to_review for row in own_questions()),
        doubts=exam.doubtful_ids(),
        markers=desk().team.progress(),
        tally=results.spot_check(),
    )


def _queue_of(name: str) -> str:
    return render_template(
        "desk/queue.html",
        title=desk().exam.scheme.title,
        questions=[row for row in own_questions() if row.answers],
        second=len(desk().team.to_second_mark(name)),
    )


@pages.get("/jobs/<int:number>")
def job(number: int) -> dict[str, object]:
    return desk().jobs.find(number).status()


@pages.post("/jobs/<int:number>/cancel")
def cancel_job(number: int) -> dict[str, object]:
    job = desk().jobs.find(number)
    job.cancel()
    return job.status()
