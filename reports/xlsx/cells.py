"""Cells and their styles, as SpreadsheetML."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from reports import limits

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

# What XML cannot hold, and text that Excel would take for its own escape of such a character.
_AWKWARD = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


@dataclass(frozen=True, slots=True, eq=False)
class Style:
    number: str = "General"
    bold: bool = False
    italic: bool = False
    size: int = 10
    colour: str = "000000"
    fill: str | None = None
    align: Literal["general", "left", "center", "right"] = "general"
    wrap: bool = False
    ruled: bool = True


class Formula(NamedTuple):
    text: str
    """Without the `=`."""
    value: float | str | None = None
    """What it comes to, for a viewer that does not calculate."""


Value = str | float | Formula | None


class Styled(NamedTuple):
    value: Value
    style: Style


Cell = Value | Styled


@cache
def column_name(index: int) -> str:
    """A for 0, Z for 25, AA for 26."""
    before, last = divmod(index, 26)
    return (column_name(before - 1) if before else "") + chr(ord("A") + last)


def escaped(text: str) -> str:
    if not text.isprintable() or "_x" in text:
        text = _AWKWARD.sub(_stand_in, text.replace("\r\n", "\n").replace("\r", "\n"))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def attribute(text: str) -> str:
    return escaped(text).replace('"', "&quot;")


def _stand_in(match: re.Match[str]) -> str:
    return "_x005F_" if match[0] == "_" else "\N{REPLACEMENT CHARACTER}"


def cell_xml(value: Value, style: int) -> str:
    """Text is always written as text, whatever it starts with. Only a `Formula` is a formula."""
    if value is None or value == "":
        return f'<c s="{style}"/>'
    if isinstance(value, str):
        text = value if len(value) < limits.CELL_CHARACTERS // 2 else _cut_to_fit(value)
        return f'<c s="{style}" t="inlineStr"><is><t xml:space="preserve">{escaped(text)}</t></is></c>'
    if isinstance(value, Formula):
        return _formula_xml(value, style)
    return f'<c s="{style}"><v>{value}</v></c>'


def _formula_xml(formula: Formula, style: int) -> str:
    text, value = formula
    if value is None:
        return f'<c s="{style}"><f>{escaped(text)}</f></c>'
    if isinstance(value, str):
        return f'<c s="{style}" t="str"><f>{escaped(text)}</f><v>{escaped(value)}</v></c>'
    return f'<c s="{style}"><f>{escaped(text)}</f><v>{value}</v></c>'


def _cut_to_fit(text: str) -> str:
    units = text.encode("utf-16-le", "replace")
    if len(units) <= 2 * limits.CELL_CHARACTERS:
        return text
    return units[: 2 * (limits.CELL_CHARACTERS - 1)].decode("utf-16-le", "ignore") + "…"


class Styles(dict[Style, int]):
    """Numbers each style as it is first used. Number 0 is Excel's own default."""

    def __missing__(self, style: Style) -> int:
        self[style] = len(self) + 1
        return self[style]

    def xml(self) -> str:
        styles = [Style(ruled=False), *self]
        numbers = {"General": 0, "@": 49}
        custom = dict.fromkeys(style.number for style in styles if style.number not in numbers)
        numbers |= {number: index for index, number in enumerate(custom, 164)}
        formats = [f'<numFmt numFmtId="{numbers[number]}" formatCode="{attribute(number)}"/>' for number in custom]
        reserved = [f'<fill><patternFill patternType="{kind}"/></fill>' for kind in ("none", "gray125")]
        borders = [
            f"<border><left/><right{rule}</right><top/><bottom{rule}</bottom><diagonal/></border>"
            for rule in (">", ' style="thin"><color rgb="FFD5DAE0"/>')
        ]
        return (
            f'<styleSheet xmlns="{MAIN}">'
            + _counted("numFmts", formats)
            + _counted("fonts", [_font(style) for style in styles])
            + _counted("fills", reserved + [_fill(style) for style in styles])
            + _counted("borders", borders)
            + _counted("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'])
            + _counted("cellXfs", [_format(style, index, numbers[style.number]) for index, style in enumerate(styles)])
            + _counted("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'])
            + "</styleSheet>"
        )


def _counted(tag: str, items: list[str]) -> str:
    return f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>' if items else ""


def _font(style: Style) -> str:
    effects = "<b/>" * style.bold + "<i/>" * style.italic
    return f'<font>{effects}<sz val="{style.size}"/><color rgb="FF{style.colour}"/><name val="Arial"/></font>'


def _fill(style: Style) -> str:
    if style.fill is None:
        return '<fill><patternFill patternType="none"/></fill>'
    return f'<fill><patternFill patternType="solid"><fgColor rgb="FF{style.fill}"/></patternFill></fill>'


def _format(style: Style, index: int, number: int) -> str:
    return (
        f'<xf numFmtId="{number}" fontId="{index}" fillId="{index + 2 if style.fill else 0}" '
        f'borderId="{style.ruled:d}" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" '
        f'applyAlignment="1"><alignment horizontal="{style.align}" vertical="top" wrapText="{style.wrap:d}"/></xf>'
    )
