"""Tells when the question that a decision was made on has taken another number."""

from collections.abc import Collection
from functools import lru_cache

from grader.book.codec import to_json
from schemes.model.base import without_places
from schemes.model.parts import Part, Scheme

_LONGEST = 300


def wording_of(part: Part) -> str:
    """Returns what tells a part from the others, whatever its number: its text, or else what it is marked against."""
    if part.text.strip():
        return " ".join(part.text.split())[:_LONGEST]
    described = part.model_dump(mode="json", exclude_defaults=True, exclude={"id", "notes", "outcome", "bloom"})
    return to_json(without_places(described))[:_LONGEST]


def twins_of(scheme: Scheme, leaf: str) -> tuple[str, ...]:
    """Lists the other leaves with the same wording, as are all the options with one key on a paper with no text."""
    wordings = _wordings(scheme)
    return tuple(other for other, wording in wordings.items() if wording == wordings[leaf] and other != leaf)


def renumbered_as(scheme: Scheme, leaf: str, wording: str, twins: Collection[str]) -> str | None:
    """Finds the other leaf that is now more like a wording than this one is, and was not its twin before.

    A mended misprint or key moves nothing.
    """
    if not wording or wording == wording_of(scheme.by_id[leaf]):
        return None
    return _likest(wording, leaf, tuple(each for each in _wordings(scheme).items() if each[0] not in twins))


def _wordings(scheme: Scheme) -> dict[str, str]:
    return {part.id: wording_of(part) for part in scheme.leaves()}


@lru_cache(maxsize=256)
def _likest(wording: str, leaf: str, wordings: tuple[tuple[str, str], ...]) -> str | None:
    from rapidfuzz.fuzz import ratio

    if wording.startswith("{"):  # Parts with no text are all much alike, so only the very same one counts.
        return next((other for other, its_wording in wordings if its_wording == wording), None)
    likest, _ = max(wordings, key=lambda each: (ratio(wording, each[1]), each[0] == leaf))
    return None if likest == leaf else likest
