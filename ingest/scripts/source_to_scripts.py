"""Reads a source into the scripts that it holds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import takewhile

from ingest.errors import InputError
from ingest.formats.tables import is_table
from ingest.scans import PICTURE_SUFFIXES, ScanOptions
from ingest.scripts.answer_tables import scripts_in_table
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.filing import file_lines, label_at_start
from ingest.scripts.filing.guessed_answers import pictures_for
from ingest.scripts.filing.lines_to_answers import answer_of
from ingest.scripts.finding_sources import Source, find_sources
from ingest.scripts.ids_from_file_names import looks_like_id
from ingest.scripts.ids_from_pages import Identity, identify, is_identity_line
from ingest.scripts.script import Answer, Script
from ingest.scripts.script_files import Reading, answer_alike, read_file
from ingest.text.label_tree import Paper, Questions
from ingest.text.lines import PEN_STROKES, Line, Origin, PageLines

__all__ = ["Source", "find_sources", "read_scripts"]

_ON_PAPER = PICTURE_SUFFIXES | {".pdf"}
_NO_COPY = "None of its pages is a copy of the blank paper, so it was filed by its labels, with any print that it has."
_HEAD_OF_PAGE = 4
"""How many lines at the head of any page may give the candidate's id."""
_FILES_ALIKE = "Its files answer the same questions, and are marked as attempts. Check that they are one candidate's."


def read_scripts(
    source: Source,
    questions: Questions,
    scans: ScanOptions | None = None,
    *,
    keyed: frozenset[str] = frozenset(),
    booklet: Booklet | None = None,
) -> Iterator[Script]:
    """Reads the scripts in a source. `keyed` holds the ids of the multiple-choice parts, and `booklet` is the blank
    paper that they were written on.
    """
    if source.fault:
        raise source.fault
    paper = _paper(tuple(questions.items()), keyed)
    if not source.is_one_candidates and is_table(source.files[0]):
        yield from scripts_in_table(source.files[0], paper)
        return
    scans = scans or ScanOptions()
    if booklet and any(file.suffix in _ON_PAPER for file in source.files):
        yield _booklet_script(source, booklet, paper, scans)
        return
    readings = [read_file(file, source, scans) for file in source.files]
    if not answer_alike(readings, paper):
        yield _script(source, readings, paper, scans)
    elif source.may_be_several and all(isinstance(each, list) and _is_written(each) for each in readings):
        for own, reading in zip(source.apart(), readings, strict=True):
            yield _script(own, [reading], paper, scans)
    else:
        script = _script(source, readings, paper, scans)
        yield replace(script, problems=(*script.problems, _FILES_ALIKE))


def _is_written(pages: Sequence[PageLines]) -> bool:
    return any(line.is_written for page in pages for line in page.lines)


@lru_cache(maxsize=1)
def _paper(questions: tuple[tuple[str, str], ...], keyed: frozenset[str]) -> Paper:
    return Paper(dict(questions), keyed)


def _script(source: Source, readings: Sequence[Reading], paper: Paper, scans: ScanOptions) -> Script:
    pages, problems = _pages(source, readings)
    heads = [[*page.furniture, *_head(page, paper)] for page in pages]
    signed = {id(line) for head in heads for line in head if _is_signature(line)}
    filing = file_lines([line for page in pages for line in page.lines if id(line) not in signed], paper)
    on_page = identify([*heads[0], *filing.front, *(line for head in heads[1:] for line in head)])
    answers, front = filing.answers, tuple(line for line in filing.front if not is_identity_line(line))
    if not answers and len(paper.leaves) == 1 and (only := answer_of(paper.leaves[0].id, front)):
        answers, front = (only,), ()
    if not answers and not front and not filing.rough:
        if on_page == Identity():
            raise InputError(source.name, "it is blank.")
        problems.append("No answer is written in this script.")
    elif not answers:
        problems.append("No question label was found, so nothing is marked. Its text is kept as unplaced.")
        if scanned := [line for line in front if line.origin is not Origin.TYPED]:
            answers = pictures_for(paper.leaves, scanned)
    elif any(line.origin is not Origin.TYPED and line.text for line in front[_HEAD_OF_PAGE:]):
        problems.append("Writing before the first label that could be read is kept as unplaced. It may be an answer.")
    problems += _differences(pages, answers)
    owner = _owner(source, on_page)
    problems += _doubts_about_owner(source, on_page, heads)
    unplaced = front + filing.rough
    script = Script(owner.candidate, source.name, answers, owner.name, unplaced, tuple(problems), owner.is_certain)
    script = _with_kinds_of_id(script, source, on_page)
    return _noting_failed_transcripts(script, [line for page in pages for line in page.lines], scans)


def _with_kinds_of_id(script: Script, source: Source, on_page: Identity) -> Script:
    is_made_up = not (script.id_is_certain or on_page.candidate)
    return replace(script, id_is_made_up=is_made_up, accounts=source.owner.accounts)


