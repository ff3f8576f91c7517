"""Rankine's theory. Its coefficients are the core's, since other methods lean on them."""

from shorecalc.api import (
    ActivePressure,
    EarthPressureModel,
    NoOptions,
    Profile,
    Side,
    Source,
    Wall,
    note,
    passive_pressure,
    rankine_active,
    rankine_kp,
    when,
)


def _active(wall: Wall, side: Side, options: NoOptions) -> ActivePressure:
    _note_wall_friction(wall)
    return rankine_active(side)


def _passive(wall: Wall, side: Side, options: NoOptions) -> Profile:
    _note_wall_friction(wall)
    return passive_pressure(side, rankine_kp)


def _note_wall_friction(wall: Wall) -> None:
    if any(soil.wall_friction for soil in wall.soils):
        note("Rankine's theory does not use the wall friction given.")


RANKINE = EarthPressureModel(
    id="rankine",
    title="Rankine's active and passive pressure",
    source=Source(
        "Rankine (1857)",
        "Rankine, W. J. M. (1857). On the stability of loose earth. "
        "Philosophical Transactions of the Royal Society of London, 147, 9–27.",
    ),
    active=_active,
    passive=_passive,
    assumptions=(
        "The wall is vertical, takes no wall friction, and moves enough to reach the active and passive states.",
        when("slope", "Under a slope the pressure acts parallel to the ground; its horizontal component is used."),
    ),
    limits=(when("slope", "An endless slope may be no steeper than the friction angle of any layer on that side."),),
)
