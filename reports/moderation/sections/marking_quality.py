"""Reports how sound the marking is: the sample and second marks, examiners' changes, and what is left to look at."""

from statistics import fmean

from grader.decisions import ChooseOption, Decision, FileRegion, Identify, Move, TextChange
from reports.moderation import similarity
from reports.moderation.cohort_data import Cohort
from reports.moderation.marker_agreement import MarkedTwice
from reports.moderation.report_content import CANDIDATE, PART, Entry, Field, Section, Table
from reports.moderation.sample import Sample, code_of
from reports.moderation.statistics import FEWEST_FOR_STATISTICS, weighted_kappa
from reports.report_limits import PRINTED_ROWS
from reports.wording import counted, figure, listed, percent, shortened, when

_WHO_AND_WHY = [Field("Reason", "text", 36), Field("By", "text", 12), Field("On", "text", 12)]


def second_marking_section(cohort: Cohort, sample: Sample) -> Section:
    exam, drawn = cohort.results.exam, sample.drawn_as
    rows = [
        (each.script.candidate, code_of(exam, each.script.candidate), each.script.total, drawn[each.script.candidate])
        for each in cohort.scripts
        if each.script.candidate in drawn
    ]
    fields = [CANDIDATE, Field("Code", "text", 15), Field("Total"), Field("Drawn as", "text", 16)]
    note = "The second marker's pack shows only the codes, and none of the first marks."
    drawing: list[str | Table] = [
        f"The sample has {counted(len(rows), 'script')}. The rule: {sample.rule[:1].lower()}{sample.rule[1:]}",
        Table("Sample", fields, rows, note, PRINTED_ROWS),
    ]
    if not cohort.second_marking.answers:
        return Section("Second marking", [*drawing, "No second marks have been loaded."])
    return Section(
        "Second marking", [*drawing, _agreement(cohort), _by_script(cohort), _by_part(cohort), _differing(cohort)]
    )


def _agreement(cohort: Cohort) -> str:
    answers, scripts = cohort.second_marking.answers, cohort.second_marking.scripts
    same, drift = sum(not each.difference for each in answers), round(fmean(each.difference for each in scripts), 2)
    words = (
        f"The second marker marked {counted(len(answers), 'answer')} in {counted(len(scripts), 'script')}, and "
        f"gave the same mark to {percent(same / len(answers))} of them. On average their totals are "
        + (f"{figure(abs(drift))} marks {'higher' if drift > 0 else 'lower'}." if drift else "the same.")
    )
    if len(answers) < FEWEST_FOR_STATISTICS:
        return f"{words} Agreement (weighted kappa) is not given, as it needs {FEWEST_FOR_STATISTICS} answers."
    if (kappa := _kappa(answers)) is None:
        return words
    return f"{words} Agreement is {kappa:.2f} (quadratic weighted kappa, on each answer's share of its marks)."


def _kappa(answers: list[MarkedTwice]) -> float | None:
    scored = [each for each in answers if each.out_of]
    if len(scored) < FEWEST_FOR_STATISTICS:
        return None
    return weighted_kappa([each.first / each.out_of for each in scored], [each.second / each.out_of for each in scored])


def _by_script(cohort: Cohort) -> Table:
    def remark(difference: float, unagreed: int) -> str:
        return "; ".join(
            ["beyond tolerance"] * (abs(difference) > cohort.tolerance) + [f"{unagreed} to agree"] * bool(unagreed)
        )

    rows = [
        (
            each.candidate,
            each.answers,
            each.first,
            each.second,
            each.difference,
            each.now,
            remark(each.difference, each.unagreed),
        )
        for each in sorted(cohort.second_marking.scripts, key=lambda each: -abs(each.difference))
    ]
    fields = [CANDIDATE, Field("Answers"), Field("First"), Field("Second"), Field("Difference", width=11), Field("Now")]
    note = (
        f"The tolerance is {figure(cohort.tolerance)} marks ({figure(cohort.rules.tolerance)}% of the paper). "
        "Totals are before adjustments. An answer without a second mark keeps its first in both."
    )
    return Table("Second marks by script", [*fields, Field("Remark", "text", 28)], rows, note, PRINTED_ROWS)


def _by_part(cohort: Cohort) -> Table:
    by_part: dict[str, list[MarkedTwice]] = {item.part.id: [] for item in cohort.items}
    for each in cohort.second_marking.answers:
        by_part[each.question].append(each)
    rows = [
        (
            *(id, len(answers), sum(not each.difference for each in answers) / len(answers)),
            *(
                fmean(each.difference for each in answers),
                max((each.difference for each in answers), key=abs),
                _kappa(answers),
            ),
        )
        for id, answers in by_part.items()
        if answers
    ]
    fields = [PART, Field("Answers"), Field("Same mark", "percent", 12), Field("Mean difference", "decimal", 16)]
    note = f"A difference is the second mark less the first. Kappa needs {FEWEST_FOR_STATISTICS} answers."
    return Table("Second marks by part", [*fields, Field("Largest"), Field("Kappa", "decimal")], rows, note)


