"""Finds the policy that a document marks by, from its codes, its habits and the principles that it states."""

from __future__ import annotations

import re

from schemes.documents.drafts import Draft
from schemes.model.policy import Policy, Preset

_MATHS_SHORTHAND = re.compile(r"\b(?:oe|OE|isw|ISW|awrt|AWRT|cao|CAO|dep|DM1|SC ?B?\d)\b")
_VERDICT = re.compile("(?:allow|ignore|reject) ")
_UNLESS_REPLACED = re.compile(r"(?i)crossed[ -]out\b[^.]{0,90}\b(?:unless|not (?:been )?replaced)")
_ANSWER_SUFFICES = re.compile(
    r"(?i)correct (?:answers?|responses?) (?:\w{1,9} ){0,3}(?:scores?|awarded|gains?) full marks"
)
_IN_ORDER = re.compile(r"(?i)attempts\b.{0,40}\bin (?:sequential |the )?order")


def policy_of(paper: Draft) -> Policy:
    principles = " ".join(paper.question.split())
    preset = _preset(paper, principles)
    if preset is None:
        return Policy()
    if preset.endswith("maths") and _ANSWER_SUFFICES.search(principles):
        return Policy(preset=preset, answer_only="full")
    return Policy(preset=preset)


def _preset(paper: Draft, principles: str) -> Preset | None:
    leaves = paper.leaves()
    lines = [line for leaf in leaves for line in leaf.lines]
    codes = [line.code for line in lines if line.code]
    marks_crossed_out = bool(_UNLESS_REPLACED.search(principles))
    if len(codes) > len(leaves) / 2:
        shorthand = sum(bool(_MATHS_SHORTHAND.search(entry.aside)) for leaf in leaves for entry in leaf.entries)
        is_maths = shorthand > len(leaves) / 4 or ("C" not in codes and codes.count("B") <= codes.count("M"))
        if is_maths:
            return "edexcel-maths" if marks_crossed_out else "cambridge-maths"
        return "edexcel-science" if marks_crossed_out else "cambridge-science"
    listed = sum(line.text.endswith(";") or bool(_VERDICT.match(line.text)) for line in lines)
    if listed > len(leaves) * 0.75 and not any((line.marks or 0) % 1 for line in lines):
        return "edexcel-science"
    return "ese" if _IN_ORDER.search(principles) else None
