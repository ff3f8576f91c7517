"""A case's inputs for the report: each value as typed, and each default marked."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from shorecalc.methods.sentences import bears
from shorecalc.model.ground import Ground
from shorecalc.model.schema import ListOf, as_text, keys_of
from shorecalc.model.surcharges import Footing, Traffic
from shorecalc.project.case import Case, typed_options
from shorecalc.project.features import features_of
from shorecalc.project.reader import plain_id
from shorecalc.units.kinds import ELEVATION, Kind, Length
from shorecalc.units.multiples import OfHeight
from shorecalc.units.printing import format_quantity
from shorecalc.units.table import System


class Entry(NamedTuple):
    key: str
    label: str
    text: str  # as typed, or the default
    is_default: bool
    read_as: str = ""  # the value in the project's units, for a typed quantity


class Listing(NamedTuple):
    table: str  # "wall", "soil.2", "options.perko-boulden"
    entries: tuple[Entry, ...]


# Defaults that could only mislead, since nothing in such a wall reads them.
def _unused(case: Case) -> set[str]:
    wall, ground = case.wall, case.wall.ground
    unused = {f"{wall.soils[-1].key}.thickness"} if wall.soils[-1].thickness is None and len(wall.soils) == 1 else set()
    unused |= {f"{soil.key}.thickness" for soil in wall.soils if soil.bottom is not None}
    if case.boring and case.boring.water is not None:
        unused.add("ground.water_behind")
    if case.methods.embedment is None:
        unused |= {
            "wall.embedment",
            "pile.modulus",
            "pile.hole_diameter",
            "pile.passive_width_factor",
            "ground.ignore_passive",
        }
    if wall.pile.section and wall.pile.section.rigidity:
        unused.add("pile.modulus")
    if not wall.supports:
        unused |= {"wall.overdig", "wall.check_stages"}
    for stage in wall.later:
        unused |= {f"{stage.key}.{name}" for name in ("install", "remove", "add_loads", "remove_loads")}
        if stage.backfill_to is None:
            unused |= {f"{stage.key}.backfill_unit_weight", f"{stage.key}.backfill_friction_angle"}
    unused |= {f"{soil.key}.rock" for soil in wall.soils}
    unused |= {f"{soil.key}.cohesion" for soil in wall.soils if soil.rock}
    if all(row.overdig is not None for row in wall.supports):
        unused.add("wall.overdig")
    unused |= {"pile.sand_width_factor", "options.fhwa-apparent.sand_factor"}
    unused |= {"wall.embedment_factor", "lagging.zones", "ground.allowable_passive", "ground.active_below_base"}
    unused |= {f"{load.key}.category" for load in wall.surcharges if not (load.name or case.methods.standard)}
    for load in wall.surcharges:
        if isinstance(load, Footing):
            unused.add(f"{load.key}.depth")
        if isinstance(load, Traffic) and load.pressure is not None:
            unused.add(f"{load.key}.unit_weight")
    if not wall.hanging_toe:
        unused.add("wall.hanging_toe")
    if wall.is_sheet:
        unused |= {"pile.hole_diameter", "pile.passive_width_factor", "pile.axial_load"}
    if ground.water_behind is None and ground.water_in_front is None:
        unused |= {"ground.water_in_front", *(f"{soil.key}.saturated_unit_weight" for soil in wall.soils)}
        if ground.tension_crack == "dry":
            unused.add("ground.water_unit_weight")
    for side in ("behind", "in_front"):
        if getattr(ground, f"surface_{side}"):
            unused.add(f"ground.slope_{side}")
    if not any(soil.cohesion for soil in wall.soils):
        unused |= {"ground.minimum_ka", "ground.tension_crack"}
    if ground.cohesive_backfill == "minimum" or not any(soil.cohesion for soil in wall.soils):
        unused.add("ground.cohesive_backfill")
    if ground.water_behind is None or not wall.is_sheet:
        unused.add("ground.seepage")
    if all(stage.backfill_to is None for stage in wall.later):
        unused.add("options.beam-springs.backfill_modulus")
    if wall.lagging and wall.lagging.material != "timber":
        unused.add("lagging.finish")
    return unused


def _idle_options(case: Case) -> set[str]:
    """The options that cannot change a number of this wall, whether the default is their own or a standard's."""
    features, selected = features_of(case), case.methods.selected
    idle = {
        f"options.{chosen.method.id}.{name}"
        for chosen in selected
        for name, key in keys_of(chosen.method.options).items()
        if not bears(key.rule.doc, case.wall, chosen.options, features)
    }
    # These turn on another method, which a label's condition cannot see.
    if all(getattr(chosen.options, "overstress", 1) == 1 for chosen in selected):
        idle |= {"options.caltrans.days_open", "options.caltrans.dynamic_loads"}
    if all(chosen.method.id != "at-rest" for chosen in selected):
        idle.add("options.aashto-lrfd.at_rest_factor")
    return idle


def _short_defaults(case: Case) -> dict[str, str]:
    """A default in words that is made with `when` ends at its semicolon on a wall that the rest does not bear on."""
    features = features_of(case)
    return {"options.global-stability.noncircular": "only on a weak layer"} | {
        f"options.{chosen.method.id}.{name}": key.rule.otherwise.partition(";")[0]
        for chosen in case.methods.selected
        for name, key in keys_of(chosen.method.options).items()
        if not bears(key.rule.otherwise, case.wall, chosen.options, features)
    }


