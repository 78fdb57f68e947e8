"""Decides whether styled text can be seen, and writes a paragraph's lines without what cannot.

Word, OpenDocument, RTF and HTML each work out a `Look` for a run of text. What follows from it is decided here.
"""

from dataclasses import dataclass, field

from ingest.text.inline_maths import Level, on_one_line
from ingest.text.lines import Line, hidden_line

Colour = tuple[float, float, float]
"""Red, green and blue, each from 0 to 1."""

BLACK: Colour = (0, 0, 0)
WHITE: Colour = (1, 1, 1)
SMALLEST_TYPE = 3.5
"""Points. The exponent of an exponent in small print is larger."""
FAINTEST = 0.15
"""The least by which ink must differ from its ground, in red, green or blue."""


def contrast(one: Colour, other: Colour) -> float:
    return max(abs(mine - theirs) for mine, theirs in zip(one, other, strict=True))


def colour_of(written: str) -> Colour | None:
    """Reads `1F3864` or `#1f3864`. Anything else, such as `auto`, is no colour."""
    try:
        red, green, blue = bytes.fromhex(written.removeprefix("#"))
    except ValueError:
        return None
    return red / 255, green / 255, blue / 255


@dataclass(frozen=True, slots=True)
class Look:
    is_hidden: bool = False
    is_struck: bool = False
    level: Level = Level.BASE
    size: float = 11
    """In points."""
    ink: Colour | None = None
    """None where the program chooses one that shows."""
    ground: Colour = WHITE

    @property
    def is_seen(self) -> bool:
        is_faint = self.ink is not None and contrast(self.ink, self.ground) < FAINTEST
        return not (self.is_hidden or is_faint or self.size < SMALLEST_TYPE)


@dataclass(slots=True)
class Paragraph:
    runs: list[tuple[Level, str]] = field(default_factory=list)
    struck: str = ""
    hidden: str = ""
    floating: list[Line] = field(default_factory=list)
    """Its pictures, notes and text boxes, which follow it."""

    def write(self, text: str, look: Look) -> None:
        if not look.is_seen and text.strip():
            self.hidden += text
        elif look.is_struck:
            self.struck += text.replace("\n", " ")
        elif text:
            self.runs.append((look.level, text))

    @property
    def is_empty(self) -> bool:
        return not (self.runs or self.struck or self.hidden or self.floating)

    def lines(self, marker: str = "") -> list[Line]:
        """Returns its lines, the first led by its number or bullet. An empty paragraph is one blank line."""
        texts = [text.strip() for text in on_one_line(self.runs).strip("\n").split("\n")]
        if marker:
            texts[0] = f"{marker} {texts[0]}".rstrip()
        after = [*hidden_line(self.hidden), *self.floating]
        if after and not any(texts) and not self.struck:
            return after
        return [Line(texts[0], struck=self.struck.strip()), *map(Line, texts[1:]), *after]
