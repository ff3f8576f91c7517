"""Coulomb's wedge found by trial, for any ground line. The wedges are the core's, since every theory leans on them."""

from math import atan, degrees

from shorecalc.api import (
    ActivePressure,
    EarthPressureModel,
    NoOptions,
    Profile,
    Side,
    Wall,
    note,
    trial_wedge_active,
    trial_wedge_passive,
    when,
)
from shorecalc_classical.angles import check_passive_wedge
from shorecalc_classical.coulomb import COULOMB


def _active(wall: Wall, side: Side, options: NoOptions) -> ActivePressure:
    return trial_wedge_active(side)


def _steepest_rise(wall: Wall, side: Side) -> float:
    """Of the ground whose strength the passive wedges count on, seen from the wall."""
    points = wall.surface(behind=side.behind).points
    if side.behind or points[0][1]:
        return 0.0
    return max([0.0, *(degrees(atan(rise / distance)) for distance, rise in points if distance)])


def _passive(wall: Wall, side: Side, options: NoOptions) -> Profile:
    for soil, _, _ in wall.layers(side.surface, side.bottom):
        if soil.kp is None and soil.passive_fluid_pressure is None and soil.friction_angle is not None:
            # A wedge can always pass under a slope that levels off, so only an endless one locks it.
            free = max(88 - soil.phi - soil.wall_friction, 0.0)
            check_passive_wedge(soil, side.slope or min(_steepest_rise(wall, side), free), "The trial wedge method")
    note(
        "A plane overstates the passive pressure where the real surface curves: with wall friction above φ/3, under "
        "steeply rising ground, and where a thin weak layer offers a flatter path."
    )
    return trial_wedge_passive(side)


TRIAL_WEDGE = EarthPressureModel(
    id="trial-wedge",
    title="Active and passive pressure by trial wedges",
    source=COULOMB.source,
    active=_active,
    passive=_passive,
    assumptions=(
        "The wall is vertical and the layers are level. From each depth the wedge with the maximum active or minimum "
        "passive thrust is found. The pressure is that thrust's derivative with depth, and never negative.",
        when(
            "wall-friction",
            "The thrust is inclined at the wall friction δ, and only its horizontal component is applied.",
        ),
        when(
            "cohesion",
            "There is no wall adhesion. An active wedge ends at a vertical crack wherever that gives more thrust.",
        ),
        when("surcharge", "Uniform, strip and line loads act on the active wedges, and are not added again."),
        when("local-load", "Every other load, and a footing below the top of the wall, takes its own formula."),
        when(
            "local-load",
            when(
                "lagging",
                "For a strip or a line load on the wedges, the lagging takes the greater of the two pressures.",
            ),
        ),
        when(
            "broken-ground",
            "A berm against the wall counts only as weight on the wedges below the bottom of excavation.",
        ),
    ),
    limits=(
        when(
            ("wall-friction", "slope"),
            "A plane overstates the passive pressure. There is a warning where δ exceeds φ/3 or δ plus the slope "
            "exceeds 2φ/3, and a refusal where φ, δ and an endless slope add up to 89° or more.",
        ),
        when("slope", "An endless slope may be no steeper than the friction angle of any layer on that side."),
        "The wall must yield.",
        when(
            ("local-load", "broken-ground"),
            "A load beyond the critical wedge adds nothing, though a stiff wall would feel it.",
        ),
        "The wedges do not check the slope itself, nor sliding along a weak layer or under the toe.",
    ),
    corrections=(
        when(
            "layers",
            "By this program's own rule, the slip surface bends at each layer, so that level layers each give "
            "Coulomb's coefficient.",
        ),
        when("surcharge", "By this program's own rule, a load never lowers the pressure at any depth."),
        when("cohesion", "By this program's own rule, cohesive soil keeps the minimum K_a."),
    ),
)
