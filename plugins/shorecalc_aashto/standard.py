"""The standard: its factors (Tables 3.4.1-1, 3.4.1-2 and 11.5.7-1), and its picks for a wall."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from shorecalc.api import Check, Combination, Findings, Ratio, Standard, Wall, option, options, when
from shorecalc_aashto.source import AASHTO
from shorecalc_aashto.traffic import Traffic, review_traffic, traffic_loads


@options
class Options:
    earth_factor: Ratio = option(1.50, "Load factor on active pressure, EH", at_least=1, at_most=3)
    at_rest_factor: Ratio = option(1.35, "Load factor on at-rest pressure, EH", at_least=1, at_most=3)
    apparent_factor: Ratio = option(
        1.35, when("supports", "Load factor on apparent pressure, EH"), at_least=1, at_most=3
    )
    permanent_factor: Ratio = option(
        1.50, when("permanent-load", "Load factor on permanent surcharge, ES"), at_least=1, at_most=3
    )
    minimum_permanent_factor: Ratio = option(
        0.75,
        when("supports", when("permanent-load", "Minimum load factor on permanent surcharge")),
        at_least=0,
        at_most=1,
    )
    live_factor: Ratio = option(1.75, when("surcharge", "Load factor on live surcharge, LS"), at_least=1, at_most=3)
    water_factor: Ratio = option(1.0, when("water", "Load factor on water, retained side, WA"), at_least=1, at_most=3)
    passive_resistance: Ratio = option(0.75, "Resistance factor on passive pressure", above=0, at_most=1)
    seismic_factor: Ratio = option(
        1.0, when("earthquake", "Load factor on seismic surcharges, EQ"), at_least=1, at_most=3
    )
    seismic_live_factor: Ratio = option(
        0.5,
        when("earthquake", "Load factor on live surcharge in an earthquake, γ_EQ"),
        at_least=0,
        at_most=1,
        help="The owner sets it.",
    )
    seismic_resistance: Ratio = option(
        1.0, when("earthquake", "Resistance factor in an earthquake"), above=0, at_most=1
    )
    stability_resistance: Ratio = option(
        0.75,
        "Resistance factor on overall stability",
        above=0,
        at_most=1,
        help="Give 0.65 where the ground supports a structure, or its data are scant.",
    )
    seismic_stability_resistance: Ratio = option(
        0.9, when("earthquake", "Resistance factor on overall stability in an earthquake"), above=0, at_most=1
    )
    traffic: Traffic = option(
        "as typed",
        when("traffic", "Position of traffic"),
        help='Any other choice adds the load of Article 3.11.6.4. "set back" is 1 ft or more from the wall.',
    )


def _surcharge_may_help(wall: Wall) -> bool:
    """A load on one part of a supported pile relieves another. One over its whole height needs a long overhang."""
    loads = [load for load in wall.surcharges if load.category != "seismic"]
    if not wall.supports or not loads:
        return False
    first, second = [*(row.depth for row in wall.supports), wall.height][:2]
    return first > second - first or any(not load.is_uniform or load.bottom is not None for load in loads)


def _combinations(wall: Wall, methods: Mapping[str, str], options: Options) -> Iterator[Combination]:
    strength = Combination(
        name="Strength I",
        limit_state="strength",
        earth=options.at_rest_factor if methods.get("active") == "at-rest" else options.earth_factor,
        apparent=options.apparent_factor if wall.supports and methods.get("active") != "at-rest" else None,
        water=options.water_factor,
        permanent=options.permanent_factor,
        live=options.live_factor,
        seismic=0,
        resistance=options.passive_resistance,
    )
    yield strength
    if _surcharge_may_help(wall):
        yield attrs.evolve(
            strength, name="Strength I, minimum surcharge", permanent=options.minimum_permanent_factor, live=0
        )
    yield Combination(name="Service I", limit_state="service", seismic=0)
    yield Combination(
        name="Extreme Event I",
        limit_state="seismic",
        live=options.seismic_live_factor,
        seismic=options.seismic_factor,
        resistance=options.seismic_resistance,
        factor_of_safety=1.0,
    )


def _defaults(wall: Wall, options: Options) -> dict[str, Any]:
    rough = any(soil.wall_friction for soil in wall.soils)
    rigid = wall.lagging is not None and wall.lagging.material == "concrete"
    return {
        "methods": {
            "active": ["given-diagram", "fhwa-apparent", "coulomb" if rough else "rankine"],
            "passive": ["log-spiral", "rankine"],
            "seismic": "mononobe-okabe",
            "embedment": ["braced-cut", "caltrans-simplified", "fhwa-hinge"],
            "cantilever": "caltrans-simplified",
            "lagging": ["share-of-pressure", "full-pressure" if rigid else "caltrans-lagging"],
            "checks": [
                *("aashto-sheet-piling", "aisc-360", "given-capacity", "factored-anchors", "fhwa-axial"),
                *("rakers", "deadmen", "global-stability"),
                *("aisc-360-seats", "anchor-test-load"),
                *("nds-timber", "allowable-stress", "base-stability", "deflection-limit"),
            ],
        },
        "pile": {} if wall.is_sheet else {"sand_width_factor": 3},
        "surcharge": traffic_loads(wall, options.traffic),
        "options": {
            "global-stability": {
                "required_factor": 1 / options.stability_resistance,
                "seismic_factor": 1 / options.seismic_stability_resistance,
            },
            "fhwa-apparent": {"sand_factor": 2 / 3},
            "aisc-360": {"method": "LRFD"},
            "factored-anchors": {"seismic_resistance": options.seismic_resistance},
        },
    }


def _review(wall: Wall, findings: Findings, options: Options) -> Iterator[Check]:
    yield from review_traffic(wall, options.traffic)


STANDARD = Standard(
    id="aashto-lrfd",
    title="AASHTO LRFD",
    source=AASHTO,
    options=Options,
    defaults=_defaults,
    combinations=_combinations,
    review=_review,
    assumptions=(
        "Strength I sets the embedment and the members' forces, and Service I the deflection.",
        when("earthquake", "Extreme Event I also sets the embedment and the forces."),
        when(
            lambda wall, _: _surcharge_may_help(wall),
            "A surcharge could relieve part of the wall, so Strength I is run again with no live load.",
        ),
        when(
            lambda wall, _: _surcharge_may_help(wall),
            when("permanent-load", "That run has the minimum factor on permanent surcharge."),
        ),
        "The factor of safety for global stability is 1 over the resistance factor on overall stability.",
        "The soil's pressure is one load, always at its maximum factor.",
        when("supports", when("sand", "A supported wall in sand carries 2/3 K_a γH².")),
        when("soldier-piles", when("sand", "A soldier pile in sand resists over three widths, at most the spacing.")),
        when(
            ("traffic", lambda _, options: options.traffic != "as typed"),
            "Traffic takes the table's height for the finished wall's exposed height.",
        ),
    ),
    limits=(
        "The resistance factors of Table 11.5.7-1 are for permanent walls.",
        when("earthquake", "γ_EQ is the owner's to set."),
        when("lagging", "Lagging, under Caltrans's pressure, is by allowable stress on unfactored loads."),
        when(
            ("supports", lambda wall, _: wall.pile.axial_load),
            "Axial capacity is by allowable stress on unfactored loads.",
        ),
        when(("clay", "water"), "Heave and piping keep their factors of safety."),
        when(("soldier-piles", "struts", "walers"), "Steel shapes are by AISC 360's LRFD, not Section 6."),
        when("earthquake", "Steel keeps its resistance factors in an earthquake."),
        when(
            "soldier-piles",
            when("sand", "The three widths are not reduced for close piles, beyond the limit of the spacing."),
        ),
    ),
    corrections=(
        when("supports", "The toe of a supported wall is GEC-4's."),
        when("supports", when("clay", "So are the diagrams for clay.")),
        when("struts", "Struts take the diagram for anchors."),
        when(
            "soldier-piles",
            when(
                lambda wall, _: any(0 < (x.friction_angle or 0) < 25 for x in wall.soils),
                "Below φ = 25°, the three widths fall in step with φ, by this program's own rule.",
            ),
        ),
    ),
    verification=(
        "The Specifications were not opened. The resistance factors are from a copy of Table 11.5.7-1; the load "
        "factors, the diagrams and the traffic table are second-hand.",
        "The default γ_EQ, and the factor of 1.0 on the earthquake, are not confirmed.",
    ),
)
