"""Defines words and statements: what a text says, and how each word stands in its sentence."""

from dataclasses import dataclass
from enum import Enum, auto

from grader.prose.english.thesaurus import kinds_of

MORE_OR_LESS = "±"
"""The key of every word of direction."""


class Kind(Enum):
    PLAIN = auto()
    VAGUE = auto()
    DIRECTION = auto()
    NUMBER = auto()
    SYMBOL = auto()


class Place(Enum):
    """Names a word's side of a relation whose order matters."""

    NONE = auto()
    ABOVE = auto()
    BELOW = auto()
    BEFORE_THAN = auto()
    AFTER_THAN = auto()
    FROM = auto()
    TO = auto()


AFFIRMED = 1.0
DENIED = -1.0
PERHAPS_DENIED = -0.5
UNCLEAR = 0.0


@dataclass(slots=True, eq=False)
class Word:
    key: str
    """Its stem."""
    kind: Kind
    start: int
    end: int
    statement: int
    phrase: int
    """Commas and conjunctions end a phrase. They are numbered through the whole text."""
    stance: float = AFFIRMED
    direction: int = 0
    """1 for more and -1 for less."""
    place: Place = Place.NONE
    run: int = 0
    """Words with no small word between them share a run."""
    about: "tuple[Word, ...]" = ()
    """What a direction or a number tells the amount of."""
    subject: int | None = None
    """Which of the things compared it speaks of."""
    is_given: bool = False
    """The question supplies it."""
    names_subject: bool = False
    is_label: bool = False
    """It heads its sentence, before a colon or a dash."""
    optional: bool = False
    """It is in brackets, or an example."""
    alternative: bool = False
    """A slash or an "or" joins it to the word before."""
    is_reason: bool = False
    text: str = ""
    """The word in lower case, with its spelling corrected."""
    lead: tuple[str, ...] = ()
    """The small words between the word before and this one."""

    @property
    def is_slight(self) -> bool:
        """Says whether the word says little.

        "Time" and "work" are often vague, but a point that names them needs them.
        """
        return self.kind is Kind.VAGUE and not kinds_of(self.key)

    @property
    def main_phrase(self) -> int:
        """Returns the number of the word's phrase, or for a label that of the phrase which it heads."""
        return self.phrase + self.is_label

    @property
    def claim(self) -> tuple[int, bool]:
        """Identifies the claim that the word is in. A sentence makes one, and another if it gives a reason."""
        return self.statement, self.is_reason


@dataclass(slots=True, eq=False)
class Statement:
    """Holds one sentence, list item or table cell."""

    text: str
    line: int
    words: list[Word]
    column: int | None = None
    small_words: int = 0
    is_conditional: bool = False
    """It ties one change to another: "the longer, the slower"."""
    refers_back: bool = False
    tail: tuple[str, ...] = ()
    """The small words after its last word."""
    is_copied: bool = False
    """It only says what the question did, so its words are left out."""

    @property
    def grammar(self) -> set[str]:
        """Returns all the statement's small words."""
        return {*self.tail, *(small for word in self.words for small in word.lead)}
