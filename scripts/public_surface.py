"""Print the public surface, a line for each name, argument and flag. A release adds these to the pinned list."""

import dataclasses
import inspect
from collections.abc import Callable, Iterator

from typer.main import get_command

import stepmark
from stepmark.cli import app


def surface() -> Iterator[str]:
    for name in stepmark.__all__:
        member = getattr(stepmark, name)
        yield name
        if inspect.isfunction(member):
            yield from _arguments(name, member)
        elif inspect.isclass(member):
            yield from _members(name, member)
    yield from (f"stepmark {flag}" for option in get_command(app).params for flag in option.opts)
    for name, command in get_command(app).commands.items():
        yield f"stepmark {name}"
        yield from (
            f"stepmark {name} {flag}" for option in command.params for flag in (*option.opts, *option.secondary_opts)
        )


def _members(name: str, kind: type) -> Iterator[str]:
    if dataclasses.is_dataclass(kind):
        yield from (f"{name}.{field.name}" for field in dataclasses.fields(kind))
    for attribute, member in vars(kind).items():
        if inspect.isfunction(member) and (attribute == "__init__" or not attribute.startswith("_")):
            yield from _arguments(f"{name}.{attribute}", member)
        elif isinstance(member, property | staticmethod) and not attribute.startswith("_"):
            yield f"{name}.{attribute}"


def _arguments(name: str, function: Callable[..., object]) -> Iterator[str]:
    yield f"{name}()"
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        yield f"{name}({'*' if each.kind is each.KEYWORD_ONLY else place}: {each.name})"


if __name__ == "__main__":
    print("\n".join(dict.fromkeys(surface())))
