"""import-linter keeps circles from among siblings. It does not see one that runs through their `__init__.py`."""

import tomllib
from graphlib import CycleError, TopologicalSorter

import grimp


def circle_in(graph):
    try:
        TopologicalSorter({name: graph.find_modules_directly_imported_by(name) for name in graph.modules}).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return []


def test_no_module_imports_itself_by_way_of_others(pytestconfig):
    settings = tomllib.loads((pytestconfig.rootpath / "pyproject.toml").read_text(encoding="utf-8"))
    graph = grimp.build_graph(*settings["tool"]["importlinter"]["root_packages"], cache_dir=None)
    assert graph.count_imports()
    assert circle_in(graph) == []


def test_a_circle_through_a_package_and_a_lazy_import_is_found(tmp_path, monkeypatch):
    package = tmp_path / "circular"
    package.mkdir()
    (package / "__init__.py").write_text("from circular.inner import late\n")
    (package / "inner.py").write_text("def late():\n    import circular\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert set(circle_in(grimp.build_graph("circular", cache_dir=None))) == {"circular", "circular.inner"}
