"""The decisions and keys that a simulated examiner needs to finish an exam, against marking each answer by hand.

python benchmarks/review_effort.py [--exam FOLDER] [--readings FOLDER] [--seed N]

The examiner knows the right marks, looks at every answer that the desk shows, and never sees a settled one. Accepting
an answer, a group or a grid of letters is a decision, and so is each answer pulled out, letter corrected or stretch of
a page refiled. By hand, each answer is one decision, and its keys are its mark and Enter.

It always marks a seeded typed class of 120. `--exam` adds a scanned exam: a folder with `scheme.csv`, `scripts/` and
`truth.json`, which gives by script and question the letter chosen, the mark, or null for no answer.
"""

import argparse
import json
import sys
import tempfile
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import mode

from typed_class import SCHEME, write_class

import stepmark
from stepmark.web.limits import MOST_TILES

Marks = Mapping[tuple[str, str], float]
"""By candidate and question."""

_USUAL_EXAM = Path(__file__).resolve().parents[2] / "shared" / "data" / "exam"
_KEYS_TO_REFILE = 12
"""To open the pages, reach a stretch, name its question and come back."""


@dataclass
class Examiner:
    exam: stepmark.Exam
    right: Marks
    decisions: Counter[str] = field(default_factory=Counter)
    """By what was decided."""
    keys: int = 0

    def check_options(self, letters: Mapping[str, Mapping[str, str]]) -> None:
        for candidate, chosen in letters.items():
            cells = self.exam.options(candidate)
            if not any(cell.review for cell in cells):
                continue
            corrections, at = {}, next(place for place, cell in enumerate(cells) if cell.review)
            for place, cell in enumerate(cells):
                if chosen[cell.question] != cell.option or (cell.review and not cell.option):
                    corrections[cell.question] = chosen[cell.question]
                    self._spend("letters corrected", abs(place - at) + 1)
                    at = place + 1
            self._spend("grids", 1)
            self.exam.decide(*stepmark.checked_options(cells, corrections))

    def review(self) -> None:
        self.keys += 1  # T, so that digits type the mark.
        for part in self.exam.scheme.leaves():
            self.keys += bool(self.exam.groups(part.id))
            while groups := self.exam.groups(part.id):
                self._decide(replace(groups[0], variants=groups[0].variants[:MOST_TILES]))

    def _decide(self, group: stepmark.AnswerGroup) -> None:
        # Answers of one variant share a tile, so they get one mark whatever each deserves.
        due = [mode(self._due(member.candidate, group) for member in variant) for variant in group.variants]
        marks, at, kind = mode(due), 0, "groups" if len(group) > 1 else "single answers"
        for place, (variant, deserved) in enumerate(zip(group.variants, due, strict=True), 1):
            if deserved != marks:
                self._spend("pulled out", place - at + 1)
                group, at = group.without(*(member.candidate for member in variant)), place
        if marks and not self.exam.answer(group.candidates[0], group.question).text.strip():
            self._spend("refiled", _KEYS_TO_REFILE)
        self._spend(kind, 1 if marks == group.marks else _typed(marks))
        self.exam.decide(*group.marked(marks))

    def _due(self, candidate: str, group: stepmark.AnswerGroup) -> float:
        return self.right.get((candidate, group.question), group.marks)

    def _spend(self, kind: str, keys: int) -> None:
        self.decisions[kind] += 1
        self.keys += keys


def _typed(marks: float) -> int:
    return len(f"{marks:g}") + 1


@dataclass(frozen=True)
class Figures:
    name: str
    examiner: Examiner
    answered: Marks
    most: float
    """The greatest share of the work by hand that passes."""

    @property
    def shares(self) -> tuple[float, float]:
        by_hand = sum(map(_typed, self.answered.values()))
        return self.examiner.decisions.total() / len(self.answered), self.examiner.keys / by_hand

    def __str__(self) -> str:
        examiner, (decisions, keys) = self.examiner, self.shares
        given = {(each.id, a.question): a for each in examiner.exam.results().candidates for a in each.answers}
        wrong = [key for key, marks in examiner.right.items() if marks != (given[key].marks if key in given else 0)]
        unseen = sum(key not in given or not given[key].decided for key in wrong)
        kinds = ", ".join(f"{count} {kind}" for kind, count in examiner.decisions.most_common())
        return (
            f"{self.name}: {examiner.decisions.total()} decisions for {len(self.answered):,} answers ({kinds})\n"
            f"  decisions {decisions:.1%} and keys {keys:.1%} of those by hand (at most {self.most:.0%}); "
            f"marks wrong {len(wrong) / len(self.answered):.1%} ({len(wrong)}, of which {unseen} were never shown)"
        )


def typed_class(folder: Path, seed: int) -> Figures:
    right = write_class(folder / "answers.csv", 120, seed)
    stepmark.grade(SCHEME, [folder / "answers.csv"], folder / "typed", jobs=1, write=False)
    examiner = Examiner(stepmark.Exam(folder / "typed"), right)
    examiner.review()
    return Figures("Typed class of 120", examiner, right, 1 / 4)


def scanned_exam(source: Path, folder: Path, readings: Path | None) -> Figures:
    scans = stepmark.ScanOptions(cache=readings)
    stepmark.grade(source / "scheme.csv", [source / "scripts"], folder / "scanned", scans=scans, jobs=1, write=False)
    exam = stepmark.Exam(folder / "scanned")
    truth = json.loads((source / "truth.json").read_text(encoding="utf-8"))
    keyed = {part.id: part for part in exam.scheme.leaves() if part.key}
    right, answered = {}, {}
    for candidate, questions in truth.items():
        for question, given in questions.items():
            if part := keyed.get(question):
                right[candidate, question] = part.max_marks * (given == part.key.upper())
            elif not isinstance(given, str):  # Any word says that its mark is not known.
                right[candidate, question] = given or 0
            if given is not None:
                answered[candidate, question] = right.get((candidate, question), 0)
    examiner = Examiner(exam, right)
    examiner.check_options({candidate: {each: truth[candidate][each] or "" for each in keyed} for candidate in truth})
    examiner.review()
    return Figures("Scanned exam", examiner, answered, 1 / 2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--exam", type=Path, default=_USUAL_EXAM if _USUAL_EXAM.is_dir() else None)
    parser.add_argument("--readings", type=Path, help="a folder to keep the pages' readings in, as OCR is slow")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        found = [typed_class(Path(scratch), arguments.seed)]
        if arguments.exam:
            found.append(scanned_exam(arguments.exam, Path(scratch), arguments.readings))
        else:
            print("No scanned exam was given, so only the typed class is measured.", file=sys.stderr)
        print(*found, sep="\n")
    sys.exit(any(max(figures.shares) > figures.most for figures in found))


if __name__ == "__main__":
    main()