def list_inputs(case: Case) -> list[Listing]:
    wall, typed = case.wall, case.completed or case.document
    tables: list[tuple[str, Any, Any]] = [
        (name, part, typed.get(name, {}))
        for name, part in (("wall", wall), ("pile", wall.pile), ("ground", wall.ground))
    ]
    if boring := case.boring:
        log = typed["boring"][int(boring.key.rpartition(".")[2]) - 1]
        cut = len(boring.soils) - len(wall.soils)
        tables.append((boring.key, boring, log))
        tables += [(part.key, part, raw) for part, raw in zip(boring.soils[cut:], log["soil"][cut:], strict=True)]
    soils = () if boring else wall.soils
    for name, parts in (
        ("soil", soils),
        ("surcharge", wall.surcharges),
        ("support", wall.supports),
        ("stage", wall.later),
    ):
        tables += [(part.key, part, raw) for part, raw in zip(parts, typed.get(name, ()), strict=True)]
    if wall.lagging:
        tables.append(("lagging", wall.lagging, typed["lagging"]))
    settings = {plain_id(name): raw for name, raw in typed.get("options", {}).items()}
    for id, chosen in {chosen.method.id: chosen for chosen in case.methods.selected}.items():
        tables.append((f"options.{id}", chosen.options, settings.get(id, {})))
    unused = _unused(case)
    listings = [Listing(path, tuple(_entries(path, part, raw, case.info.units, unused))) for path, part, raw in tables]
    short = _short_defaults(case)
    listings = [
        Listing(
            table, tuple([x._replace(text=short.get(f"{table}.{x.key}", x.text)) if x.is_default else x for x in own])
        )
        for table, own in listings
    ]
    listings = [_by_standard(each, case) for each in listings] if case.completed else listings
    idle = _idle_options(case)
    listings = [
        Listing(table, tuple([x for x in entries if not (x.is_default and f"{table}.{x.key}" in idle)]))
        for table, entries in listings
    ]
    return [listing for listing in (_at_wall(listings, case) if boring else listings) if listing.entries]


def _by_standard(listing: Listing, case: Case) -> Listing:
    """A value that the standard gave is a default."""
    table, _, place = listing.table.partition(".")
    own: Any = typed_options(case.document, place) if table == "options" else case.document.get(table, {})
    if table in ("surcharge", "support", "stage"):
        own = own[int(place) - 1] if int(place) <= len(own) else {}
    elif table in ("soil", "boring"):
        return listing
    fixed = table == "options" and all(each.required_factor for each in case.combinations)

    def marked(entry: Entry) -> Entry:
        if fixed and entry.key == "factor_of_safety":
            return entry._replace(text="by combination", is_default=True, read_as="")
        if entry.is_default or entry.key in own:
            return entry
        text = f"{float(entry.text):.4g}" if re.fullmatch(r"\d\.\d{6,}", entry.text) else entry.text
        return entry._replace(text=f"{text}, by the standard", is_default=True, read_as="")

    return listing._replace(entries=tuple(map(marked, listing.entries)))


def _at_wall(listings: list[Listing], case: Case) -> Iterator[Listing]:
    """A boring's layers by their numbers in the calculation, and its levels as depths below the top of the wall."""
    wall, system = case.wall, case.info.units
    soils = {soil.key: soil for soil in wall.soils}
    assert case.boring is not None
    for table, entries in listings:
        if soil := soils.get(table):
            entries = tuple([x._replace(read_as="") if x.key == "bottom" else x for x in entries])
            entries += (Entry("log", "Layer in the log", table.rpartition(".")[2], False),)
            if soil.bottom is not None:
                depth = format_quantity(soil.bottom, Length, system)
                entries += (Entry("depth", "Bottom, below top of wall", depth, False),)
            table = f"soil.{soil.number}"
        elif table == case.boring.key:
            table, entries = "boring", tuple([x._replace(read_as="") if x.key == "water" else x for x in entries])
        elif table == "ground" and wall.ground.water_behind is not None and "water_behind" not in case.document[table]:
            text = f"{format_quantity(wall.ground.water_behind, Length, system)}, from the boring"
            entries += (Entry("water_behind", keys_of(Ground)["water_behind"].rule.doc, text, True),)
        yield Listing(table, entries)


def _entries(path: str, part: Any, raw: dict[str, Any], system: System, unused: set[str]) -> Iterator[Entry]:
    cls: type = type(part)
    keys = keys_of(cls)
    if "type" in raw and "type" not in keys:
        yield Entry("type", "Type", str(raw["type"]), False)
    for name, key in keys.items():
        if name in raw:
            value, text = getattr(part, name), _typed(raw[name])
            relative = isinstance(key.form, ListOf) and re.search(r"(?i)(?<![a-z])(h(?![a-z])|el(ev)?(?![a-z]))", text)
            read_as = (
                as_text(value, key.form, system) if isinstance(key.form, Kind) or (relative and "(" in text) else ""
            )
            if key.form is ELEVATION:
                read_as = format_quantity(value, ELEVATION, system, 7)
                read_as = "" if text.split()[-2:] == read_as.split() else read_as
            elif isinstance(value, OfHeight):
                read_as += " at the final H"
            same = "".join(text.split()).removesuffix("deg") in (
                read_as.removesuffix("°"),
                "".join(read_as.split()).replace("³", "3"),
            )
            yield Entry(name, str(key.rule.doc), text, False, "" if same else read_as)
        elif f"{path}.{name}" not in unused and (text := key.default_text(system)):
            if name == "factor_of_safety" and getattr(part, name) != key.default:
                text = "1, for allowable passive values"
            yield Entry(name, str(key.rule.doc), text, True)


def _typed(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name} = {_typed(each)}" for name, each in value.items())
    if isinstance(value, list):
        return ", ".join(f"({_typed(each)})" if isinstance(each, list | dict) else _typed(each) for each in value)
    return str(value).lower() if isinstance(value, bool) else str(value)
