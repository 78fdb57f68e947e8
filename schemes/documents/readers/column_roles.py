"""Decides what each column of a scheme's table holds, going by its heading."""

import re
from collections.abc import Sequence
from enum import Enum, auto


class Role(Enum):
    LABEL = auto()
    QUESTION = auto()
    ANSWER = auto()
    RESULT = auto()
    """The final answer, where the working has a column of its own."""
    NOTES = auto()
    MARKS = auto()
    TAG = auto()


_WORDINGS = {
    Role.TAG: r"cos?|course outcomes?|outcomes?|rbt|btl?|bl|blooms?\b.*|level|k ?level|pos?|ao(?:s|\d)?\b.*|spec\b.*"
    r"|(?:question )?type|topic|difficulty|t l|maths|prac",
    Role.LABEL: r"(?:sub ?)?(?:q|qn|qu|qst|que|ques|s|sl|sr|item|part)(?: ?(?:no?|number))?|sub(?: question)?|no|#"
    r"|question (?:no|number)|number|id",
    Role.MARKS: r"(?:(?:max|maximum|total|sub|part|step|split(?: up)?) ?)?(?:marks?|scores?|points"
    r"|pts|total|mks)"
    r"(?: (?:allotted|allocated|available|awarded|split|distribution))?"
    r"|(?:split up|distribution) of marks|marking(?: scheme)?",
    Role.NOTES: r"(?:(?:additional|extra|further|examiners?) )?(?:notes?|guidance|comments?|remarks?|information)\b.*"
    r"|accept|allow|reject|ignore|do not accept|acceptable answers?|explanation|partial marks",
    Role.ANSWER: r".*\b(?:answers?|solutions?|scheme|indicators?|value points|working|key|responses?|content"
    r"|criteria|illustrations?|marking (?:points?|details|guidance|instructions))\b.*",
    Role.QUESTION: r"questions?(?: text)?|text|problem|task",
}
_HEADINGS = {role: re.compile(wording) for role, wording in _WORDINGS.items()}
_LONGEST_HEADING = 45


def role_of(heading: str) -> Role | None:
    """Returns the role that a heading names. In `Solution/Oplossing` the first language names it."""
    return _named(heading) or (_named(heading.partition("/")[0]) if "/" in heading else None)


def _named(heading: str) -> Role | None:
    words = " ".join(re.findall(r"[a-z#\d]+", heading.lower()))
    if len(words) > _LONGEST_HEADING:
        return Role.ANSWER if words.startswith(("expected answer", "illustrations of")) else None
    mended = re.sub(r" (?=[a-z]{1,2}$)", "", words)  # A narrow column breaks its heading: "Mark s".
    return next((role for text in (words, mended) for role, form in _HEADINGS.items() if form.fullmatch(text)), None)


def roles_of(headings: Sequence[str]) -> list[Role | None] | None:
    """Returns the roles of the columns, if these are the headings of a scheme's table."""
    roles = [role_of(heading) for heading in headings]
    if Role.QUESTION in roles and Role.LABEL not in roles[: roles.index(Role.QUESTION)]:
        roles[roles.index(Role.QUESTION)] = Role.LABEL
    for index in range(1, len(roles)):
        if not headings[index] and roles[index - 1] is Role.LABEL and any(roles[index:]):
            roles[index] = Role.LABEL  # One heading spans the columns of a label's levels.
    for index, (heading, following) in enumerate(zip(headings, roles[1:], strict=False)):
        if heading.lower() == "working" and following is Role.ANSWER:
            roles[index + 1] = Role.RESULT
    _tell_answers_apart(headings, roles)
    named = set(roles) - {None}
    if Role.MARKS in named and named & {Role.ANSWER, Role.QUESTION, Role.TAG}:
        return roles
    return roles if {Role.LABEL, Role.ANSWER} <= named and roles.count(Role.LABEL) <= 3 else None


def _tell_answers_apart(headings: Sequence[str], roles: list[Role | None]) -> None:
    """Finds, of two columns about the answer, the one that only describes the marks or that holds the final answer."""
    answers = [index for index, role in enumerate(roles) if role is Role.ANSWER]
    if len(answers) != 2:
        return
    first, second = (headings[index].lower() for index in answers)
    if re.search("illustrat|typical|sample|model", second):
        roles[answers[0]] = Role.NOTES
    elif first == "answer" and re.search("scheme|working", second):
        roles[answers[0]] = Role.RESULT


def tag_under(heading: str, cell: str) -> str:
    """Completes an outcome or Bloom tag from its heading. Under the heading CO, a bare 2 is CO2."""
    if not cell.isdigit():
        return cell
    return ("CO" if re.match("(?i)co|outc", heading) else "L" if re.match("(?i)b|rbt|l|k", heading) else "") + cell


def verdict_under(heading: str) -> str:
    """Returns the word that each note under a heading such as Reject leaves out."""
    found = re.match(r"(?i)accept|allow|reject|ignore|do not accept", heading)
    return f"{found[0].lower()} " if found else ""
