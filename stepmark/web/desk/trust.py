"""Keeps the untrusted parts of the desk's scheme, so that a page tests only the parts that have changed."""

from grader.book.marking_cache import fingerprints
from grader.marker import Marker
from grader.trust.self_test import Untrusted
from schemes.model.parts import Scheme


class TestedParts:
    def __init__(self) -> None:
        self._found: dict[str, Untrusted | None] = {}

    def untrusted(self, scheme: Scheme) -> dict[str, Untrusted]:
        """Returns the untrusted parts, by leaf."""
        parts, test, known = fingerprints(scheme), Marker(scheme).self_test, self._found
        self._found = found = {key: known[key] if key in known else test.failure(leaf) for leaf, key in parts.items()}
        return {failure.question: failure for failure in found.values() if failure}
