"""What each check is, and what it assumes. The working is loaded only for a wall that needs it."""

from collections.abc import Iterator

from shorecalc.api import Check, Deadman, Demands, MemberCheck, Raker, Source, Wall, when
from shorecalc_rakers_deadmen.options import DeadmanOptions, RakerOptions


def _rakers(wall: Wall, demands: Demands, settings: RakerOptions) -> Iterator[Check]:
    from shorecalc_rakers_deadmen.rakers import check

    yield from check(wall, demands, settings)


def _deadmen(wall: Wall, demands: Demands, settings: DeadmanOptions) -> Iterator[Check]:
    from shorecalc_rakers_deadmen.deadmen import check

    yield from check(wall, demands, settings)


RAKERS = MemberCheck(
    id="rakers",
    title="Rakers: uplift, footings and berms",
    source=Source(
        "Meyerhof (1963) and FHWA GEC-4",
        "Meyerhof, G. G. (1963). Some recent research on the bearing capacity of foundations. Canadian Geotechnical "
        "Journal 1(1). Shaft resistance: FHWA Geotechnical Engineering Circular No. 4 (1999), section 5.6.",
    ),
    options=RakerOptions,
    supports=_rakers,
    loads="either",
    applies=lambda wall: any(isinstance(row, Raker) for row in wall.supports),
    covers=("pile.uplift", "support.footing"),
    assumptions=(
        "The ground is checked with factors of safety, on loads with no load factors, under every standard.",
        "Every row lifts the pile with its maximum load at once. Only the exposed steel's weight holds it down.",
        "Each raker has its own concrete block, cast against the soil, with a level base and its top at the bottom "
        "of excavation. The ground beyond it stays in place.",
    ),
    limits=(
        when("slope", "Footings on sloping ground are declined."),
        when("rows", "A footing that two rows share is not covered."),
        "The block's concrete and settlement, the connections and the tension in the pile's steel are not checked.",
        when("earthquake", "In an earthquake the ground keeps its static resistance and factors of safety."),
    ),
    corrections=(
        "The factors of safety, the base friction of tan(2φ/3) and the adhesion of c/2 are this program's own.",
        "GEC-4's shaft rules are for compression. Here β and α take their values at the toe, which are the lowest.",
        "Meyerhof's shape and depth factors are left out.",
        when("layers", "A lower layer takes the load spread at 2V:1H."),
        when(
            lambda wall, _: any(getattr(row, "has_berm", False) for row in wall.supports),
            "The berm's factor is this program's own: that of an endless slope plus that of Taylor's vertical cut.",
        ),
    ),
    verification=("Meyerhof's paper and Taylor's number were not opened, and GEC-4 was read in a paraphrase.",),
)

DEADMEN = MemberCheck(
    id="deadmen",
    title="Deadmen and tie rods",
    source=Source(
        "Caltrans Trenching and Shoring Manual, 10-2",
        "California Department of Transportation. Trenching and Shoring Manual, section 10-2, anchor blocks. Tie "
        "rods: U.S. Army Corps of Engineers (1994), EM 1110-2-2504, Design of Sheet Pile Walls.",
    ),
    options=DeadmanOptions,
    supports=_deadmen,
    loads="either",
    applies=lambda wall: any(isinstance(row, Deadman) for row in wall.supports),
    covers=("support.tie_rod", "support.deadman"),
    assumptions=(
        "The deadman is centered on its rod, and bears on undisturbed or recompacted soil, with no wall friction.",
        when(
            "load-factors",
            "The rod takes factored loads where there are any. The deadman always takes loads with no load factors.",
        ),
        when("surcharge", "Surcharge acts behind the deadman and not in front of it."),
        when("water", "The water is at its highest level on both faces."),
    ),
    limits=(
        when(
            ("slope", "clay", lambda wall, _: any(row.inclination for row in wall.supports)),
            "Sloping ground, soft clay and inclined rods are declined, except for the rod itself.",
        ),
        "A lower friction angle narrows the passive wedge, so it can slightly shorten the distance required.",
        "The deadman's own strength, the connections, and the rod's sag and corrosion are not checked.",
        when("earthquake", "In an earthquake the ground keeps its static resistance, wedges and factor of safety."),
    ),
    corrections=(
        "Only the pressure on the deadman's own height counts, however shallow it is. So there is no step at a depth "
        "of twice its height, and a deep plate stays below its bearing capacity.",
        when("clay", "In clay that is 9c."),
        "The wall's active wedge rises from the toe required.",
        when("rows", "Each row must also clear the row above."),
        when("load-factors", "The rod's resistance factor, 1.5 times 0.40, is this program's own."),
        when("local-load", "The spreading of local surcharges is this program's own."),
    ),
    verification=(
        "The factor of 2, the limit of 2 on R and the rule of the wedges were read in a paraphrase of the manual. "
        "Ovesen's formula for R and the Corps's 0.40 F_y were not confirmed against a source.",
    ),
)
