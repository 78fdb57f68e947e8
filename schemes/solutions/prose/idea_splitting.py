"""Joins and divides ideas until each is one thing that an examiner would tick."""

import re
from dataclasses import replace
from itertools import pairwise

from ingest.text.cue_words import VERDICT
from schemes.solutions.prose.ideas import Idea, Section
from schemes.solutions.prose.marking_instructions import asks_for_names, count_asked, count_to_explain

_LABELLED = re.compile(r"(?P<label>[^:.,;=]{3,50}?) ?(?::-?| [-–] ?)\s*(?P<rest>\S.*)")
_LEGEND = re.compile(
    r"where\b[^.]{0,50}\.?$|= |(?:where,? |let )?\S{1,8}(?: and \S{1,8})? ?= ?[A-Za-z]{3}", re.IGNORECASE
)
_VERDICT = re.compile(rf"{VERDICT}\W*", re.IGNORECASE)
_CONCLUSION = re.compile(r"(?:Thus|Therefore|Hence|So)\b")
_EXAMPLE = re.compile(r",? \(?(?:e\.g\.?|for example),? ([^;]+)")
_SECOND_CLAUSE = re.compile(r"; |,? and (?=(?:then|in|for|if|when|it|they) )|, (?:and|so|but|or if) ")
_VERB = re.compile(r"\b(?:is|are|was|were|has|have|will|can|it|they|that|between|both|not|by|to|in|if|when)\b", re.I)
_SHORTEST_CLAUSE = 5
_LONGEST_NAME = 3


def shaped(sections: list[Section], question: str) -> list[Section]:
    if count := count_to_explain(question):
        sections = _some_explained(sections, count)
    sections = [topic for section in _joined(sections) for topic in _topics(section)]
    for section in sections:
        section.ideas = _with_conclusions(_without_asides(_under_bullets(section.ideas), question))
        if asks_for_names(question):
            section.ideas = _by_label(section.ideas)
    lists = [section for section in sections if section.is_list and len(section.ideas) > 2]
    if len(lists) == 1 and not lists[0].any and (count := count_asked(question)) and count > 1:
        lists[0].any = count
    return sections


def divided(section: Section, marks: float) -> list[Idea]:
    """Returns a section's ideas, in smaller pieces if they are too few for the marks."""
    ideas = section.ideas
    if section.any or len(ideas) >= marks:
        return ideas
    if section.is_table:
        return _examples_apart(ideas)
    if len(ideas) > 1:
        return ideas
    pieces = _names(ideas[0].text) or _clauses(ideas[0].text)
    if ideas[0].remarks or not 1 < len(pieces) <= marks:
        return ideas
    return [replace(ideas[0], text=piece, listed=True) for piece in pieces]


def _joined(sections: list[Section]) -> list[Section]:
    """Joins neighbouring sections that have no marks of their own, since headings alone do not say how to
    divide them.
    """
    joined: list[Section] = []
    for section in sections:
        if joined and _is_plain(joined[-1]) and joined[-1].marks is None and _is_plain(section):
            joined[-1] = replace(section, title="", ideas=joined[-1].ideas + section.ideas)
        else:
            joined.append(section)
    return joined


def _topics(section: Section) -> list[Section]:
    """Splits a section at paragraphs that each open with a label.

    They are about different things, so one cannot make up for another.
    """
    ideas = section.ideas
    opens = [
        n for n, idea in enumerate(ideas) if _LABELLED.fullmatch(idea.text) and idea.line.text.startswith(idea.text)
    ]
    is_shared = section.any or section.is_table or section.others or section.marks is not None
    if is_shared or not 1 < len(opens) <= len(ideas) / 2:
        return [section]
    topics = (ideas[start:end] for start, end in pairwise([0, *opens[1:], len(ideas)]))
    return [Section(ideas=topic, marks=section.each, each=section.each and min(1, section.each)) for topic in topics]


def _is_plain(section: Section) -> bool:
    return not (section.any or section.each or section.is_table or section.others)


