"""Infers the marks of parts that print none, from headings, totals and the parts around them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from ingest.text.cue_words import COUNT, MARK_WORD, read_count
from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.solutions.mark_notation import AMOUNT, amount

_PRODUCT = re.compile(rf"(?<![\w.])(?P<first>{AMOUNT}) ?[xX×*] ?(?P<second>{AMOUNT})(?= ?(?:{MARK_WORD}|M\b|[=)\]]|$))")
_EACH = re.compile(
    rf"(?:each(?: \w+){{0,2}} (?:carries|carry|is worth|is of|of)|\b)\W*(?P<marks>{AMOUNT}"
    rf"|{COUNT}) {MARK_WORD}(?P<each> each)?",
    re.IGNORECASE,
)
_FEWEST_GRADES = 3


def infer_marks(paper: Draft) -> None:
    printed = [question for question in paper.parts if _has_printed_total(question)]
    for group in reversed(list(paper.walk())):
        _from_steps(group)
    for question in paper.parts:
        if question.total and not question.parts and question.marks != question.total:
            question.marks, question.marks_inferred, question.marks_refitted = question.total, True, True
    for group in paper.walk():
        _from_total(group, paper)
    for leaf in paper.leaves():
        if leaf.marks is None:
            _from_like_parts(leaf, paper)
    _from_sections(paper, printed)


def marks_of(draft: Draft) -> float | None:
    """Returns the most that a draft can earn, if all its parts' marks are known."""
    if not draft.parts:
        return draft.marks
    marks = {part.id: marks_of(part) for part in draft.parts}
    if None in marks.values():
        return None
    known = {id: value or 0 for id, value in marks.items()}
    for either in draft.choice.either:
        for id in sorted(either, key=lambda id: known[id])[:-1]:
            del known[id]
    for section, count in draft.choice.choose_from.items():
        for id in sorted((id for id in draft.choice.sections[section] if id in known), key=lambda id: -known[id])[
            count:
        ]:
            del known[id]
    return sum(sorted(known.values(), reverse=True)[: draft.choice.choose])


def imply_from_heading(group: Draft) -> None:
    """Infers a group's marks for each part from "Attempt any three (3 × 4)", "each carries 2 marks", or a total shared
    among the parts that count.
    """
    for part in group.parts:
        count = phrases.choice_offered(part.rubric or group.question) or sum(
            other.section == part.section for other in group.parts
        )
        each = _marks_each(part.rubric, count) or _marks_each(group.question, count)
        if not each and group.marks and group.choice.choose and not group.choice.compulsory:
            each = group.marks / group.choice.choose
        if each and (each * 2).is_integer() and part.marks is None:
            part.marks = each


def _marks_each(heading: str, count: int) -> float | None:
    if (product := _PRODUCT.search(heading)) and count in (factors := [amount(factor) for factor in product.groups()]):
        factors.remove(count)
        return factors[0]
    each = {found["marks"] for found in _EACH.finditer(heading) if found["each"] or found[0].lower().startswith("each")}
    if len(each) != 1:
        return None
    written = each.pop()
    return read_count(written) if written.isalpha() else amount(written)


def _from_steps(group: Draft) -> None:
    """Gives each part the sum of its step marks, unless that falls short of what every part beside it is said to be
    worth.
    """
    printed = {part.marks for part in group.parts if part.marks}
    for part in group.parts:
        if part.parts or part.marks is not None or not part.step_marks:
            continue
        part.marks = part.step_marks
        if group.equal_parts and len(printed) == 1 and part.step_marks < max(printed):
            _raise_to(part, max(printed), "like the part beside it")


