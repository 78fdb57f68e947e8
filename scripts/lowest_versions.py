"""Print each direct dependency pinned to the lowest version that `pyproject.toml` allows, for `pip install -r`."""

import re
import sys
import tomllib
from pathlib import Path

PROJECT = Path(__file__).parent.parent / "pyproject.toml"


def lowest(requirement: str) -> str:
    found = re.match(r"([\w.-]+)>=([\d.]+)", requirement)
    if found is None:
        sys.exit(f'{PROJECT.name}: "{requirement}" names no lowest version. Write it as NAME>=VERSION.')
    return f"{found[1]}=={found[2]}"


if __name__ == "__main__":
    print(*map(lowest, tomllib.loads(PROJECT.read_text(encoding="utf-8"))["project"]["dependencies"]), sep="\n")
