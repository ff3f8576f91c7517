"""The reference for `shorecalc.api`, from its signatures, docstrings and field comments. generate.py calls this."""

import ast
import inspect
import re
import textwrap
from collections.abc import Iterator
from typing import Any

from shorecalc import api
from shorecalc.model.schema import keys_of
from shorecalc.record.equation import Equation
from shorecalc.units.kinds import kind_of

# Each part of the page, and the modules whose names it holds.
_PARTS = {
    "Methods and hooks": (
        "methods.types",
        "methods.sentences",
        "methods.hooks",
        "methods.examples",
        "methods.report_parts",
        "errors",
        "pluggy",
    ),
    "Options": ("model.fields", "units.values", "units.kinds"),
    "The record": ("record.equation", "record.recorder", "record.steps"),
    "Functions for equations": ("record.functions", "math"),
    "The wall": ("model.",),
    "Earth pressure": ("mechanics.side", "mechanics.earth", "mechanics.coefficients", "mechanics.envelopes"),
    "Cuts in clay": ("mechanics.clay_cuts", "mechanics.weak_clay"),
    "Lagging": ("mechanics.boards",),
    "Statics": ("mechanics.",),
    "Results and demands": ("methods.results", "methods.free_earth"),
}
_DESCRIBED = {
    "hookimpl": "Marks a function as a hook. Its name says which.",
    "REQUIRED": "The default of an option that the project must give.",
    "CALTRANS": "The `Source` of the Caltrans manual.",
    "pi": "π.",
    "exp": "e to a power.",
    "ln": "The natural logarithm.",
    "sqrt": "The square root.",
}
_HOMES = {"hookimpl": "methods.hooks", "REQUIRED": "model.fields", "CALTRANS": "methods.types", "pi": "math"}


def _first_lines(thing: Any) -> str:
    return " ".join((inspect.getdoc(thing) or "").split())


def _signature(function: Any) -> str:
    found = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    assert isinstance(found, ast.FunctionDef)
    parameters = re.sub(r"^(self|cls)(, )?", "", ast.unparse(found.args))
    return f"({parameters}) -> {ast.unparse(found.returns)}".replace("'", "") if found.returns else f"({parameters})"


def members(cls: type) -> Iterator[tuple[str, str, str]]:
    """The name, form and meaning of each public field, property and method. A field commented "private" is left out."""
    for base in reversed([each for each in cls.__mro__ if each.__module__.startswith("shorecalc")]):
        source = textwrap.dedent(inspect.getsource(base))
        tree, lines = ast.parse(source).body[0], source.splitlines()
        assert isinstance(tree, ast.ClassDef)
        for node in tree.body:
            if isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name):
                name, remark = node.target.id, lines[(node.end_lineno or node.lineno) - 1].partition("  # ")[2]
                if "option(" in ast.unparse(node) and name in (keys := keys_of(base)):
                    remark = keys[name].meaning
                if not name.startswith("_") and not remark.startswith("private"):
                    yield name, f": {ast.unparse(node.annotation)}".replace("'", '"'), remark
            elif isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
                is_property = any("property" in ast.unparse(each) for each in node.decorator_list)
                form = (
                    f": {ast.unparse(node.returns)}"
                    if is_property and node.returns
                    else _signature(getattr(base, node.name))
                )
                yield node.name, form, " ".join((ast.get_docstring(node) or "").split())


def describe(name: str) -> tuple[str, str, str]:
    """A public name's module, form and meaning."""
    thing = getattr(api, name)
    if name in _DESCRIBED:
        return _HOMES.get(name, "math"), "", _DESCRIBED[name]
    if isinstance(thing, float):
        return "", "", f"{thing:.10g}"
    if hasattr(thing, "__metadata__"):
        return "", "", " or ".join(dict.fromkeys(kind_of(thing).unit(system) or "a number" for system in ("US", "SI")))
    if isinstance(thing, Equation):
        return (
            thing.function.__module__,
            _signature(thing.function),
            f"An equation: {thing.title[0].lower()}{thing.title[1:]}.",
        )
    return (
        thing.__module__,
        "" if isinstance(thing, type) else _signature(thing),
        _first_lines(thing) if thing.__doc__ else "",
    )


def reference(_: str) -> str:
    left = {name: describe(name) for name in sorted(api.__all__, key=str.lower)}
    plain = {name: left.pop(name)[2] for name in list(left) if not left[name][0]}
    kinds = ", ".join(f"`{name}` ({text})" for name, text in plain.items() if not name.isupper())
    units = ", ".join(f"`{name}`" for name in plain if name.isupper())
    text = f"## Quantities\n\nThe kinds, with the units in which they print: {kinds}.\n\nOne unit, in SI: {units}.\n"
    for title, modules in _PARTS.items():
        text += f"\n## {title}\n\n"
        for name in [
            name for name, (module, _, _) in left.items() if module.removeprefix("shorecalc.").startswith(modules)
        ]:
            _, form, meaning = left.pop(name)
            text += f"- **`{name}`**{f'`{form}`' if form else ''}. {meaning}\n"
            thing = getattr(api, name)
            for member, shape, remark in members(thing) if isinstance(thing, type) else ():
                text += f"  - `{member}{shape}`{f'. {remark[0].upper()}{remark[1:]}' if remark else ''}\n"
    assert not left, f"No part of the reference holds {list(left)}"
    return text
