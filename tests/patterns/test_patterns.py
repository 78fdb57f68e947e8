"""No regular expression in the source hangs on a long run of dots, dashes, spaces, digits or brackets."""

import re
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PLANTED = r"""
import re

LEADER = r"(?:\s*[-.]{2,})*"
SOUND = re.compile(r"\s*\d+$")

class Rules:
    BY_NAME = {name: re.compile(form) for name, form in [("cubic", r"Total:\s*,?\s*;?\s*,?\s*\d")]}

def without(word, line):
    return re.sub(rf"{LEADER}(?:{re.escape(word)})?$", "", line)
"""

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="this system has no timer of CPU time")


def strain(root, *packages):
    """Gives a line for each pattern that hangs, and the number of patterns tried."""
    command = [sys.executable, "-m", "tests.patterns.straining", root, *packages]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert ran.returncode == 0, ran.stderr
    *hangs, summary = ran.stdout.splitlines()
    return hangs, int(re.search(r"\d+", summary)[0])


def test_no_pattern_in_the_source_hangs():
    """To mend one, leave it only one way to match a run: `\\s*+` and `(?>...)` never give back what they took."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    hangs, tried = strain(ROOT, *project["tool"]["importlinter"]["root_packages"])
    assert not hangs, "\n".join(hangs)
    assert tried > 400


def test_slow_patterns_are_found_wherever_they_are_kept(tmp_path):
    (tmp_path / "planted").mkdir()
    (tmp_path / "planted" / "rules.py").write_text(PLANTED)
    hangs, tried = strain(tmp_path, "planted")
    assert ([line.split()[0] for line in hangs], tried) == (["planted/rules.py:8", "planted/rules.py:11"], 3)
