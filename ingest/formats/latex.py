"""Reads a script in LaTeX as it would be typeset. Its mathematics is left as written, for the notation parser."""

import re
from collections.abc import Iterator

from ingest.text.appearance import Look, Paragraph
from ingest.text.labels import NUMERALS, Kind, name_of
from ingest.text.lines import Line, Origin, hidden_line

_TOKEN = re.compile(
    r"\\(?:begin|end) ?\{[A-Za-z*]{1,30}\}|\\[A-Za-z]{1,40}\*?|\\.|%[^\n]*|[{}\n]|[^\\%{}\n]+|\\", re.DOTALL
)
_OPTION = re.compile(r" {0,4}\[([^\]\n]{0,200})\]")
_ARGUMENT = re.compile(r" {0,4}\{([^{}]{0,200})\}")
_WHITE = re.compile(r"white(?:!\d{1,3})?|(?:1(?:\.0{1,3})?,? ?){1,3}|(?:255,? ?){3}|f{6}|\w{1,20}!\d", re.IGNORECASE)
_DEFINED = re.compile(r"\\(?:(?:re)?newcommand\*?\{?|def)\\([A-Za-z]{1,40})")

_HEADINGS = {"section": 0, "subsection": 1, "subsubsection": 2}
_LISTS = {"enumerate": None, "questions": 0, "parts": 1, "subparts": 2}
"""How deep each counts. That of `enumerate` is how many lists are open."""
_ITEMS = ("item", "question", "part", "subpart")
_LINE_BY_LINE = ("document", "center", "flushleft", "quote", "solution", "proof", "itemize", "description", "multicols")
_DISPLAYED = ("equation", "align", "gather", "multline", "eqnarray", "displaymath", "flalign")
_STYLES = ("textbf", "textit", "emph", "underline", "paragraph", "fbox", "textsc", "texttt")
_HIDING = ("phantom", "hphantom", "vphantom", "comment")
_STRIKING = ("sout", "st", "xout", "cancel", "bcancel", "xcancel")
_LAYOUT = "maketitle noindent newpage clearpage pagebreak medskip bigskip smallskip hfill vfill centering par".split()
_WITH_SETTING = ("vspace", "hspace", "label", "pagestyle", "thispagestyle", "title", "date")
_ELSEWHERE = ("input", "include", "includepdf", "lstinputlisting")


def latex_lines(source: str) -> list[Line]:
    preamble, begins, body = source.partition("\\begin{document}")
    author = re.search(r"^[^%\n]{0,200}\\author\{([^{}]{0,200})\}", preamble, re.MULTILINE) if begins else None
    front = [Line(text.strip()) for text in author[1].split("\\\\")] if author and "\\maketitle" in body else []
    body, _, after = (body if begins else source).partition("\\end{document}")
    return [*front, *_Typesetter(body, set(_DEFINED.findall(source))).lines(), *hidden_line(after)]


