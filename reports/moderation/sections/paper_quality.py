"""Reports how the paper worked: its parts, options and steps, its faults, and the outcomes that it assessed."""

from collections.abc import Iterator

from reports.moderation.cohort_data import Cohort
from reports.moderation.course_outcomes import Outcomes
from reports.moderation.item_analysis import Item, Reliability
from reports.moderation.report_content import CANDIDATE, PART, Chart, Field, Section, Table
from reports.moderation.statistics import FEWEST_FOR_STATISTICS
from reports.report_limits import PRINTED_ROWS
from reports.wording import counted, figure, listed

POOR, VERY_GOOD = 0.2, 0.4
HARD, EASY = 0.25, 0.9
_TOP = 10

_PARTS_NOTE = (
    "Take-up is the share of candidates who answered. Facility is the mean as a share of the marks. Discrimination is "
    "the facility among the top 27% by total, less that among the bottom 27%. Item-rest is the correlation with the "
    f"share of marks won in the candidate's other parts: under {POOR} is poor, and over {VERY_GOOD} very good. An "
    "optional part is judged only on those who chose it; any other blank counts as 0."
)


def parts_section(cohort: Cohort) -> Section:
    rows = [
        (
            *(item.part.id, item.facility, item.part.max_marks, item.answers, item.take_up),
            *(item.mean, item.discrimination, item.item_rest, _remark(item, cohort)),
        )
        for item in cohort.items
    ]
    fields = [
        PART,
        Field("Facility", "percent", 9),
        Field("Out of", width=8),
        Field("Answers"),
        Field("Take-up", "percent"),
    ]
    fields += [Field("Mean", "decimal", 8), Field("Discrimination", "decimal", 15), Field("Item-rest", "decimal")]
    parts = Table("Parts", [*fields, Field("Remark", "text", 24)], rows, _PARTS_NOTE, chart="Facility of each part")
    caution = []
    if few := [item for item in cohort.items if item.answers and item.discrimination is None]:
        which = (
            "any part" if len(few) == sum(bool(item.answers) for item in cohort.items) else counted(len(few), "part")
        )
        caution = [
            f"Discrimination and item-rest correlation are not given for {which}: they mean little unless at least "
            f"{FEWEST_FOR_STATISTICS} candidates, with differing totals, took the part."
        ]
    return Section("The parts of the paper", [_reliability(cohort), *caution, Chart(parts), parts, _options(cohort)])


def is_hard(item: Item) -> bool:
    return item.facility is not None and item.facility < HARD and item.answers >= FEWEST_FOR_STATISTICS


def _remark(item: Item, cohort: Cohort) -> str:
    remarks = ["dropped"] * (item.part.id in cohort.dropped) + ["not answered"] * (not item.answers)
    if item.facility is not None and item.answers >= FEWEST_FOR_STATISTICS:
        remarks += ["hard"] * is_hard(item) + ["easy"] * (item.facility > EASY)
    if item.item_rest is not None and item.item_rest < POOR:
        remarks.append("runs against the paper" if item.item_rest < 0 else "separates poorly")
    if waiting := cohort.unreviewed[item.part.id]:
        remarks.append(f"{waiting:,} to review")
    return "; ".join(remarks)


def _reliability(cohort: Cohort) -> str:
    found = cohort.reliability
    if not isinstance(found, Reliability):
        return f"Reliability (Cronbach's alpha) is not given, as {found}."
    return (
        f"Reliability (Cronbach's alpha) is {found.alpha:.2f}, over the {found.parts} parts that every candidate "
        f"had to answer, worth {figure(found.marks)} marks. The standard error of measurement on them is "
        f"{found.standard_error:.1f} marks."
    )


def _options(cohort: Cohort) -> Table:
    rows = [
        (each.question, each.option, "key" if each.is_key else "", each.chosen_by, each.share, each.mean_total)
        for each in cohort.options
    ]
    fields = [PART, Field("Option", "text"), Field("Key", "text"), Field("Chosen by"), Field("Share", "percent")]
    return Table("Options chosen", [*fields, Field("Their mean total", "decimal", 16)], rows, printed=4 * PRINTED_ROWS)


def losses_section(cohort: Cohort) -> Section:
    losses, step = cohort.losses, Field("Step", "text", 40)
    steps = losses.costliest()
    if not steps:
        return Section("Where marks were lost", ["No marks have been lost in any answer that is settled."])
    step_fields = [
        PART,
        step,
        Field("Lost by"),
        Field("Of"),
        Field("Marks lost", width=11),
        Field("Usual slip", "text", 24),
    ]
    slips = [
        (slip.capitalize(), parts.total(), listed([f"{id} ({count})" for id, count in parts.most_common()], 5))
        for slip, parts in losses.slips()
    ]
    value_fields = [
        PART,
        step,
        Field("Value reached", "text", 20),
        Field("The scheme has", "text", 20),
        Field("Scripts"),
    ]
    value_note = "A wrong value that many reach may point to a misleading question, or to a fault in the scheme."
    return Section(
        "Where marks were lost",
        [
            Table("Costliest steps", step_fields, steps, "Answers that await review are left out.", _TOP),
            Table("Commonest slips", [Field("Slip", "text", 26), Field("Times"), Field("In", "text", 60)], slips),
            Table("Commonest wrong values", value_fields, losses.shared_values(), value_note, _TOP),
        ],
    )


def faults_section(cohort: Cohort) -> Section:
    findings = cohort.results.findings
    if not findings:
        return Section("The scheme", ["The audit, which recomputes the scheme's values and marks, found no fault."])
    rows = [(each.question, each.kind, each.message) for each in findings]
    table = Table("Faults in the scheme", [PART, Field("Kind", "text", 11), Field("Finding", "text", 80)], rows)
    return Section("The scheme", [f"The audit found {counted(len(findings), 'fault')}.", table])


def outcomes_section(cohort: Cohort) -> Section:
    if not (cohort.outcomes.tags or cohort.bloom.tags):
        return Section("Course outcomes", ["The scheme tags no part with a course outcome or a Bloom level."])
    rules = cohort.rules
    first, second, third = map(figure, rules.outcome_levels)
    rule = (
        "A student's score is the marks earned over the marks available, in the questions that count for them. "
        f"They attain an outcome with {figure(rules.outcome_target)}% or more. The outcome is at level 1 when {first}% "
        f"of students attain it, level 2 at {second}%, level 3 at {third}%, and otherwise level 0."
    )
    if cohort.dropped:
        rule += " Dropped questions are left out."
    tables = [*_attainment(cohort, cohort.outcomes, "Outcome"), *_attainment(cohort, cohort.bloom, "Bloom level")]
    return Section("Course outcomes", [rule, *tables])


def _attainment(cohort: Cohort, outcomes: Outcomes, name: str) -> Iterator[Table]:
    if not outcomes.tags:
        return
    rows = [
        (
            *(each.tag, listed(each.parts, 12), each.students, each.mean),
            *(each.attained, each.attained / each.students if each.students else None, each.level),
        )
        for each in outcomes.attainment(cohort.rules)
    ]
    fields = [
        Field(name, "text", 12),
        Field("Parts", "text", 40),
        Field("Students"),
        Field("Mean score", "percent", 12),
    ]
    yield Table(f"{name} attainment", [*fields, Field("Attained"), Field("Share", "percent"), Field("Level")], rows)
    scores = list(outcomes.scores.astype(object).where(outcomes.scores.notna(), None).itertuples(name=None))
    yield Table(f"{name} scores", [CANDIDATE, *(Field(tag, "percent") for tag in outcomes.tags)], scores, printed=0)
