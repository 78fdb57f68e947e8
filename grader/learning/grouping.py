"""Says which answers are alike enough for one decision to mark them all.

Answers are alike when the scheme makes the same of them, step by step, and they choose the same option, end in the
same value or expression, or say the same words. Each answer's kind is found from that answer alone, so groups need no
pass over the class, and never shift as it is marked.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from grader.awards import Marking
from grader.learning.answer_similarity import BEYOND_THE_TEXT, plain_text
from grader.learning.answer_words import is_written, wording_of
from grader.reasons import Reason
from grader.referral import referrals
from ingest.text.lines import Line, Origin
from schemes.model.parts import Part

_OF_THE_READING = (Reason.MAY_BE_MISREAD, Reason.MAY_BE_MISFILED)
"""They keep no answers apart, since each scanned answer of a group is shown."""
_NUMBER = re.compile(r"\d{1,30}(?:,\d{3}){0,9}(?:\.\d{1,30})?")
_SUPERSCRIPT = re.compile(r"[⁻⁰¹²³⁴-⁹]{1,9}")
_TIMES_OR_SPACE = re.compile(r"(?<!\d)[*×·]|[*×·](?!\d)|\s")


@dataclass(frozen=True, slots=True)
class Traits:
    kind: object
    """Equal for answers that belong in one group."""
    text: str | None
    """Equal for those of which one can be shown for all. None where its own page must be seen."""


def traits_of(part: Part, lines: Sequence[Line], marking: Marking) -> Traits | None:
    """Describes an answer by what it must share with the rest of a group. None means that it stands alone."""
    if not lines or any(line.origin in (Origin.FIGURE, Origin.UNREAD) for line in lines):
        return None
    text = "\n".join(line.text for line in lines)
    codes = {doubt.code for doubt in referrals(marking)}
    explanation = [(each.step, each.marks, each.slip, each.followed_through) for each in marking.awards]
    unseen = [line.doubt for line in lines if line.doubt]  # A group shows only its first answer's.
    kind = (explanation, sorted(codes.difference(_OF_THE_READING)), unseen, _conclusion(part, text, marking))
    return Traits(kind, plain_text(part, text) if is_all_text(lines, marking) else None)


def is_all_text(lines: Sequence[Line], marking: Marking) -> bool:
    """Says whether an answer's text is all that there is to see of it."""
    is_typed = all(line.origin is Origin.TYPED for line in lines)
    return is_typed and not any(doubt.code in BEYOND_THE_TEXT for doubt in referrals(marking))


def _final_value(text: str) -> str:
    """Returns what the last equation of some working comes to, as it is written. Empty if there is no equation."""
    *before, last = text.replace("≈", "=").split("=")
    return last.strip().partition("\n")[0].rstrip(" .") if before else ""


def _conclusion(part: Part, text: str, marking: Marking) -> object:
    if marking.option:
        return marking.option
    if is_written(part):
        return wording_of(part, text, marking).gist or plain_text(part, text)
    solutions = part.solutions()
    is_working = any(each.steps for each in solutions) and not any(each.drawing for each in solutions)
    may_say_more = any(each.points for each in solutions) and marking.marks < part.max_marks
    if not is_working or may_say_more:
        return plain_text(part, text)
    slips = [_in_one_form(award.value) for award in marking.awards if award.marks < award.max]
    return slips, _in_one_form(_final_value(text) or text)


def _in_one_form(written: str) -> str:
    """Writes a value or an expression without spaces or needless signs, and with its decimals to three figures."""
    flat = unicodedata.normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", written)).replace("−", "-")
    return _TIMES_OR_SPACE.sub("", _NUMBER.sub(_to_three_figures, flat)).replace("×", "*")


def _to_three_figures(number: re.Match[str]) -> str:
    digits = number[0].replace(",", "")
    return f"{float(f'{float(digits):.3g}'):.15g}" if "." in digits else digits
