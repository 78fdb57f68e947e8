"""Makes the cover sheet of a marked script."""

from collections.abc import Iterator

from grader.adjustments import reaching
from grader.results import CandidateResult, Results
from grader.totals import max_marks, total_of
from reports.scripts.margin_notes import status_of
from reports.wording import adjustment_in_words, counted, exam_title, figure, listed, shortened
from reports.writers import styles
from reports.writers.pdf import html_text
from reports.writers.pdf.page_drawing import Page
from reports.writers.pdf.page_flow import Flow

_COLUMNS = [("Part", 11, "left"), ("Question", 60, "left"), ("Marks", 8, "center"), ("Out of", 8, "center")]
_KEY = (
    "In the margin, a tick is a step's full marks, a crossed tick is some of them, and a cross is none. "
    "A question mark waits for the examiner."
)


def cover_pages(candidate: CandidateResult, results: Results) -> list[Page]:
    flow = Flow()
    flow.write("title", shortened(exam_title(results), 200))
    flow.write("paragraph", shortened(f"Candidate {candidate.id}" + f", {candidate.name}" * bool(candidate.name), 200))
    flow.add(
        html_text.block("section", f"Total: {figure(candidate.total)} out of {figure(results.max)}", "font-size: 16pt")
    )
    if waiting := sum(answer.review for answer in candidate.answers):
        warning = f"Provisional: the examiner has yet to review {counted(waiting, 'answer')}, so the total may change."
        flow.add(html_text.block("paragraph", warning, f"color: #{styles.AMBER}"))
    if own := reaching(candidate.id, results.adjusting):
        words = " ".join(map(adjustment_in_words, own))
        flow.write("paragraph", f"Before adjustments the total was {figure(candidate.raw_total)}. {words}")
    flow.space(6)
    flow.table([*_COLUMNS, ("", 22, "left")], _rows(candidate, results))
    answered = {answer.question for answer in candidate.answers}
    if missing := [leaf.id for leaf in results.scheme.leaves() if leaf.id not in answered]:
        flow.write("note", f"No answer was found to {listed(missing, 60)}.")
    flow.write("note", _KEY)
    return flow.pages()


def _rows(candidate: CandidateResult, results: Results) -> Iterator[list[str]]:
    answers = {answer.question: answer for answer in candidate.answers}
    by_part = total_of(results.scheme, {id: answer.marks for id, answer in answers.items()}).by_part
    for question in results.scheme.questions:
        leaves = [leaf for leaf in question.leaves() if leaf.id in answers]
        if question.parts and leaves:
            subtotal = ["Q" + question.id, "", figure(by_part[question.id]), figure(max_marks(question))]
            state = "" if any(answers[leaf.id].counted for leaf in leaves) else "not counted"
            yield [*map(html_text.bold, subtotal), html_text.coloured(state, styles.AMBER)]
        for leaf in leaves:
            answer = answers[leaf.id]
            cells = [leaf.id, shortened(" ".join(leaf.text.split()), 64), figure(answer.marks), figure(answer.max)]
            yield [*map(html_text.text, cells), html_text.coloured(status_of(answer), styles.AMBER)]
