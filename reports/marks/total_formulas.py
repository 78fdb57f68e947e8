"""Writes choice rules and adjustments as spreadsheet formulas. They mirror `grader.totals` and `grader.adjustments`.

A formula is written for any row, with `#` for the row's number, and refers only to that row, so sorting is safe.
A part or group that was not answered is blank, which is not the same as 0.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from grader.adjustments import dropped_leaves
from grader.decisions import Drop, Grace, Scale
from grader.totals import chosen
from reports.wording import figure
from reports.writers.xlsx.cells import column_name
from schemes.model.parts import Choice, Part, Scheme

_MOST_ARGUMENTS = 30


class InOrderWritten:
    """Writes the total's formula where the first or last answers count.

    Marks play no part in that choice, so each row adds up its own parts.
    """

    def __init__(self, rule: Choice, parts: Sequence[Part], cells: str, last: bool) -> None:
        self._rule, self._cells, self._last = rule, cells, last
        self._ids = [part.id for part in parts]
        self._owners = {leaf.id: part.id for part in parts for leaf in part.leaves()}

    def formula(self, written: Iterable[str]) -> str:
        begun = list(dict.fromkeys(self._owners[leaf] for leaf in written if leaf in self._owners))
        preferred = dict.fromkeys([*(begun[::-1] if self._last else begun), *self._ids])
        holding = set(chosen(self._rule, list(preferred)))
        mask = ",".join(f"{id in holding:d}" for id in self._ids)
        return f'IF(COUNT({self._cells})=0,"",SUMPRODUCT({self._cells},{{{mask}}}))'


Template = str | InOrderWritten


class WorkingColumns:
    """Holds hidden columns, for the subtotals that the sheet does not show."""

    def __init__(self, first: int) -> None:
        self._first = first
        self.formulas: list[tuple[Template, bool]] = []
        """Each with whether it is of the marks after drops."""

    def add(self, formula: Template, after_drops: bool) -> int:
        self.formulas.append((formula, after_drops))
        return self.end - 1

    @property
    def end(self) -> int:
        return self._first + len(self.formulas)


class Totals:
    """Builds the formula of the paper's total, and of each question that has a column."""

    def __init__(
        self, scheme: Scheme, columns: Mapping[str, int], working: WorkingColumns, drops: Sequence[Drop] = ()
    ) -> None:
        self._scheme, self._columns, self._working = scheme, columns, working
        self._after_drops = bool(drops)
        self._credit = {leaf.id: drop.credit for leaf, drop in dropped_leaves(scheme, drops)}
        self.shown: dict[str, Template] = {}
        self.paper = f"ROUND({self._paper()},4)"

    def _paper(self) -> str:
        columns = [self._column(question) for question in self._scheme.questions]
        formula = self._group(self._scheme, self._scheme.questions, columns)
        return formula if isinstance(formula, str) else self._sum([self._add(formula)])

    def _add(self, formula: Template) -> int:
        return self._working.add(formula, self._after_drops)

    def _column(self, part: Part) -> int:
        if not part.parts:
            return self._leaf(part)
        columns = [self._column(each) for each in part.parts]
        formula = self._group(part, part.parts, columns)
        if isinstance(formula, str):
            formula = self._unless_blank(columns, formula)
        if part.id in self._columns and not self._after_drops:
            self.shown[part.id] = formula
            return self._columns[part.id]
        return self._add(formula)

    def _leaf(self, leaf: Part) -> int:
        column, full = self._columns[leaf.id], figure(leaf.max_marks)
        if leaf.id not in self._credit:
            return column
        credited = {"none": '""', "all": full, "attempted": self._unless_blank([column], full)}
        return self._add(credited[self._credit[leaf.id]])

    def _group(self, rule: Choice, parts: Sequence[Part], columns: list[int]) -> Template:
        if not rule.offers_choice:
            return self._sum(columns)
        if self._scheme.policy.attempts != "best":
            return InOrderWritten(rule, parts, self._range(columns), last=self._scheme.policy.attempts == "last")
        return self._best(rule, {part.id: column for part, column in zip(parts, columns, strict=True)})

    def _best(self, rule: Choice, columns: dict[str, int]) -> str:
        for alternatives in rule.either:
            rivals = [columns.pop(id) for id in alternatives]
            columns[alternatives[0]] = self._add(self._unless_blank(rivals, f"MAX({self._list(rivals)})"))
        held = rule.held_places
        terms = [self._sum([columns.pop(place[0]) for place in held])]
        reserved = 0 if rule.choose is None else rule.from_each_section
        open_to_all = []
        for section, members in rule.sections.items():
            optional = [columns.pop(id) for id in members if id in columns]
            most = len(optional)
            if section in rule.choose_from:
                most = min(most, rule.choose_from[section] - sum(place[0] in members for place in held))
            if rule.choose is None:
                terms.append(self._largest(most, optional))
            else:
                terms.append(self._largest(min(reserved, most), optional))
                open_to_all += self._ranked(optional, range(reserved, most))
        open_to_all += columns.values()
        free = len(open_to_all) if rule.choose is None else rule.choose - len(held) - reserved * len(rule.sections)
        terms.append(self._largest(free, sorted(open_to_all)))
        return "+".join(term for term in terms if term != "0") or "0"

    def _largest(self, count: int, columns: list[int]) -> str:
        if count <= 0 or count >= len(columns):
            return self._sum(columns if count > 0 else [])
        if count == 1:
            return f"MAX({self._list(columns)})"
        cells, ranks = self._range(columns), ",".join(map(str, range(1, count + 1)))
        return f"IF(COUNT({cells})>{count},SUMPRODUCT(LARGE({cells},{{{ranks}}})),SUM({cells}))"

    def _ranked(self, columns: list[int], ranks: range) -> list[int]:
        """Returns columns that hold the marks of these ranks, 0 being the best."""
        if len(ranks) in (0, len(columns)):
            return columns[: len(ranks)]
        cells = self._range(columns)
        return [self._add(f'IFERROR(LARGE({cells},{rank + 1}),"")') for rank in ranks]

    def _sum(self, columns: list[int]) -> str:
        return f"SUM({self._list(columns)})" if columns else "0"

    def _unless_blank(self, columns: list[int], formula: str) -> str:
        return f'IF(COUNT({self._list(columns)})=0,"",{formula})'

    def _list(self, columns: list[int]) -> str:
        runs = _column_ranges(columns)
        return ",".join(runs) if len(runs) <= _MOST_ARGUMENTS else self._range(columns)

    def _range(self, columns: list[int]) -> str:
        """Returns one unbroken range, which is all that LARGE takes in every spreadsheet.

        Scattered cells are copied.
        """
        if len(_column_ranges(columns)) > 1:
            columns = [self._add(self._unless_blank([column], _cell(column))) for column in columns]
        return _column_ranges(columns)[0]


def adjusted(total: str, adjustment: Scale | Grace, out_of: float) -> str:
    """Returns the formula for a total after scaling or grace marks.

    `total` is a cell, as some adjustments use it more than once.
    """
    if isinstance(adjustment, Scale):
        raised = f"ROUND({total}*{adjustment.factor},2)"
    else:
        raised, pass_mark = f"ROUND({total}+{adjustment.marks},4)", adjustment.pass_mark
        if pass_mark is not None:
            raised = f"IF(AND({total}<{pass_mark},{raised}>={pass_mark}),{pass_mark},{total})"
    return f"MIN({figure(out_of)},{raised})"


def _cell(column: int) -> str:
    return f"{column_name(column)}#"


def _column_ranges(columns: list[int]) -> list[str]:
    runs = [[column for _, column in run] for _, run in groupby(enumerate(columns), lambda pair: pair[1] - pair[0])]
    return [_cell(run[0]) if len(run) == 1 else f"{_cell(run[0])}:{_cell(run[-1])}" for run in runs]
