"""Finds a user's own module that has the name of one of Stepmark's top-level packages, and so hides it."""

import sys
from importlib.util import find_spec
from pathlib import Path

PACKAGES = ("solver", "ingest", "schemes", "grader", "reports")


def shadowing_file() -> Path | None:
    """Gives the file or folder that Python would import in place of one of our packages. Nothing is imported."""
    home = Path(__file__).resolve().parent.parent
    for name in PACKAGES:
        if name in sys.modules:
            origin = getattr(sys.modules[name], "__file__", None)
        else:
            origin = spec.origin if (spec := find_spec(name)) else None
        if origin and (file := Path(origin)).resolve() != (home / name / "__init__.py").resolve():
            return file.parent if file.stem == "__init__" else file
    return None


def exit_if_shadowed() -> None:
    """Stops with one line. Loading ours under that name would instead break the user's own `import grader`."""
    if file := shadowing_file():
        sys.exit(f'{file}: it hides Stepmark\'s own package "{file.stem}". Rename it, say to my_{file.name}.')
