"""Puts the sections of the moderation report in order."""

from grader.spot_check.tally import USUAL_SIZE
from reports.moderation.cohort_data import Cohort
from reports.moderation.report_content import Chart, Report, Section, Table
from reports.moderation.sample import Sample
from reports.moderation.sections import class_results, marking_quality, paper_quality
from reports.moderation.sections.attention import attention
from reports.wording import counted, exam_title

_NO_SPOT_CHECK = (
    f"No spot check has been made, so the marks that Stepmark settled are unmeasured. {USUAL_SIZE} checks with no "
    "change would show that under 5% are wrong."
)


def report_on(cohort: Cohort, sample: Sample) -> Report:
    sections = [
        class_results.results_section(cohort),
        paper_quality.parts_section(cohort),
        paper_quality.losses_section(cohort),
        paper_quality.faults_section(cohort),
        marking_quality.unfinished_section(cohort),
        marking_quality.changes_section(cohort),
        marking_quality.second_marking_section(cohort, sample),
        class_results.adjustments_section(cohort),
        marking_quality.likeness_section(cohort),
        paper_quality.outcomes_section(cohort),
    ]
    decisions = sum(not decision.undone for decision in cohort.results.decisions)
    return Report(
        title=exam_title(cohort.results),
        about=f"The marks as they stand after run {cohort.results.run} and {counted(decisions, 'decision')}.",
        figures=class_results.headline_figures(cohort),
        attention=attention(cohort, sample),
        chart=Chart(class_results.distribution(cohort)),
        sections=[_without_empty_tables(section) for section in sections],
        spot_check=str(cohort.spot_check or _NO_SPOT_CHECK),
    )


def _without_empty_tables(section: Section) -> Section:
    return section._replace(contents=[each for each in section.contents if not isinstance(each, Table) or each.rows])
