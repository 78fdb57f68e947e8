"""Deciding many answers at once, in Chromium, by keyboard alone. The scripts are model-written."""

import shutil

import pymupdf
import pytest

import stepmark
from stepmark.web.desk import desk_app
from tests.stepmark.web.keyboard import follow, press, retype

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect
expect.set_options(timeout=60_000)

SPIN, TIGHT = "Without one the wheel would spin freely", "To make the fit tight"
SCRIPTS = {
    "0101": ["Q1 b)", SPIN, "Q3", "A, I guess"],
    "0102": ["Q1 b)", SPIN, "Q3", "B, unless it is not"],
    "0103": ["Q1 b)", "without one a wheel would spin freely."],
    "0104": ["Q1 b)", TIGHT],
    "0105": ["Q1 b)", TIGHT],
    "0106": ["Q1 b)", "It transmits torque from one to the other", "A sleeve joins the shafts", "with a sunk key"],
}


@pytest.fixture(scope="module")
def marked(scheme_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("journeys")
    (scripts := folder / "scripts").mkdir()
    for candidate, lines in SCRIPTS.items():
        with pymupdf.open() as document:
            document.new_page().insert_text((60, 120), lines, fontsize=12, lineheight=2)
            document.save(scripts / f"{candidate}.pdf")
    stepmark.grade(scheme_file, [scripts], folder / "exam", jobs=1, write=False)
    return folder / "exam"


@pytest.fixture
def exam(marked, tmp_path):
    return stepmark.Exam(shutil.copytree(marked, tmp_path / "exam"))


@pytest.fixture
def open_at(exam, new_page, serve):
    def opened(path):
        page, address = new_page(), serve(desk_app(exam.folder, "t"))
        page.goto(f"{address}/?token=t")
        page.goto(f"{address}{path}")
        return page

    return opened


def decided(exam):
    return {candidate: answer.marks for candidate, answer in exam.answers("1.b") if answer.decided}


def test_groups_are_marked_pulled_apart_and_undone(exam, open_at):
    page = open_at("/review/1.b")
    heading, toast = page.locator(".group h2"), page.locator("#toast")
    expect(heading).to_contain_text("3 like answers")
    expect(page.locator(".answer-tile")).to_have_count(2)
    assert "0101" not in page.locator("main").inner_text()

    press(page, "1", "Enter")
    expect(toast).to_have_text("Saved 1 for 3 answers.")
    expect(heading).to_contain_text("2 like answers")
    assert decided(exam) == {"0101": 1, "0102": 1, "0103": 1}
    press(page, "u")
    expect(heading).to_contain_text("3 like answers")
    assert decided(exam) == {}

    # The answers by which the group is known are the ones pulled out.
    press(page, "ArrowDown", "Space", "m")
    page.keyboard.type("2")
    expect(page.locator(".marks .primary")).to_contain_text("Save 2 for 1 answer")
    press(page, "Enter")
    expect(toast).to_have_text("Saved 2.")
    expect(page.locator(".answer-tile")).to_contain_text([TIGHT])
    press(page, "t")  # From here on, digits type the mark.
    for text in (TIGHT, SPIN):
        expect(page.locator(".answer-tile")).to_contain_text([text])
        expect(heading).to_contain_text("2 like answers")
        page.keyboard.type("0.5")
        press(page, "Enter")
    expect(page.locator("#left")).to_have_text("1 of 6 left to review")
    assert decided(exam) == {"0101": 0.5, "0102": 0.5, "0103": 2, "0104": 0.5, "0105": 0.5}


def test_a_point_s_marks_are_changed_for_everyone(exam, open_at):
    page = open_at("/review/1.b")
    page.wait_for_selector(".group")
    press(page, "p")
    page.wait_for_selector("#worths[open]")
    press(page, "Tab")
    retype(page, "2")
    press(page, "Enter")
    expect(page.locator("#moves tbody tr")).not_to_have_count(0)
    assert exam.answer("0106", "1.b").max == 2
    press(page, "Enter")
    expect(page.locator("#toast")).to_contain_text("marked again")
    assert [award.max for award in exam.answer("0106", "1.b").awards if award.max] == [1, 2]


def test_a_stretch_of_a_page_is_given_to_a_question(exam, open_at):
    page = open_at("/candidate?id=0106")
    follow(page, "What was filed where")
    labels = page.locator(".labels li")
    expect(labels).to_have_text(["1(b)"])
    press(page, "ArrowDown", "ArrowDown", "ArrowDown", "Shift+ArrowDown")
    expect(page.locator("#chosen")).to_have_text("2 lines on page 1")
    with page.expect_navigation():
        press(page, "2", "Enter")
    expect(labels).to_have_text(["1(b)", "2"])
    assert exam.answer("0106", "2").text == "A sleeve joins the shafts\nwith a sunk key"
    with page.expect_navigation():
        press(page, "u")
    expect(labels).to_have_text(["1(b)"])


def test_an_answer_that_was_missed_is_added_by_dragging(exam, open_at):
    page = open_at("/candidate/pages?id=0104&from=1.b")
    expect(page.locator("#chosen")).to_have_text("1 line on page 1")
    sheet = page.locator(".sheet svg").bounding_box()
    page.mouse.move(sheet["x"] + 50, sheet["y"] + 250)
    page.mouse.down()
    page.mouse.move(sheet["x"] + 400, sheet["y"] + 350)
    page.mouse.up()
    with page.expect_navigation():
        press(page, "2", "Enter")
    assert exam.answer("0104", "2").review


def test_option_letters_are_checked_script_by_script(exam, open_at):
    page = open_at("/review/3")
    page.wait_for_selector(".answer")
    with page.expect_navigation():
        press(page, "o")
    press(page, "z", "Enter")
    expect(page.locator("#options [role=alert]")).to_contain_text("not among its options")
    assert "422" in page.errors.pop()
    for letter in "ab":
        with page.expect_navigation():
            press(page, letter, "Enter")
    assert [(answer.marks, answer.review) for _, answer in exam.answers("3")] == [(0, False), (1, False)]