def _noting_failed_transcripts(script: Script, lines: Sequence[Line], scans: ScanOptions) -> Script:
    if not (scans.vision and any(line.origin is Origin.OCR for line in lines)):
        return script
    problem = "The vision model gave no usable transcript of some pages, which were read offline."
    return replace(script, problems=(*script.problems, problem), lacks_transcript=True)


def _booklet_script(source: Source, booklet: Booklet, paper: Paper, scans: ScanOptions) -> Script:
    from ingest.scripts.booklets.booklet_script import read_booklet

    filed = read_booklet(source.files, source.pages, source.pages_left_out, booklet, paper, scans)
    if filed is None:
        script = _script(source, [read_file(file, source, scans) for file in source.files], paper, scans)
        return replace(script, answers=tuple(map(_maybe_print, script.answers)), problems=(_NO_COPY, *script.problems))
    owner = _owner(source, filed.identity)
    problems = (*filed.problems, *_doubts_about_owner(source, filed.identity, ()))
    script = Script(owner.candidate, source.name, filed.answers, owner.name, filed.unplaced, problems, owner.is_certain)
    script = _with_kinds_of_id(script, source, filed.identity)
    written = [line for answer in filed.answers if answer.question not in paper.keyed for line in answer.lines]
    return _noting_failed_transcripts(script, written, scans)


def _maybe_print(answer: Answer) -> Answer:
    """Doubts an answer that may hold the paper's own print, which could not be taken away."""
    return replace(answer, lines=tuple(replace(line, doubt=line.doubt or _NO_COPY) for line in answer.lines))


def _differences(pages: Sequence[PageLines], answers: Sequence[Answer]) -> list[str]:
    """Tells the examiner, once for a script, that it holds something other than what was read.

    A sketch under an answer is ordinary: it refers that answer, and is no problem with the script.
    """
    sketches = {(line.page, line.box) for answer in answers for line in answer.lines if line.doubt == PEN_STROKES}
    doubted = (line for page in pages for line in page.lines if line.doubt and (line.page, line.box) not in sketches)
    doubts = list(dict.fromkeys(line.doubt for line in doubted))
    more = f" Its answers name {len(doubts) - 1:,} more such." if len(doubts) > 1 else ""
    return [doubts[0] + more] if doubts else []


def _pages(source: Source, readings: Sequence[Reading]) -> tuple[list[PageLines], list[str]]:
    """Returns a source's pages, and its problems. One bad file among several costs only its own pages."""
    pages = [page for reading in readings if isinstance(reading, list) for page in reading]
    faults = [reading for reading in readings if isinstance(reading, InputError)]
    if len(faults) == len(source.files):
        raise faults[0]
    if source.pages_left_out:
        pages = [PageLines(_renumbered(page.lines, source.pages_left_out), page.furniture) for page in pages]
    return pages or [PageLines([], [])], [str(fault) for fault in faults]


def _renumbered(lines: Sequence[Line], pages_before: int) -> list[Line]:
    return [replace(line, page=(line.page or 1) + pages_before) for line in lines]


def _head(page: PageLines, paper: Paper) -> Iterator[Line]:
    """Returns the lines at the top of a page, above any answer, that may name the candidate.

    Below `Q2`, `Index number: 125` is an answer. A bare `2` may only number the page, or a field of its cover.
    """

    def opens_answer(line: Line) -> bool:
        part = label_at_start(line.text, paper)
        return bool(part and ("." in part.id or line.text.lstrip("#* ")[0].isalpha()))

    return takewhile(lambda line: not opens_answer(line), page.lines[:_HEAD_OF_PAGE])


def _is_signature(line: Line) -> bool:
    return "=" not in line.text and len(line.text) < 120 and bool(identify([line]).candidate)


def _owner(source: Source, on_page: Identity) -> Identity:
    """Chooses between the id on the page and the file's.

    The page's is the candidate's own word, but a file named with an id is surer than OCR.
    """
    by_file = source.owner
    is_file_surer = not on_page.is_certain and by_file.is_certain and looks_like_id(by_file.candidate)
    chosen = by_file if is_file_surer or not on_page.candidate else on_page
    return replace(chosen, name=on_page.name or by_file.name)


def _doubts_about_owner(source: Source, on_page: Identity, heads: Sequence[Sequence[Line]]) -> Iterator[str]:
    typed = {found.candidate for head in heads if (found := identify(head)).candidate and found.is_certain}
    if len(typed) > 2 or (len(typed) == 2 and len({len(candidate) for candidate in typed}) == 1):
        listed = ", ".join(sorted(typed)[:3])
        yield f"Its pages bear several ids ({listed}). If it holds a whole class, mark it with --split."
    by_file = source.owner.accounts.roll_number(source.owner.candidate)
    if on_page.candidate and on_page.is_certain and looks_like_id(by_file):
        page_id, file_id = (id.casefold().lstrip("0") for id in (on_page.candidate, by_file))
        if page_id not in file_id and file_id not in page_id:
            yield f"Its page says {on_page.candidate} and its file's name says {by_file}. The page's id is used."
    if not _owner(source, on_page).is_certain:
        how = "was read by OCR" if on_page.candidate else "is made up, as none was found on its pages"
        yield f"Its id {how}. Check it."
