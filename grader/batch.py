"""Marking a pile of scripts."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from grader.marker import Marker
from grader.results import AnswerResult, CandidateResult, Results
from grader.totals import max_marks, total_of
from ingest.scripts import Script
from ingest.sources import find_sources, read_scripts
from schemes.model import Scheme


def mark_batch(scheme: Scheme, paths: Sequence[Path]) -> Results:
    marker = Marker(scheme)
    questions = {part.id: part.text for part in scheme.by_id.values()}
    scripts = [script for source in find_sources(paths) for script in read_scripts(source, questions)]
    return Results(scheme, max_marks(scheme), [_mark_script(marker, script) for script in scripts])


def _mark_script(marker: Marker, script: Script) -> CandidateResult:
    scheme, answers = marker.scheme, []
    for answer in script.answers:
        for leaf in scheme.by_id[answer.question].leaves():
            marking = marker.mark(leaf.id, answer.text)
            review = marking.needs_review(scheme.policy.refer_below)
            answers.append(AnswerResult(leaf.id, answer.lines, marking, marking.marks, leaf.max_marks, review))
    total = total_of(scheme, {answer.question: answer.marks for answer in answers})
    counted = tuple(replace(answer, counted=answer.question in total.counted) for answer in answers)
    return CandidateResult(script.candidate, script.name, script.source, total.marks, counted, script.unplaced)
