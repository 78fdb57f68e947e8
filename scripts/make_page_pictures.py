"""Makes docs/images/desk.png and practice.png from the sample paper. It needs Playwright, and Chromium on PATH."""

import io
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from flask import Flask
from PIL import Image
from playwright.sync_api import Page, sync_playwright
from werkzeug.serving import make_server

from schemes.loading import load_scheme
from stepmark.exam import Exam
from stepmark.grading import grade
from stepmark.practice import Practice
from stepmark.web.desk import desk_app
from stepmark.web.practice import practice_app

ROOT = Path(__file__).resolve().parent.parent
SAMPLE = ROOT / "sample_papers" / "msbte-12241"
QUESTION = "1.b.ii"
WORKING = """Direct load = 25000/4 = 6250 N
Tilting load = 25000 x 200 x 160 / (2 x (40^2 + 160^2)) = 17406 N
Total load = 6250 + 17406 = 23656 N
dc = sqrt(4 x 23656 / (pi x 80)) = 19.4 mm
d = 19.4/0.84 = 23.1 mm, say 24 mm"""


@contextmanager
def served(app: Flask) -> Iterator[str]:
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()


def save(page: Page, name: str) -> None:
    page.wait_for_load_state("networkidle")
    picture = Image.open(io.BytesIO(page.screenshot(full_page=True))).convert("RGB")
    (ROOT / "docs" / "images").mkdir(exist_ok=True)
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(ROOT / "docs" / "images" / name)


def picture_practice(page: Page) -> None:
    with served(practice_app(Practice(load_scheme(SAMPLE / "scheme.yaml")))) as address:
        page.goto(f"{address}/questions/{QUESTION}")
        page.fill("#answer", WORKING)
        page.click("#check")
        page.wait_for_selector(".verdict")
        save(page, "practice.png")


def picture_desk(page: Page, folder: Path) -> None:
    grade(SAMPLE / "scheme.yaml", [SAMPLE / "scripts"], folder, write=False)
    exam = Exam(folder)
    answers = {row: exam.answer(row.candidate, row.question) for row in exam.queue(settled=True)}
    fitting = [row for row, answer in answers.items() if len(answer.awards) <= 7]
    row = max(fitting, key=lambda row: sum(award.followed_through for award in answers[row].awards))
    with served(desk_app(folder, "picture")) as address:
        page.context.add_cookies([{"name": "stepmark-marker", "value": "Examiner", "url": address}])
        page.goto(f"{address}/review/{row.question}?candidate={row.candidate}&token=picture")
        page.wait_for_selector(".answer")
        save(page, "desk.png")


def main() -> None:
    quiet = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
    with sync_playwright() as driver, tempfile.TemporaryDirectory() as folder:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
        page = browser.new_page(viewport={"width": 1280, "height": 820})
        picture_practice(page)
        picture_desk(page, Path(folder))


if __name__ == "__main__":
    main()
