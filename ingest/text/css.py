"""Works out how an HTML element looks, from its attributes, its own style and the page's style sheets."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ingest.text.appearance import BLACK, FAINTEST, Colour, Look
from ingest.text.html_tags import STRUCK, Tag
from ingest.text.inline_maths import Level

_LEVELS = {"sup": Level.RAISED, "super": Level.RAISED, "sub": Level.LOWERED}
_NEVER_SHOWN = ("template", "noscript", "datalist", "noembed", "noframes")
_POINTS = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835, "rem": 12, "vw": 8, "vh": 6}
_LENGTH = re.compile(r"(-?(?:\d{1,9}(?:\.\d{0,9})?|\.\d{1,9}))(%|[a-z]{0,3})(?![\w.])")
_SIMPLE_SELECTOR = re.compile(r"[.#]?[\w-]{1,100}|\*")
_VARIABLE = re.compile(r"var\((--[\w-]{1,100})(?:,([^()]{0,100}))?\)")
_NO_AREA = re.compile(r"rect\((?:[01](?:px)?[, ]{0,3}){4}\)")
_OFF_PAGE = -400
"""Points."""
_MOST_RULES = 2000


class _Rule(NamedTuple):
    weight: tuple[int, int, int]
    path: list[set[str]]
    """What the element, last, and some of its ancestors must each be called: `p`, `.note`, `#first`."""
    style: dict[str, str]


class StyleSheet:
    def __init__(self, css: str = "") -> None:
        self._rules = sorted(_rules(css), key=lambda rule: rule.weight)[-_MOST_RULES:] if css else []
        self._variables = {
            name: value for rule in self._rules for name, value in rule.style.items() if name[:2] == "--"
        }

    def look_of(self, path: Sequence[Tag], outer: Look) -> Look:
        """Returns the look of the last of some nested elements, given that of the one around it."""
        tag = path[-1]
        style = _implied(tag)
        if tag.name == "summary" and _is_folded(path[-2:-1]):
            return replace(outer, is_hidden=False)
        if self._rules:
            names = [_names(each) for each in path]
            for rule in self._rules:
                if _matches(rule.path, names):
                    style |= rule.style
        if own := tag.attributes.get("style"):
            style |= _declarations(own)
        self._variables |= {name: value for name, value in style.items() if name.startswith("--")}
        style = {name: _VARIABLE.sub(self._value, value) for name, value in style.items()}
        return _styled(outer, style) if style else outer

    def _value(self, variable: re.Match[str]) -> str:
        return self._variables.get(variable[1], variable[2] or "")


def _is_folded(tags: Sequence[Tag]) -> bool:
    return any(tag.name == "details" and "open" not in tag.attributes for tag in tags)


def _implied(tag: Tag) -> dict[str, str]:
    """Returns the style that an element has by its name and its old-fashioned attributes."""
    given = tag.attributes
    style = {
        "display": "none" * ("hidden" in given or tag.name in _NEVER_SHOWN or _is_folded([tag])),
        "text-decoration": "line-through" * (tag.name in STRUCK),
        "vertical-align": tag.name * (tag.name in _LEVELS),
        "color": given.get("color") or given.get("text", ""),
        "background": given.get("bgcolor") or "yellow" * (tag.name == "mark"),
    }
    return {name: value for name, value in style.items() if value}


def _styled(outer: Look, style: Mapping[str, str]) -> Look:
    ground = _colour(style.get("background-color") or style.get("background", ""), outer.ground) or outer.ground
    ink = _colour(style.get("-webkit-text-fill-color") or style.get("color", ""), ground)
    size = _points(style.get("font-size") or re.sub(r"\b[1-9]00 ", "", style.get("font", "")), outer.size)
    decoration = style.get("text-decoration", "") + style.get("text-decoration-line", "")
    return replace(
        outer,
        is_hidden=outer.is_hidden or _hides(style),
        is_struck=outer.is_struck or "line-through" in decoration,
        level=_LEVELS.get(style.get("vertical-align", ""), outer.level),
        size=outer.size if size is None else size,
        ink=ink or outer.ink or BLACK,
        ground=ground,
    )


def _hides(style: Mapping[str, str]) -> bool:
    def lengths(*names: str) -> list[float]:
        return [length for name in names if (length := _points(style.get(name, ""), 12)) is not None]

    opacity = _LENGTH.match(style.get("opacity", ""))
    is_cropped = any(word in style.get("overflow", "") for word in ("hidden", "clip"))
    return (
        style.get("display") == "none"
        or style.get("visibility") in ("hidden", "collapse")
        or style.get("mso-hide") == "all"
        or bool(opacity and float(opacity[1]) / (100 if opacity[2] == "%" else 1) < FAINTEST)
        or any(length < _OFF_PAGE for length in lengths("left", "top", "text-indent", "margin-left", "margin-top"))
        or (is_cropped and any(length <= 1 for length in lengths("height", "width", "max-height", "max-width")))
        or "scale(0)" in style.get("transform", "")
        or bool(_NO_AREA.fullmatch(style.get("clip", "")))
        or style.get("clip-path", "").startswith(("inset(50%", "inset(100%", "circle(0"))
    )


def _points(value: str, inherited: float) -> float | None:
    found = _LENGTH.search(value)
    scale = {**_POINTS, "em": inherited, "%": inherited / 100}.get(found[2]) if found else None
    return float(found[1]) * scale if found and scale is not None else None


def _colour(value: str, ground: Colour) -> Colour | None:
    """Returns the first colour in a value, as it shows over a ground."""
    if not value:
        return None
    from tinycss2 import parse_component_value_list
    from tinycss2.color3 import parse_color

    for token in parse_component_value_list(value):
        if isinstance(found := parse_color(token), tuple):
            *ink, alpha = found
            red, green, blue = (alpha * own + (1 - alpha) * under for own, under in zip(ink, ground, strict=True))
            return red, green, blue
    return None


def _declarations(css: Any) -> dict[str, str]:
    from tinycss2 import parse_declaration_list, serialize

    found = (each for each in parse_declaration_list(css, skip_comments=True) if each.type == "declaration")
    return {each.lower_name: serialize(each.value).strip().lower() for each in found}


def _rules(css: Any) -> Iterator[_Rule]:
    """Yields the rules that hold on a screen. One for a passing state, such as `:hover`, does not."""
    from tinycss2 import parse_rule_list, parse_stylesheet, serialize

    for rule in (parse_stylesheet if isinstance(css, str) else parse_rule_list)(css, True, True):
        if rule.type == "at-rule" and rule.lower_at_keyword == "media" and "print" not in serialize(rule.prelude):
            yield from _rules(rule.content or [])
        elif rule.type == "qualified-rule":
            style = _declarations(rule.content)
            for selector in serialize(rule.prelude).lower().replace(":root", "html").split(","):
                if selector.strip() and not set(selector) & set(":[+~"):
                    path = [set(_SIMPLE_SELECTOR.findall(step)) - {"*"} for step in selector.replace(">", " ").split()]
                    yield _Rule((selector.count("#"), selector.count("."), len(path)), path, style)


def _names(tag: Tag) -> set[str]:
    classes = tag.attributes.get("class", "").lower().split()
    return {tag.name, f"#{tag.attributes.get('id', '').lower()}", *(f".{name}" for name in classes)}


def _matches(wanted: Sequence[set[str]], path: Sequence[set[str]]) -> bool:
    if not wanted or not wanted[-1] <= path[-1]:
        return False
    ancestors = iter(path[:-1])
    return all(any(step <= names for names in ancestors) for step in wanted[:-1])
