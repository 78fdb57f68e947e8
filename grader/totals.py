"""Applies choice rules and adds up totals. Every total that Stepmark shows comes from here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.exact_marks import add_marks, exact
from schemes.model.parts import Choice, Part, Scheme
from schemes.model.policy import Policy


@dataclass(frozen=True, slots=True)
class Total:
    marks: float
    counted: frozenset[str]
    """The leaves that count towards it."""
    by_part: Mapping[str, float]
    """The marks of each leaf and group that was answered, whether or not it counts."""


def total_of(scheme: Scheme, marks: Mapping[str, float]) -> Total:
    """Adds up a candidate's marks under the choice rules.

    `marks` holds the leaves that were answered, in the order written.
    """
    return _Adder(marks, scheme.policy.attempts).total(scheme, scheme.questions)


def max_marks(whole: Scheme | Part) -> float:
    """Returns the most that a candidate can score in a paper, a group or a leaf."""
    adder = _Adder({leaf.id: leaf.max_marks for leaf in whole.leaves()}, "best")
    return (adder.total(whole, whole.questions) if isinstance(whole, Scheme) else adder.total(Choice(), [whole])).marks


def index_of_counting_attempt(marks: Sequence[float], policy: Policy) -> int:
    """Returns which of several attempts at one part counts, given their marks in the order written."""
    return {"best": marks.index(max(marks)), "first": 0, "last": len(marks) - 1}[policy.attempts]


def places(rule: Choice, parts: Sequence[Part]) -> int:
    """Returns how many of a group's parts count when all are answered."""
    return len(chosen(rule, [part.id for part in parts]))


def chosen(rule: Choice, answered: Sequence[str]) -> list[str]:
    """Returns the parts that count, of those answered.

    They come in order of preference, and each takes a place if it can.
    """
    kept = list(answered)
    for alternatives in rule.either:
        kept = _at_most(1, alternatives, kept)
    held = rule.held_places
    compulsory = {id for place in held for id in place}
    optional = [id for id in kept if id not in compulsory]
    for section, count in rule.choose_from.items():
        members = rule.sections[section]
        optional = _at_most(count - sum(place[0] in members for place in held), members, optional)
    if rule.choose is not None:
        reserved = [
            id
            for members in rule.sections.values()
            for id in [id for id in optional if id in members][: rule.from_each_section]
        ]
        free = rule.choose - len(held) - rule.from_each_section * len(rule.sections)
        optional = reserved + [id for id in optional if id not in reserved][: max(free, 0)]
    return [id for id in kept if id in compulsory] + optional


def _at_most(count: int, members: Sequence[str], preferred: list[str]) -> list[str]:
    surplus = [id for id in preferred if id in members][max(count, 0) :]
    return [id for id in preferred if id not in surplus]


class _Adder:
    def __init__(self, marks: Mapping[str, float], attempts: str) -> None:
        self._attempts = attempts
        self._marks = dict(marks)
        self._begun = {id: turn for turn, id in enumerate(marks)}

    def total(self, rule: Choice, parts: Sequence[Part]) -> Total:
        leaves = self._counted_leaves(rule, parts)
        return Total(self._sum(leaves), frozenset(leaves), self._marks)

    def _counted_leaves(self, rule: Choice, parts: Sequence[Part]) -> list[str]:
        answered: dict[str, list[str]] = {}
        for part in parts:
            if part.parts:
                leaves = self._counted_leaves(part, part.parts)
                if turns := [self._begun[each.id] for each in part.parts if each.id in self._begun]:
                    answered[part.id], self._marks[part.id], self._begun[part.id] = (
                        leaves,
                        self._sum(leaves),
                        min(turns),
                    )
            elif part.id in self._marks:
                answered[part.id] = [part.id]
        counting = chosen(rule, sorted(answered, key=self._preference)) if rule.offers_choice else answered
        return [leaf for id in counting for leaf in answered[id]]

    def _preference(self, id: str) -> tuple[float, int]:
        turn = self._begun[id]
        return (-self._marks[id] if self._attempts == "best" else 0, -turn if self._attempts == "last" else turn)

    def _sum(self, leaves: list[str]) -> float:
        return add_marks(self._marks[leaf] for leaf in leaves)


def least_marks(part: Part, most: float, policy: Policy) -> float:
    """Gives the lowest mark that an answer to the part can have. Only a wrong option can cost marks."""
    return exact(-policy.wrong_option * most) if part.key else 0
