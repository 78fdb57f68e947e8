"""Writes a formula in MathML on one line."""

from xml.etree.ElementTree import Element

from ingest.text.inline_maths import Level, fraction, on_one_line, plain_letters, with_fractions_bracketed

_SCRIPTS = {"msup": (Level.RAISED,), "msub": (Level.LOWERED,), "msubsup": (Level.LOWERED, Level.RAISED)}
_IN_A_ROW = ("math", "semantics", "mrow", "mstyle", "mtd", "mtr", "mspace", "mpadded")


class UnknownFormulaError(ValueError):
    """A formula holds something that one line cannot show."""


def formula_text(element: Element) -> str:
    return with_fractions_bracketed(_text(element))


def _text(element: Element) -> str:
    if element.get("mathcolor", "").lower() in ("white", "#ffffff"):
        raise UnknownFormulaError
    parts = [_text(child) for child in element if child.tag != "annotation"]
    match element.tag, parts:
        case (("mi" | "mn" | "mo" | "mtext"), _):
            return plain_letters(element.text or "")
        case "mfrac", [above, below]:
            return fraction(above, below)
        case "msqrt", _:
            return f"√({''.join(parts)})"
        case "mtable", _ if all(len(row) == 1 for row in element):
            return "\n".join(parts)
        case tag, [base, *scripts] if len(scripts) == len(_SCRIPTS.get(tag, ())) and scripts:
            is_grouped = len(element[0]) > 1 and not base.endswith(")")
            runs = [(Level.BASE, f"({base})" if is_grouped else base), *zip(_SCRIPTS[tag], scripts, strict=True)]
            return on_one_line(runs) + " "
        case tag, _ if tag in _IN_A_ROW:
            return "".join(parts) or " "
    raise UnknownFormulaError
