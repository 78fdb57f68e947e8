"""Finds every regular expression in the source, wherever it is kept and however it is put together."""

import ast
import re
import sys
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

_FLAGS_ARGUMENT = {"sub": 4, "subn": 4, "split": 3, "compile": 1} | dict.fromkeys(
    ("search", "match", "fullmatch", "findall", "finditer"), 2
)


def patterns_in(root, packages):
    """Gives each pattern with its place. The packages must not have been imported yet."""
    files = [file for package in packages for file in sorted((root / package).rglob("*.py")) if file.stem != "__main__"]
    ours, places, compile_pattern = set(map(str, files)), {}, re.compile

    def recording(*arguments, **options):
        pattern, caller = compile_pattern(*arguments, **options), sys._getframe(1)
        if (file := caller.f_code.co_filename) in ours:
            places.setdefault(pattern, f"{Path(file).relative_to(root)}:{caller.f_lineno}")
        return pattern

    with patch("re.compile", recording):
        names = (".".join(file.relative_to(root).with_suffix("").parts).removesuffix(".__init__") for file in files)
        modules = list(map(import_module, names))
    for file, module in zip(files, modules, strict=True):
        for call in _calls_in_functions(ast.parse(file.read_text(encoding="utf-8"))):
            place = f"{file.relative_to(root)}:{call.lineno}"
            places.setdefault(_pattern_of(call, module, place), place)
    return places


def _calls_in_functions(tree):
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef | ast.Lambda))
    for node in (node for function in functions for node in ast.walk(function)):
        match node:
            case ast.Call(func=ast.Attribute(value=ast.Name(id="re"), attr=name)) if name in _FLAGS_ARGUMENT:
                yield node


def _pattern_of(call, module, place):
    def value(node):
        if isinstance(node, ast.JoinedStr):
            return "".join(map(value, node.values))
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
            return value(node.left) + value(node.right)
        inner = node.value if isinstance(node, ast.FormattedValue) else node
        try:
            found = eval(ast.unparse(inner), dict(vars(module)))
        except NameError:
            assert node is not call.args[0], f"{place}: this pattern cannot be tested. Compile it where it is written."
            return "1"  # It stands for a word or number that is known only when the function runs.
        return found if inner is node else str(found)

    flags = [each.value for each in call.keywords if each.arg == "flags"] or call.args[
        _FLAGS_ARGUMENT[call.func.attr] :
    ]
    return re.compile(value(call.args[0]), value(flags[0]) if flags else 0)
