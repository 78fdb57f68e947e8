"""Writes out the shorthand of mark schemes as a candidate would write it."""

import math
import re

from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.values.quantities import agrees

_CLAUSE_END = r"(?= ?$| (?:oe )?(?:or|OR|and) | ?=)"
_BALANCED = r"(?:[^()]|\((?:[^()]|\([^()]{0,40}\)){0,60}\)){1,120}"
_WRITTEN_OUT = [
    (re.compile(shorthand), written)
    for shorthand, written in (
        (r"(?<![\w)\]^])\[ ?([^\[\]]{1,120}=) ?\] ?", r"\1 "),  # [Area =] 12
        (r"^\[ ?([^\[\]=]{1,20}?) ?\] ?(?==)", r"\1 "),  # [y] = 2x
        (
            rf" ?\[ ?(= ?[^\[\]]{{1,60}}?) ?\]{_CLAUSE_END}| ?\( ?(= ?{_BALANCED}?) ?\){_CLAUSE_END}",
            r" \1\2",
        ),  # 3 × 4 (= 12)
        (r"^\(([a-z][a-z ]{3,40})\) (?:= )?(?=\(?\d)", r"\1 = "),  # (moles of acid) 0.2
        (rf"(?:^|(?<=so )|(?<=or )|(?<=and ))\(({_BALANCED}=) ?\) ?", r"\1 "),  # (t = 6 / 2 =) 3
        (r"\(([^()=]{1,40}=) ?\) ?(?=[\d−–(-])", r"\1 "),  # (t =) 5
        (r"= ?\(([^()=a-z]+=) ?\)", r"= \1"),  # = (6 / 2 =) 3
        (r"\((0\.0+)\)(?=\d)", r"\1"),  # (0.00)5
        (r" ?\(or [^()]*\)|(?<== )\([−–-]\) ?", ""),  # 448 (or 450), and a sign that is optional
        (r"(?<=10\^\d) \([\d ]+\)", ""),  # 28 × 10^3 (28 125)
        (r"(?<=\d) (?=000\b)", ""),  # 15 000 000
        (r":-(?= )", ":"),
        (r"^O[Rr] ", "or "),
        (r"^(?i:either) +(?:use of )?|^[⸫∴] ?", ""),
        (r"^e\.?g\.? (?=\S)", ""),
        (r"\(([∆Δ])\)(?=[A-Za-z])", r"\1"),  # (Δ)E
        (r"(?<=\d\d)…|(?<=\.\d)(\d{0,9})\.{3}", r"\1 "),  # 1.833…
        (r"(?<![\w.·])(\d+)·(\d+)(?![\d.·])(?= [A-Za-zΩ°%(×]|$|\)| [+−–/=-] )", r"\1.\2"),  # 5·0
        (r"(?<=\d)\. (?=\d+(?: ?[×)−–+-]|[a-zA-Z]{1,2}\b))", "."),  # An equation editor's 5. 63
    )
]
_THEIR = re.compile(r"(?<![A-Za-z])[Tt]heir ?(?=[−–-]?[\d½¼¾]|\((?![a-z]{1,4}\)))")
"""Before a value, it says that the candidate's own may stand there."""
_IN_ANY_MATHS = [
    (re.compile(shorthand), written)
    for shorthand, written in (
        (r"(?<=\d)∙(?=\d)|(?<=\b0)·(?=\d)", "."),  # 0∙25
        (r"(?<=\d) \.(?=\d)", "."),  # An equation editor's 1 .63
        (r"(?<=[\d)a-z]) {0,3}\[ ?([+−–×] ?[\w.]{1,4}) ?\]", r" \1"),  # x^2 [+ c]
        (r"(?:^|(?<=or ))\[(\d{1,3})\](?=[×(])|\[(±)\]|\[([a-z])\](?= ?[<>≤≥⩽⩾])", r"\1\2\3"),  # [4](x − 1)
        (r"(?<![_^\[]){(?=[^{}]{0,60}\d)((?:(?![a-z]{4})[^{},]){1,60})}", r"\1"),  # {2x}{+ 3}, a mark for each
        (_THEIR.pattern, ""),
        (r"(?<=[\d)\]²³]) ?(?:oe|OE|seen|cao|isw)\b(?! (?!and)[a-z]{3})|(?<=[^a-z].[A-Za-z]) oe$|(?<=\b[a-z]) oe$", ""),
        (
            r"(\.\d{1,6})[\[(](\d{1,6}) ?(?:…|\.{3})? ?[\])]|(?<=\d)[\[(](\.\d{1,6})…?[\])]",
            r"\1\2\3",
        ),  # 21.3[333…], 84(.00)
        (r"(?<![\w)])\(0\)(?=\.\d)", "0"),  # (0).35
        (r"(?<=\d) \[([A-Za-z%°][a-z ]{0,11}(?:\^\S{1,4})?)\](?=$| \(\d\)$)", r" (\1)"),  # 23 [minutes]
        (r"\s{2,8}AG$", ""),
        (r"(?:^|(?<=^or ))e\.?g\.? (?=[\d(])|(?<=\d) _$", ""),
        (r"^(\d{1,3}) (\d{3})$", r"\1\2"),  # 37 800
        (r"(?<![\w)^])\((\d{1,9})\)/\((\d{1,9})\)(?![\w(^])", r"\1/\2"),  # A stacked fraction of whole numbers
        (r"(?:^|(?<== )|(?<=or ))\((\d{1,9}/\d{1,9})\)(?=$| or | ?,)", r"\1"),
    )
]
_QUOTED = re.compile(r"[“\"]([^“”\"]{1,60})[”\"]")
_COMBINATION = re.compile(r"\^?(?<![\w.])(\d{1,3})([CP])_(\d{1,3})")
_BESIDE_FACTOR = re.compile(r"(\d[CP]\d{1,3}|\^\d{1,3}) ?(?=\(?0\.|\(\d{1,3}/)")
_LEADING_TO = re.compile(r"(?:^| )(?:leading to|leads to|giving) ")
_OPTIONAL_LINE = re.compile(
    r"(?:^|(?<=[\w)\s]))\[ ?(?P<line>(?:leading to )?[^\[\]=]{1,80}=[^\[\]]{0,80}?[^\[\]= ]) ?\]"
)
_CONCLUSION = re.compile(r"(?:(?<=[a-z)])\. |^)(?:Thus|Hence|Therefore|So),? (?:\([^()]{1,40}\) )?(?=[^.=]{1,25}=)")
_FINAL_ANSWER = re.compile(r"The (?:final |correct |required )?answer (?:to the question )?is (?=\S{1,30}(?: and |$))")
_AFTERWORD = re.compile(
    r"(?:\.? (?:and t|T)he exact (?:answer|value) depends .{1,120}| \((?:See|Refer) .{1,40}\)){1,2}$"
    r"|^The exact (?:answer|value) depends .{1,120}"
)
_OTHER_FORM = re.compile(r"(?<=[\d) ])or | OR | ?, ?(?=\d{1,9}[./]\d)")
_NAMED_IN_BRACKETS = re.compile(r"\([a-z][a-z ]{3,40}\) (?:\(?\d[\d. ]{0,12}[×÷+−–/]|\d[\d.]{0,12}(?: \(?\S{1,10})?$)")
_ROUNDED_AGAIN = re.compile(
    r"(?<== )(?P<value>(?P<first>\d+(?:\.\d+)?)(?: ?%)?) ?\((?P<again>\d+(?:\.\d+)?) ?%?\)(?! ?[×*/^(])"
)
_ARROW_FOR_EQUALS = re.compile(
    r"(=[^=⇒$]{1,200}?)(?:⇒|\\Rightarrow)(?= *\d[\d. ]*(?:×|\\times)(?:(?!\\quad)[^=⇒$])*(?:\\quad|\$|$))"
)
"""As in `d² = 8WC/πτ ⇒ 8 × 800 × 5 / (π × 400)`, where what follows is only the substitution."""
_NOT_REQUIRED = re.compile(r"«([^«»]*)»")


