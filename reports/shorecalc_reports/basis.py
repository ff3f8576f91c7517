"""The design basis: the section, the inputs and the methods."""

import re
from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.methods.sentences import bears
from shorecalc.methods.types import Method
from shorecalc.project.features import features_of
from shorecalc.project.inputs import Entry, Listing, list_inputs

from .document import Section, fill
from .figures.section import section_svg
from .tables import Field, grid
from .text import prose

TABULATED = {"soil": ("Soil layers, from the top down", "Layer"), "support": ("Supports", "Row")}
_PARTS = {
    **dict.fromkeys(("ground", "boring", "soil", "surcharge"), "Inputs: ground and loads"),
    **dict.fromkeys(("wall", "pile", "support", "stage", "lagging"), "Inputs: the wall"),
    "options": "Inputs: options of the methods",
}
KEY = "Values in bold are as typed, with any conversion in brackets. † marks a default."
_KEPT_WHOLE = 24  # rows
_USES = {
    "active": "Earth pressure, retained side",
    "passive": "Passive resistance",
    "embedment": "Embedment",
    "cantilever": "Cantilever stage",
    "lagging": "Lagging load",
    "checks": "Checks",
    "seismic": "Seismic earth pressure",
    "standard": "Standard",
    "surcharge": "Surcharge",
}


def drawing(case: CaseAnalysis) -> Section:
    return Section("Section through the wall", Markup("<figure>{}</figure>").format(section_svg(case)), style="whole")


def inputs(case: CaseAnalysis) -> list[Section]:
    """Three short sections, so that none need be split between sheets."""
    blocks: dict[str, list[Markup]] = {title: [] for title in _PARTS.values()}
    rows = dict.fromkeys(blocks, 0)
    for name, group in groupby(list_inputs(case.inputs), lambda listing: listing.table.partition(".")[0]):
        listings, part = list(group), _PARTS[name]
        if name in TABULATED:
            blocks[part].append(input_table(listings, *TABULATED[name]))
            rows[part] += len(listings) + 4
            continue
        for table, entries in listings:
            title = table.removeprefix("options.") if name == "options" else table.replace(".", " ").capitalize()
            blocks[part].append(fill("inputs.html", title=title, entries=[(e.label, input_value(e)) for e in entries]))
            rows[part] += (len(entries) + 1) // 2 * (2 if name == "options" else 1)  # an option's label wraps
    whole = {title for title, count in rows.items() if count <= _KEPT_WHOLE}
    return [
        Section(title, Markup("").join(html), source=KEY, style="whole" if title in whole else "")
        for title, html in blocks.items()
        if html
    ]


def methods(cases: Sequence[CaseAnalysis], references: Sequence[str], *, full: bool = False) -> Section:
    """Each method, with the sentences that bear on any case that uses it; with `full`, with all of them."""
    uses: dict[Method, dict[str, None]] = {}
    bearing: dict[Method, set[str]] = {}
    for case in cases:
        wall, features = case.inputs.wall, features_of(case.inputs)
        for chosen in case.inputs.provided:
            method = chosen.method
            uses.setdefault(method, {})[_USES[chosen.slot]] = None
            said = (*method.assumptions, *method.limits, *method.corrections)
            bearing.setdefault(method, set()).update(
                x for x in said if full or bears(x, wall, chosen.options, features)
            )
    listed = []
    for method, slots in uses.items():
        groups = {"": method.assumptions, "Limits": method.limits, "Departures from the source": method.corrections}
        printed = {label: [x for x in sentences if x in bearing[method]] for label, sentences in groups.items()}
        listed.append((method, list(slots), references.index(method.source.reference) + 1, printed))
    return Section("Methods and assumptions", fill("methods.html", methods=listed))


def input_value(entry: Entry) -> Markup:
    if entry.is_default:
        return Markup('<span class="default">{}\N{NO-BREAK SPACE}†</span>').format(entry.text)
    converted = entry.read_as and entry.text.removesuffix(".0") != entry.read_as
    read_as = Markup(' <span class="default">({})</span>').format(entry.read_as) if converted else ""
    return Markup("<b>{}</b>{}").format(entry.text, read_as)


def input_table(listings: Sequence[Listing], caption: str, counter: str, *, packed: bool = False) -> Markup:
    rows = [{entry.key: entry for entry in listing.entries} for listing in listings]
    keys = {entry.key: entry.label for listing in listings for entry in listing.entries}
    fields = [Field(counter, [listing.table.partition(".")[2] for listing in listings])]
    shared = []
    for key, label in keys.items():
        cells = [input_value(row[key]) if key in row else Markup("–") for row in rows]
        if len(rows) > 1 and len(set(cells)) == 1 and rows[0][key].is_default:
            shared.append(Markup("{}: {}.").format(prose(label), cells[0]))
        else:
            fields.append(Field(prose(re.sub(r", (?=\S{1,3}$)", ",\N{NO-BREAK SPACE}", label)), cells))
    note = Markup("The same in every row. ") + Markup(" ").join(shared) if shared else ""
    return grid(fields, caption=caption, note=note, packed=packed)
