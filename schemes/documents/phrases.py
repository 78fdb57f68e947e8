"""Recognises the stock phrases of exam papers and mark schemes."""

import re

from ingest.text.cue_words import COMMAND, COUNT, read_count

_ASKS = re.compile(
    rf"(?:^\W*(?:\w{{1,3}}[.)]+ +)?(?=[A-Z])|[.:)] +(?=[A-Z])|, +)(?i:{COMMAND}|what|why|how|which)"
    r"(?:,? +(?![-–:=$]|of\b|for\b|is (?:the|an?) \w+ed\b|\w+ ?=)|:? *$)|(?<!=)(?<!= )\?"
)
ANSWER_MARKER = re.compile(
    r"(?:[-•] )?(?:(?:model|expected|correct|sample) )?"
    r"(?:answers?(?= *(?:[:.–-]|$))|solutions?(?= *(?:[:.–-]|$))|ans\b|soln\b|sol(?:<sup>n</sup>|\^n|ⁿ|(?= *"
    r"(?:[:.]|$))))"
    r"(?: *[:.]+-?| *[–-](?= |$))? *",
    re.IGNORECASE,
)
GIVEN = re.compile(r"\W*(?:given?|data)\b", re.IGNORECASE)
SOLUTIONS_HEADING = re.compile(
    r"\W*(?:(?:detailed|model|worked|suggested|hints?|and|&) )*"
    r"(?:solutions?|answers|answer key|explanations|mark(?:ing)? scheme|scheme of e?valuation|memorandum)\b[^=]{0,70}",
    re.IGNORECASE,
)
SECTION = re.compile(
    r"\W*(?P<word>(?i:section|part|module|unit|group))\b[\s–:-]*(?P<name>[A-H]|[IVX]{1,4}|\d)\b(?![.)]\w"
    r"| [a-z])(?P<rest>[^=]{0,120}|.*\d ?[x×] ?\d.*)"
)
_ORDINAL = r"(?: ?(?:\d|[ivx]{1,3})\b)?"
_OTHER_METHOD = (
    rf"(?:alternat(?:iv)?e (?:method|solution|answer|route|scheme|approach)s?{_ORDINAL}|(?:alt|alternative){_ORDINAL}"
    r"(?= ?(?:$|[:.(–-]|for\b))|aliter|(?:method|way|option) [2-9])\b"
)
OTHER_METHOD = re.compile(
    rf"(?i)\W{{0,3}}{_OTHER_METHOD}|.{{0,60}}\bfor (?:the )?(?:visually (?:impaired|challenged)|blind\b)"
)
"""Opens a whole other route, which a bare "or" need not."""
GUIDANCE_HEADING = re.compile(
    r"(?i)\W{0,3}(?:(?:additional|further|extra) (?:guidance|notes|information)|notes|special cases?"
    r"|(?:commonly observed|regularly occurring) responses)\W{0,3}"
)
OR = re.compile(
    rf"\W*(?:or(?: \([a-z ]+ method\))?|alternatively|{_OTHER_METHOD}(?: for (?:question|part|q)[^=]{{0,40}})?"
    r"|for (?:v\.? ?i\.?|visually impaired|blind) (?:candidates?|students?)(?: only)?)\W*",
    re.IGNORECASE,
)
QUESTION_TOTAL = re.compile(
    r"\W*(?:(?:question|q)\.? ?\d* )?total(?: marks)?(?: (?:for )?(?:this )?(?:question|q)\.? ?(?:\d+\b)?)?(?: is)?"
    r"\W*(?P<marks>\d{1,3}(?:[.,]\d\d?)?)(?: ?(?:marks?|points?))?\W*",
    re.IGNORECASE,
)
PAPER_TOTAL = re.compile(
    r"(?:\b(?:(?:max(?:imum)?\.?|total|full) ?(?:raw )?marks?|total for (?:the )?paper)(?: for this paper)?(?: is)?"
    r"|(?m:^)marks ?:|\btotal ?:(?= ?\d{1,4} marks))[\s:=.–-]*(?P<marks>\d{1,4})\b",
    re.IGNORECASE,
)
CLOSING_TOTAL = re.compile(
    r"(?i)\W{0,3}(?:(?P<paper>grand total|(?:question )?paper total|total(?: marks)? for (?:the |this )?paper(?: is)?)"
    r"|total(?: marks)?(?: for)? section (?P<section>\w{1,3})(?: is)?|total(?: marks)?(?= ?:)|(?-i:TOTAL MARKS))"
    r"[\s:=.–-]{0,8}(?P<marks>\d{1,4})(?: marks)?\W{0,3}"
)
"""The total of a section or of the paper, at its end."""
THE_END = re.compile(
    r"\W*(?:space for rough work|end of (?:the )?(?:question )?"
    r"(?:paper|exam\w*|questions|test|mark(?:ing)? (?:scheme|instructions))"
    r"|the end|blank page|additional (?:lined )?(?:page|answer space))\W*",
    re.IGNORECASE,
)
_OFFERS_CHOICE = re.compile(
    rf"(?:\b(?:attempt|answer|solve|do)\s+(?:any\s+)?|^\W*any\s+"
    rf"|\bmark the first (?=\w{{1,6}} answers))(?P<count>{COUNT})"
    r"(?=\s*(?:\(\d+\)\s*)?(?:answers only|of\b|out of\b|from the\b|(?:full |complete )?(?:sub-? ?)?(?:questions?"
    r"|parts?)\b|[(\[:.]|$))",
    re.IGNORECASE,
)


def asks(text: str) -> bool:
    """Says whether text reads as a question or a task."""
    return bool(_ASKS.search(text))


def choice_offered(text: str) -> int | None:
    """Returns the N of "Attempt any N"."""
    found = _OFFERS_CHOICE.search(text)
    if not found or re.match(r"(?i)answer\s+\d+\W*$", text[found.start() :]):
        return None
    return read_count(found["count"]) or None
