"""Keeps what a spreadsheet's cell shows beside all that it holds, where its style or a comment makes them differ."""

from dataclasses import dataclass, field, replace

from ingest.text.appearance import Look, Paragraph
from ingest.text.inline_maths import Level, on_one_line
from ingest.text.lines import Line, hidden_line


class StyledCell(str):
    """Holds all of a cell's text, as an id or a key needs even in a hidden column. An answer is only what is `seen`."""

    seen: list[Line]


def seen_lines(cell: str, file: str = "", row: int | None = None) -> list[Line]:
    lines = cell.seen if isinstance(cell, StyledCell) else map(Line, cell.splitlines())
    return [replace(line, file=file, number=row) for line in lines]


@dataclass(slots=True)
class CellText(Paragraph):
    """Gathers the runs of one cell."""

    everything: list[tuple[Level, str]] = field(default_factory=list)

    def write(self, text: str, look: Look) -> None:
        self.everything.append((look.level, text))
        Paragraph.write(self, text, look)

    def end_line(self) -> None:
        if self.everything:
            self.write("\n", Look())

    def cell(self) -> str:
        text = on_one_line(self.everything)
        if not (self.hidden or self.struck):
            return text
        return _styled(text, self.lines())


def with_comment(cell: str, comment: str) -> str:
    return _styled(cell, [*seen_lines(cell), *hidden_line(comment)]) if comment else cell


def _styled(text: str, seen: list[Line]) -> StyledCell:
    cell = StyledCell(text)
    cell.seen = seen
    return cell
