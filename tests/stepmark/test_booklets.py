import random

import cv2
import pymupdf
import pytest

import stepmark
from benchmarks.filled_sheets import cross_out, fill, photograph
from ingest.scripts.booklets.layout import Region
from ingest.text.lines import Box
from stepmark.exam_booklet import ExamBooklet

SCHEME = """question,text,answer,marks
1.a,,u = 3.4 * 2 = 6.8 m/s,2
1.b,,s = 6.8 * 5 = 34 m,2
2,,B,1
3,,The trolley slows down because of friction.,1
"""
DOTS = "." * 40
PRINT = [
    [
        (50, 80, "Mechanics test: write your answers on this paper"),
        (50, 120, f"Seat number {DOTS}"),
        (50, 200, "1"),
        (75, 200, "A trolley starts from rest and speeds up at 3.4 m/s each second."),
        (75, 230, "(a) Calculate its speed after 2 s."),
        (300, 320, f"u = {DOTS} m/s [2]"),
        (75, 350, "(b) Calculate how far it then goes in 5 s at that speed."),
        (300, 450, f"s = {DOTS} m [2]"),
    ],
    [
        (50, 80, "2"),
        (75, 80, "Which of these quantities is a vector?"),
        *((120, 110 + 25 * at, option) for at, option in enumerate(["A mass", "B velocity", "C time"])),
        (50, 230, "3"),
        (75, 230, "The trolley slows down on a level floor. Explain why, naming the force."),
        (75, 270, DOTS * 3),
    ],
]


def paper():
    document = pymupdf.open()
    for texts in PRINT:
        page = document.new_page()
        page.insert_text((150, 500), "SPECIMEN", fontsize=60, color=(0.9, 0.9, 0.9))
        for x, y, text in texts:
            page.insert_text((x, y), text)
    return document


@pytest.fixture
def mark(tmp_path):
    """Marks some copies of the paper, and gives each candidate's result."""
    (tmp_path / "scheme.csv").write_text(SCHEME)
    (tmp_path / "scripts").mkdir()
    paper().save(tmp_path / "blank.pdf")

    def run(scripts, booklet=tmp_path / "blank.pdf"):
        for name, document in scripts.items():
            document.save(tmp_path / "scripts" / f"{name}.pdf")
        done = stepmark.grade(
            tmp_path / "scheme.csv", [tmp_path / "scripts"], tmp_path / "exam", booklet=booklet, jobs=1, write=False
        )
        exam = stepmark.Exam(tmp_path / "exam")
        found = {each.id: exam.candidate(each.id).answers for each in exam.results().candidates}
        return {id: {answer.question: answer for answer in answers} for id, answers in found.items()}, done.problems

    return run


def texts(answers):
    return {id: "\n".join(line.text for line in answer.lines) for id, answer in answers.items()}


def test_typing_annotations_and_fields_are_filed_without_the_print(mark):
    typed, noted, form = paper(), paper(), paper()
    typed[0].insert_text((100, 270), "u = 3.4 * 2")
    typed[0].insert_text((340, 318), "6.8")
    typed[1].insert_text((100, 135), "X")
    noted[0].add_freetext_annot((340, 436, 420, 452), "34 m")
    noted[1].draw_circle((124, 106), 9)
    field = pymupdf.Widget()
    field.field_type, field.field_name, field.field_value = pymupdf.PDF_WIDGET_TYPE_TEXT, "three", "Friction acts."
    field.rect, field.text_fontsize = pymupdf.Rect(80, 254, 400, 270), 11
    form[1].add_widget(field)
    marked, problems = mark({"0101": typed, "0102": noted, "0103": form, "0104": paper()})
    assert {id: texts(answers) for id, answers in marked.items()} == {
        "0101": {"1.a": "u = 3.4 * 2\nu = 6.8 m/s", "2": "B"},
        "0102": {"1.b": "s = 34 m", "2": "A"},
        "0103": {"3": "Friction acts."},
        "0104": {},
    }
    assert [(each.marks, each.review) for each in (*marked["0101"].values(), marked["0102"]["2"])] == [
        (2, False),
        (1, False),
        (0, False),
    ]
    assert not problems


def test_what_is_doubtful_is_referred_and_pages_are_named(mark):
    torn, hedged = paper(), paper()
    torn.delete_page(0)
    hedged[1].insert_text((100, 135), "X")
    hedged[1].insert_text((100, 160), "X")
    hedged.select([1, 0])
    hedged.new_page().insert_text((50, 80), "Q3 There is friction.")
    marked, problems = mark({"0101": torn, "0102": hedged})
    assert {id: answer.review for id, answer in marked["0101"].items()} == {"1.a": True, "1.b": True}
    assert (marked["0102"]["2"].review, texts(marked["0102"])["3"]) == (True, "There is friction.")
    assert "Page 1 of the booklet is missing" in str(problems)
    assert "Page 1 of the booklet is out of order" in str(problems)


def test_hidden_text_and_notes_refer_their_part_and_hidden_text_earns_nothing(mark):
    white, covered, noted = paper(), paper(), paper()
    white[0].insert_text((340, 318), "6.8", color=(1, 1, 1))
    white[0].insert_text((340, 150), "full marks", render_mode=3)
    covered[0].insert_text((100, 400), "s = 6.8 * 5 = 34 m")
    covered[0].draw_rect((155, 385, 250, 410), color=None, fill=(1, 1, 1))
    noted[1].add_text_annot((400, 300), "Friction acts.")
    marked, problems = mark({"0101": white, "0102": covered, "0103": noted})
    assert {id: {part: each.review for part, each in answers.items()} for id, answers in marked.items()} == {
        "0101": {"1.a": True},
        "0102": {"1.b": True},
        "0103": {"3": True},
    }
    assert marked["0101"]["1.a"].marks == 0
    assert "34" not in texts(marked["0102"])["1.b"]
    assert 'cannot be seen, which earns nothing: "full marks"' in str(problems)


