"""Terzaghi's trap door analogy, as Spencer, White and Prentis applied it to lagging: Eq. 12."""

from shorecalc.api import (
    Angle,
    Board,
    BoardLoad,
    LaggingMethod,
    Length,
    NoOptions,
    Pressure,
    Ratio,
    UnitWeight,
    Wall,
    equation,
    tan,
    uniform_load,
    warn,
    when,
)
from shorecalc_perko_boulden.arching import (
    CLAY_LAYERS,
    OWN_COEFFICIENT,
    PAPER,
    require_friction,
    unarched,
    warn_if_rigid,
)


@equation("P_max", title="Pressure on the lagging, not below zero", cite="Eq. 12")
def door_pressure(K_a: Ratio, l: Length, gamma: UnitWeight, c: Pressure, phi: Angle) -> Pressure:
    return max(K_a * l * (gamma - 2 * c / l) / (2 * tan(phi)), 0)


@equation("P", title="Pressure with the slope's surcharge, in full", symbols={"raised": "Δσ_v"})
def with_slope(P_max: Pressure, K_a: Ratio, raised: Pressure) -> Pressure:
    return P_max + K_a * raised


def _load(wall: Wall, board: Board, options: NoOptions) -> BoardLoad:
    require_friction(wall)
    warn_if_rigid(board)
    soil = board.soil
    if soil.is_clay:
        return unarched(board)
    K_a, gamma = board.ka(), board.unit_weight()
    # An equivalent fluid pressure already allows for the cohesion.
    c = 0.0 if soil.has_fluid_pressure() else soil.cohesion
    pressure = door_pressure(K_a, board.span, gamma, c, soil.phi)
    if pressure == 0:
        warn(
            "The trap door puts no soil on the lagging, since c is at least l γ/2 (Eq. 14). Cohesion can be lost.",
            id="trap-door.zero-soil-load",
        )
    elif any(layer.soil.cohesion and not layer.soil.is_clay for layer in wall.layers(0.0, wall.height)):
        warn(
            "The trap door counts on cohesion to lessen the load on the lagging. It can be lost with time or wetting.",
            id="trap-door.relies-on-cohesion",
        )
    if board.slope_surcharge:
        pressure = with_slope(pressure, K_a, board.slope_surcharge)
    return uniform_load(board, pressure)


TRAP_DOOR = LaggingMethod(
    id="trap-door",
    title="Lagging pressure by the trap door analogy",
    source=PAPER,
    load=_load,
    uses_thickness=False,
    assumptions=(
        "The lagging yields and holds only the soil within the arch, whatever the depth.",
        when(
            ("surcharge", "broken-ground"),
            "Eq. 12 has no surcharge, so every surcharge, and a broken ground line, acts in full.",
        ),
    ),
    limits=(
        "The pressure grows without limit as φ falls.",
        CLAY_LAYERS,
        *OWN_COEFFICIENT,
    ),
    verification=("The paper quotes Eq. 12 from unpublished calculations by Spencer, White and Prentis (1986).",),
)
