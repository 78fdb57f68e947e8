"""The spot check, two markers at once and setting up an exam, in Chromium, by keyboard alone."""

import pytest

import stepmark
from stepmark import Exam, Team
from stepmark.web.desk import desk_app
from tests.stepmark.web.keyboard import choose, follow, press, retype, tab_to

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect
expect.set_options(timeout=60_000)

SKETCHES = ["A sleeve", "Two flanges", "A ring", "See overleaf"]


@pytest.fixture
def exam(tmp_path, scheme_file):
    rows = [f"c{number},3,{'AB'[number % 2]}" for number in range(8)]
    rows += [f"c{number},2,{text}" for number, text in enumerate(SKETCHES)]
    (tmp_path / "answers.csv").write_text("\n".join(["candidate,question,answer", *rows]))
    stepmark.grade(scheme_file, [tmp_path / "answers.csv"], tmp_path / "exam", jobs=1)
    return Exam(tmp_path / "exam")


def mark_blind(page, marks):
    left = page.locator("#left").inner_text()
    expect(page.locator("[name=marks]")).to_be_focused()
    page.keyboard.type(str(marks))
    press(page, "Enter")
    expect(page.locator("#left")).not_to_have_text(left)


def test_a_spot_check_with_a_slip_of_the_finger(new_page, serve, exam):
    page = new_page()
    page.goto(f"{serve(desk_app(exam.folder, 't'))}/?token=t")
    follow(page, "Spot check")
    expect(page.get_by_role("button", name="Draw the sample")).to_be_focused()
    press(page, "Enter")
    expect(page.locator("#left")).to_have_text("8 left")

    def is_right():
        assert page.locator(".answer :is(.right, .wrong, .score)").count() == 0
        return page.locator(".transcript").inner_text().strip() == "B"

    mark_blind(page, int(not is_right()))
    expect(page.locator("#changed")).to_contain_text("gone back to review")
    assert len(exam.queue("3")) == 7
    press(page, "u")
    expect(page.locator("#left")).to_have_text("8 left")
    for _ in range(8):
        mark_blind(page, int(is_right()))
    expect(page.get_by_role("link", name="Back to the overview")).to_be_focused()
    press(page, "Enter")
    expect(page.get_by_text("Of 8 checked, none was changed. Not counted, as they were undone: 1")).to_be_visible()
    assert exam.queue("3") == []


def test_two_markers_at_once(new_page, browser, serve, exam):
    page, links = new_page(), []
    page.goto(f"{serve(desk_app(exam.folder, 't'))}/?token=t")
    follow(page, "Team")
    for name in ("First", "Second"):
        tab_to(page, "The new marker")
        page.keyboard.type(name)
        press(page, "Enter")
        expect(page.locator("#link")).to_be_visible()
        links.append(page.locator("#link input").input_value())
        press(page, "Escape")
    tab_to(page, "Deal the scripts")
    press(page, "Enter")
    expect(page.locator("#toast")).to_have_text("The scripts are dealt.")
    tab_to(page, "Percentage that Second")
    retype(page, "100")
    press(page, "Tab")
    expect(page.locator("#toast")).to_have_text("Saved.")

    with browser.new_context() as one, browser.new_context() as other:
        first, second = desks = one.new_page(), other.new_page()
        served = []
        for desk, link in zip(desks, links, strict=True):
            desk.goto(link)
            follow(desk, "Review 2 answers")
        for turn in range(2):
            for desk in desks:
                expect(desk.locator("#left")).to_contain_text(f"{2 - turn} of 2 left")
                served.append(desk.locator(".answer .transcript").first.inner_text().strip())
                press(desk, "1", "Enter")
        for desk in desks:
            expect(desk.locator("#finished")).to_be_visible()
        assert sorted(served) == sorted(SKETCHES)

        follow(second, "Your queue")
        follow(second, "Mark 2 answers blind")
        expect(second.locator("#left")).to_have_text("2 left")
        mark_blind(second, 2)
        mark_blind(second, 3)
        assert first.goto(first.url.split("/review")[0] + "/scheme").status == 403

        page.reload()
        expect(page.get_by_text("First gave 2, and Second 3.")).to_be_visible()
        page.once("dialog", lambda dialog: dialog.accept())
        tab_to(page, "Withdraw First")
        press(page, "Enter")
        expect(page.locator("#toast")).to_have_text("Withdrawn.")
        assert first.goto(links[0]).status == 403
    assert [(each.decided, each.with_colleagues) for each in Team(exam).progress()] == [(2, (1, 2))] * 2


def test_rules_class_list_booklet_and_a_doubtful_id_from_an_empty_folder(new_page, serve, scheme_file, tmp_path):
    def table(name, text):
        return {"name": name, "mimeType": "text/csv", "buffer": text.encode()}

    page = new_page()
    page.goto(f"{serve(desk_app(tmp_path / 'exam', 't'))}/?token=t")
    follow(page, "Start with the scheme")
    choose(page, "Choose a file", scheme_file)
    follow(page, "Policy and choice")
    tab_to(page, "Start from")
    page.keyboard.type("Edexcel, m")
    expect(page.locator("[name=attempts]")).to_have_value("last")
    tab_to(page, "How many count, compulsory")
    page.keyboard.type("2")
    with page.expect_navigation():
        press(page, "Enter")
    follow(page, "Next: add scripts")
    choose(page, "Add a class list", table("class.csv", "id,name\n20417,Name-one\n31958,Name-two\n"))
    tab_to(page, "Download the booklet")
    with page.expect_download() as started:
        press(page, "Enter")
    choose(
        page,
        "Add a blank",
        {"name": "blank.pdf", "mimeType": "application/pdf", "buffer": started.value.path().read_bytes()},
    )
    expect(page.get_by_text("The scripts are read against it.")).to_be_visible()
    choose(page, "Choose files", table("answers.csv", "candidate,question,answer\n20411,3,B\n"))
    exam = Exam(tmp_path / "exam")
    assert (exam.scheme.choose, exam.scheme.policy.preset, len(exam.class_list)) == (2, "edexcel-maths", 2)
    follow(page, "Say whose it is")
    expect(page.locator("[name=to]")).to_be_focused()
    retype(page, "20417")
    with page.expect_navigation():
        press(page, "Enter")
    expect(page.get_by_text("No id is in doubt.")).to_be_visible()
    assert ([each.id for each in exam.totals()], exam.results().problems) == (["20417"], ())
