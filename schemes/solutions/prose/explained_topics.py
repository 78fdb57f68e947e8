"""Reads a model answer that names several topics and explains each, for a question such as "Describe any two".

An examiner gives something for naming a topic and the rest for explaining it, in any of the model answer's sentences.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ingest.text.cue_words import ASKS_FOR_EXPLANATION
from schemes.model.base import FIGURE
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.ideas import Idea, Section
from schemes.solutions.prose.marking_instructions import Instruction, take_instruction
from schemes.solutions.prose.sentences import cells, sentences, without_bullet

_EXPLAINS = re.compile(rf"(?i)\b{ASKS_FOR_EXPLANATION}\b")
_NAME = r"(?P<name>[A-Za-z][^:.,;=]{2,45}?) ?"
_NUMBERED = re.compile(rf"\d{{1,2}} ?[.)] ?{_NAME}(?::[ -]{{0,3}}(?P<rest>.*)|$)")
_BULLETED = re.compile(rf"[•·] ?{_NAME}:[ -]{{0,3}}(?P<rest>.+)")
_ASIDE = re.compile(r"(?i)\b(?:fig|figure|example|following|suppose)\b")
_FOR_A_NAME = 0.5
_LONGEST_NAME = 5
_SHORTEST_SENTENCE = 5
_MOST_SENTENCES = 8


@dataclass(slots=True)
class _Topic:
    name: str
    line: ModelLine
    said: list[str] = field(default_factory=list)


def explained_topics(lines: Sequence[ModelLine], question: str, marks: float | None) -> list[Section]:
    """Returns a section of names and one of explanations, or none unless the scheme says "any N, so much each"."""
    told = [take_instruction(line.text) for line in lines]
    instruction = next((each for _, each in reversed(told) if each and each.any and each.each), Instruction())
    count, each = instruction.any or 0, instruction.each or 0
    if each < 1 or count * each != marks or not _EXPLAINS.search(question) or any(line.marks for line in lines):
        return []
    texts = [" ".join(cells(text)) if text != FIGURE else "" for text, _ in told]
    topics = _topics(texts, lines, _NUMBERED) or _topics(texts, lines, _BULLETED)
    if len(topics) < max(2, count) or any(topic.name.lower() in question.lower() for topic in topics):
        return []
    names = [Idea(topic.name, topic.line, listed=True) for topic in topics]
    accounts = [
        Idea(f"({topic.name}) {topic.said[0]}", topic.line, True, remarks={"also": topic.said[1:_MOST_SENTENCES]})
        for topic in topics
    ]
    return [
        Section(ideas=names, any=count, each=_FOR_A_NAME),
        Section(ideas=accounts, any=count, each=each - _FOR_A_NAME),
    ]


def _topics(texts: Sequence[str], lines: Sequence[ModelLine], opening: re.Pattern[str]) -> list[_Topic]:
    """Returns the topics that have something said of them. A list of their bare names may come first."""
    topics: list[_Topic] = []
    for text, line in zip(texts, lines, strict=True):
        found = opening.fullmatch(text)
        if found and len(found["name"].split()) <= _LONGEST_NAME:
            topics.append(_Topic(found["name"], line))
            text = found["rest"] or ""
        if topics:
            said = sentences(without_bullet(text))
            topics[-1].said += [
                each for each in said if len(each.split()) >= _SHORTEST_SENTENCE and not _ASIDE.search(each)
            ]
    return [topic for topic in topics if topic.said]
