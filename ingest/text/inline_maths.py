"""Writes raised, lowered and stacked maths on one line, whichever kind of file it came from."""

import re
import unicodedata
from collections.abc import Iterable
from enum import Enum, auto
from itertools import groupby


class Level(Enum):
    BASE = auto()
    RAISED = auto()
    LOWERED = auto()


FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
"""Turns the wide letters and digits of East Asian keyboards into ordinary ones."""
_VULGAR = {("1", "2"): "½", ("1", "3"): "⅓", ("2", "3"): "⅔", ("1", "4"): "¼", ("3", "4"): "¾"}
_OPENS, _CLOSES = "\x02", "\x03"
_INNERMOST_FRACTION = re.compile("\x02([^\x02\x03]*)\x03")
_ENDS_IN_WHOLE_NUMBER = re.compile(r"(?:^|[\s=(+−×÷-])\d{1,3} ?$")
_NO_EXPONENT = re.compile(r"st|nd|rd|th|[°'′″’*†®™.,]+|[°º˚]\s?[CF]")

# Adobe's Symbol encoding from 0x20 and from 0xA0. Fonts without a Unicode map give these codes plus 0xF000.
_SYMBOL_LOW = " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
_SYMBOL_HIGH = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ 〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭"
_SYMBOL = dict(enumerate(_SYMBOL_LOW, 0xF020)) | dict(enumerate(_SYMBOL_HIGH, 0xF0A0))
_DINGBATS = {0xF0E0: "→", 0xF0E8: "→", 0xF0F0: "⇒", 0xF0FC: "✓", 0xF0FB: "✗", 0xF020: " "}
_EXTRA_SIGNS = {0xF083: "⇌", 0xF06C: "ℓ", 0xF04B: "…", 0xF04C: "…", 0xF06F: "°", 0xF067: "·"}
_EDITORS_FONTS = {"mtextra": _EXTRA_SIGNS, "euclidextra": _EXTRA_SIGNS, "euclidmathtwo": {0xF084: "≤", 0xF085: "≥"}}
"""The fonts that equation editors use beside Symbol."""
_UNUSUAL = re.compile(
    "[\x00-\x08\x0b-\x1f\xa0\xad\u200b-\u200f\u2060-\u2064\u210e\ud800-\uf8ff\ufb00-\ufb06\ufeff\ufffe\uffff"
    "\U0001d400-\U0001d7ff]"
)


def plain_letters(text: str, font: str = "") -> str:
    """Turns Symbol-font codes, ligatures and maths italics into ordinary letters. `²` and `½` stay as they are."""
    return _UNUSUAL.sub(lambda found: _plain_letter(found[0], font), text)


def symbol_letters(text: str) -> str:
    """Converts text typed in the Symbol font, where `s` shows as σ, to the letters that it shows."""
    return "".join(_SYMBOL.get(0xF000 | ord(letter), letter) if ord(letter) < 256 else letter for letter in text)


def _plain_letter(letter: str, font: str) -> str:
    if "\uf000" <= letter <= "\uf0ff":
        name = font.lower().replace(" ", "").replace("-", "")
        return (_DINGBATS if "ding" in name else _EDITORS_FONTS.get(name, _SYMBOL)).get(ord(letter), "•")
    if letter == "\xad":
        return "-" if font else ""
    if unicodedata.category(letter).startswith("C"):
        return ""
    return unicodedata.normalize("NFKC", letter)


def fraction(above: str, below: str) -> str:
    """Writes a stacked fraction on one line. Pass the finished line to `with_fractions_bracketed`."""
    above, below = above.strip(), below.strip()
    return _VULGAR.get((above, below)) or f"{_OPENS}({above})/({below}){_CLOSES}"


def with_fractions_bracketed(text: str) -> str:
    """Puts brackets round the whole of a fraction, only where its neighbours would change its meaning."""

    def bracketed(found: re.Match[str]) -> str:
        if _ENDS_IN_WHOLE_NUMBER.search(found.string[: found.start()][-12:]) and (part := _proper(found[1])):
            return part if found.string[found.start() - 1] == " " else f" {part}"
        before, after = found.string[: found.start()].rstrip()[-1:], found.string[found.end() :].lstrip()[:1]
        stands_apart = before in "=≈+-−×*·([,:<>⇒∴" + _OPENS and after in "=≈+-−×*·)],.;<>" + _CLOSES
        return found[1] if stands_apart else f"({found[1]})"

    while _CLOSES in text and (shorter := _INNERMOST_FRACTION.sub(bracketed, text)) != text:
        text = shorter
    return text


def _proper(written: str) -> str | None:
    """Rewrites a fraction that could end a mixed number, as `3/5` does in `2 3/5`."""
    found = re.fullmatch(r"\((\d{1,4})\)/\((\d{1,4})\)", written)
    return f"{found[1]}/{found[2]}" if found and int(found[1]) < int(found[2]) else None


def on_one_line(runs: Iterable[tuple[Level, str]]) -> str:
    """Joins raised and lowered text into one line. `10`, raised `6` is `10^6`; `σ`, lowered `t` is `σ_t`."""
    merged = [(level, "".join(text for _, text in group)) for level, group in groupby(runs, lambda run: run[0])]
    line = ""
    for index, (level, text) in enumerate(merged):
        if level is Level.BASE or not text.strip():
            line += text
            continue
        gap = " " if text[-1].isspace() else ""
        after = gap or "".join(
            following[:1] for level, following in merged[index + 1 : index + 2] if level is Level.BASE
        )
        written = _raised(text.strip(), line, after) if level is Level.RAISED else _lowered(text.strip(), after)
        line = (line if _NO_EXPONENT.fullmatch(text.strip()) else line.rstrip(" ")) + written + gap
    return line


def _raised(text: str, before: str, after: str) -> str:
    if _NO_EXPONENT.fullmatch(text):
        return text
    if text in "oOº◦∘˚" or (text == "0" and re.search(r"\d ?$", before[-2:]) and not _ends_in_power_base(before)):
        return "°"
    bare = (text.isdecimal() and not after.isdecimal()) or (len(text) == 1 and text.isalpha() and not after.isalnum())
    return f"^{text}" if bare else f"^({text})"


def _ends_in_power_base(text: str) -> bool:
    """Says whether text ends in `× 10`. `3 × 10` with a raised zero is a power, where `30` with one is an angle."""
    return bool(re.search(r"[×x*·] ?10$", text[-5:]))


def _lowered(text: str, after: str) -> str:
    if not any(letter.isalnum() for letter in text):
        return text
    return f"_{text}" if text.isalnum() and not after.isalnum() else f"_{{{text}}}"