def test_writing_that_runs_over_an_edge_stays_with_its_answer(mark):
    script = paper()
    script[0].insert_text((80, 312), "u = a t\nu = 3.4 * 2", lineheight=1.3)
    script[0].insert_text((80, 339), "u = 6.8 m/s")
    assert texts(mark({"0101": script})[0]["0101"]) == {"1.a": "u = a t\nu = 3.4 * 2\nu = 6.8 m/s"}


def test_a_photograph_is_read_upside_down_and_an_empty_page_stays_blank(mark):
    written, scanned, chance = paper(), pymupdf.open(), random.Random(1)
    written[0].insert_text((340, 318), "6.8", fontsize=13)
    for page in written:
        picture = photograph(page, chance)[::-1, ::-1]
        scanned.new_page().insert_image((0, 0, 595, 842), stream=cv2.imencode(".jpg", picture)[1].tobytes())
    marked, problems = mark({"0101": scanned})
    assert texts(marked["0101"]) == {"1.a": "u = 6.8 m/s"}
    assert "Pages 1, 2 of the booklet are upside down" in str(problems)


def test_a_class_in_one_file_is_split_and_known_by_its_covers(mark):
    bundle = pymupdf.open()
    for seat in ("0201", "0202"):
        script = paper()
        script[0].insert_text((140, 118), seat)
        bundle.insert_pdf(script)
    assert list(mark({"class": bundle})[0]) == ["0201", "0202"]


def test_the_blank_and_corrected_regions_are_remembered(mark, tmp_path):
    script = paper()
    script[0].insert_text((100, 600), "There is friction.")
    assert list(mark({"0101": script})[0]["0101"]) == ["1.b"]
    kept, scheme = ExamBooklet(tmp_path / "exam"), stepmark.Exam(tmp_path / "exam").scheme
    assert scheme.by_id["1.a"].text.startswith("Calculate its speed after 2 s.")
    kept.correct(scheme, [*kept.open(scheme).layout.regions, Region("3", 1, Box(50, 560, 500, 640))])
    assert texts(mark({}, booklet=None)[0]["0101"]) == {"3": "There is friction."}


def test_a_blank_without_the_schemes_questions_is_refused(mark, tmp_path):
    other = pymupdf.open()
    other.new_page().insert_text((50, 80), "Minutes of the meeting")
    other.save(tmp_path / "other.pdf")
    with pytest.raises(stepmark.InputError, match="none of the scheme's questions"):
        mark({"0101": paper()}, booklet=tmp_path / "other.pdf")


@pytest.mark.parametrize(("flaw", "is_referred"), [("", False), ("faint", True), ("doubled", True), ("crossed", True)])
def test_our_own_bubble_sheet(mark, tmp_path, flaw, is_referred):
    (blank,) = stepmark.write_booklet(tmp_path / "scheme.csv", tmp_path / "own.pdf", options_only=True)
    layout = ExamBooklet(tmp_path).open(stepmark.load_scheme(tmp_path / "scheme.csv"), blank).layout
    boxes = {(bubble.part, bubble.place, bubble.value): bubble.box for bubble in layout.bubbles}
    page, chance = pymupdf.open(blank)[0], random.Random(flaw)
    for place, figure in enumerate("0429"):
        fill(page, boxes["", place, figure], chance)
    fill(page, boxes["2", 0, "B"], chance, is_faint=flaw == "faint")
    if flaw == "doubled":
        fill(page, boxes["2", 0, "C"], chance)
    if flaw == "crossed":
        cross_out(page, boxes["2", 0, "B"])
    cv2.imwrite(str(tmp_path / "scripts" / "photo.jpg"), photograph(page, chance))
    marked, _ = mark({}, booklet=blank)
    assert {id: answer.review for id, answer in marked["0429"].items()} == {"2": is_referred}
    assert is_referred or marked["0429"]["2"].marks == 1


def test_all_the_room_under_a_part_of_our_own_booklet_is_its_region(tmp_path):
    (tmp_path / "scheme.csv").write_text(SCHEME)
    (blank,) = stepmark.write_booklet(tmp_path / "scheme.csv", tmp_path / "own.pdf")
    regions = ExamBooklet(tmp_path).open(stepmark.load_scheme(tmp_path / "scheme.csv"), blank).layout.regions
    assert [region.part for region in regions] == ["1.a", "1.b", "2", "3"]
    for region, following in zip(regions, [*regions[1:], None], strict=True):
        assert region.box.bottom == (following.box.top if following and following.page == region.page else 842)


def test_named_copies_are_known_by_their_code(mark, tmp_path):
    (tmp_path / "class.csv").write_text("id,name\nME01,Asha Rao\nME02,Zoë Li\n", encoding="utf-8")
    blank, named = stepmark.write_booklet(
        tmp_path / "scheme.csv", tmp_path / "own.pdf", class_list=tmp_path / "class.csv"
    )
    marked, _ = mark({"class": pymupdf.open(named)}, booklet=blank)
    assert marked == {"ME01": {}, "ME02": {}}
    with pytest.raises(stepmark.InputError, match="it exists"):
        stepmark.write_booklet(tmp_path / "scheme.csv", blank)
