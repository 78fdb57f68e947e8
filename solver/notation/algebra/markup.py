"""Rewrites the many ways of typing matrices, sets, limits and relations as the few that the parser reads."""

from __future__ import annotations

import re

from solver.notation.flattening import JOIN, flatten

CONSTANT_ALONE = re.compile(r"\+ ?[CcKk]")
_GROUP = r"(?:[^{}]|\{[^{}]{0,80}\}){0,200}"
_ENVIRONMENT = re.compile(
    r"(?:\\left[(\[] ?)?\\begin\{(?P<kind>[pbv]?matrix|array)\}(?:\{[lcr|]{1,12}\})?(?P<cells>.{1,1000}?)"
    r"\\end\{(?P=kind)\}(?: ?\\right[)\]])?",
    re.DOTALL,
)
_BOUNDS = re.compile(rf"(?:\\(?P<name>sum|lim)|(?P<sign>[∑Σ]|\blim))(?:\\limits)?_\{{(?P<under>{_GROUP})\}}")
_SET = re.compile(rf"\\\{{(?P<escaped>.{{0,200}}?)\\\}}|(?<![\w^}}\]\\])\{{(?P<plain>{_GROUP})\}}")
_BUILDER = re.compile(r"^ ?[^\W\d] ?(?:(?:∈|\\in) ?\S{1,12} ?)?(?::|\||\\mid) ?")
_COMMANDS = {"cup": "∪", "cap": "∩", "in": "∈", "langle": "⟨", "rangle": "⟩", "emptyset": "∅", "varnothing": "∅"}
_COMMANDS |= {"lor": " or ", "vee": " or ", "land": " and ", "wedge": " and ", "mp": "∓", "setminus": "∖"}
_COMMAND = re.compile(rf"\\({'|'.join(_COMMANDS)})(?![A-Za-z])")
_END = r"(?:[a-zθ] ?= ?)?(-?(?:[\d./π]{1,9}|∞|[a-z]\b))"
_LIMITS = rf"(?:from |between )?{_END} ?(?:to|and|→) ?{_END}"
_CHOOSE = re.compile(rf"(?:\^\(?)?(?<![\w.])(\d\d?|n)\)?{JOIN}?C_?\(?(\d\d?|r)\b\)?")
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"<=>|⇔|==?>", "⇒"),
        (r"-{1,2}>", "→"),
        (r"<=|=<|≦", "≤"),
        (r">=|≧", "≥"),
        (r"(?<![\w)])!=|=/=|<>", "≠"),
        (r"==|≡", "="),
        (r"\+/-|\+-", "±"),
        (r"\b(?i:infinity|infty|inf|oo)\b", "∞"),
        (r"(?<=[)\]]) ?[Uu] ?(?=[(\[][^()\[\]]{1,40},)", " ∪ "),
        (r"(?<![\w)\]])(?<![\w)\]] )<([^<>=]{1,80},[^<>=]{1,80})>", r"⟨\1⟩"),
        (r"(?<=[a-z]{2} )<([^<>=]{1,80},[^<>=]{1,80})>(?! ?[-\w])", r"⟨\1⟩"),
        (r"(?<![\w)\]])\]([^\[\],]{1,30},[^\[\],]{1,30})\[", r"(\1)"),
        (r"[(\[] ?(= ?[\w.]{1,9}|[^\W\d]\w{0,3} ?=|\+ ?[cC]) ?[)\]]", r" \1 "),
        (rf"(?:\b(?i:integral)|∫) ?{_LIMITS}(?: of\b)?", r"∫_(\1)^(\2) "),
        (rf"∫(?!_)([^∫=]{{1,120}}d[a-zθ]),? (?=from |between ){_LIMITS}", r"∫_(\2)^(\3) \1"),
        (rf"\] ?{_LIMITS}", r"]_(\1)^(\2) "),
        (r"\b(?i:integral) (?:of )?(?=[^=]{1,120}d[a-zθ]\b)", "∫"),
        (r"[-+] ?(?:\.{2,6}|…)", " … "),
        (r"(?<=\.\d)(\d{0,12})(?:\.{3}|…)", r"\1"),
        (r"(?:∇|\b(?i:grad) )([^\W\d])\b", r"\1_grad"),
        (r"\b(?i:(div|curl|adj)) ([^\W\d])\b", r"\2_\1"),
        (r"\b(?i:coeff\w{0,7}\.? of) [a-z](?:\^\(?-?\d\)?)?(?= ?[=:]| is\b)", "coefficient"),
        (r"\bmod (z)\b", r"|\1|"),
        (r"(?<![\w)^])y([chp])(?= ?=)", r"y_\1"),
        (r"\b([LR])\.H\.S\b\.?", r"\1HS"),
        (r"\b([A-Z])\.([EFI])\b\.?", r"\1\2"),
        (r"\b(?:i\.e|e\.g)\b\.?", " so "),
        (r"(?<=[^\W\d])[\u20d7\u0302]", ""),
        (r"[∥‖]", "|"),
        (r"\b(?i:L ?['’]? ?H[oô]s?pital(?:['’]?s)?)", "Hospital"),
        (r"(?<![\w).^=*/+-])(?<![=+-] )\(?(?:0/0|∞/∞)\)?(?![\w.])", " indeterminate "),
        (r"(?<=[\d)])only\b", " only"),
        (r"(?:^|(?<=[,;] )|(?<=[a-z]{2} ))([abuvySTUV])n(?= ?=)", r"\1_n"),
        (r"(?:^|(?<=[,;] )|(?<=[a-z]{2} ))[A-Z] ?(?=\([^()=]{1,20},[^()=]{1,30}\)(?! ?=))", ""),
        (r"∝", " varies as "),
        (r"\bd([2-4])([^\W\d])/d([^\W\d])\1", r"d^\1\2/d\3^\1"),
        (r"ᵀ", "^T"),
        (r"″", "''"),
        (r"ẋ", "x'"),
        (r"ẏ", "y'"),
        (r"ẍ", "x''"),
        (r"ÿ", "y''"),
    ]
]
_LABELS = re.compile(
    r"^ ?(?:[•*] |\(?(?:[a-h]|i{1,3}|iv)\) (?![-+*/=^(])|\d\d?[.)] (?![-+*/=^])|(?i:step) ?\d\d?[.:)]?)"
    r"|(?:\.{2,20}|…{1,5}|-{2,20}|  | ; ) ?[(\[](?:\d\d?|i{1,3}|iv)[)\]] ?$"
    r"|^(?:[-+×x*\d ]{0,6}(?i:eqn?\.? ?\(?\d\)?)){2,4}[×x*\d ]{0,4}(?::|⇒|→|gives)"
    r"|\b(?i:(?:adding|subtracting|from|using) \d (?:and|from) \d\b(?= ?[:,]))"
    r"|\b(?i:eq(?:uatio)?n?s?\.? ?\(?\d\)?|(?:from|in|into|and|using|by|adding|subtracting) \((?:\d|i{1,3})\))"
    r"|^(?:[-+×x*\d ]{0,6}(?:\((?:\d|i{1,3})\)|R\d)){1,4}[×x*\d ]{0,4}(?::|⇒|→|gives)|[①-⑨]"
)
_ROWS = re.compile(
    r"(?P<open>[\[(|])(?P<rows>(?:[^\[\]()|;=]|\([^()]{0,40}\)){1,200}(?:;[^\[\]|;=]{1,200}?){1,9})[\])|](?![^(;]{0,40}\))"
)
_ROW = re.compile(r"\[ ?(?P<cells>-?(?:[\d./]{1,12}|\w)(?: {1,9}-?(?:[\d./]{1,12}|\w)){1,9}) ?\]")
_CELL_GAP = re.compile(r"(?<![-+*/^ ]) {1,20}(?![-+*/^] | )")
_STACKED_ROW = re.compile(r"(?P<before>[^\[|(]{0,40})(?P<open>[\[|(])(?P<cells>[^\[\]|();=]{1,120})[\]|)] {0,9}")


