"""Finds choice rules that name no part, or that no candidate could obey."""

from collections.abc import Iterator, Mapping, Sequence

from schemes.error_wording import did_you_mean, quoted
from schemes.model.parts import Choice, Part
from schemes.validation.fault import Fault, within

_MOST_LISTED = 12


def choice_faults(rule: Choice, parts: Sequence[Part], group: str) -> Iterator[Fault]:
    ids = dict.fromkeys(part.id for part in parts)
    yield from within("compulsory", faults=_member_faults({0: rule.compulsory}, ids, group))
    yield from within("sections", faults=_member_faults(rule.sections, ids, group))
    yield from within("either", faults=_member_faults(dict(enumerate(rule.either)), ids, group))
    section_of = {id: section for section, members in rule.sections.items() for id in members}
    for at, alternatives in enumerate(rule.either):
        if len({section_of.get(id) for id in alternatives}) > 1:
            yield Fault(("either", at), f"{' or '.join(alternatives)} are alternatives, so they must share a section.")
    yield from _place_faults(rule)


def _member_faults(
    sets: Mapping[str, Sequence[str]] | Mapping[int, Sequence[str]], ids: Mapping[str, None], group: str
) -> Iterator[Fault]:
    seen: set[str] = set()
    for name, members in sets.items():
        for id in members:
            if id not in ids:
                listed = ", ".join(list(ids)[:_MOST_LISTED]) + ", …" * (len(ids) > _MOST_LISTED)
                yield Fault((name,), f"this rule names {quoted(id)}, but the parts of {group} are {listed}.")
            elif id in seen:
                yield Fault((name,), f"this rule names {id} twice.")
            seen.add(id)


def _place_faults(rule: Choice) -> Iterator[Fault]:
    held = rule.held_places
    for section, count in rule.choose_from.items():
        if section not in rule.sections:
            hint = did_you_mean(section, rule.sections) or ' List its parts under "sections".'
            yield Fault(("choose_from", section), f"there is no section {quoted(section)}.{hint}")
        elif count < (needed := sum(place[0] in rule.sections[section] for place in held) + rule.from_each_section):
            yield Fault(("choose_from", section), f"{count} from section {section} is too few: {needed} are required.")
    if rule.from_each_section and not (rule.sections and rule.choose):
        yield Fault(("from_each_section",), '"from_each_section" needs "sections" and "choose" beside it.')
    needed = len(held) + rule.from_each_section * len(rule.sections)
    if rule.choose and rule.choose < needed:
        cause = f'"choose" is {rule.choose}, but {needed} parts are required. It counts the compulsory ones too.'
        yield Fault(("choose",), cause)
