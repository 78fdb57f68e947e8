"""Lists what the first page asks the moderator to look at, the weightiest first."""

from collections.abc import Iterator

from reports.moderation.cohort_data import Cohort
from reports.moderation.item_analysis import Option, Reliability
from reports.moderation.pass_mark_and_rules import FAIL
from reports.moderation.sample import Sample
from reports.moderation.sections.paper_quality import HARD, POOR, is_hard
from reports.moderation.statistics import FEWEST_FOR_STATISTICS
from reports.wording import counted, figure, listed, parts_listed, percent

_LOW_ALPHA = 0.6


def attention(cohort: Cohort, sample: Sample) -> list[str]:
    return [*_unfinished(cohort), *_second_marking(cohort, sample), *_results(cohort), *_paper(cohort)]


def _unfinished(cohort: Cohort) -> Iterator[str]:
    results = cohort.results
    if waiting := cohort.unreviewed.total():
        scripts = sum(bool(each.script.to_review) for each in cohort.scripts)
        yield f"Marks are provisional: {counted(waiting, 'answer')} in {counted(scripts, 'script')} still to review."
    if cohort.spot_check and (failed := list(cohort.spot_check.sent_back)):
        yield f"A spot check changed a settled mark in {parts_listed(failed)}, whose marks went back to review."
    if results.problems:
        yield f"{counted(len(results.problems), 'problem')} in reading the scripts, so marks may be missing."
    if cohort.flags:
        yield f"{counted(len(cohort.flags), 'decision')} to look at again, as the script or the scheme has changed."
    if ids := cohort.with_unplaced_text:
        yield f"Unmarked text that belongs to no question, in {counted(len(ids), 'script')}: {listed(ids, 4)}."
    if results.findings:
        parts = list(dict.fromkeys(finding.question for finding in results.findings))
        yield f"{counted(len(results.findings), 'fault')} in the scheme, in {parts_listed(parts)}."


def _second_marking(cohort: Cohort, sample: Sample) -> Iterator[str]:
    marking = cohort.second_marking
    if beyond := [each.candidate for each in marking.beyond(cohort.tolerance) if each.unagreed]:
        yield (
            f"The two markers differ by more than {figure(cohort.tolerance)} marks, and have yet to agree, "
            f"on {counted(len(beyond), 'script')}: {listed(beyond, 4)}."
        )
    sampled = {each.script.candidate for each in cohort.scripts} & sample.drawn_as.keys()
    if unmarked := sampled - {each.candidate for each in marking.scripts}:
        share = "any" if unmarked == sampled else f"{len(unmarked):,}"
        yield f"No second marks yet for {share} of the {counted(len(sampled), 'script')} in the sample."


def _results(cohort: Cohort) -> Iterator[str]:
    if near := [each.script.candidate for each in cohort.scripts if each.grade == FAIL and each.just_missed]:
        yield f"{counted(len(near), 'candidate')} just below the pass mark: {listed(near, 4)}."
    if made := len(cohort.results.adjustments):
        moved = sum(each.script.total != each.script.raw_total for each in cohort.scripts)
        yield f"{counted(made, 'adjustment')} to approve, changing {counted(moved, 'total')}."
    if cohort.pairs:
        yield f"{counted(len(cohort.pairs), 'pair')} of scripts alike in unusual ways, which may well be innocent."
    if missed := [each.tag for each in cohort.outcomes.attainment(cohort.rules) if each.level == 0]:
        yield f"Course outcomes at level 0: {listed(missed)}."


def _paper(cohort: Cohort) -> Iterator[str]:
    items = [item for item in cohort.items if item.part.id not in cohort.dropped]
    if keys := [id for id in _doubtful_keys(cohort.options) if id not in cohort.dropped]:
        yield f"Check the key of {parts_listed(keys)}: a wrong option drew more candidates, and stronger ones."
    if poor := [item.part.id for item in items if item.item_rest is not None and item.item_rest < POOR]:
        yield f"Parts that do not tell strong candidates from weak (item-rest under {POOR}): {parts_listed(poor)}."
    if hard := [item.part.id for item in items if is_hard(item)]:
        yield f"Very hard parts (facility under {percent(HARD)}): {parts_listed(hard)}."
    if isinstance(cohort.reliability, Reliability) and cohort.reliability.alpha < _LOW_ALPHA:
        yield f"Reliability is low: alpha is {cohort.reliability.alpha:.2f}."
    if len(cohort.scripts) < FEWEST_FOR_STATISTICS:
        yield f"With only {counted(len(cohort.scripts), 'script')}, figures are rough, and correlations are left out."


def _doubtful_keys(options: list[Option]) -> list[str]:
    keys = {each.question: each for each in sorted(options, key=lambda each: each.chosen_by) if each.is_key}
    return list(
        dict.fromkeys(
            each.question
            for each in options
            if (key := keys.get(each.question))
            and each.chosen_by > max(key.chosen_by, FEWEST_FOR_STATISTICS / 4)
            and (key.mean_total is None or (each.mean_total or 0) > key.mean_total)
        )
    )
