import pytest

import stepmark
from stepmark.web.desk import desk_app
from tests.stepmark.test_booklets import SCHEME, paper

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect


def test_a_region_is_drawn_by_keyboard_and_dragged_and_the_scripts_are_filed_again(tmp_path, new_page, serve):
    (tmp_path / "scheme.csv").write_text(SCHEME)
    paper().save(tmp_path / "blank.pdf")
    script = paper()
    script[0].insert_text((150, 600), "There is friction.")
    script.save(tmp_path / "0101.pdf")
    folder = tmp_path / "exam"
    stepmark.grade(tmp_path / "scheme.csv", [tmp_path / "0101.pdf"], folder, booklet=tmp_path / "blank.pdf", jobs=1)

    page, address = new_page(), serve(desk_app(folder, "t"))
    page.set_viewport_size({"width": 1100, "height": 1600})
    page.goto(f"{address}/scripts?token=t")
    page.get_by_role("link", name="answer regions").click()
    expect(page.get_by_role("group")).to_have_count(4, timeout=60_000)
    page.get_by_role("button", name="Add a region").first.press("Enter")
    added = page.locator('[data-page="1"] .answer-region').last
    before = added.bounding_box()
    added.press("Shift+ArrowDown")
    assert added.bounding_box()["height"] > before["height"]
    added.get_by_role("combobox").select_option("3")
    page.mouse.move(before["x"] + 20, before["y"] + 60)
    page.mouse.down()
    page.mouse.move(before["x"] + 20, before["y"] + 60 + 4.8 * before["height"])
    page.mouse.up()
    page.screenshot(path=tmp_path / "regions.png")
    page.get_by_role("button", name="Save and mark again").click()
    page.wait_for_url("**/scripts")
    assert [answer.question for answer in stepmark.Exam(folder).candidate("0101").answers] == ["3"]