def joined_rows(lines: list[str]) -> list[str]:
    """Moves the later rows of a matrix, or a lone `+ C`, up to their own line, and leaves blank lines."""
    text = _ENVIRONMENT.sub(_environment, "\n".join(lines))
    joined, top = text.split("\n"), None
    for index, line in enumerate(joined):
        if index and CONSTANT_ALONE.fullmatch(line.strip()):
            joined[index - 1], joined[index] = f"{joined[index - 1]} {line}", ""
        row = _STACKED_ROW.fullmatch(line)
        if not row or len(_cells(row["cells"])) < 2 or (row["open"] == "(" and "," in row["cells"]):
            top = None
        elif top is not None and not row["before"].strip():
            above = joined[top].rstrip()
            joined[top], joined[index] = f"{above[:-1]}; {row['cells']}{above[-1]}", ""
        else:
            top = index
    return joined


def plain_algebra(line: str, is_series: bool = False) -> str:
    """Returns a line without markup or the numbers of its equations."""
    line = _COMMAND.sub(
        lambda found: _COMMANDS[found[1]], line.replace("\\mathbb{R}", "ℝ").replace("\\mathcal{L}", "L")
    )
    line = _BOUNDS.sub(lambda found: f" {'lim' if 'lim' in found[0][:4] else '∑'}({found['under']})", line)
    flat = _LABELS.sub(" ", flatten(_SET.sub(_set, line)).text.strip("; "))
    for pattern, replacement in _REWRITES:
        flat = pattern.sub(replacement, flat)
    if is_series:  # A printed mark's leader of dots may have taken the series' own with it.
        flat = _CHOOSE.sub(_binomial, flat).removesuffix("+")
    flat = _ROW.sub(lambda found: f"[{', '.join(_cells(found['cells']))}]", _ROWS.sub(_rows, flat))
    return flat.strip(f" {JOIN}")


def _binomial(found: re.Match[str]) -> str:
    """Keeps a closing bracket that the coefficient did not open, as in `(6C2)`."""
    return f" binomial({found[1]}, {found[2]})" + ")" * (found[0].count(")") - found[0].count("("))


def _environment(found: re.Match[str]) -> str:
    rows = [row.replace("\n", " ").split("&") for row in found["cells"].split("\\\\") if row.strip()]
    return _matrix(rows, found["kind"] == "vmatrix") + "\n" * found[0].count("\n")


def _rows(found: re.Match[str]) -> str:
    rows = [_cells(row) for row in found["rows"].split(";")]
    return _matrix(rows, found["open"] == "|") if len({len(row) for row in rows}) == 1 else found[0]


def _matrix(rows: list[list[str]], is_determinant: bool) -> str:
    text = f"[{', '.join('[' + ', '.join(cell.strip() for cell in row) + ']' for row in rows)}]"
    return f" det({text})" if is_determinant else text


def _cells(row: str) -> list[str]:
    return row.split(",") if "," in row else _CELL_GAP.split(row.strip())


def _set(found: re.Match[str]) -> str:
    inside = found["escaped"] or found["plain"] or ""
    if builder := _BUILDER.match(inside):
        return f" {inside[builder.end() :]} "
    return f"⦃{inside}⦄" if "," in inside else found[0]
