"""Writes the Marks sheet: a row for each candidate and a column for each part."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from grader.adjustments import after_drops, reaching
from grader.decisions import Drop, Grace
from grader.results import AnswerResult, CandidateResult, Results
from grader.totals import max_marks, total_of
from reports import report_limits
from reports.marks.row_stamps import FORMAT, STAMP_HEADING, Stamp, basis_of
from reports.marks.total_formulas import Template, Totals, WorkingColumns, adjusted
from reports.wording import exam_title
from reports.writers import styles
from reports.writers.xlsx.cells import Cell, Formula, Styled, column_name
from reports.writers.xlsx.sheet import Column, Layout
from reports.writers.xlsx.workbook import LongTable, Workbook

TOTAL = "Total"
_KEY = (
    "3 ? is a suggestion that awaits review.   [3] is not counted in the total.   A blank was not answered.   "
    "To change a mark, type over it, save, and load the sheet with stepmark review."
)

_TOTAL = replace(styles.NUMBER, bold=True, fill=styles.PALE)
_SUBTOTAL = replace(styles.NUMBER, fill=styles.PALE)
_OUT_OF = replace(styles.NUMBER, italic=True, colour=styles.GREY)
_REFERRED = replace(styles.NUMBER, number='General" ?"', fill=styles.PALE_AMBER)
_UNCOUNTED = replace(styles.NUMBER, number='"["General"]";"[-"General"]"', colour=styles.GREY, italic=True)
_UNCOUNTED_REFERRED = replace(_UNCOUNTED, number='"["General"] ?";"[-"General"] ?"', fill=styles.PALE_AMBER)
_UNCOUNTED_SUBTOTAL = replace(_UNCOUNTED, fill=styles.PALE)
_TOTAL_COLUMN = 2
_HEADING_ROWS = 2


class MarksSheet:
    def __init__(self, book: Workbook, results: Results) -> None:
        self._results, scheme = results, results.scheme
        self._leaves = scheme.leaves() if len(scheme.leaves()) <= report_limits.PARTS_WITH_COLUMNS else []
        groups = [question for question in scheme.questions if question.parts and self._leaves]
        self._questions = {group.id: [leaf.id for leaf in group.leaves()] for group in groups}
        self._drops = [each for each in results.adjusting if isinstance(each, Drop)]
        self._raises = [each for each in results.adjusting if not isinstance(each, Drop)]

        totals = {TOTAL: results.max} | ({"Raw total": max_marks(scheme)} if results.adjustments else {})
        parts = [*groups, *self._leaves]
        first = _TOTAL_COLUMN + len(totals) + 1
        self._columns = {part.id: at for at, part in enumerate(parts, first)}
        self._working = WorkingColumns(first + len(parts) + 1)
        if self._leaves:
            self._raw = self._dropped = Totals(scheme, self._columns, self._working)
            if self._drops:
                self._dropped = Totals(scheme, self._columns, self._working, self._drops)

        shown = [("Candidate", Column(12, styles.LABEL)), ("Name", Column(0, styles.LABEL))]
        shown += [(name, Column(max(8, len(name) + 2), _TOTAL)) for name in totals] + [
            ("To review", Column(10, styles.NUMBER))
        ]
        shown += [(f"Q{id}", Column(_width(f"Q{id}"), _SUBTOTAL)) for id in self._questions]
        shown += [(leaf.id, Column(_width(leaf.id), styles.NUMBER)) for leaf in self._leaves]
        maxima = [None, *totals.values(), None, *map(max_marks, groups), *(leaf.max_marks for leaf in self._leaves)]
        self._table = LongTable(book, "Marks", self._layout(shown, maxima))

    def _layout(self, shown: list[tuple[str, Column]], maxima: list[float | None]) -> Layout:
        names = [
            Styled(name, styles.CENTRED_HEADING if at > 1 else styles.HEADING) for at, (name, _) in enumerate(shown)
        ]
        out_of = [Styled("Out of", replace(_OUT_OF, align="left")), *(Styled(most, _OUT_OF) for most in maxima)]
        personal = Counter(each.candidate for each in self._raises if isinstance(each, Grace) and each.candidate)
        stages = len(self._raises) - personal.total() + max(personal.values(), default=0)
        hidden = [Column(0, styles.BOOKKEEPING)] + [Column(0, styles.NUMBER)] * (len(self._working.formulas) + stages)
        return Layout(
            [*(column for _, column in shown), *hidden],
            [[*names, STAMP_HEADING], out_of],
            frozen_columns=_TOTAL_COLUMN + 1,
            filtered=True,
            footer=exam_title(self._results),
        )

    def add(self, candidate: CandidateResult) -> None:
        results, row = self._results, str(self._table.next_row())
        to_review = sum(answer.review for answer in candidate.answers) or None
        if not self._leaves:
            totals = [candidate.total, candidate.raw_total] if results.adjustments else [candidate.total]
            self._append(candidate.id, candidate.name, [*totals, to_review])
            return
        answers = {answer.question: answer for answer in candidate.answers}
        marks = {question: answer.marks for question, answer in answers.items()}
        counting = after_drops(results.scheme, self._drops, marks)
        *stages, total = self._stages(candidate.id, row)
        cells: list[Cell] = [Formula(total, candidate.total)]
        if results.adjustments:
            cells.append(Formula(_filled(self._raw.paper, row, marks), candidate.raw_total))
        cells += [to_review, *self._subtotals(answers, marks, row)]
        cells += [_mark(answers[leaf.id]) if leaf.id in answers else None for leaf in self._leaves]
        basis = basis_of(candidate.answers, results)
        cells.append(Stamp(FORMAT, results.exam, results.run, candidate.id, marks, candidate.total, basis=basis).text())
        cells += [Formula(_filled(each, row, counting if late else marks)) for each, late in self._working.formulas]
        self._append(candidate.id, candidate.name, [*cells, *map(Formula, stages)])

    def _stages(self, candidate: str, row: str) -> list[str]:
        """Returns the total's formula before scaling and grace marks, and after each. All but the last are hidden."""
        stages = [self._dropped.paper]
        for each in reaching(candidate, self._results.adjusting):
            if not isinstance(each, Drop):
                before = column_name(self._working.end + len(stages) - 1)
                stages.append(adjusted(f"{before}#", each, self._results.max))
        return [stage.replace("#", row) for stage in stages]

    def _subtotals(self, answers: dict[str, AnswerResult], marks: dict[str, float], row: str) -> Iterable[Cell]:
        by_part = total_of(self._results.scheme, marks).by_part if self._questions else {}
        for id, leaves in self._questions.items():
            subtotal = Formula(_filled(self._raw.shown[id], row, marks), by_part.get(id, ""))
            left_out = id in by_part and not any(answers[leaf].counted for leaf in leaves if leaf in answers)
            yield Styled(subtotal, _UNCOUNTED_SUBTOTAL) if left_out else subtotal

    def _append(self, id: str, name: str, cells: Sequence[Cell]) -> None:
        self._table.append([id, name, *cells])
        self._table.widen(0, styles.id_width(id))
        self._table.widen(1, min(len(name) + 6, 40) if name else 0)

    def finish(self) -> None:
        for id, name in self._results.absent:
            self._append(id, name, ["absent"])
        for sheet in self._table.sheets:
            if self._leaves and sheet.rows > _HEADING_ROWS:
                first, last = (column_name(self._columns[self._leaves[at].id]) for at in (0, -1))
                cells = f"{first}{_HEADING_ROWS + 1}:{last}{sheet.rows}"
                sheet.entries.append(styles.marks_entry(cells, f"{first}${_HEADING_ROWS}", self._results.scheme))
            sheet.append_across("", styles.NOTE)
            sheet.append_across(_KEY if self._leaves else "Each part's marks are on the Steps sheet.", styles.NOTE)

    def cells_of(self, part: str | None = None) -> str | None:
        """Returns the range of a part's marks or of the totals, for formulas on other sheets."""
        sheet = self._table.sheets[0]
        if len(self._table.sheets) > 1 or not self._leaves or not self._results.candidates:
            return None
        column = column_name(_TOTAL_COLUMN if part is None else self._columns[part])
        last = _HEADING_ROWS + len(self._results.candidates) + len(self._results.absent)
        return f"{sheet.name}!{column}{_HEADING_ROWS + 1}:{column}{last}"


def _filled(template: Template, row: str, written: Iterable[str]) -> str:
    return (template if isinstance(template, str) else template.formula(written)).replace("#", row)


def _mark(answer: AnswerResult) -> Cell:
    if answer.counted:
        return Styled(answer.marks, _REFERRED) if answer.review else answer.marks
    return Styled(answer.marks, _UNCOUNTED_REFERRED if answer.review else _UNCOUNTED)


def _width(heading: str) -> float:
    return max(6, len(heading) * 0.8 + 1.5)
