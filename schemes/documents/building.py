"""The finished drafts, to a scheme."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from schemes.checks.choice import choice_faults
from schemes.checks.solution import solution_faults
from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.model import Part, Scheme, Solution
from schemes.model_answers import solved
from schemes.policy import Policy, Preset
from schemes.printed_marks import ModelLine

_NAMES_THE_PAPER = re.compile(
    r"(?i)\b(?:sub(?:ject)?(?: name)?|course(?: title| name)?|title) ?: *([A-Za-z][^\t:]*?)(?:\t|  |$)"
)
_SOUNDS_LIKE_A_TITLE = re.compile(r"(?i)\b(?:exam\w*|test|quiz|paper|scheme|solutions?|answers?|assignment|homework)\b")
_LONGEST_TITLE = 90


def scheme_from(paper: Draft) -> Scheme:
    questions = tuple(_part(question, ()) for question in paper.parts)
    choice = _choice(paper, questions)
    return Scheme(
        title=_title(paper),
        marks=paper.marks,
        policy=_policy(paper),
        notes=tuple(paper.notes),
        questions=questions,
        **choice,
    )


def _part(draft: Draft, above: Sequence[Draft]) -> Part:
    parts = tuple(_part(inner, (*above, draft)) for inner in draft.parts)
    choice = _choice(draft, parts)
    part = Part(
        id=draft.id,
        marks=draft.marks,
        text=draft.question,
        page=draft.opening.page,
        line=draft.opening.number,
        notes=tuple(dict.fromkeys(draft.notes)),
        parts=parts,
        **choice,
    )
    if draft.parts:
        return part
    family = [*above, draft]
    stems = [group.question for group in above if not phrases.choice_offered(group.question)]
    leaf = part.model_copy(
        update={
            "text": "\n".join(filter(None, (*stems, draft.question))),
            "answer": _answer_text(draft.lines),
            "key": draft.key,
            "options": draft.options,
            "outcome": next(filter(None, (member.outcome for member in reversed(family))), None),
            "bloom": next(filter(None, (member.bloom for member in reversed(family))), None),
        }
    )
    # The stem's data are the leaf's givens too, but the stem is written only once.
    return _usable(solved(leaf, draft.lines) if draft.lines else leaf).model_copy(update={"text": draft.question})


def _usable(leaf: Part) -> Part:
    """A solution that loading would refuse is left for the examiner to write."""
    for fault in (fault for solution in (leaf, *leaf.routes) for fault in solution_faults(solution, leaf, {})):
        notes = (*leaf.notes, f"Its model answer could not be used, so every answer will be referred: {fault.cause}")
        return leaf.model_copy(update={**dict(Solution()), "routes": (), "answer": "", "notes": notes})
    return leaf


def _choice(group: Draft, parts: Sequence[Part]) -> dict[str, Any]:
    for fault in choice_faults(group.choice, parts, group.id or "the paper"):
        group.notes.append(f"Its choice rule could not be used, so every part counts: {fault.cause}")
        return {}
    return group.choice.model_dump(exclude_defaults=True)


def _answer_text(lines: Sequence[ModelLine]) -> str:
    """The model answer with its marks beside it, so that it can be edited and read again."""
    return "\n".join(f"{line.text}  {_mark_text(line)}".strip() for line in lines)


def _mark_text(line: ModelLine) -> str:
    if line.marks is None:
        return ""
    rule = {True: " ft", False: " cao", None: ""}[line.follow_through]
    return f"{line.code}{line.marks:g}{rule}" if line.code else f"[{line.marks:g}]{rule}"


def _title(paper: Draft) -> str:
    texts = [entry.text for entry in paper.asked or paper.entries if re.search("[A-Za-z]{3}", entry.text)]
    named = next((found[1] for text in texts if (found := _NAMES_THE_PAPER.search(text))), "")
    short = [
        text for text in texts[:12] if len(text) <= _LONGEST_TITLE and not re.search(r"(?i)instruction|\t|: |^\W", text)
    ]
    heading = next(
        (text for text in short if _SOUNDS_LIKE_A_TITLE.search(text)), "" if named else next(iter(short), "")
    )
    return ": ".join(" ".join(text.split()) for text in (named, heading) if text)


def _policy(paper: Draft) -> Policy:
    """The usual rules of documents that mark as this one does."""
    lines = [line for leaf in paper.leaves() for line in leaf.lines]
    codes = [line.code for line in lines if line.code]
    preset: Preset | None = None
    if len(codes) > len(paper.leaves()) / 2:
        preset = "cambridge-science" if "C" in codes or codes.count("B") > codes.count("M") else "cambridge-maths"
    elif sum(line.text.endswith(";") for line in lines) > len(paper.leaves()):
        preset = "edexcel-science"
    elif re.search(r"(?i)attempts\b.{0,40}\bin (?:sequential |the )?order", paper.question):
        preset = "ese"
    return Policy(preset=preset) if preset else Policy()
