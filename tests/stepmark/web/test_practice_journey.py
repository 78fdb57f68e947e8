"""A student's whole visit, in Chromium, on a screen the size of a phone's."""

import re

import pymupdf
import pytest

from stepmark.practice import Practice
from stepmark.web.practice import practice_app

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect
expect.set_options(timeout=60_000)

SLIPPED = "T = pi/16 x 50 x 60^3 = 2500000 N mm\nP = 2 x pi x 100 x 2500/60 = 26.18 kW"


@pytest.fixture
def page(new_page, serve, scheme):
    page = new_page()
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(serve(practice_app(Practice(scheme))))
    with page.expect_navigation():
        page.get_by_role("link", name="1(a)").click()
    return page


def press(page, name):
    page.get_by_role("button", name=name).click()


def test_from_a_first_hint_to_full_marks_on_new_numbers(page):
    working = page.get_by_label("Your working")
    press(page, "Hint")
    expect(page.locator("#hints li")).to_have_text([re.compile("Torque")])

    working.fill(SLIPPED + "\n<img src=x onerror=alert(1)>")
    expect(page.locator("#lines mfrac")).to_have_count(2)
    expect(page.locator("#lines img")).to_have_count(0)
    working.fill(SLIPPED)
    working.press("Control+Enter")
    expect(page.locator(".verdict")).to_contain_text("The first mistake is on line 1")
    expect(page.locator("#lines li").nth(1)).to_contain_text("follow-through")

    assert "22.21" not in page.content()
    press(page, "Worked solution")
    expect(page.locator("#solution")).to_contain_text("22.21")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.reload()
    expect(working).to_have_value(SLIPPED)
    press(page, "New numbers")
    page.wait_for_url(re.compile("numbers="))
    expect(working).to_have_value("")
    d, speed, stress = map(int, re.findall(r"\d+", page.locator(".question-text").inner_text()))
    assert (d, speed, stress) != (60, 100, 50)
    torque = 3.14159 / 16 * stress * d**3
    working.fill(
        f"T = pi/16 x {stress} x {d}^3 = {torque:.0f} N mm\n"
        f"P = 2 x pi x {speed} x {torque / 1000:.1f}/60 = {torque * speed * 3.14159 / 30000:.0f} W"
    )
    press(page, "Check")
    expect(page.locator(".verdict")).to_contain_text("Full marks")

    page.get_by_role("link", name="All questions").click()
    expect(page.locator("#summary")).to_have_text("You have tried 1 of 4, with full marks on 1.")


def test_a_photograph_is_transcribed_for_correcting(page):
    sheet = pymupdf.open().new_page(width=400, height=120)
    sheet.insert_text((30, 60), "Power P = 22.21 kW", fontsize=20)
    photograph = {"name": "working.png", "mimeType": "image/png", "buffer": sheet.get_pixmap(dpi=150).tobytes("png")}
    page.get_by_label("Photograph").set_input_files(photograph)
    expect(page.get_by_label("Your working")).to_have_value(re.compile(r"22\.21 ?kW"))
    expect(page.get_by_text("may be misread")).to_be_visible()


def test_a_guess_is_not_counted_as_progress(page):
    page.goto(page.url.replace("1.a", "3"))
    page.get_by_label("Your working").fill("B?")
    press(page, "Check")
    expect(page.locator("#announcement")).to_contain_text("Stepmark cannot tell")
    page.get_by_role("link", name="All questions").click()
    expect(page.locator("[data-question='3'] .best")).to_have_text("? cannot tell")
    expect(page.locator("#summary")).to_contain_text("full marks on 0")