class _Typesetter:
    def __init__(self, source: str, own_commands: set[str]) -> None:
        self._source, self._at, self._own = source, 0, own_commands
        self._done: list[Line] = []
        self._paragraph, self._marker = Paragraph(), ""
        self._groups = [(Look(), "")]
        """The look of each open group, and what to write when it closes."""
        self._sections, self._lists = [0, 0, 0], list[list[int]]()
        self._in_display = False

    def lines(self) -> Iterator[Line]:
        while token := _TOKEN.match(self._source, self._at):
            self._at = token.end()
            self._take(token[0])
        self._end_line()
        return iter(self._done)

    def _take(self, token: str) -> None:
        if token.startswith("%"):
            self._paragraph.hidden += token[1:]
        elif token == "\n" or (token == "\\\\" and (self._in_display or not self._is_in_environment())):
            self._end_line()
        elif token == "{":
            self._write(token)
            self._groups.append((self._groups[-1][0], "}"))
        elif token == "}" and len(self._groups) > 1:
            self._write(self._groups.pop()[1])
        elif token.startswith(("\\begin", "\\end")) and token.endswith("}"):
            self._environment(token)
        elif token[1:2].isalpha() and token[0] == "\\":
            self._command(token)
        else:
            self._write(token.replace("&", "") if self._in_display and not self._is_in_environment() else token)

    def _is_in_environment(self) -> bool:
        """Says whether the line holds an open matrix or the like, whose `&` and line breaks are its own."""
        text = "".join(text for _, text in self._paragraph.runs[-200:])
        return text.count("\\begin") > text.count("\\end")

    def _environment(self, token: str) -> None:
        name, opens = token.partition("{")[2].rstrip("*}"), token.startswith("\\begin")
        if name in _LISTS:
            self._end_line()
            self._read(_OPTION)
            depth = _LISTS[name]
            self._lists = (
                [*self._lists, [len(self._lists) if depth is None else depth, 0]] if opens else self._lists[:-1]
            )
        elif name == "itemize":
            self._lists = [*self._lists, [-1, 0]] if opens else self._lists[:-1]
        elif name in ("comment", "tikzpicture") and opens:
            skipped = self._skip_to(f"\\end{{{name}}}")
            self._paragraph.floating += hidden_line(skipped) if name == "comment" else [Line("", origin=Origin.FIGURE)]
        elif name in _DISPLAYED:
            self._end_line()
            self._in_display = opens
        elif name not in _LINE_BY_LINE:
            self._write(token)

    def _command(self, token: str) -> None:
        name = token[1:].rstrip("*")
        if name in _HEADINGS:
            self._heading(_HEADINGS[name], is_numbered=not token.endswith("*"))
        elif name in _ITEMS and self._lists:
            self._item(name)
        elif name in (*_STYLES, *_HIDING, *_STRIKING, "textcolor", "color"):
            self._style(name)
        elif name == "iffalse":
            self._paragraph.hidden += self._skip_to("\\fi")
        elif name in (*_WITH_SETTING, *_ELSEWHERE, "includegraphics"):
            self._read(_OPTION)
            self._read(_ARGUMENT)
            if name not in _WITH_SETTING:
                self._doubt("The LaTeX brings in another file here.")
        elif name not in _LAYOUT:
            self._write(token)
            if name in self._own or (name.startswith("if") and name != "iff"):
                self._doubt(f"The LaTeX has its own command {token} here.")

    def _doubt(self, cause: str) -> None:
        self._paragraph.floating.append(Line("", doubt=f"{cause} Ask for the PDF."))

    def _style(self, name: str) -> None:
        outer, closing = self._groups[-1]
        is_white = False
        if name.endswith("color"):
            self._read(_OPTION)
            is_white = bool(_WHITE.fullmatch(self._read(_ARGUMENT) or ""))
        look = Look(outer.is_hidden or is_white or name in _HIDING, outer.is_struck or name in _STRIKING)
        if name == "color":
            self._groups[-1] = (Look(is_white, outer.is_struck), closing)
        else:
            self._open_unwritten(look)

    def _open_unwritten(self, look: Look, closing: str = "") -> None:
        if self._source.startswith("{", self._at):
            self._at += 1
            self._groups.append((look, closing))

    def _heading(self, depth: int, *, is_numbered: bool) -> None:
        """Starts a heading. Its number is the question's only where its words name none."""
        self._end_line()
        words = _ARGUMENT.match(self._source, self._at)
        if is_numbered:
            self._sections[depth:] = [self._sections[depth] + 1, 0, 0][: 3 - depth]
            if not depth and not re.search(r"\d", words[1] if words else ""):
                self._marker = f"{self._sections[0]}."
        self._open_unwritten(self._groups[-1][0], "\n")

    def _item(self, name: str) -> None:
        self._end_line()
        depth, count = self._lists[-1]
        option = self._read(_OPTION)
        if option is not None and name == "item":
            self._marker = option
        elif depth >= 0:
            self._lists[-1][1] = count = count + 1
            kind = (Kind.NUMBER, Kind.LETTER, Kind.ROMAN)[depth % 3] if count <= min(26, len(NUMERALS)) else Kind.NUMBER
            self._marker = f"{count}." if kind is Kind.NUMBER else f"({name_of(count, kind)})"

    def _read(self, pattern: re.Pattern[str]) -> str | None:
        found = pattern.match(self._source, self._at)
        self._at = found.end() if found else self._at
        return found[1] if found else None

    def _skip_to(self, end: str) -> str:
        found = next((token for token in _TOKEN.finditer(self._source, self._at) if token[0] == end), None)
        start, self._at = self._at, found.end() if found else len(self._source)
        return self._source[start : found.start() if found else None]

    def _write(self, text: str) -> None:
        self._paragraph.write(text, self._groups[-1][0])

    def _end_line(self) -> None:
        if self._in_display and any(text.strip() for _, text in self._paragraph.runs):
            self._marker += " \\["
            self._write(" \\]")
        if self._marker or not self._paragraph.is_empty:
            self._done += self._paragraph.lines(self._marker.strip())
        self._paragraph, self._marker = Paragraph(), ""
