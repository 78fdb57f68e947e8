"""Records the examiner's word for a part. It lapses when the part changes."""

import hashlib
import json
from collections.abc import Collection, Iterable, Mapping

from ingest.errors import StepmarkError
from ingest.text.labels import question_id
from schemes.error_wording import did_you_mean
from schemes.model.base import without_places
from schemes.model.parts import Part, Scheme


def leaves_named(scheme: Scheme, questions: Iterable[str]) -> list[Part]:
    """Returns the leaves that the ids name. A group's id stands for all of its leaves."""
    leaves: dict[str, Part] = {}
    for question in questions:
        if (part := scheme.by_id.get(question) or scheme.by_id.get(question_id(question))) is None:
            hint = did_you_mean(question_id(question), scheme.by_id) or " `stepmark show` lists its parts."
            raise StepmarkError(f'The scheme has no question "{question}".{hint}')
        leaves |= {leaf.id: leaf for leaf in part.leaves()}
    return list(leaves.values())


def with_vouched(scheme: Scheme, leaves: Collection[str], vouched: bool = True) -> Scheme:
    """Returns the scheme with those leaves vouched for, or no longer vouched for."""

    def changed(part: Part) -> Part:
        if part.parts:
            return part.model_copy(update={"parts": tuple(map(changed, part.parts))})
        return part.model_copy(update={"vouched": vouched}) if part.id in leaves else part

    return scheme.model_copy(update={"questions": tuple(map(changed, scheme.questions))}) if leaves else scheme


def seal(part: Part) -> str:
    """Returns a digest of what the examiner vouches for. That is all of the leaf but its notes, tags and place."""
    # Validated again, so that a part fresh from a document and the same part from a file agree in their types.
    content = Part.model_validate(part.model_dump()).model_dump(
        mode="json", exclude_defaults=True, exclude={"vouched", "notes", "outcome", "bloom"}
    )
    return hashlib.sha256(json.dumps(without_places(content), sort_keys=True).encode()).hexdigest()[:24]


def with_standing_vouches(scheme: Scheme, seals: Mapping[str, str]) -> Scheme:
    """Returns the scheme with each leaf vouched for that still has the seal given for its id."""
    return with_vouched(
        scheme, {leaf.id for leaf in scheme.leaves() if leaf.id in seals and seals[leaf.id] == seal(leaf)}
    )
