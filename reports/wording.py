"""Words figures, counts and decisions alike for every report."""

import textwrap
from collections.abc import Sequence
from typing import assert_never

from grader.decisions import Adjustment, Decision, Drop, Grace, Scale
from grader.results import AnswerResult, Results
from ingest.text.lines import Line, Origin

_CREDIT = {
    "none": "it counts for nobody",
    "attempted": "full marks for those who attempted it",
    "all": "full marks for all",
}


def figure(marks: float, places: int = 4) -> str:
    """Formats marks as 5, 4.5 or 0.25, and never as 5.0, -0 or 1e+06."""
    return f"{round(marks, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


def percent(share: float) -> str:
    """Formats a share as a whole percentage. Only all is 100%, and only none is 0%."""
    rounded = round(100 * share)
    return f"{min(max(rounded, 1), 99) if 0 < share < 1 else rounded}%"


def when(decision: Decision) -> str:
    return decision.when.astimezone().date().isoformat()


def counted(number: int, one: str, several: str = "") -> str:
    return f"1 {one}" if number == 1 else f"{number:,} {several or one + 's'}"


def listed(items: list[str], most: int = 6) -> str:
    shown = items if len(items) <= most + 1 else [*items[:most], f"{len(items) - most:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def parts_listed(ids: list[str]) -> str:
    return listed([f"Q{id}" if id else "the paper's total" for id in ids])


def shortened(text: str, most: int) -> str:
    """Shortens text to `most` characters, at a space where there is one near enough."""
    if len(text) <= most:
        return text
    space = text.rfind(" ", most // 2, most)
    return text[: space if space > 0 else most - 1].rstrip(" ,;.") + "…"


def pieces(text: str, most: int = 2000) -> list[str]:
    """Splits a very long line into pieces that each fit on a page."""
    return [text] if len(text) <= most else textwrap.wrap(text, most)


def exam_title(results: Results) -> str:
    return results.scheme.title or "Examination"


def line_in_words(line: Line) -> str:
    if line.doubt and not line.text:
        return "[not marked]"
    return line.text or {Origin.FIGURE: "[a drawing]", Origin.UNREAD: "[could not be read]"}.get(line.origin, "")


def file_name(file: str) -> str:
    return file.replace("\\", "/").rpartition("/")[2]


def where_written(lines: Sequence[Line]) -> str:
    paged = next((line for line in lines if line.page), None)
    return f"{file_name(paged.file)}, page {paged.page}" if paged else ""


def why_referred(answer: AnswerResult) -> list[str]:
    return list(dict.fromkeys(referral.reason for referral in answer.referrals))


def adjustment_in_words(adjustment: Adjustment) -> str:
    match adjustment:
        case Drop(question, credit):
            return f"{question} is dropped: {_CREDIT[credit]}."
        case Scale(factor):
            return f"Totals are multiplied by {figure(factor)}."
        case Grace(marks, pass_mark, candidate):
            whom = f"candidate {candidate}" if candidate else "every candidate"
            if pass_mark is None:
                return f"Grace marks for {whom}: {figure(marks)}."
            return f"Grace marks for {whom}: up to {figure(marks)}, where that reaches {figure(pass_mark)}."
        case _:
            assert_never(adjustment)