def written_out(text: str) -> str:
    """Writes out a line's shorthand. In working, what is optional is kept. In prose it stays in brackets."""
    text = _ARROW_FOR_EQUALS.sub(r"\1=", text) if "=" in text else text
    if "$" not in text:
        text = _QUOTED.sub(_own_value, text)
        for shorthand, written in _IN_ANY_MATHS:
            text = shorthand.sub(written, text)
        text = _one_form(_with_combinations(text).strip(" "))
    if ("=" not in text and not _NAMED_IN_BRACKETS.match(text)) or "$" in text:
        return _NOT_REQUIRED.sub(r"(\1)", text)
    text = _NOT_REQUIRED.sub(r"\1", text)
    for shorthand, written in _WRITTEN_OUT:
        text = shorthand.sub(written, text)
    return _ROUNDED_AGAIN.sub(_once, text).strip()


def follows_on(text: str) -> bool:
    """Says whether a line of working is to be marked on the candidate's own values, as `their 80 ÷ 4` is."""
    return bool(_THEIR.search(text))


def stages(text: str) -> list[str]:
    """Divides a line into the stages of its working, as in `A leading to B`, `[A] B` and `Words. Thus x = 4`."""
    text = _AFTERWORD.sub("", text) if "answer" in text or "(See" in text else text
    if final := _FINAL_ANSWER.match(text):
        return [f"Answer = {text[final.end() :].rstrip('.')}"]
    if "$" in text or not re.search("[=<>≤≥]", text):
        return [text]
    pieces = [piece.strip() for piece in _OPTIONAL_LINE.split(text) if piece.strip()]
    parts = [part.strip() for piece in pieces for part in _LEADING_TO.split(piece) if part.strip()]
    if all(re.search("[=<>≤≥]", part) for part in parts) and not any(re.match("or |and |OR ", p) for p in parts[1:]):
        *above, last = parts
        *words, last = _CONCLUSION.split(last)
        return [*above, *filter(None, words), last.rstrip(".") if words else last]
    return [text]


