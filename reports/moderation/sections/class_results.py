"""Reports how the class did: the distribution, grades, borderlines and adjustments."""

import math
import statistics
from collections import Counter

from grader.totals import max_marks
from reports.moderation.cohort_data import Cohort
from reports.moderation.pass_mark_and_rules import FAIL, in_marks
from reports.moderation.report_content import CANDIDATE, Chart, Entry, Field, Section, Table
from reports.report_limits import PRINTED_ROWS
from reports.wording import adjustment_in_words, counted, figure, percent, when

_MOST_BARS = 12


def headline_figures(cohort: Cohort) -> dict[str, str]:
    totals = cohort.totals
    return {
        "scripts": f"{len(totals):,}",
        f"mean, out of {figure(cohort.results.max)}": figure(statistics.fmean(totals), 1),
        "median": figure(statistics.median(totals), 2),
        "standard deviation": figure(statistics.stdev(totals), 1) if len(totals) > 1 else "–",
        "passed": percent(sum(not each.failed for each in cohort.scripts) / len(totals)),
    }


def distribution(cohort: Cohort) -> Table:
    out_of, lowest = cohort.results.max, min(0, *cohort.totals)
    widths = (unit * 10**power for power in range(12) for unit in (1, 2, 5))
    width = next(width for width in widths if (out_of - lowest) / width <= _MOST_BARS)
    first, last = math.floor(lowest / width), max(math.ceil(out_of / width) - 1, 0)
    counts = Counter(min(math.floor(total / width), last) for total in cohort.totals)
    rows = [
        (f"{bar * width}–{figure(min((bar + 1) * width, out_of))}", counts[bar], counts[bar] / len(cohort.totals))
        for bar in range(first, last + 1)
    ]
    fields = [Field("Total", "text", 12), Field("Scripts"), Field("Share", "percent")]
    note = "A total on a boundary is in the higher range."
    return Table("Distribution", fields, rows, note, printed=0, chart="Scripts by total")


def results_section(cohort: Cohort) -> Section:
    rules, out_of, totals = cohort.rules, cohort.results.max, cohort.totals
    passed = sum(not each.failed for each in cohort.scripts)
    summary = (
        f"{passed:,} of {counted(len(totals), 'candidate')} reached the pass mark of "
        f"{figure(in_marks(rules.pass_percent, out_of))} ({figure(rules.pass_percent)}%). "
        f"Totals run from {figure(min(totals))} to {figure(max(totals))}."
    )
    if absent := cohort.results.absent:
        summary += f" The figures leave out {counted(len(absent), 'absentee')}."
    grades = _grades(cohort)
    return Section(
        "Results", [summary, distribution(cohort), Chart(grades), grades, _borderlines(cohort), _mark_list(cohort)]
    )


def _grades(cohort: Cohort) -> Table:
    counts, starts = Counter(each.grade for each in cohort.scripts), cohort.rules.boundaries(cohort.results.max)
    rows = [(name, counts[name], counts[name] / len(cohort.scripts), starts.get(name)) for name in [*starts, FAIL]]
    fields = [
        Field("Grade", "text", 18),
        Field("Scripts"),
        Field("Share", "percent"),
        Field("From a total of", width=14),
    ]
    return Table("Grades", fields, rows, chart="Scripts by grade")


def _borderlines(cohort: Cohort) -> Table | str:
    near = f"within {figure(in_marks(cohort.rules.borderline, cohort.results.max))} marks below a boundary"
    borderline = sorted((each for each in cohort.scripts if each.just_missed), key=lambda each: each.script.total)
    if not borderline:
        return f"No total is {near}."
    rows = [
        (each.script.candidate, each.script.total, each.grade, each.just_missed, each.short_by, each.script.to_review)
        for each in borderline
    ]
    fields = [CANDIDATE, Field("Total"), Field("Grade", "text", 16), Field("Just below", "text", 16), Field("Short by")]
    return Table("Borderlines", [*fields, Field("To review")], rows, f"These totals are {near}.", PRINTED_ROWS)


def _mark_list(cohort: Cohort) -> Table:
    rows: list[list[Entry]] = [[*each.script, each.grade] for each in cohort.scripts]
    rows += [[id, name, None, None, None, "Absent"] for id, name in cohort.results.absent]
    fields = [CANDIDATE, Field("Name", "text", 24), Field("Total"), Field("Raw total"), Field("To review")]
    return Table("Mark list", [*fields, Field("Grade", "text", 16)], rows, printed=0)


def adjustments_section(cohort: Cohort) -> Section:
    results = cohort.results
    if not results.adjustments:
        return Section("Adjustments", ["No question has been dropped, no total scaled, and no grace marks given."])
    made = [
        (adjustment_in_words(change), decision.why, decision.by, when(decision))
        for change, decision in zip(results.adjusting, results.adjustments, strict=True)
    ]
    moved = [each.script for each in cohort.scripts if each.script.total != each.script.raw_total]
    raw_mean = statistics.fmean(each.script.raw_total for each in cohort.scripts)
    pass_mark = in_marks(cohort.rules.pass_percent, results.max)
    raw_pass_mark = in_marks(cohort.rules.pass_percent, max_marks(results.scheme))
    passes = sum(total >= pass_mark for total in cohort.totals)
    raw_passes = sum(each.script.raw_total >= raw_pass_mark for each in cohort.scripts)
    effect = (
        f"Adjustments change {counted(len(moved), 'total')}, and take the mean from {figure(raw_mean, 2)} to "
        f"{figure(statistics.fmean(cohort.totals), 2)} and the passes from {raw_passes:,} to {passes:,}. "
        "The figures for parts are of the marks before adjustment."
    )
    fields = [
        Field("Adjustment", "text", 40),
        Field("Reason", "text", 36),
        Field("By", "text", 12),
        Field("On", "text", 12),
    ]
    totals = [(each.candidate, each.raw_total, each.total, round(each.total - each.raw_total, 4)) for each in moved]
    beside = [CANDIDATE, Field("Raw total"), Field("Adjusted"), Field("Change")]
    return Section(
        "Adjustments",
        [effect, Table("Adjustments", fields, made), Table("Adjusted totals", beside, totals, printed=PRINTED_ROWS)],
    )
