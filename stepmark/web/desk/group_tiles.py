"""Lays a group of like answers out as tiles, one for each thing that the examiner must see."""

from dataclasses import dataclass

from grader.groups import AnswerGroup
from grader.learning.grouping import is_all_text
from grader.results import AnswerResult
from stepmark.web.desk.pictures import crop_urls
from stepmark.web.desk.state import desk
from stepmark.web.desk.visitor import code_for
from stepmark.web.limits import MOST_DECIDED_AT_ONCE, MOST_TILES


@dataclass(frozen=True, slots=True)
class Tile:
    answer: AnswerResult
    members: list[dict[str, str]]
    """The answers that it stands for, as a decision names them."""
    crops: list[str]
    """Empty where the text is all that there is to see."""


def tiles_of(group: AnswerGroup) -> list[Tile]:
    """Returns a screenful. Answers that do not fit are not decided unseen: they come again as a group of their own."""
    tiles, room = [], MOST_DECIDED_AT_ONCE
    for variant in group.variants[:MOST_TILES]:
        if members := variant[:room]:
            room -= len(members)
            answer = desk().exam.answer(members[0].candidate, group.question)
            crops = [] if is_all_text(answer.lines, answer.marking) else crop_urls(members[0].candidate, answer)
            tiles.append(
                Tile(answer, [{"candidate": code_for(each), "version": version} for each, version in members], crops)
            )
    return tiles
