"""Puts the sections in order."""

from reports.moderation.cohort import Cohort
from reports.moderation.document import Chart, Report, Section, Table
from reports.moderation.sample import Sample
from reports.moderation.sections import marking, paper, results
from reports.moderation.sections.attention import attention
from reports.wording import counted, exam_title


def report_on(cohort: Cohort, sample: Sample) -> Report:
    sections = [
        results.results_section(cohort),
        paper.parts_section(cohort),
        paper.losses_section(cohort),
        paper.faults_section(cohort),
        marking.unfinished_section(cohort),
        marking.changes_section(cohort),
        marking.second_marking_section(cohort, sample),
        results.adjustments_section(cohort),
        marking.likeness_section(cohort),
        paper.outcomes_section(cohort),
    ]
    decisions = sum(not decision.undone for decision in cohort.results.decisions)
    return Report(
        title=exam_title(cohort.results),
        about=f"The marks as they stand after run {cohort.results.run} and {counted(decisions, 'decision')}.",
        figures=results.headline_figures(cohort),
        attention=attention(cohort, sample),
        chart=Chart(results.distribution(cohort)),
        sections=[_without_empty_tables(section) for section in sections],
    )


def _without_empty_tables(section: Section) -> Section:
    return section._replace(contents=[each for each in section.contents if not isinstance(each, Table) or each.rows])
