"""Rewrites the generated blocks of the docs from the code: `python docs/generate.py`. A test fails when one is stale.

A block runs from `<!-- generated: NAME ARGUMENT -->` to `<!-- end -->`.
"""

import re
import runpy
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from pathlib import Path

from packaging.version import Version

from shorecalc.methods.registry import discover
from shorecalc.methods.types import SLOTS, fits
from shorecalc.model.ground import Boring, Ground, Soil
from shorecalc.model.later_stages import LaterStage
from shorecalc.model.members import SUPPORTS, Lagging, Pile
from shorecalc.model.schema import Key, keys_of
from shorecalc.model.section import Section, SheetPileSection
from shorecalc.model.surcharges import SURCHARGES
from shorecalc.model.wall import Wall
from shorecalc.project.case import Info, Slots
from shorecalc.project.design_table import Choices, Prices
from shorecalc.project.lines import Line
from shorecalc.project.notes import EngineersNote
from shorecalc.studies import validation
from shorecalc.units.printing import format_number, printed_value
from shorecalc_app.corrections import Correction, corrections
from shorecalc_reports.identity import Firm

DOCS = Path(__file__).parent
_BLOCK = re.compile(r"(<!-- generated: (\S+) ?(\S*) -->\n).*?(<!-- end -->)", re.DOTALL)
_TABLES = {
    cls.__name__: cls
    for cls in (Info, Wall, Pile, Ground, Soil, Boring, Lagging, Slots, Section, SheetPileSection, EngineersNote, Firm)
} | {cls.__name__: cls for cls in (LaterStage, Line, Choices, Prices)}


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines).replace("\N{NO-BREAK SPACE}", " ")


def _cells(key: Key) -> list[str]:
    return [f"`{key.name}`", key.takes, "required" if key.required else key.default_text("US"), key.meaning]


def keys(cls: type) -> str:
    return table(
        ["Key", "Takes", "Default", "Meaning"],
        (_cells(key) for key in keys_of(cls).values() if not isinstance(key.default, Prices)),
    )


def tagged(name: str) -> str:
    classes: dict[str, type] = {**SURCHARGES} if name == "surcharge" else {**SUPPORTS}
    rows: dict[tuple[str, ...], list[str]] = {}
    for kind, cls in classes.items():
        for key in keys_of(cls).values():
            rows.setdefault(tuple(_cells(key)), []).append(kind)
    lines = ([", ".join(kinds), *cells] for cells, kinds in rows.items())
    return table(["Type", "Key", "Takes", "Default", "Meaning"], lines)


def method(id: str) -> str:
    """A method's source, assumptions, range and options, as it states them itself."""
    found = discover().offers[id].method
    slots = ", ".join(f"`{slot}`" for slot in SLOTS if fits(found, slot))
    text = f"{found.title}. Slot: {slots}.\n\nSource: {found.source.reference}\n"
    for title, items in (
        ("Assumptions", found.assumptions),
        ("Range and limits", found.limits),
        ("Corrections to the source", found.corrections),
        ("How far the source was verified", found.verification),
    ):
        if items:
            text += f"\n## {title}\n\n" + "".join(f"- {item}\n" for item in items)
    return text + "\n## Options\n\n" + (keys(found.options) if keys_of(found.options) else "None.\n")


def methods(_: str) -> str:
    offered = [offer.method for offer in discover().offers.values()]
    rows = [
        [
            ", ".join(f"`{slot}`" for slot in SLOTS if fits(each, slot)),
            f"[{each.id}]({each.id}.md)",
            each.title,
            each.source.name,
        ]
        for each in sorted(offered, key=lambda each: [fits(each, slot) for slot in ("standard", *SLOTS)].index(True))
    ]
    return table(["Slot", "Method", "What it does", "Source"], rows)


def sources(_: str) -> str:
    offered = sorted((offer.method for offer in discover().offers.values()), key=lambda each: each.id)
    rows = [
        [f"[{each.id}](methods/{each.id}.md)", " ".join(each.verification)] for each in offered if each.verification
    ]
    return table(["Method", "How far its source was verified"], rows)


def examples(_: str) -> str:
    text = ""
    for name, records in groupby(
        validation.records(validation.validate(discover()).outcomes), lambda each: each.plugin.name
    ):
        text += f"\n## {name}\n"
        for each in records:
            # Four digits, so that the page does not change with the last digits of another machine's arithmetic.
            rows = ([*row[:3], _rounded(row[3]), *row[5:]] for row in each.rows)
            headings = [title for title in validation.HEADINGS if title != "Difference"]
            text += f"\n**{each.source}.** {each.remarks}".rstrip() + "\n\n" + table(headings, rows)
    return text


def _rounded(text: str) -> str:
    number, _, unit = text.partition(" ")
    return f"{format_number(printed_value(number))} {unit}".strip() if number[-1:].isdigit() else text


def corrected(_: str) -> str:
    text = ""
    for (version, unsafe), run in groupby(sorted(corrections(), key=_urgency, reverse=True), _urgency):
        rows = [[f"`{each.id}`", each.first_wrong, each.fault, each.walls, each.direction] for each in run]
        text += f"\n## Fixed in {version}: {'rerun these walls' if unsafe else 'old results were on the safe side'}\n\n"
        text += table(["Correction", "Since", "What was wrong", "Walls affected", "Change"], rows)
    return text


def _urgency(correction: Correction) -> tuple[Version, bool]:
    return Version(correction.fixed_in), correction.unsafe


_MAKERS: dict[str, Callable[[str], str]] = {
    "keys": lambda name: keys(_TABLES[name]),
    "tagged": tagged,
    "method": method,
    "methods": methods,
    "sources": sources,
    "examples": examples,
    "corrections": corrected,
    "api": runpy.run_path(str(DOCS / "api_reference.py"))["reference"],
}


def refreshed(text: str) -> str:
    return _BLOCK.sub(lambda block: block[1] + _MAKERS[block[2]](block[3]) + block[4], text)


def main() -> None:
    for id in discover().offers:
        page = DOCS / "methods" / f"{id}.md"
        if not page.exists():
            page.write_text(
                f"# `{id}`\n\n<!-- generated: method {id} -->\n<!-- end -->\n", encoding="utf-8", newline="\n"
            )
    for page in DOCS.rglob("*.md"):
        text = page.read_text(encoding="utf-8")
        if (new := refreshed(text)) != text:
            page.write_text(new, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