def _from_total(group: Draft, paper: Draft) -> None:
    """Shares among the parts without marks what the others leave of the group's total, or of the usual total."""
    unknown = [part for part in group.parts if part.marks is None and marks_of(part) is None]
    total = group.marks or _usual(
        [marks_of(other) for other in paper.parts if len(group.path) == 1 and len(other.parts) == len(group.parts)],
        least=2,
    )
    if not unknown or not total or group.choice.offers_choice:
        return
    left = total - sum(part.marks or marks_of(part) or 0 for part in group.parts)
    if left > 0 and (shares := _shares(left, unknown, is_printed=bool(group.marks))):
        for part, share in zip(unknown, shares, strict=True):
            part.marks, part.marks_inferred = share, not part.key
            if not (part.key and share == 1):
                part.marks_assumed = len(unknown) > 1 or not group.marks or group.marks_assumed
                whole = f"question {group.id}" if group.path else "the paper"
                part.notes.append(
                    f"No marks are printed for this part. It is given {share:g}, "
                    f"which makes {whole} add up to {total:g}."
                )


def _shares(marks: float, parts: Sequence[Draft], is_printed: bool) -> list[float]:
    """Shares marks equally. A printed total that will not divide so is shared in whole marks."""
    each = marks / len(parts)
    if (each * 2).is_integer():
        return [each] * len(parts)
    whole, over = divmod(marks, len(parts))
    return [whole + (index < over) for index in range(len(parts))] if is_printed and whole and marks % 1 == 0 else []


def _from_like_parts(leaf: Draft, paper: Draft) -> None:
    if leaf.key:
        leaf.marks = 1
        note = "No marks are printed for the multiple-choice questions, so each is worth 1."
        paper.notes += [note] * (note not in paper.notes)
        return
    siblings = [
        other.marks for other in paper.leaves() if other.path[:-1] == leaf.path[:-1] and other.section == leaf.section
    ]
    leaf.marks = _between(leaf, paper) or _usual(siblings, least=1)
    leaf.marks_assumed = leaf.marks_inferred = True
    if leaf.marks:
        leaf.notes.append(f"No marks are printed for this part. It is given {leaf.marks:g}, like the parts beside it.")
    else:
        leaf.marks = 1
        leaf.notes.append("No marks are printed for this part, and nothing implies them. It is given 1.")


def _between(leaf: Draft, paper: Draft) -> float | None:
    """Returns the next marks that are known, in a paper whose whole questions are set in order of their worth."""
    known = [marks for question in paper.parts if (marks := marks_of(question)) and not question.marks_assumed]
    if leaf not in paper.parts or known != sorted(known) or len(set(known)) < _FEWEST_GRADES:
        return None
    return next(filter(None, map(marks_of, paper.parts[paper.parts.index(leaf) :])), known[-1])


def _has_printed_total(question: Draft) -> bool:
    """Says whether a question's marks are a printed total.

    A lone mark beside an answer may be only that of one step.
    """
    return bool(question.marks and (question.question or any(entry.total for entry in question.entries)))


def _from_sections(paper: Draft, printed: Sequence[Draft]) -> None:
    """Raises questions whose steps fall short to the totals printed in their section, if the paper then adds up."""
    short = {}
    for question in paper.parts:
        usual = _usual([other.marks for other in printed if other.section == question.section], least=1)
        if usual and question.marks and usual > question.marks and not question.parts and question not in printed:
            short[question] = usual
    if paper.marks == (marks_of(paper) or 0) + sum(usual - (question.marks or 0) for question, usual in short.items()):
        for question, usual in short.items():
            _raise_to(question, usual, "which makes the paper add up")


def _raise_to(part: Draft, marks: float, reason: str) -> None:
    part.notes.append(
        f"No marks are printed for this part, and its steps add up to {part.marks:g}. It is given {marks:g}, {reason}."
    )
    part.marks = marks


def _usual(marks: Sequence[float | None], least: int) -> float | None:
    """Returns the value that most of the known ones have."""
    known = Counter(filter(None, marks))
    usual, times = known.most_common(1)[0] if known else (None, 0)
    return usual if times >= least and times > known.total() / 2 else None
