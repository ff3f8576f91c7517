"""Eurocode 7: which methods and checks apply to a wall, and with which defaults."""

from math import ceil, floor
from typing import Any

from shorecalc.api import Standard, Strut, Wall, when
from shorecalc_eurocode.combinations import combinations
from shorecalc_eurocode.factors import EN_1997, Options
from shorecalc_eurocode.review import review

_IN_SOIL, _IN_ROCK, _ON_PASSIVE = 2.0, 3.0, 1.5  # the factors of safety of fhwa-anchors
_BASAL_HEAVE = 1.5  # that of base-stability


def _active(wall: Wall) -> list[str]:
    """Struts and further rows keep a wall from yielding as the active state needs."""
    braced = any(isinstance(row, Strut) for row in wall.supports)
    if braced and not any(soil.is_clay for soil in wall.soils):
        return ["terzaghi-peck", "fhwa-apparent"]
    return ["fhwa-apparent"] if braced or len(wall.supports) > 1 else []  # it also counts weak clay below the cut


def _anchors(wall: Wall, options: Options) -> dict[str, float]:
    """Table A.12 is for a resistance from tests. A presumptive bond keeps its factor of safety on the service load."""
    partial = {"DA2": options.r2_anchor, "DA3": options.r3_anchor}.get(options.approach, options.r1_anchor)
    soil = rock = seismic = 1 / partial
    if not options.bond_from_tests:
        on_load = min(options.a1_permanent, options.a1_variable)
        if options.approach in ("DA1-2", "DA3"):
            on_load = min(options.a2_permanent, options.a2_variable)
        soil, rock = min(soil, on_load / _IN_SOIL), min(rock, on_load / _IN_ROCK)
        seismic = min(seismic, 1 / (_IN_ROCK if any(layer.rock for layer in wall.soils) else _IN_SOIL))
    factors = {
        "pullout_granular": soil,
        "pullout_cohesive": soil,
        "pullout_rock": rock,
        "seismic_resistance": seismic,
        "tendon_resistance": 0.8,
        "passive_resistance": 1 / _ON_PASSIVE,
    }
    return {name: floor(1000 * value + 1e-9) / 1000 for name, value in factors.items()}


def _stability(wall: Wall, options: Options) -> dict[str, float]:
    """One factor of safety divides every strength, so it is the highest of set M2's that the ground has."""
    drained = max(options.m2_friction, options.m2_cohesion)
    factor = max(drained, options.m2_undrained) if any(soil.is_clay for soil in wall.soils) else drained
    required, live = factor * options.a2_permanent, options.a2_variable / options.a2_permanent
    if options.approach == "DA2":
        required, live = options.a1_permanent * options.r2_stability, options.a1_variable / options.a1_permanent
    return {"required_factor": _ratio(required, 1), "live_factor": max(_ratio(live, 1), 1), "seismic_factor": factor}


def _ratio(destabilizing: float, stabilizing: float) -> float:
    """Rounded up to the figures that the package prints."""
    return ceil(1000 * destabilizing / stabilizing - 1e-9) / 1000


def _defaults(wall: Wall, options: Options) -> dict[str, Any]:
    return {
        "methods": {
            "active": ["given-diagram", *_active(wall), "annex-c"],
            "passive": "annex-c",
            "seismic": "mononobe-okabe",
            "embedment": ["braced-cut", "caltrans-simplified", "caltrans-free-earth"],
            "cantilever": "caltrans-simplified",
            "lagging": ["share-of-pressure", "full-pressure"],
            "checks": [
                "eurocode-3",
                "anchor-test-load",
                "given-capacity",
                "factored-anchors",
                "fhwa-axial",
                "rakers",
                "deadmen",
                "base-stability",
                "eurocode-5",
                "allowable-stress",
                "deflection-limit",
                "global-stability",
            ],
        },
        "pile": {"modulus": "210 GPa"} if wall.pile.section is None or wall.pile.section.is_steel else {},
        "options": {
            "global-stability": _stability(wall, options),
            "factored-anchors": _anchors(wall, options),
            "base-stability": {
                "heave_factor": max(_BASAL_HEAVE, options.m2_undrained),
                "piping_factor": _ratio(options.heave_destabilizing, options.heave_stabilizing),
                "uplift_factor": _ratio(options.uplift_destabilizing, options.uplift_stabilizing),
            },
        },
    }


STANDARD = Standard(
    id="eurocode-7",
    title="Eurocode 7, with partial factors",
    source=EN_1997,
    options=Options,
    defaults=_defaults,
    combinations=combinations,
    review=review,
    assumptions=(
        "Soil strengths are characteristic values. Unit weights have no factor.",
        when("water", "Water pressure is a permanent action."),
        when(lambda wall, _: wall.pile.axial_load, "The pile's typed axial load is a permanent action."),
        when("water", "Hydraulic heave (A.17) and uplift (A.15) each need the ratio of their two partial factors."),
        "Overall stability needs a factor of safety equal to the highest M2 factor, with A2's on variable loads.",
        when(lambda _, options: options.approach == "DA2", "In DA2 it needs γ_G times the factor of Table A.14."),
        when("lagging", "Lagging takes the full pressure, since the standard gives no reduction for arching."),
    ),
    limits=(
        "The partial factors are the recommended ones, unless typed. No national annex is built in.",
        when("earthquake", "The seismic factors are typed options, and not those of EN 1998-5."),
        "No minimum surcharge is added. In silt or clay with no reliable drainage, put the water at the surface (9.6).",
    ),
    corrections=(
        when("cohesion", "The minimum K_a in cohesive soil is this program's own, and no Eurocode rule."),
        when(
            "supports",
            "The apparent diagrams, and the margins on axial capacity and tendons, are this program's own, and not "
            "Eurocode rules.",
        ),
        "The 20 % on a cantilever's embedment is this program's own, and no Eurocode rule.",
        when("clay", "So is the margin on basal heave."),
        when("cantilever", when(lambda wall, _: wall.pile.axial_load, "So is the margin on axial capacity.")),
        when(
            "anchors",
            "The factors of A.12 apply to a bond from tests. Any other has a factor of safety of 2 in soil and 3 in "
            "rock.",
        ),
    ),
    verification=("The partial factors are from a digest of the standard.",),
)
