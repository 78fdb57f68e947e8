"""Reads the rounds of model-written answers, whose format is described at the head of `rounds/science.txt`."""

from pathlib import Path
from typing import NamedTuple

from grader.marker import Marker
from tests.grader.marking import scheme_of

ROUNDS = sorted(Path(__file__).with_name("rounds").glob("*.txt"))


class Marked(NamedTuple):
    question: str
    answer: str
    low: float
    high: float
    marking: object

    @property
    def is_fair(self):
        return self.low - 0.26 <= self.marking.marks <= self.high + 0.26

    @property
    def is_settled(self):
        return not self.marking.needs_review(0.7)


def marked(path):
    head, *blocks = path.read_text(encoding="utf-8").strip().split("\n\n")
    preset = head.partition("\npolicy ")[2] or "edexcel-science"
    for block in blocks:
        (_, asked), *lines = (line.split(" ", 1) for line in block.split("\n"))
        marks, question = asked.split(" ", 1)
        model = "\n".join(text for kind, text in lines if kind == "M")
        marker = Marker(scheme_of(model, float(marks), question, preset=preset))
        for kind, text in lines:
            if kind != "M":
                low, _, high = kind.partition("-")
                yield Marked(
                    question, text, float(low), float(high or low), marker.mark("1", text.replace(" // ", "\n"))
                )
