"""Writes Word's equations (Office Math) on one line."""

from collections.abc import Callable
from xml.etree.ElementTree import Element

from ingest.formats.xml_parts import setting
from ingest.text.inline_maths import Level, fraction, on_one_line, plain_letters, with_fractions_bracketed

Runs = list[tuple[Level, str]]


def equation_text(element: Element | None) -> str:
    """Returns an equation as text. An array of equations has a line break between its rows."""
    if element is None:
        return ""
    return with_fractions_bracketed(on_one_line(run for child in element for run in _runs(child)))


def _runs(element: Element) -> Runs:
    if element.tag in ("sSup", "sSub", "sSubSup", "limLow", "limUpp"):
        base = _part(element, "e")
        is_compound = any(element.find(f"e/{tag}") is not None for tag in ("f", "sSup")) or bool(
            set(base[1:]) & set("+−-")
        )
        is_bracketed = [child.tag for child in element.iterfind("e/*") if child.tag != "ctrlPr"] == ["d"]
        is_compound = is_compound and not is_bracketed and element.find("e/r") is None
        lowered = _part(element, "lim" if element.tag == "limLow" else "sub")
        raised = _part(element, "lim" if element.tag == "limUpp" else "sup")
        scripts = [(level, text) for level, text in ((Level.LOWERED, lowered), (Level.RAISED, raised)) if text]
        return [(Level.BASE, f"({base})" if is_compound else base), *scripts]
    if element.tag in _WRITERS:
        return [(Level.BASE, _WRITERS[element.tag](element))]
    if element.tag.endswith("Pr"):
        return []
    return [run for child in element for run in _runs(child)]


def _part(element: Element, name: str) -> str:
    return equation_text(element.find(name)).strip()


def _run(element: Element) -> str:
    return plain_letters(
        "".join("\n" if child.tag == "br" else child.text or "" for child in element if child.tag in ("t", "br"))
    )


def _fraction(element: Element) -> str:
    above, below = _part(element, "num"), _part(element, "den")
    return f"{above}, {below}" if setting(element, "fPr/type") == "noBar" else fraction(above, below)


def _root(element: Element) -> str:
    degree, under = _part(element, "deg"), _part(element, "e")
    return f"√({under})" if degree in ("", "2") else f"(({under})^(1/{degree if degree.isalnum() else f'({degree})'}))"


def _brackets(element: Element) -> str:
    inside = setting(element, "dPr/sepChr", "|").join(equation_text(part) for part in element.iterfind("e"))
    return setting(element, "dPr/begChr", "(") + inside + setting(element, "dPr/endChr", ")")


def _operator(element: Element) -> str:
    bounds = "".join(
        f"{sign}({bound})" for sign, name in (("_", "sub"), ("^", "sup")) if (bound := _part(element, name))
    )
    return f"{setting(element, 'naryPr/chr', '∫')}{bounds} {_part(element, 'e')}"


def _function(element: Element) -> str:
    argument = _part(element, "e")
    return f" {_part(element, 'fName')}{argument if argument.startswith('(') else f'({argument})'}"


def _matrix(element: Element) -> str:
    return "; ".join(", ".join(equation_text(cell) for cell in row.iterfind("e")) for row in element.iterfind("mr"))


_WRITERS: dict[str, Callable[[Element], str]] = {
    "r": _run,
    "f": _fraction,
    "rad": _root,
    "d": _brackets,
    "nary": _operator,
    "func": _function,
    "m": _matrix,
    "eqArr": lambda element: "\n".join(equation_text(row).replace("&", "") for row in element.iterfind("e")),
    "sPre": lambda element: f"^({_part(element, 'sup')})_({_part(element, 'sub')}){_part(element, 'e')}",
}
