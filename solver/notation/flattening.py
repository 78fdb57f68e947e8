"""Flattens LaTeX, HTML and Unicode maths to one plain notation, and keeps each character's place in the source."""

from __future__ import annotations

import re
from bisect import bisect_right

from solver.errors import TooLargeError
from solver.records import record
from solver.symbols import GREEK
from solver.text_limits import DEEPEST_NESTING

JOIN = "\u2063"
"""Ends a token without putting a space after it."""

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣ˙ᐟ", "0123456789+-()nx./")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥ", "0123456789aeoxhklmnpstiruv")
_FRACTIONS = dict(
    zip("½⅓⅔¼¾⅕⅙⅛⅜⅝⅞", ["1/2", "1/3", "2/3", "1/4", "3/4", "1/5", "1/6", "1/8", "3/8", "5/8", "7/8"], strict=True)
)
_LOOKALIKES = str.maketrans(
    "−–‐‑﹣－✕✖⨯∗＊⋅∙•∕⁄µ\u2126∆ϕϵ∊ϑº˚′’＝＋（），：≃≅∼⟹⟶➔∴∵⩽⩾\u00a0\u2009\u202f\u2002\u2003\r",
    "------×××××···//μΩΔφεεθ°°''=+(),:≈≈~⇒→→⇒∵≤≥      ",
)
_COMMANDS = (
    GREEK
    | {"varphi": "φ", "varepsilon": "ε", "vartheta": "θ", "ell": "l", "hbar": "ħ", "infty": "∞", "partial": "∂"}
    | {
        "times": "×",
        "cdot": "·",
        "div": "÷",
        "ast": "×",
        "pm": "±",
        "mp": "±",
        "angle": "∠",
        "circ": "°",
        "degree": "°",
    }
    | {
        "approx": "≈",
        "simeq": "≈",
        "cong": "≈",
        "sim": "~",
        "doteq": "≈",
        "fallingdotseq": "≈",
        "equiv": "=",
        "prime": "'",
    }
    | {"le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥", "geq": "≥", "geqslant": "≥", "ne": "≠", "neq": "≠"}
    | {"lt": "<", "gt": ">", "propto": "∝", "sum": "∑", "int": "∫", "because": "∵", "parallel": "∥", "AA": "Å"}
    | dict.fromkeys(["Rightarrow", "Longrightarrow", "implies", "therefore", "Leftrightarrow", "iff"], "⇒")
    | dict.fromkeys(["rightarrow", "to", "longrightarrow"], "→")
    | dict.fromkeys(["ldots", "cdots", "dots"], "…")
    | dict.fromkeys(["quad", "qquad", "\\", "[", "]", "newline", "hline"], " ; ")
    | dict.fromkeys([",", ";", ":", " ", "space"], " ")
    | dict.fromkeys(["left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "!", "$"], "")
    | dict.fromkeys(["displaystyle", "textstyle", "limits", "rm", "bf", "it", "(", ")", "nonumber"], "")
    | dict.fromkeys(["lvert", "rvert", "vert", "mid", "|"], "|")
    | {"{": "(", "}": ")", "%": "%", "&": " and ", "_": "_", "#": "#"}
)
_WORD_COMMANDS = frozenset({"text", "textbf", "textit", "textrm", "mbox", "mathrm", "operatorname", "unit", "si"})
_STYLE_COMMANDS = frozenset({"mathbf", "mathit", "mathsf", "mathcal", "mathbb", "boldsymbol", "bm", "underline"})
_STYLE_COMMANDS |= {"boxed", "fbox", "overline", "bar", "vec", "hat", "tilde", "underbrace", "overrightarrow"}
_DROPPED_COMMANDS = frozenset({"begin", "end", "tag", "label", "hspace", "phantom", "cancel", "sout", "color"})

_MARKUP = re.compile(
    r"\\(?P<command>[A-Za-z]+|.)"
    r"|(?P<script>[_^])\s*(?=[{\\])"
    r"|(?P<brace>\{)"
    r"|(?P<raised>[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽ⁿˣ][⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣ˙ᐟ]*)"
    r"|(?P<lowered>[₀-₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥ]+)"
    r"|(?P<fraction>[½⅓⅔¼¾⅕⅙⅛⅜⅝⅞])"
    r"|<(?P<tag>sup|sub)>(?P<inside>[^<]{0,80})</(?P=tag)>"
    r"|(?P<other></?(?:p|b|i|u|em|strong|br|li|ol|ul|div|span)(?: [^<>=]*=[^<>]{0,200})?\s?/?>|~~[^~]{1,200}~~"
    r"|\$\$|\$|&(?:amp|lt|gt|nbsp);|&|\*\*|(?<=[\w$)])\t(?=[\w$(])|℃|℉|[\U0001d400-\U0001d7ff]|ℎ)"
)
_OTHERS = {"$$": " ; ", "$": JOIN, "\t": " ; ", "&lt;": "<", "&gt;": ">", "&amp;": " and ", "℃": "°C", "℉": "°F"}


@record
class Flat:
    text: str
    starts: list[int]
    """Where each piece of `text` begins; `origins` holds the span of the source that each came from."""
    origins: list[tuple[int, int]]

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        first, last = bisect_right(self.starts, start) - 1, bisect_right(self.starts, max(start, end - 1)) - 1
        return (
            min(self.origins[first][0] + start - self.starts[first], max(self.origins[first][1] - 1, 0)),
            min(self.origins[last][0] + end - self.starts[last], self.origins[last][1])
            if end < (self.starts[last + 1] if last + 1 < len(self.starts) else len(self.text))
            else self.origins[last][1],
        )


def flatten(line: str) -> Flat:
    line = line.translate(_LOOKALIKES)
    if not _MARKUP.search(line):
        return Flat(line, [0], [(0, len(line))])
    writer = _Writer(line)
    writer.convert(0, len(line), 0)
    return Flat("".join(writer.pieces), writer.starts or [0], writer.origins or [(0, len(line))])


def plain_text(line: str) -> str:
    """Returns the line without its markup, for showing to a person or for reading as words."""
    return " ".join(flatten(line).text.replace(JOIN, "").split()).strip("; ")


class _Writer:
    def __init__(self, source: str) -> None:
        self.source = source
        self.pieces: list[str] = []
        self.starts: list[int] = []
        self.origins: list[tuple[int, int]] = []
        self.length = 0

    def write(self, text: str, start: int, end: int) -> None:
        if text:
            self.pieces.append(text)
            self.starts.append(self.length)
            self.origins.append((start, end))
            self.length += len(text)

    def convert(self, at: int, end: int, depth: int) -> None:
        if depth > DEEPEST_NESTING:
            raise TooLargeError(f"it is nested more than {DEEPEST_NESTING} deep")
        while found := _MARKUP.search(self.source, at, end):
            self.write(self.source[at : found.start()], at, found.start())
            if found["command"]:
                at = self._command(found, end, depth)
            elif found["script"]:
                at = self._script(found, end, depth)
            elif found["brace"]:
                at = self._wrapped("(", ")", found.start(), found.start(), end, depth)
            else:
                self.write(self._replacement(found), *found.span())
                at = found.end()
        self.write(self.source[at:end], at, end)

    def _replacement(self, found: re.Match[str]) -> str:
        text = found[0]
        if found["raised"] or found["tag"] == "sup":
            return f"^({found['inside'] if found['tag'] else text.translate(_RAISED)})"
        if found["lowered"] or found["tag"]:
            return _subscript(found["inside"] if found["tag"] else text.translate(_LOWERED))
        if found["fraction"]:
            return f" {_FRACTIONS[text]}{JOIN}" if self._after_whole_number() else f"({_FRACTIONS[text]})"
        if text == "**":
            around = self.source[max(found.start() - 2, 0) : found.end() + 2]
            return "^" if re.search(r"[\w)]\*\*[\d(]|[\w)] \*\* \d|[\d)]\*\*-\d", around) else JOIN
        if len(text) == 1 and text.isalnum():
            import unicodedata

            return unicodedata.normalize("NFKC", text)
        return _OTHERS.get(text, " ")

    def _after_whole_number(self) -> bool:
        return bool(re.search(r"(?<![\w.^/])\d{1,3} ?$", "".join(self.pieces[-2:])[-8:]))

    def _command(self, found: re.Match[str], end: int, depth: int) -> int:
        name, start, at = found["command"], found.start(), found.end()
        if name in ("frac", "dfrac", "tfrac", "cfrac"):
            return self._fraction(start, at, end, depth)
        if name == "binom":
            return self._wrapped("", ")", at, self._wrapped(f"{JOIN}binomial(", ",", start, at, end, depth), end, depth)
        if name == "sqrt":
            if index := re.compile(r"\s*\[(\w+)\]").match(self.source, at, end):
                return self._wrapped(f"{JOIN}root(", f",{index[1]})", start, index.end(), end, depth)
            return self._wrapped(f"{JOIN}sqrt(", ")", start, at, end, depth)
        if name in _WORD_COMMANDS:
            first, last, _ = self._argument(at, end)
            wordy = last - first > 3 and self.source[last + 1 : last + 2] not in ("^", "_", "(")
            gap = " " if wordy or (self.pieces and self.pieces[-1][-1] in "0123456789)") else ""
            return self._wrapped(gap, " " if wordy else "", start, at, end, depth)
        if name in _STYLE_COMMANDS:
            return self._wrapped("", "", start, at, end, depth)
        if name in _DROPPED_COMMANDS:
            at = self._argument(at, end)[2]
            columns = re.compile(r"\{[lcr| ]+\}").match(self.source, at, end)
            self.write(" ", start, at)
            return columns.end() if columns else at
        if name in ("left", "right") and self.source[at : at + 1] == ".":
            return at + 1
        self.write(_COMMANDS.get(name, f"{JOIN}{name}{JOIN}"), start, at)
        if name in ("Delta", "mu") and re.compile(r" (?:[A-Za-z]\b|\\(?:math|text))").match(self.source, at, end):
            return at + 1
        return at

    def _fraction(self, start: int, at: int, end: int, depth: int) -> int:
        first, last, middle = self._argument(at, end)
        below_first, below_last, after = self._argument(middle, end)
        above, below = self.source[first:last].strip(), self.source[below_first:below_last].strip()
        if (
            re.fullmatch(r"\d{1,3}/\d{1,3}", f"{above}/{below}")
            and int(above) < int(below)
            and self._after_whole_number()
        ):
            self.write(f"{'' if self.pieces[-1].endswith(' ') else ' '}{above}/{below}{JOIN}", start, after)
            return after
        return self._wrapped("(", "))", middle, self._wrapped("((", ")/", start, at, end, depth), end, depth)

    def _script(self, found: re.Match[str], end: int, depth: int) -> int:
        first, last, after = self._argument(found.end(), end)
        inside = self.source[first:last].strip()
        if found["script"] == "_":
            bounds = "".join(self.pieces[-1:]).rstrip().endswith("∫")
            if bounds:
                return self._wrapped("_(", ")", found.start(), found.end(), end, depth)
            name = re.sub(
                r"\\([A-Za-z]+)", lambda word: GREEK.get(word[1], word[1] if word[1] in ("max", "min") else ""), inside
            )
            self.write(_subscript(name), found.start(), after)
        elif inside in ("\\circ", "o", "\\prime", "\\prime \\prime", "\\prime\\prime"):
            self.write("'" * inside.count("prime") or "°", found.start(), after)
        else:
            self._wrapped("^(", ")", found.start(), found.end(), end, depth)
        return after

    def _wrapped(self, before: str, behind: str, start: int, at: int, end: int, depth: int) -> int:
        first, last, after = self._argument(at, end)
        self.write(before, start, first)
        self.convert(first, last, depth + 1)
        self.write(behind, last, after)
        return after

    def _argument(self, at: int, end: int) -> tuple[int, int, int]:
        """Returns where a command's argument starts and ends, and where the text goes on."""
        while at < end and self.source[at] == " ":
            at += 1
        if at < end and self.source[at] == "{":
            level = 0
            for brace in re.compile(r"(?<!\\)[{}]").finditer(self.source, at, end):
                level += 1 if brace[0] == "{" else -1
                if level == 0:
                    return at + 1, brace.start(), brace.end()
            return at + 1, end, end
        single = re.compile(r"\\[A-Za-z]+(?:\{[^{}]*\})?|.").match(self.source, at, end)
        last = single.end() if single else end
        return min(at, last), last, last


def _subscript(text: str) -> str:
    name = re.sub(r"[\W_]", "", text)
    return f"_{name}{JOIN}" if name else ""
