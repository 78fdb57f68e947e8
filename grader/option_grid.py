"""Lists the option letters of one script, for the examiner to check against the page."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from grader.decisions import ChooseOption
from grader.results import AnswerResult, CandidateResult
from schemes.model.parts import Scheme, right_choices


@dataclass(frozen=True, slots=True)
class OptionCell:
    candidate: str
    question: str
    key: str
    option: str
    """As it was read, in capitals. Empty where none was found."""
    review: bool
    version: str
    """Empty where there is no answer."""
    more: str = ""
    """What else is filed there. It belongs to no question once the letter is confirmed or corrected."""


def option_cells(scheme: Scheme, candidate: CandidateResult) -> list[OptionCell]:
    """Returns a cell for each multiple-choice question, answered or not."""
    answers = {answer.question: answer for answer in candidate.answers}
    return [
        _cell(candidate.id, part.id, part.key.upper(), answers.get(part.id)) for part in scheme.leaves() if part.key
    ]


def _cell(candidate: str, question: str, key: str, answer: AnswerResult | None) -> OptionCell:
    if answer is None:
        return OptionCell(candidate, question, key, "", False, "")
    more = " ".join(answer.text.partition("\n")[2].split())
    return OptionCell(
        candidate, question, key, (answer.marking.option or "").upper(), answer.review, answer.version, more
    )


def checked_options(cells: Sequence[OptionCell], corrections: Mapping[str, str] | None = None) -> list[ChooseOption]:
    """Returns the changes that confirm the doubtful letters and put the others right, for `Exam.decide`.

    `corrections` gives letters by question, or "" for not answered. A doubtful answer in which no letter was read
    stays referred unless it is corrected.
    """
    return list(_changes(cells, corrections or {}))


def _changes(cells: Sequence[OptionCell], corrections: Mapping[str, str]) -> Iterator[ChooseOption]:
    for cell in cells:
        option = corrections.get(cell.question, cell.option or None)
        if option is None:
            continue
        is_same = right_choices(option) == right_choices(cell.option) != [] or not (option or cell.version)
        if cell.review or not is_same:
            yield ChooseOption(cell.candidate, cell.question, option, version=cell.version)