def _some_explained(sections: list[Section], count: int) -> list[Section]:
    """Regroups ideas as a list of names and then an account of each, of which only some are asked for."""
    ideas = [idea for section in sections for idea in section.ideas]
    is_name = [idea.listed and len(idea.text.split()) <= 10 for idea in ideas]
    names = ideas[: is_name.index(False)] if False in is_name else []
    accounts = [idea for idea in ideas[len(names) :] if len(idea.text.split()) > 15 and "=" not in idea.text]
    if len(names) < 2 or len(accounts) <= count:
        return sections
    listed = [idea for idea in names if idea.is_bulleted] or names
    return [Section(ideas=listed, any=min(len(listed), 4), each=0.5), Section(ideas=accounts, any=count)]


def _under_bullets(ideas: list[Idea]) -> list[Idea]:
    """Makes what stands between two items of a list another wording of the first."""
    items = [index for index, idea in enumerate(ideas) if idea.is_bulleted]
    kept: list[Idea] = []
    for index, idea in enumerate(ideas):
        if len(items) > 2 and items[0] < index < items[-1] and not idea.is_bulleted and len(items) * 2 > len(ideas):
            kept[-1].add("also", idea.text)
        else:
            kept.append(idea)
    return kept


def _without_asides(ideas: list[Idea], question: str) -> list[Idea]:
    """Drops the ideas that earn nothing alone.

    The key to a formula's symbols earns nothing unless it is asked for, and "Yes" nothing without its reason.
    """
    if all(_VERDICT.fullmatch(idea.text) for idea in ideas):
        return ideas
    asked = set(re.findall(r"\w+", question.lower()))
    ideas = [i for i in ideas if i.remarks or not asked.issuperset(re.findall(r"\w+", i.text.lower()))] or ideas
    said = [idea for idea in ideas if not _LEGEND.match(idea.text)]
    if len(said) > 1 and not re.search(r"(?i)\b(?:terms?|symbols?|notations?)\b", question):
        ideas = said
    if len(ideas) > 1 and _VERDICT.fullmatch(ideas[0].text):
        return [replace(ideas[1], text=f"{ideas[0].text} {ideas[1].text}"), *ideas[2:]]
    return ideas


def _with_conclusions(ideas: list[Idea]) -> list[Idea]:
    """Joins a short "Thus ..." to the idea before it, and makes an "Alternatively, ..." another wording of
    that idea.
    """
    kept: list[Idea] = []
    for idea in ideas:
        if kept and _CONCLUSION.match(idea.text) and len(idea.text.split()) <= 10 and kept[-1].marks is None:
            kept[-1].text = f"{kept[-1].text.rstrip('.')}. {idea.text}"
            kept[-1].add("also", _CONCLUSION.sub("", idea.text).strip(" ,."))
        elif kept and idea.text.startswith("Alternatively, "):
            kept[-1].add("also", idea.text.removeprefix("Alternatively, "))
        else:
            kept.append(idea)
    return kept


def _by_label(ideas: list[Idea]) -> list[Idea]:
    """Cuts each idea down to its label.

    Asked for a list, a candidate need give only the label of "Synthesis: choosing a mechanism".
    """
    labels = [_LABELLED.fullmatch(idea.text) for idea in ideas]
    if sum(map(bool, labels)) < max(3, len(ideas) / 2):
        return ideas
    listed: list[Idea] = []
    for idea, label in zip(ideas, labels, strict=True):
        if label:
            idea.add("also", label["rest"])
            listed.append(replace(idea, text=label["label"], listed=True))
        elif not listed or listed[-1].line != idea.line:
            listed.append(idea)
    return listed


def _examples_apart(rows: list[Idea]) -> list[Idea]:
    for index, row in enumerate(rows):
        sides = row.text.split("; ")
        examples = [f"{side.partition(':')[0]}: {found[1]}" for side in sides if (found := _EXAMPLE.search(side))]
        if len(examples) > 1:
            without = replace(row, text=_EXAMPLE.sub("", row.text))
            return [*rows[:index], without, *rows[index + 1 :], Idea("; ".join(examples), row.line, listed=True)]
    return rows


def _names(text: str) -> list[str]:
    """Returns the items of a bare list: "copper, tin and zinc"."""
    names = re.split(r",? and |, (?![^(]*\))", text.rstrip("."))
    bare = not _VERB.search(text) and " or " not in text and all(len(name.split()) <= _LONGEST_NAME for name in names)
    return names if bare and len(names) > 1 else []


def _clauses(text: str) -> list[str]:
    clauses = _SECOND_CLAUSE.split(text)
    return clauses if all(len(clause.split()) >= _SHORTEST_CLAUSE for clause in clauses) else [text]
