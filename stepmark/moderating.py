"""Moderates an exam folder: writes the report and the second marker's pack, and loads their marks."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from grader.book.safe_writing import refuse_if_open, replacing
from grader.decisions import AgreedMark, Decision, SecondMark
from grader.results import Progress
from ingest.errors import InputError
from stepmark.exam import Exam

_SAMPLE_RULES = ("sample", "all_fails", "seed")


@dataclass(frozen=True, slots=True)
class Moderation:
    report: Path
    workbook: Path
    pack: Path
    """The folder for the second marker."""
    attention: tuple[str, ...]
    """What the report's first page lists."""
    problems: tuple[str, ...]
    """Scripts whose pages could not be had for the pack. It has a typeset copy of each."""


def moderate(
    folder: str | Path,
    *,
    rules: Mapping[str, object] | None = None,
    new_sample: bool = False,
    progress: Callable[[Progress], None] | None = None,
) -> Moderation:
    """Writes the moderation report and the second marker's pack.

    Rules and the sample are remembered. It is drawn again if asked, or if a rule for drawing it changes.
    """
    from reports.moderation.as_pdf import write_pdf
    from reports.moderation.as_workbook import write_workbook
    from reports.moderation.cohort_data import Cohort
    from reports.moderation.pass_mark_and_rules import ModerationRules, amended
    from reports.moderation.report import report_on
    from reports.moderation.sample import draw_sample
    from reports.moderation.saved_record import Record, read_record
    from reports.moderation.second_marker_pack import Pack

    exam, progress = Exam(folder), progress or (lambda _: None)
    pdf, workbook, record_file = (exam.folder / f"moderation.{suffix}" for suffix in ("pdf", "xlsx", "json"))
    refuse_if_open(workbook)
    with exam.snapshot() as results:
        if not results.candidates:
            raise InputError(folder, "it holds no marked script, so there is nothing to moderate.")
        pack, before = Pack(exam.folder / "second-marking", results), read_record(record_file, results.exam)
        in_force = amended(before.rules if before else ModerationRules(), rules or {})
        cohort = Cohort(results, in_force, progress)
        if before and not new_sample and all(getattr(before.rules, n) == getattr(in_force, n) for n in _SAMPLE_RULES):
            sample = before.sample
        else:
            pack.refuse_if_in_use()
            sample = draw_sample(cohort.scripts, in_force)
        packed = pack.write(cohort.places_of(sample.drawn_as), before.packed if before else {}, progress)
        with replacing(record_file) as draft:
            record = Record(exam=results.exam, rules=in_force, sample=sample, packed=packed)
            draft.write_text(record.model_dump_json(indent=2), encoding="utf-8")
        report = report_on(cohort, sample)
    with replacing(pdf) as pdf_draft, replacing(workbook) as workbook_draft:
        write_pdf(report, pdf_draft)
        write_workbook(report, workbook_draft)
    return Moderation(pdf, workbook, pack.folder, tuple(report.attention), tuple(pack.problems))


def load_second_marks(
    folder: str | Path, table: str | Path, *, agreed: bool = False, by: str | None = None
) -> tuple[Decision, ...]:
    """Records a second marker's marks beside the first, or the marks that the two `agreed`, which then stand."""
    from reports.moderation.second_marks import read_second_marks

    exam, table = Exam(folder), Path(table)
    with exam.snapshot() as results:
        given = read_second_marks(table, results)
    kind = AgreedMark if agreed else SecondMark
    why = f"{'Agreed by the markers' if agreed else 'Second marks'}, from {table.name}."
    return exam.decide(*(kind(*mark) for mark in given), by=by, why=why, learn=agreed)
