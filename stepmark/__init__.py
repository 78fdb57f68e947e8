"""Stepmark marks exam scripts step by step. This package is the whole public API."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from stepmark.api import *  # noqa: F403


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line pays only for the command that is run.
    if name == "__all__" or (not name.startswith("_") and name not in ("api", "cli", "web")):
        if "stepmark.api" not in sys.modules:
            import_module("stepmark.shadowing").exit_if_shadowed()
        return getattr(import_module("stepmark.api"), name)
    raise AttributeError(name)
