"""The manual's examples run as they are printed, page by page, in a folder that holds the samples."""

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
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def examples(page):
    for language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "python":
            yield ["-c", text]
        else:
            commands = re.findall(r"^\$ stepmark (.*)", text.replace("\\\n", " "), re.MULTILINE)
            yield from (["-m", "stepmark", *shlex.split(command, comments=True)] for command in commands)


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=lambda page: page.name)
def test_examples_run(page, tmp_path):
    shutil.copytree(ROOT / "sample_papers", tmp_path / "sample_papers")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    for words in examples(page):
        done = subprocess.run(
            [sys.executable, *words], cwd=tmp_path, env=environment, capture_output=True, text=True, input=""
        )
        assert done.returncode in (0, 1) and "Traceback" not in done.stderr, (words, done.stderr)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([\w./-]+\.(?:md|png|json|yaml))(?:#[\w-]*)?\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
