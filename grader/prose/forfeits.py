"""Applies the rules under which a point earns less than its words would."""

from collections.abc import Collection, Iterable, Sequence

from grader.prose.contraries import contraries
from grader.prose.copies_and_keywords import is_keyword_list, is_one_run
from grader.prose.english.thesaurus import are_rivals
from grader.prose.targets import Group, Target
from grader.prose.ticks import Forfeit, Tick, exact_words
from grader.prose.word_matching import Search
from grader.prose.words import Kind, Statement

_BARE_KEYWORDS_EARN = 0.2
_MOST_WORDS_OF_A_KEYWORD = 3


def forfeit_bare_keywords(ticks: Iterable[Tick], statements: Sequence[Statement]) -> None:
    """Takes most of the marks from a bare list of keywords, unless the point is only a name or a list's item."""
    if not is_keyword_list(statements):
        return
    one_run = is_one_run(statements)
    for tick in ticks:
        if tick.match and tick.credit and not _is_named(tick, one_run):
            tick.credit *= _BARE_KEYWORDS_EARN
            tick.forfeit = Forfeit.BARE


def _is_named(tick: Tick, one_run: bool) -> bool:
    if tick.match is None or any(term.word.subject is not None for term in tick.match.wording.terms):
        return False
    wording = tick.match.wording
    if one_run:
        return tick.match.share > 0.9 and wording.ties <= len(wording.terms) / 5
    return wording.ties <= len(wording.terms) / 5 or tick.target.is_asked_for


def forfeit_both_ways(ticks: Collection[Tick], statements: Sequence[Statement]) -> None:
    """Takes the marks from a point that is listed beside its bare opposite, as in "noisy, quiet"."""
    paid = {word for tick in ticks if tick.credit >= 0.5 for word in tick.words}
    for tick in ticks:
        keys = {word.key for word in tick.words}
        if not (tick.match and tick.credit) or len(keys) > _MOST_WORDS_OF_A_KEYWORD:
            continue
        home = statements[tick.match.home].words
        for contrary in contraries(tick.words, [word for word in home if word not in paid]):
            beside = [word for word in home if word.phrase == contrary.phrase and word.start != contrary.start]
            is_next = any(abs(word.phrase - contrary.phrase) <= 1 for word in tick.words)
            if is_next and all(word.key in keys for word in beside):
                tick.credit, tick.forfeit = 0, Forfeit.BOTH_WAYS


def forfeit_several_answers(ticks: Collection[Tick], statements: Sequence[Statement]) -> None:
    """Takes the marks from a one-word point that is offered beside a bare rival, as in "oxygen or nitrogen"."""
    paid = {word for tick in ticks if tick.credit for word in tick.words}
    others = [word for statement in statements for word in statement.words if word not in paid and not word.is_given]
    if len(others) > _MOST_WORDS_OF_A_KEYWORD or len(ticks) > 1:
        return
    for tick in ticks:
        if tick.match and tick.credit and len(tick.match.wording.needed) == 1 and tick.target.is_closed:
            allowed = {key for wording in tick.target.wordings for term in wording.terms for key in term.keys}
            offered = (
                other for other in others if other.stance > 0 and not other.is_reason and other.key not in allowed
            )
            rivals = [other for other in offered if any(are_rivals(word.key, other.key) for word in tick.words)]
            if any(set(other.lead) <= {"or", "and"} for other in rivals):
                tick.credit, tick.forfeit = 0, Forfeit.SEVERAL


def forfeit_dependent_points(ticks: Sequence[Tick]) -> None:
    """Takes the marks from an A point whose M point was not earned."""
    method = None
    for tick in ticks:
        if tick.target.point.code == "M":
            method = tick
        elif tick.target.point.code == "A" and tick.credit and method and method.credit < 0.5:
            tick.credit, tick.forfeit = 0, Forfeit.DEPENDS


def forfeit_late_items(group: Group, ticks: dict[Target, Tick], search: Search) -> None:
    """Takes the marks from the items of a list that come after as many as were asked for.

    A wrong item thus uses up a place. Running prose is not a list.
    """
    lines = [statement.line for statement in search.statements]
    by_line = len(set(lines)) == len(lines) > 1
    if len(group.targets) == 1 or not (by_line or (len(lines) == 1 and search.statements[0].small_words <= 2)):
        return
    ignored = {word for target in group.targets for way in target.ignored for word in exact_words(way, search)}
    items: dict[int, bool] = {}
    for statement in search.statements:
        for word in statement.words if not statement.text.endswith(":") else ():
            if word.kind is Kind.PLAIN:
                item = word.statement if by_line else word.phrase
                items[item] = items.get(item, False) or word in ignored
    first = [item for item, is_ignored in items.items() if not is_ignored][: group.count]
    for tick in ticks.values():
        places = {word.statement if by_line else word.phrase for word in tick.words}
        if tick.credit and first and min(places) > first[-1]:
            tick.credit, tick.forfeit = 0, Forfeit.LATE
