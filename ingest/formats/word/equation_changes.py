"""Takes out of a Word equation whatever is deleted, hidden or struck out, before it is written on one line."""

from collections.abc import Callable
from xml.etree.ElementTree import Element

from ingest.formats.word.office_math import equation_text
from ingest.formats.xml_parts import is_on
from ingest.text.appearance import Look, Paragraph

_STRIKES = ("strikeH", "strikeV", "strikeBLTR", "strikeTLBR")
_CHANGES = ("ins", "moveTo")
_DELETIONS = ("del", "moveFrom")


def keep_what_is_seen(parent: Element, look_of: Callable[[Element], Look], paragraph: Paragraph) -> None:
    """Accepts an equation's tracked changes, and moves what is hidden or struck out to the paragraph's own record."""
    kept: list[Element] = []
    for child in parent:
        if child.tag in _DELETIONS:
            continue
        if child.tag.endswith("Pr"):
            kept.append(child)
            continue
        keep_what_is_seen(child, look_of, paragraph)
        look = look_of(child) if child.tag == "r" else _look_of_structure(child)
        if not look.is_seen or look.is_struck:
            holder = Element("oMath")
            holder.append(child)
            paragraph.write(equation_text(holder), look)
        elif child.tag in _CHANGES:
            kept += child
        elif child.find(f"{child.tag}Pr/ctrlPr/del") is not None:  # The bar or the root goes, and its contents stay.
            kept += (inner for part in child if not part.tag.endswith("Pr") for inner in part)
        else:
            kept.append(child)
    parent[:] = kept


def _look_of_structure(element: Element) -> Look:
    is_phantom = element.find("phantPr/show") is not None and not is_on(element, "phantPr/show")
    return Look(is_hidden=is_phantom, is_struck=any(is_on(element, f"borderBoxPr/{way}") for way in _STRIKES))
