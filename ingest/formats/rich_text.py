"""Reads an RTF file.

striprtf decodes its text, but knows nothing of exponents or of what is hidden. So each change of look is first written
into the text as a character of private use.
"""

import re
from dataclasses import replace

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.text.appearance import BLACK, WHITE, Colour, Look, Paragraph
from ingest.text.inline_maths import Level, plain_letters
from ingest.text.lines import COLUMN_GAP, Line, Origin

_TOKEN = re.compile(r"\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\.|[{}]", re.DOTALL)
_COLOURS = re.compile(r"\\colortbl([^{}]*)")
_COLOUR = re.compile(r"\\red(\d{1,3}) ?\\green(\d{1,3}) ?\\blue(\d{1,3})")
_LIST_MARKER = re.compile(r"\{\\(?:listtext|pntext)(?![a-z])")
_DRAWN = re.compile(r"\{(?:\\\*)?\\(?:pict|shppict|object|shp|mmath|footnote)(?![a-zA-Z])")
_CODE_PAGE = re.compile(r"\\ansicpg(\d{3,5})")
_LEVELS = {"super": Level.RAISED, "up": Level.RAISED, "sub": Level.LOWERED, "dn": Level.LOWERED}
_FIGURE, _FIRST_LOOK = "\U000f0000", 0xF0001
_MARKED = re.compile("([\n\U000f0000-\U000fffff])")


def read_rich_text(file: File) -> list[Line]:
    from striprtf.striprtf import rtf_to_text

    source = file.read(file_limits.LARGEST_WORD_TEXT).decode("latin-1")
    if not source.lstrip().startswith("{\\rtf"):
        raise InputError(file.name, "it is damaged, or is not an RTF file.")
    page = _CODE_PAGE.search(source)
    source = _DRAWN.sub(lambda found: _FIGURE + found[0], _LIST_MARKER.sub("{", source))
    marked, looks = _with_looks(source)
    try:
        text = rtf_to_text(marked, f"cp{page[1]}" if page else "cp1252")
    except (LookupError, ValueError) as error:
        raise InputError(file.name, "its text cannot be decoded. Save it as .docx or PDF.") from error
    lines: list[Line] = []
    paragraph, look = Paragraph(), Look()
    for piece in _MARKED.split(text + "\n"):
        if piece == "\n":
            lines += paragraph.lines()
            paragraph = Paragraph()
        elif piece == _FIGURE:
            paragraph.floating[:] = [Line("", origin=Origin.FIGURE)]
        elif len(piece) == 1 and 0 <= ord(piece) - _FIRST_LOOK < len(looks):
            look = looks[ord(piece) - _FIRST_LOOK]
        else:
            paragraph.write(plain_letters(piece.replace("\t", COLUMN_GAP)), look)
    return lines


def _with_looks(source: str) -> tuple[str, list[Look]]:
    """Returns the source with a character at each change of look, and the looks that those characters count."""
    table = _COLOURS.search(source)
    colours = [_colour(entry) for entry in table[1].split(";")] if table else []
    groups, numbers = [Look()], {Look(): 0}

    def marked(token: re.Match[str]) -> str:
        before = groups[-1]
        if token[0] == "{":
            groups.append(before)
        elif token[0] == "}" and len(groups) > 1:
            groups.pop()
        elif token[1]:
            groups[-1] = _changed(before, token[1], int(token[2] or 1), colours)
        written = COLUMN_GAP if token[1] in ("cell", "nestcell") else token[0]
        if groups[-1] == before:
            return written
        return written + chr(_FIRST_LOOK + min(numbers.setdefault(groups[-1], len(numbers)), 0xFFF0))

    return _TOKEN.sub(marked, source), list(numbers)


def _colour(entry: str) -> Colour | None:
    found = _COLOUR.search(entry)
    return (int(found[1]) / 255, int(found[2]) / 255, int(found[3]) / 255) if found else None


def _changed(look: Look, word: str, number: int, colours: list[Colour | None]) -> Look:
    colour = colours[number] if 0 <= number < len(colours) else None
    match word:
        case "plain":
            return Look()
        case "v":
            return replace(look, is_hidden=bool(number))
        case "strike" | "striked" | "deleted":
            return replace(look, is_struck=bool(number))
        case "super" | "sub" | "up" | "dn" | "nosupersub":
            return replace(look, level=_LEVELS.get(word, Level.BASE) if number else Level.BASE)
        case "fs":
            return replace(look, size=number / 2)
        case "cf":
            return replace(look, ink=colour)
        case "highlight":
            return replace(look, ground=colour or WHITE, ink=look.ink or BLACK)
        case "cb" | "chcbpat" | "cbpat":
            return replace(look, ground=colour or WHITE)
    return look
