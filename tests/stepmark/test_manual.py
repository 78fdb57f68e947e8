"""The manual's examples run as they are printed, page by page, in a folder that holds the samples.

What a page shows under a command, or in a `text` block after Python, must be printed in that order. A page may leave
lines out, and `...` stands for any text on one line.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```(?:\s+```text\n(.*?)^```)?", re.MULTILINE | re.DOTALL)


def examples(page):
    """Yields the arguments that run each example, with the lines that it is shown to print."""
    for language, text, printed in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "python":
            yield ["-c", text], printed.splitlines()
            continue
        for example in re.split(r"^\$ stepmark ", text.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
            command, *shown = example.splitlines()
            yield ["-m", "stepmark", *shlex.split(command, comments=True)], shown


def not_printed(shown, output):
    lines = iter(" ".join(line.split()) for line in output.splitlines())
    patterns = {line: ".*".join(map(re.escape, " ".join(line.split()).split("..."))) for line in shown if line.strip()}
    return [line for line, pattern in patterns.items() if not any(re.fullmatch(pattern, each) for each in lines)]


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=lambda page: page.name)
def test_examples_print_what_the_page_shows(page, tmp_path):
    shutil.copytree(ROOT / "sample_papers", tmp_path / "sample_papers")
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"}
    for words, shown in examples(page):
        done = subprocess.run(
            [sys.executable, *words], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8", input=""
        )
        assert done.returncode in (0, 1) and "Traceback" not in done.stderr, (words, done.stderr)
        assert not_printed(shown, done.stdout) == [], done.stdout
    assert any(shown for _, shown in examples(page)), "No example on this page shows what it prints."


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([\w./-]+\.(?:md|png|json|yaml))?(?:#([\w-]+))?\)", page.read_text(encoding="utf-8"))
    targets = [(page.parent / (file or page.name), anchor) for file, anchor in links]
    assert [file for file, _ in targets if not file.exists()] == []
    assert [(file.name, anchor) for file, anchor in targets if anchor and anchor not in anchors(file)] == []
