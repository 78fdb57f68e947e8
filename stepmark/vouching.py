"""Vouches for parts that fail their self-test, in a scheme file or in an exam folder."""

from collections.abc import Sequence
from pathlib import Path

from grader.book.database import Book
from grader.book.part_trust import record_vouches
from grader.results import Run
from grader.trust.seals import leaves_named, with_vouched
from ingest.errors import InputError
from schemes.files.yaml_editing import amend_scheme
from schemes.loading import YAML_SUFFIXES, load_scheme
from stepmark.exam import Exam


def vouch(place: str | Path, questions: str | Sequence[str], *, withdraw: bool = False) -> Run | None:
    """Trusts parts whatever their self-test finds, or with `withdraw` takes that back.

    A scheme file gains `vouched: true` at each part. An exam folder keeps the vouch for as long as the part is
    unchanged, whatever file the scheme comes from; it is marked again at once, and that run is returned.
    """
    path, named = Path(place), [questions] if isinstance(questions, str) else questions
    if path.is_dir():
        return _vouch_in_exam(Exam(path), named, withdraw)
    if path.is_file() and path.suffix.lower() not in (".yaml", ".yml"):
        way_out = "Name the exam folder instead, or make a scheme file with `stepmark import`."
        raise InputError(path, f"a vouch can be written only into a .yaml scheme file. {way_out}")
    scheme = load_scheme(path)
    amend_scheme(path, with_vouched(scheme, {leaf.id for leaf in leaves_named(scheme, named)}, not withdraw))
    return None


def _vouch_in_exam(exam: Exam, questions: Sequence[str], withdraw: bool) -> Run:
    scheme, file = exam.scheme, exam.scheme_file
    leaves = leaves_named(scheme, questions)
    ids = {leaf.id for leaf in leaves}
    if withdraw and file and file.suffix.lower() in YAML_SUFFIXES and file.is_file():
        for leaf in load_scheme(file).leaves():
            if leaf.vouched and leaf.id in ids:
                raise InputError(file, f"it vouches for {leaf.id} itself. Withdraw the vouch there, and mark again.")
    exam.check_sheet()
    with Book(exam.folder).writing() as db:
        record_vouches(db, leaves, withdraw=withdraw)
    return exam.mark_again(with_vouched(scheme, ids, not withdraw))
