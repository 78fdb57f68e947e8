"""Sorts a model answer's lines into sections of ideas."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.ideas import Idea, Section
from schemes.solutions.prose.marking_instructions import (
    Instruction,
    admits_others,
    remark,
    take_instruction,
)
from schemes.solutions.prose.remarks import add_remark, examples_in
from schemes.solutions.prose.sentences import cells, items_in_line, runs_on, sentences, without_bullet

_OPENING = re.compile(r"^\W*(?:ans(?:wer)?|sol(?:n|ution)?)\s*(?:[.:-]+|$)\s*", re.IGNORECASE)
_GUIDANCE = re.compile(r"\W*(?:mark(?:ing)? (?:scheme|criteria|guide|guidance)|rubric)\W*", re.IGNORECASE)
_EMPHASISED = re.compile(r"\s*(?:#+ .*|\*\*[^*]+\*\*|<([bu])>[^<]+</\1>)\s*")
_CAPTION = re.compile(r"(?i)fig(?:ure)?\b.{0,30}$|sketch(?:es)?\b.{0,25}$|\W*note ?:|(?:where|e\.g)\W*$")
_POINTS_AT_FIGURE = re.compile(r"(?i)(?:the )?(?:following|above) (?:fig|figure|diagram|table) shows\b[^.]{0,60}\W*$")
_POINTS_BACK = re.compile(r"(?i)(?:according to )?this (?!is\b)|(?:it )?states that")
_EXAMINERS_WORDS = re.compile(
    r"(?:^|(?<=/ )|(?<=OR ))(?i:(?:the )?idea (?:that|of)|indication that|mention of|reference to|either) "
    r"|(?: ?/ ?| )\(?(?:eq|owtte|OWTTE|AW|ORA|ora)\b\)?(?=\W*$| /| OR )| ?[✓✔]"
)
_LONGEST_HEADING = 8
_LONGEST_LEAD_IN = 16


def outline(lines: Sequence[ModelLine], question: str) -> list[Section]:
    reader = _Reader()
    tidied = list(_tidied(lines, question))
    for line, following in zip(tidied, [*tidied[1:], ModelLine("")], strict=False):
        reader.read(line, following.text)
    for section in reader.sections:
        section.ideas = [idea for idea in section.ideas if any(map(str.isalnum, idea.text))]
    sections = [section for section in reader.sections if section.ideas]
    if not sections and (said := [line for line in tidied if line.text]):
        return [Section(ideas=[Idea(line.text.rstrip(":"), line) for line in said])]
    return sections


def _tidied(lines: Sequence[ModelLine], question: str) -> Iterator[ModelLine]:
    """Yields the lines plain and unwrapped. An emphasised heading ends with a colon, and cells are parted by tabs."""
    held: ModelLine | None = None
    for line in lines:
        text = _OPENING.sub("", "\t".join(cells(line.text))).lstrip("# ")
        if held and _GUIDANCE.fullmatch(text):
            break
        if text == question or _CAPTION.match(text) or _POINTS_AT_FIGURE.match(text) or not any(map(str.isalnum, text)):
            text = ""
        elif _EMPHASISED.fullmatch(line.text) and _is_short(text) and not take_instruction(text)[1]:
            text = text if without_bullet(text) != text else f"{text.rstrip(':- ')}:"
        if not text and line.marks is None:
            continue
        if held and _continues(held, text, line):
            held = replace(
                held, text=f"{held.text} {text}", marks=held.marks or line.marks, code=held.code or line.code
            )
            continue
        if held:
            yield held
        held = replace(line, text=text)
    if held:
        yield held


def _continues(held: ModelLine, text: str, line: ModelLine) -> bool:
    if (held.marks is not None and line.marks is not None) or "\t" in held.text + text or text == "or":
        return False
    if remark(held.text) or held.code or (line.code and text.startswith("or ")):
        return False
    return runs_on(held.text, text) and not remark(text) and not take_instruction(text)[1]


def _is_short(text: str) -> bool:
    return len(text.split()) <= _LONGEST_HEADING and "=" not in text


class _Reader:
    def __init__(self) -> None:
        self.sections = [Section()]
        self.last: Idea | None = None
        self.heading = ""
        self.columns: list[str] = []
        self.after_or = False
        self.early_remarks: list[tuple[str, str]] = []

    def read(self, line: ModelLine, following: str) -> None:
        text, instruction = take_instruction(line.text)
        is_own_point = line.marks is not None and self.last is not None and self.last.marks is not None
        said = None if is_own_point else remark(line.text)
        if self.sections[-1].ideas and admits_others(line.text):
            self.sections[-1].others, instruction = line.text.strip("() ."), None
        elif said:
            self._remark(*said, is_last=not following)
        elif text.lower() == "or":
            self.after_or = True
        elif "\t" in text:
            self._row(text.split("\t"), line, following)
        elif _is_heading(text, following, instruction) and (text[-1] in ":-" or self._may_head(line)):
            self.heading = without_bullet(text).rstrip(":- ")
            self._open(self.heading)
        elif text:
            self._text(text, line, instruction)
        if instruction and not said:
            self._obey(instruction, opens=not text and line.text.endswith(":"))
        if line.marks is not None:
            self._mark(line)

    def _may_head(self, line: ModelLine) -> bool:
        """Says whether a short line may be a heading.

        It is an idea instead if it has marks, or follows another short line.
        """
        in_run = self.last and self.sections[-1].ideas and self.last.line.text == self.last.text
        return line.marks is None and not (in_run and self.last and _is_short(self.last.text))

    def _open(self, title: str = "") -> Section:
        if self.sections[-1].ideas:
            self.sections.append(Section())
        self.sections[-1].title = title or self.sections[-1].title
        return self.sections[-1]

    def _add(self, text: str, line: ModelLine, listed: bool) -> None:
        section = self.sections[-1]
        if section.marks is not None and section.ideas and not (section.any or section.each):
            section = self._open()
        if self.heading and _POINTS_BACK.match(text):
            text = f"{self.heading}: {text}"
        self.last = Idea(_EXAMINERS_WORDS.sub("", text).strip(" ,;⇒"), line, listed)
        section.ideas.append(self.last)
        for kind, wording in self.early_remarks:
            add_remark(kind, wording, [self.last])
        self.early_remarks = [each for each in self.early_remarks if each[0] != "also"]

    def _remark(self, kind: str, wording: str, is_last: bool) -> None:
        """Gives a remark to the idea above it. One that ends a list, or opens the answer, is about every idea."""
        if is_last and kind == "reject" and self.sections[-1].any:
            for idea, example in product(self.sections[-1].ideas, examples_in(wording)):
                idea.add(kind, example)
        elif self.last:
            add_remark(kind, wording, [idea for section in self.sections for idea in section.ideas])
        else:
            self.early_remarks.append((kind, wording))

    def _row(self, row: list[str], line: ModelLine, following: str) -> None:
        if not self.columns and "\t" in following and all(len(cell.split()) <= 4 for cell in row):
            self.columns = row
            self._open().is_table = True
            return
        row = [without_bullet(cell).rstrip(".") for cell in row]
        if len(self.columns) < 2:
            self._add(": ".join(row), line, listed=True)
            return
        sides = zip(self.columns[-2:], row[-2:], strict=True)
        aspect = "".join(f"({cell}) " for cell in row[:-2] if not cell.isdigit())
        self._add(aspect + "; ".join(_side(subject, cell) for subject, cell in sides), line, listed=True)

    def _text(self, text: str, line: ModelLine, instruction: Instruction | None) -> None:
        bare, section = without_bullet(text), self.sections[-1]
        lead, items = items_in_line(text)
        if instruction and instruction.any and not items and "," in bare and bare == text:
            title, _, names = bare.rpartition(":")
            self._open(title)
            lead, items = "", _names(names)
        if self.last and (self.after_or or text.startswith("or ")):
            self.last.add("also", bare.removeprefix("or "))
        elif items:
            self._list_in_line(lead, items, line)
        elif bare != text or (section.any and section.marks is None) or (section.any and text.endswith(";")):
            self._add(bare, line, listed=True)
        elif self.last and self._elaborates(self.last, bare, line):
            self.last.add("also", bare)
        else:
            said = [bare] if line.code and line.marks == 1 else sentences(bare)
            for sentence in said:
                self._add(sentence, line, listed=len(said) == 1 and len(bare.split()) < 20)
        self.after_or = False

    def _list_in_line(self, lead: str, items: list[str], line: ModelLine) -> None:
        said = sentences(lead)
        if said and not said[-1].endswith(".") and _is_short(said[-1]):
            said.pop()
        for sentence in said:
            self._add(sentence, line, listed=False)
        for item in items:
            self._add(item, line, listed=True)

    def _elaborates(self, last: Idea, text: str, line: ModelLine) -> bool:
        """Says whether a line only elaborates the last idea.

        A formula says again what the sentence above it said, as does the working under a numbered step.
        """
        if last.marks is not None or not self.sections[-1].ideas or line.code:
            return False
        if last.is_bulleted:
            return "=" in text
        return "=" in text and not re.search(r"[a-z]{4,} [a-z]{2,}|= ?[A-Za-z]{5}", text) and "=" not in last.text

    def _obey(self, instruction: Instruction, opens: bool) -> None:
        section = self.sections[-1]
        if opens or (instruction.any and section.any):
            section = self._open()
        elif instruction.any and 0 < len(section.ideas) <= instruction.any:
            section = self._with_list_above()
        section.any, section.each = instruction.any or section.any, instruction.each or section.each

    def _with_list_above(self) -> Section:
        """Joins the last section to the items above it, which were set apart only because each has its own mark."""
        section = self.sections.pop()
        while not section.title and self.sections and not self.sections[-1].any and self.sections[-1].is_list:
            above = self.sections.pop()
            section = Section(above.title, above.ideas + section.ideas, (above.marks or 0) + (section.marks or 0))
        self.sections.append(section)
        return section

    def _mark(self, line: ModelLine) -> None:
        section = self.sections[-1]
        section.marks = (section.marks or 0) + (line.marks or 0)
        if self.last and section.ideas:
            self.last.marks = line.marks
            self.last.line = replace(self.last.line, code=line.code or self.last.line.code)


def _is_heading(text: str, following: str, instruction: Instruction | None) -> bool:
    bare = without_bullet(text)
    if text[:2] == following[:2] == "· " or (remark(following) and not text.endswith(":")):
        return False
    if text.endswith((":", ":-")):
        return bool(following) or _is_short(bare) or bool(instruction)
    if not text or bare != text or text[-1] in ".;":
        return False
    if following.startswith("· ") and "=" not in text:
        return len(text.split()) <= _LONGEST_LEAD_IN
    return _is_short(text) and (
        without_bullet(following) != following or len(following.split()) > 3 * len(text.split())
    )


def _side(subject: str, cell: str) -> str:
    return cell if re.match(rf"(?i)(?:an? |the )?{re.escape(subject)}s? \w+ ", cell) else f"{subject}: {cell}"


def _names(text: str) -> list[str]:
    names = re.split(r",| or | and ", re.sub(r"\betc\b\.?", "", text))
    return [name.strip(" .") for name in names if name.strip(" .")]
