"""Works out how a run of a Word file looks, from its own settings and the styles above it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from ingest.formats.xml_parts import is_on, setting
from ingest.text.appearance import BLACK, WHITE, Colour, Look, colour_of, contrast
from ingest.text.inline_maths import Level

_LEVELS = {"superscript": Level.RAISED, "subscript": Level.LOWERED}
_HIGHLIGHTS = {
    "black": "000000", "blue": "0000FF", "cyan": "00FFFF", "green": "00FF00", "magenta": "FF00FF", "red": "FF0000",
    "yellow": "FFFF00", "white": "FFFFFF", "darkBlue": "000080", "darkCyan": "008080", "darkGreen": "008000",
    "darkMagenta": "800080", "darkRed": "800000", "darkYellow": "808000", "darkGray": "808080", "lightGray": "C0C0C0",
}  # fmt: skip
_DEEPEST = 20
_NARROWEST = 15
"""Per cent of a letter's usual width."""
_OFF_THE_LINE = 2
"""Points by which text must be moved to be an exponent or a subscript."""


class Styles:
    def __init__(self, styles: Element) -> None:
        self.by_id = {style.get("styleId", ""): style for style in styles.iterfind("style")}
        self._defaults = styles.findall("docDefaults/rPrDefault/rPr")
        usual = (id for id, each in self.by_id.items() if each.get("type") == "paragraph" and each.get("default"))
        self._usual = next(usual, "")
        self._by_table: dict[Element, list[Element]] = {}

    def _chain(self, id: str) -> Iterator[Element]:
        for _ in range(_DEEPEST):
            if (style := self.by_id.get(id)) is None:
                return
            yield style
            id = setting(style, "basedOn")

    def _of_paragraph(self, paragraph: Element) -> list[Element]:
        return list(self._chain(setting(paragraph, "pPr/pStyle") or self._usual))

    def paragraph_ground(self, paragraph: Element, outer: Colour) -> Colour:
        shades = (shading(each.find("pPr")) for each in (paragraph, *self._of_paragraph(paragraph)))
        return next(filter(None, shades), outer)

    def enter_table(self, table: Element) -> None:
        """Notes the settings that a table's style gives to the text of its paragraphs."""
        settings = _settings(self._chain(setting(table, "tblPr/tblStyle")))
        self._by_table |= dict.fromkeys(table.iter("p"), settings)

    def table_ground(self, table: Element, outer: Colour) -> Colour:
        styles = self._chain(setting(table, "tblPr/tblStyle"))
        shades = (shading(each.find(path)) for each in (table, *styles) for path in ("tblPr", "tcPr"))
        return next(filter(None, shades), outer)

    def look_of(self, run: Element, paragraph: Element, ground: Colour) -> Look:
        """Returns a run's look. A run of an equation has two sets of settings, and Word's are among them."""
        own = run.findall("rPr")
        character = _settings(self._chain(setting(run, "rPr/rStyle")))
        inherited = _settings(iter(self._of_paragraph(paragraph))) + self._by_table.get(paragraph, [])
        layers = [*own, *character, *inherited, *self._defaults]

        def is_set(name: str) -> bool:
            # Set by both a character style and a paragraph style, such a setting is off again.
            if _first(own, name) is not None:
                return _is_on(own, name)
            return _is_on(character, name) != _is_on([*inherited, *self._defaults], name)

        size = _points(_value(layers, "sz"))
        look = Look(
            is_hidden=is_set("vanish") or _is_unfilled(layers) or 0 < _number(_value(layers, "w")) < _NARROWEST,
            is_struck=is_set("strike") or is_set("dstrike"),
            level=_LEVELS.get(_value(layers, "vertAlign")) or _moved(_points(_value(layers, "position")) or 0),
            size=11 if size is None else size,
            ink=_ink(_first(layers, "color")),
            ground=next(filter(None, map(shading, layers)), ground),
        )
        if highlight := colour_of(_HIGHLIGHTS.get(_value(layers, "highlight"), "")):
            # Automatic ink turns white on dark shading, but takes no notice of a highlight.
            automatic = max(BLACK, WHITE, key=lambda ink: contrast(ink, look.ground))
            return replace(look, ink=look.ink or automatic, ground=highlight)
        return look


def shading(settings: Element | None) -> Colour | None:
    shade = None if settings is None else settings.find("shd")
    if shade is None:
        return None
    if shade.get("val") == "solid":
        return colour_of(shade.get("color", "")) or BLACK
    return colour_of(shade.get("fill", ""))


def _settings(styles: Iterator[Element]) -> list[Element]:
    return [settings for style in styles for settings in style.iterfind("rPr")]


def _first(layers: list[Element], name: str) -> Element | None:
    return next((found for layer in layers if (found := layer.find(name)) is not None), None)


def _value(layers: list[Element], name: str) -> str:
    return setting(_first(layers, name), ".")


def _is_on(layers: list[Element], name: str) -> bool:
    return is_on(_first(layers, name), ".")


def _is_unfilled(layers: list[Element]) -> bool:
    return _first(layers, "textFill/noFill") is not None and _first(layers, "textOutline/solidFill") is None


def _ink(colour: Element | None) -> Colour | None:
    if colour is None:
        return None
    is_paper = colour.get("themeColor") in ("background1", "light1") and not colour.get("themeShade")
    return WHITE if is_paper else colour_of(colour.get("val", ""))


def _number(written: str) -> float:
    found = re.match(r"-?\d{1,6}(?:\.\d{1,6})?", written)
    return float(found[0]) if found else 0


def _points(written: str) -> float | None:
    """Reads a measure, which is in half points unless it says otherwise."""
    return _number(written) / (1 if written.endswith("pt") else 2) if written else None


def _moved(rise: float) -> Level:
    return Level.RAISED if rise >= _OFF_THE_LINE else Level.LOWERED if rise <= -_OFF_THE_LINE else Level.BASE
