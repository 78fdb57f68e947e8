"""Turns a written model answer into points, by running each stage in turn."""

from collections.abc import Sequence

from schemes.model.points import Point, PointList
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.explained_topics import explained_topics
from schemes.solutions.prose.idea_outline import outline
from schemes.solutions.prose.idea_splitting import divided, shaped
from schemes.solutions.prose.ideas import Idea, Section
from schemes.solutions.prose.marking_instructions import takes_judgement
from schemes.solutions.prose.point_lines import with_points_whole
from schemes.solutions.prose.point_marks import how_many_count, section_marks, share


def find_points(lines: Sequence[ModelLine], question: str, marks: float | None) -> tuple[Point | PointList, ...]:
    """Returns points that add up to `marks`, or, where that is None, to the marks printed beside the lines."""
    sections = explained_topics(lines, question, marks)
    sections = sections or shaped(outline(with_points_whole(lines, marks), question), question)
    if not sections:
        return ()
    allotted = zip(sections, section_marks(sections, marks), strict=True)
    return tuple(point for section, worth in allotted if worth for point in _points(section, worth))


def _points(section: Section, marks: float) -> Sequence[Point | PointList]:
    ideas = divided(section, marks)
    count = how_many_count(section, ideas, marks)
    shares = sorted(share(marks, [1] * count), reverse=True)
    if not shares[-1]:
        shares = [round(marks / count, 4)] * (count - 1)
        shares.append(round(marks - sum(shares), 4))
    shares += [min(shares)] * (len(ideas) - count)
    fullest_first = sorted(range(len(ideas)), key=lambda index: -min(len(ideas[index].text.split()), 12))
    worth = dict(zip(fullest_first, shares, strict=True))
    points = tuple(_point(idea, worth[index]) for index, idea in enumerate(ideas))
    if section.others:
        points += (Point(says=section.others, marks=min(shares), refer=True),)
    if count == len(points):
        return points
    is_stated = section.any or section.each or count == len(ideas)
    guessed = () if is_stated else ("The model answer does not say how many of these count, so `any` is a guess.",)
    title = "" if section.title.lower().startswith("any ") else section.title
    return [PointList(title=title, any=count, of=points, notes=guessed)]


def _point(idea: Idea, marks: float) -> Point:
    wordings = {kind: tuple(wordings) for kind, wordings in idea.remarks.items()}
    says = idea.text.rstrip(" ,;.:")
    return Point.model_validate(
        {"says": says, "marks": marks, "refer": takes_judgement(says), "code": idea.line.code, **wordings}
    )
