"""A geotechnical report's design values, with those that reports give as allowable taken as typed."""

from collections.abc import Iterable, Iterator, Mapping
from math import inf
from typing import Any

from shorecalc.api import Check, Combination, Findings, Ratio, Soil, Source, Standard, Wall, option, options, warn, when

_FACTOR = 1.5
_AXIAL = {"shaft": "skin friction", "tip": "end bearing"}


@options
class Options:
    factor_of_safety: Ratio | None = option(
        None,
        "Factor of safety on passive resistance, static",
        at_least=1,
        usual=(1, 3),
        otherwise="1.5, or none on allowable values",
        help="If it is given, the typed passive pressures are taken as ultimate.",
    )
    seismic_factor_of_safety: Ratio = option(
        1.1, when("earthquake", "Factor of safety on passive resistance, seismic"), at_least=1
    )


def _toe_soils(wall: Wall) -> list[Soil]:
    """Every layer that the pile might bear on at some stage, since its length is not yet known."""
    first = wall.cut_for(wall.supports[0]) if wall.supports and wall.check_stages else wall.height
    return [layer.soil for layer in wall.layers(first + wall.ground.ignore_passive, inf)]


def _is_pressure(soil: Soil) -> bool:
    """Whether no part of a layer's passive pressure comes from a coefficient, which is an ultimate value."""
    submerged = soil.has_fluid_pressure(passive=True) and soil.friction_angle is None and not soil.kp
    return bool(soil.passive_pressure or soil.passive_fluid_pressure or submerged)


def _is_typed(wall: Wall, part: str) -> bool:
    return any(getattr(soil, f"unit_{part}_resistance") is not None for soil in wall.soils)


def _defaults(wall: Wall, options: Options) -> Mapping[str, Any]:
    steel = ["caltrans-steel"] * wall.is_sheet + ["aisc-360"] * bool(wall.supports or not wall.is_sheet)
    rigid = wall.lagging is not None and wall.lagging.material == "concrete"
    others = ["fhwa-anchors", "fhwa-axial", "base-stability", "nds-timber", "allowable-stress", "deflection-limit"]
    others += ["global-stability"]
    # One factor serves every layer, so a single ultimate bond_transfer keeps it.
    bond = any(soil.bond_stress for soil in wall.soils) and not any(soil.bond_transfer for soil in wall.soils)
    passive = options.factor_of_safety is None and all(map(_is_pressure, _toe_soils(wall)))
    return {
        "methods": {
            "active": ["given-diagram", "fhwa-apparent", "rankine"],
            "passive": ["log-spiral", "rankine"],
            "seismic": "mononobe-okabe",
            "embedment": ["braced-cut", "caltrans-simplified", "caltrans-free-earth"],
            "cantilever": "caltrans-simplified",
            "lagging": ["share-of-pressure", "full-pressure" if rigid else "caltrans-lagging"],
            "checks": [*steel, "aisc-360-seats", "anchor-test-load", "given-capacity", "rakers", "deadmen", *others],
        },
        "ground": {"allowable_passive": True} if passive else {},
        "options": {
            "caltrans-steel": {"axial": True},
            "fhwa-anchors": {"bond_factor": 1} if bond else {},
            "fhwa-axial": {f"{part}_factor": 1 for part in _AXIAL if _is_typed(wall, part)},
        },
    }


def _combinations(wall: Wall, methods: Mapping[str, str], options: Options) -> Iterator[Combination]:
    yield Combination(name="Static", seismic=0, factor_of_safety=options.factor_of_safety or _FACTOR)
    yield Combination(name="Seismic", limit_state="seismic", factor_of_safety=options.seismic_factor_of_safety)


def _allowable(wall: Wall, settings: Mapping[str, Any]) -> Iterator[str]:
    if wall.ground.allowable_passive:
        yield "the passive pressure (ground.allowable_passive)"
    if "fhwa-anchors" in settings and settings["fhwa-anchors"].bond_factor == 1:
        yield "the anchors' bond (options.fhwa-anchors.bond_factor)"
    for part, name in _AXIAL.items() if "fhwa-axial" in settings else ():
        axial = settings["fhwa-axial"]
        typed = _is_typed(wall, part) or getattr(axial, f"unit_{part}_resistance") is not None
        if typed and getattr(axial, f"{part}_factor") == 1:
            yield f"the typed {name} (options.fhwa-axial.{part}_factor)"


def _review(wall: Wall, findings: Findings, options: Options) -> Iterable[Check]:
    if taken := list(_allowable(wall, findings.options)):
        warn(
            f"These are taken as allowable values, with no further factor of safety: {'; '.join(taken)}. Where the "
            "report gives an ultimate value, change that key.",
            id="geotechnical-report.allowable",
        )
    typed_passive = any(soil.has_typed_passive for soil in _toe_soils(wall))
    if wall.ground.allowable_passive and (options.factor_of_safety or 1) > 1:
        text = "options.geotechnical-report.factor_of_safety is not applied, since the passive values are allowable."
        warn(text, id="geotechnical-report.factor-unused")
    elif typed_passive and not wall.ground.allowable_passive and options.factor_of_safety is None:
        warn(
            f"The typed passive values are taken as ultimate, with a factor of safety of {_FACTOR:g}. "
            "They are allowable by default only where every layer below the first cut has a passive pressure typed, "
            "and not a coefficient. If they are allowable, set ground.allowable_passive = true.",
            id="geotechnical-report.ultimate-passive",
        )
    if "fhwa-apparent" in findings.methods and any(soil.ka or soil.has_fluid_pressure() for soil in wall.soils):
        warn(
            "The supported wall takes an apparent diagram made from the typed active values, since their triangle "
            "understates the load on the upper supports. The triangle may need more embedment or moment: if the report "
            'prescribes it, add a case with methods.active = "rankine".',
            id="geotechnical-report.apparent-diagram",
        )
    if "caltrans-lagging" in findings.methods:
        warn(
            "No share of the pressure is given for the lagging, so it takes Caltrans's rule. If the report gives one, "
            "type it as options.share-of-pressure.share.",
            id="geotechnical-report.lagging",
        )
    return ()


STANDARD = Standard(
    id="geotechnical-report",
    title="The geotechnical report's design values",
    source=Source("The geotechnical report", "The project's geotechnical report, as its values are typed."),
    options=Options,
    defaults=_defaults,
    combinations=_combinations,
    review=_review,
    assumptions=(
        "A layer's typed passive pressure, bond stress, skin friction and end bearing are allowable. A typed kp or "
        "bond_transfer, and whatever is computed, is ultimate.",
        when(
            "supports",
            "A supported wall with no diagram given takes FHWA's apparent diagram, and not the active triangle.",
        ),
    ),
    limits=(
        "The report's values are used as given.",
        when(
            lambda wall, options: options.factor_of_safety is None and not wall.ground.allowable_passive,
            "The factor of 1.5 is GEC-4's, and not the report's.",
        ),
        when("earthquake", "The default seismic factor of 1.1 is GEC-4's, and not the report's."),
    ),
)