def _differing(cohort: Cohort) -> Table:
    answers = sorted(cohort.second_marking.answers, key=lambda each: -abs(each.difference))
    rows = [
        (*each[:-1], each.difference, each.agreed) for each in answers if each.difference or each.agreed is not None
    ]
    fields = [
        CANDIDATE,
        PART,
        Field("Out of"),
        Field("First"),
        Field("Second"),
        Field("Difference", width=11),
        Field("Agreed"),
    ]
    return Table("Where the markers differ", fields, rows, "Until a mark is agreed, the first stands.", PRINTED_ROWS)


def changes_section(cohort: Cohort) -> Section:
    changes = cohort.changes
    rates = [
        (kind, looked_at, len(moves), len(moves) / looked_at, fmean(moves) if moves else None)
        for kind, referred in (("Referred for review", True), ("Not referred", False))
        if (looked_at := changes.looked_at[referred])
        for moves in [changes.moves[referred]]
    ]
    rate_fields = [Field("Answers", "text", 22), Field("Decided"), Field("Changed"), Field("Share", "percent")]
    changed = [(*each[:-1], *_who_and_why(each.decision)) for each in changes.changed]
    corrections = [
        (change.candidate, _correction(change), *_who_and_why(decision))
        for decision in cohort.results.decisions
        if not decision.undone and isinstance(change := decision.change, TextChange | Identify)
    ]
    summary = (
        f"Examiners have decided {changes.looked_at.total():,} of the {counted(cohort.answers, 'answer')}, and changed "
        f"Stepmark's marks on {len(changed):,} of those."
        if changes.looked_at
        else "No examiner has yet confirmed or changed a mark."
    )
    return Section(
        "Examiners' changes",
        [
            summary,
            Table("How often marks were changed", [*rate_fields, Field("Mean change", "decimal", 13)], rates),
            Table(
                "Changed marks",
                [CANDIDATE, PART, Field("Stepmark"), Field("Now", width=7), *_WHO_AND_WHY],
                changed,
                printed=3 * PRINTED_ROWS,
            ),
            Table(
                "Corrections",
                [CANDIDATE, Field("Correction", "text", 40), *_WHO_AND_WHY],
                corrections,
                printed=PRINTED_ROWS,
            ),
        ],
    )


def _who_and_why(decision: Decision | None) -> list[Entry]:
    return [decision.why, decision.by, when(decision)] if decision else [None] * len(_WHO_AND_WHY)


def _correction(change: TextChange | Identify) -> str:
    if isinstance(change, Identify):
        return f"The script is {change.to}'s."
    if isinstance(change, Move):
        return f"Moved from {change.question or 'the unplaced text'} to {change.to or 'the unplaced text'}."
    if isinstance(change, ChooseOption):
        return f"The option at {change.question} is {change.option or 'left blank'}."
    if isinstance(change, FileRegion):
        return f"A stretch of page {change.page} belongs to {change.question or 'no question'}."
    return f"Line {change.line} of {change.question} reads “{shortened(change.text, 80)}”."


def unfinished_section(cohort: Cohort) -> Section:
    waiting = [
        (item.part.id, count, item.answers) for item in cohort.items if (count := cohort.unreviewed[item.part.id])
    ]
    summary = "No answer awaits review."
    if waiting:
        parts = listed([f"Q{id} ({count:,})" for id, count, _ in waiting], PRINTED_ROWS)
        summary = f"Answers await review in {parts}. They are counted at the marks that Stepmark suggests."
    unplaced = f"Unmarked text that belongs to no question: {listed(cohort.with_unplaced_text, PRINTED_ROWS)}."
    problems = [(problem,) for problem in cohort.results.problems]
    return Section(
        "Still to review",
        [
            summary,
            *([unplaced] if cohort.with_unplaced_text else []),
            Table("To review", [PART, Field("To review"), Field("Answers")], waiting, printed=0),
            Table(
                "Decisions to look at again",
                [CANDIDATE, PART, Field("Why", "text", 70)],
                cohort.flags,
                printed=PRINTED_ROWS,
            ),
            Table("Problems with scripts", [Field("Problem", "text", 100)], problems, printed=PRINTED_ROWS),
        ],
    )


def likeness_section(cohort: Cohort) -> Section:
    rule = (
        f"A pair is listed when, in {similarity.FEWEST_SIGNS} or more parts, it shares a wrong value or a run of "
        f"{similarity.SHORTEST_RUN} words, not the scheme's, that at most {similarity.MOST_HOLDERS} scripts have; "
        f"or shares one such run of {similarity.LONG_RUN} words. At most {similarity.MOST_PAIRS} pairs are listed."
    )
    if not cohort.pairs:
        return Section("Scripts that are alike", [f"No pair of scripts stands out. {rule}"])
    caution = (
        "This is something to look at, and is not evidence of misconduct. Candidates who studied together, learned the "
        "same notes or made the same natural slip write alike, and in a large class some pairs match by chance."
    )
    rows = [
        (pair.first, pair.second, "\n".join(f"{each.question}: {each.what}" for each in pair.shared))
        for pair in cohort.pairs
    ]
    fields = [CANDIDATE, CANDIDATE._replace(heading="And"), Field("What they share", "text", 75)]
    return Section("Scripts that are alike", [caution, Table("Pairs to look at", fields, rows, rule)])
