"""An examiner's whole job, in Chromium, by keyboard alone."""

import re
import zipfile

import openpyxl
import pymupdf
import pytest

from stepmark.exam import Exam
from stepmark.web.desk import desk_app
from tests.stepmark.web.keyboard import choose, follow, press, retype, tab_to

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect
expect.set_options(timeout=60_000)

WORDING = "Without one the wheel would spin freely"
SCRIPTS = {
    "0101": ["Q1 a)", "T = pi/16 x 50 x 60^3 = 2720575 N mm", "Q1 b)", WORDING, "Q2", "A sleeve joins the shafts"],
    "0102": ["Q1 b)", WORDING, "Q2", "See my sketch overleaf"],
    "0103": ["Q1 b)", WORDING],
}


def as_pdf(candidate):
    document = pymupdf.open()
    document.new_page().insert_text((60, 120), SCRIPTS[candidate], fontsize=12, lineheight=2)
    return {"name": f"{candidate}.pdf", "mimeType": "application/pdf", "buffer": document.tobytes()}


def download(page, name):
    tab_to(page, name)
    with page.expect_download() as started:
        press(page, "Enter")
    return started.value.path().open("rb")


def test_from_an_empty_folder_to_the_downloads(new_page, serve, scheme_file, tmp_path):
    page, address = new_page(), serve(desk_app(tmp_path / "exam", "t"))
    page.goto(f"{address}/?token=t")
    assert "token" not in page.url

    follow(page, "Start with the scheme")
    choose(page, "Choose a file", scheme_file)
    expect(page.locator(".remark").first).to_contain_text("22.2")
    follow(page, "1(a)")
    tab_to(page, "Tolerance")
    retype(page, "2%")
    with page.expect_navigation():
        press(page, "Enter")
    tab_to(page, "Try an answer")
    page.keyboard.type("T = pi/16 x 50 x 60^3 = 2120575 N mm")
    press(page, "Control+Enter")
    expect(page.locator(".verdict .score")).to_have_text("2 / 4")

    follow(page, "Next: add scripts")
    choose(page, "Choose files", [as_pdf(candidate) for candidate in SCRIPTS])
    expect(page.get_by_role("heading", name="3 scripts marked")).to_be_visible()
    exam = Exam(tmp_path / "exam")
    assert exam.scheme.by_id["1.a"].steps[0].tolerance == "2%"

    def review(question):
        follow(page, "Overview")
        follow(page, question)
        expect(page.locator(".excerpt image, .answer-tile")).to_have_count(1)

    mark, card = page.locator("[name=marks]"), page.locator(".answer")

    review("1(a)")
    press(page, "e", "Escape", "e")
    page.wait_for_selector("dialog.correct[open]")
    tab_to(page, "Line 1")
    retype(page, "T = pi/16 x 50 x 60^3 = 2120575 N mm")
    press(page, "Enter")
    expect(mark).to_have_value("2")

    review("1(b)")
    press(page, "a")
    retype(page, WORDING)
    press(page, "Enter")
    expect(page.locator("#moves tbody tr")).to_have_count(3)
    press(page, "Enter")
    expect(mark).to_have_value("1")
    follow(page, "Include settled answers")
    follow(page, "One at a time")
    expect(page.locator(".like")).to_be_visible()
    press(page, "g", "m")
    page.keyboard.type("1.5")
    press(page, "Enter")
    expect(page.locator("#toast")).to_have_text("Saved 1½ for 3 answers.")

    review("2")
    first = card.get_attribute("data-candidate")
    press(page, "1", "2", "Enter")
    expect(card).not_to_have_attribute("data-candidate", first)
    press(page, "u")
    expect(card).to_have_attribute("data-candidate", first)
    expect(mark).to_have_value("0")
    press(page, "1", "c")
    page.keyboard.type("Show the key")
    press(page, "Enter")
    expect(card).not_to_have_attribute("data-candidate", first)
    expect(page.locator("#comments option")).to_have_text(["Show the key"])
    press(page, "ArrowLeft")
    expect(mark).to_have_value("2")
    press(page, "ArrowRight")
    expect(card).not_to_have_attribute("data-candidate", first)

    # Another tab decides this answer first, and is not overwritten.
    second, other = card.get_attribute("data-candidate"), new_page()
    other.goto(f"{address}/review/2?candidate={second}")
    other.wait_for_selector(".answer")
    press(other, "2", "Enter")
    expect(other.locator("#toast")).to_have_text("Saved 1.")
    page.bring_to_front()
    press(page, "1", "Enter")
    expect(page.locator("#toast")).to_contain_text("Not saved")
    expect(mark).to_have_value("1")
    assert "409" in page.errors.pop()
    press(page, "Enter")
    expect(page.locator("#finished")).to_be_visible()
    assert (exam.answer(first, "2").marks, exam.answer(second, "2").marks) == (2, 1)

    follow(page, "Candidates")
    follow(page, first)
    expect(page.get_by_text("Show the key")).to_be_visible()

    follow(page, "Overview")
    with download(page, "Mark sheet") as sheet:
        rows = openpyxl.load_workbook(sheet, data_only=True).worksheets[0].values
        assert exam.candidate("0101").total in next(row for row in rows if "0101" in row)
    with download(page, "Moderation report") as report:
        assert re.search("Shafts and rods", pymupdf.open(stream=report.read())[0].get_text())
    with download(page, "Marked scripts") as scripts:
        assert len(zipfile.ZipFile(scripts).namelist()) == 3
