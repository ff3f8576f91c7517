import ast
import tomllib

import grimp

from import_contracts import breaches
from support import ROOT


def test_platform_does_not_shadow_the_standard_library():
    assert not (ROOT / "platform/__init__.py").exists()


def test_every_plugin_has_an_entry_point():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())
    folders = {path.parent.name for path in ROOT.glob("plugins/*/__init__.py")}
    assert set(settings["project"]["entry-points"]["shorecalc"].values()) == folders


def test_the_plugin_contract_finds_each_kind_of_breach():
    graph = grimp.ImportGraph()
    for package in ("one", "two", "shorecalc"):
        graph.add_module(package)
    allowed = [("one.a", "shorecalc.api"), ("one.a", "one.b"), ("shorecalc.api", "shorecalc.errors")]
    barred = [("one.a", "shorecalc.errors"), ("one.b", "two"), ("shorecalc.errors", "two")]
    for importer, imported in allowed + barred:
        graph.add_import(importer=importer, imported=imported)
    assert breaches(graph, ["one", "two"]) == [f"{importer} -> {imported}" for importer, imported in barred]


def calls_of(name):
    """Each call of a function in the shipped code, with its place."""
    for folder in ("platform", "plugins", "reports"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] == name:
                    yield f"{path.relative_to(ROOT)}:{node.lineno}", node


def test_every_warning_has_an_id():
    keywords = {place: {each.arg for each in call.keywords} for place, call in calls_of("warn")}
    assert keywords
    assert [place for place, names in keywords.items() if "id" not in names] == []


def label_of(node):
    return label_of(node.args[1]) if isinstance(node, ast.Call) and ast.unparse(node.func) == "when" else node


def test_every_option_label_is_a_noun_phrase():
    labels = [(place, ast.unparse(label_of(call.args[1])).lstrip("f'\"")) for place, call in calls_of("option")]
    assert labels
    assert [place for place, label in labels if label.startswith(("Whether", "Who ")) or ";" in label] == []
