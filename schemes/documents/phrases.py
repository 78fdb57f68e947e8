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
OR = re.compile(
    r"\W*(?:or(?: \([a-z ]+ method\))?|alternative(?:ly| (?:method|solution|answer|route))?(?: \d)?|aliter|method [2-9]"
    r"|for (?:v\.? ?i\.?|visually impaired|blind) (?:candidates?|students?)(?: only)?)\W*",
    re.IGNORECASE,
)
QUESTION_TOTAL = re.compile(
    r"\W*(?:(?:question|q)\.? ?\d* )?total(?: marks)?(?: (?:for )?(?:this )?(?:question|q)\.? ?(?:\d+\b)?)?(?: is)?"
    r"\W*(?P<marks>\d{1,3}(?:[.,]\d\d?)?)(?: marks?)?\W*",
    re.IGNORECASE,
)
PAPER_TOTAL = re.compile(
    r"\b(?:(?:max(?:imum)?\.?|total|full) ?(?:raw )?marks?|total for (?:the )?paper)(?: for this paper)?(?: is)?"
    r"[\s:=.–-]*(?P<marks>\d{1,4})\b",
    re.IGNORECASE,
)
THE_END = re.compile(
    r"\W*(?:space for rough work|end of (?:the )?(?:question )?(?:paper|exam\w*|mark(?:ing)? scheme)|the end"
    r"|blank page)\W*",
    re.IGNORECASE,
)
_OFFERS_CHOICE = re.compile(
    rf"(?:\b(?:attempt|answer|solve|do)\s+(?:any\s+)?|^\W*any\s+)(?P<count>{COUNT})"
    r"(?=\s*(?:\(\d+\)\s*)?(?:of\b|out of\b|from the\b|(?:full |complete )?(?:sub-? ?)?(?:questions?"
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
