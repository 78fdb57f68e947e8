"""Works a page by keyboard alone."""

import pytest


def tab_to(page, name):
    """Presses Tab until the focus is on the control with that name."""
    for _ in range(80):
        page.keyboard.press("Tab")
        words = page.evaluate("(at => at.ariaLabel ?? (at.labels?.[0] ?? at).innerText)(document.activeElement)")
        if words.strip().startswith(name) and page.evaluate("document.activeElement !== document.body"):
            return
    pytest.fail(f'"{name}" cannot be reached with Tab')


def follow(page, name):
    tab_to(page, name)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def retype(page, text):
    page.keyboard.press("Control+a")
    page.keyboard.type(text)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def choose(page, name, files):
    with page.expect_file_chooser() as chooser:
        tab_to(page, name)
        page.keyboard.press("Space")
    with page.expect_navigation():
        chooser.value.set_files(files)