def _own_value(quoted: re.Match[str]) -> str:
    """Takes the quotation marks from a value for which the candidate's own may stand, as in `“9” + 4`."""
    value = re.sub(r"\.{3}|…", "", quoted[1]).strip()
    if re.search(r"[a-z]{3}|=", value) or not re.search(r"[\d½¼¾]", value):
        return quoted[0]
    return (
        value if re.fullmatch(r"[−-]?[\d. ]{1,16}(?:\(\d{1,6} ?\))?|\(\([^()]*\)/\([^()]*\)\)", value) else f"({value})"
    )


def _with_combinations(text: str) -> str:
    """Writes a binomial term as it is typed, `5C2 × 0.3^2 × 0.7^3`. A raised zero there is no sign of degrees."""
    if not _COMBINATION.search(text):
        return text
    return _BESIDE_FACTOR.sub(r"\1 × ", _COMBINATION.sub(r" \1\2\3", text).replace("°", "^0"))


def _one_form(text: str) -> str:
    """Writes `6 ÷ 8 or 0.75` as a sum with its result, and `3/4 or 0.75 or 75%` as the first alone."""
    first, *others = (form.strip() for form in _OTHER_FORM.split(text))
    lead = re.match(r".{0,80}= ?\]? ?|\([a-z ]{4,40}\) ?|", first)[0]  # type: ignore[index]
    try:
        forms = [parse_quantity(form) for form in (first[len(lead) :], *others)] if others else []
    except MathsError:
        return text
    values = [form.to(None) or form for form in forms]
    if not values or not all(agrees(each, values[0].value, 0) or agrees(values[0], each.value, 0) for each in values):
        return text
    return (
        f"{first} = {others[-1]}"
        if re.search(r"[\d)½¼¾⅓⅔π](?: ?[×÷+−–] ?| [x/] )[\d(]|\)/\(", first) and forms[-1].place
        else first
    )


def _once(found: re.Match[str]) -> str:
    """Keeps one copy of a value that is rounded in two ways, as in `22.88 (22.9) m`, which is no product."""
    return found["value"] if math.isclose(float(found["first"]), float(found["again"]), rel_tol=0.03) else found[0]
