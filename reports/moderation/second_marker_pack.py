"""Writes the second marker's pack: the sampled scripts under codes, without marks; the scheme; and a sheet
to fill in.
"""

import hashlib
from collections.abc import Callable, Mapping
from pathlib import Path

from grader.book.safe_writing import explaining_failure, replacing
from grader.results import CandidateResult, Progress, Results
from ingest.errors import InputError
from reports.moderation.anonymous_script import write_anonymous_script
from reports.moderation.printed_scheme import write_scheme
from reports.moderation.sample import code_of
from reports.wording import exam_title
from reports.writers import styles
from reports.writers.xlsx.seal import is_untouched
from reports.writers.xlsx.sheet import Column
from reports.writers.xlsx.workbook import LongTable, Workbook

SHEET = "second-marks.xlsx"

_COLUMNS = {
    "Candidate": Column(15, styles.LABEL),
    "Question": Column(12, styles.LABEL),
    "Out of": Column(10, styles.NUMBER),
    "Marks": Column(10, styles.TO_FILL),
}


class Pack:
    def __init__(self, folder: Path, results: Results) -> None:
        self.folder, self._results = folder, results
        self.problems: list[str] = []

    def is_in_use(self) -> bool:
        """Says whether its sheet has been saved since Stepmark wrote it. Such a sheet is never written over."""
        return (self.folder / SHEET).exists() and not is_untouched(self.folder / SHEET)

    def refuse_if_in_use(self) -> None:
        if self.is_in_use():
            cause = "it has been edited, and is for the sample drawn before. Move it away to draw a new sample."
            raise InputError(self.folder / SHEET, cause)

    def write(
        self, places: Mapping[str, int], packed: Mapping[str, str], progress: Callable[[Progress], None]
    ) -> dict[str, str]:
        """Writes the pack's scripts, scheme and sheet. `places` gives each sampled candidate's index in the results.

        Takes and gives a digest of each packed script by its code, so that only changed scripts are typeset again.
        """
        results, digests, rows = self._results, {}, []
        codes = {code_of(results.exam, id): index for id, index in places.items()}
        for done, code in enumerate(sorted(codes), 1):
            candidate = results.candidates[codes[code]]
            answered = {answer.question for answer in candidate.answers}
            rows += [(code, leaf.id, leaf.max_marks, None) for leaf in results.scheme.leaves() if leaf.id in answered]
            digests[code] = self._add_script(code, candidate, packed.get(code))
            progress(Progress("Writing", done, len(codes)))
        for script in self.folder.glob("S*.pdf"):
            if script.stem in packed and script.stem not in digests:
                with explaining_failure(script):
                    script.unlink()
        with replacing(self.folder / "scheme.pdf") as draft:
            write_scheme(results.scheme, draft)
        if not self.is_in_use():
            self._write_sheet(rows)
        return digests

    def _add_script(self, code: str, candidate: CandidateResult, packed: str | None) -> str:
        written = [(each.question, each.max, each.text, len(each.other_attempts)) for each in candidate.answers]
        digest, path = hashlib.sha256(ascii(written).encode()).hexdigest()[:16], self.folder / f"{code}.pdf"
        if digest == packed and path.exists():
            return digest
        with replacing(path) as draft:
            problems = write_anonymous_script(candidate, self._results, draft)
        self.problems += dict.fromkeys(problems)
        return "" if problems else digest

    def _write_sheet(self, rows: list[tuple[str, str, float, None]]) -> None:
        with replacing(self.folder / SHEET) as draft, Workbook(draft) as book:
            table = LongTable(book, "Second marks", styles.table_layout(_COLUMNS, exam_title(self._results)))
            for row in rows:
                table.append(row)
            for sheet in table.sheets:
                sheet.entries.append(styles.marks_entry(f"D2:D{max(sheet.rows, 2)}", "C2", self._results.scheme))
            book.save()
