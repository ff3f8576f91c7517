"""Eq. 3 and Fig. 20: the pressure on the lagging."""

from shorecalc.api import (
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
    given,
    sqrt,
    uniform_load,
    when,
)
from shorecalc_gharedaghi_shahir import study
from shorecalc_gharedaghi_shahir.pile import with_slope


@equation("P_0L", title="Pressure on the lagging at the top", cite="Eq. 3a")
def top_pressure(K_a: Ratio, q: Pressure) -> Pressure:
    return 0.2 * K_a * q


@equation("P_1Ls", title="The soil's share of P_1L", cite="Eq. 3b")
def soil_share(K_a: Ratio, gamma: UnitWeight, H: Length, c: Pressure) -> Pressure:
    return 0.3 * K_a * gamma * H - 0.4 * sqrt(K_a) * c


@equation("P_1L", title="Pressure on the lagging below the first anchor", cite="Eq. 3b")
def level_pressure(P_1Ls: Pressure, K_a: Ratio, q: Pressure) -> Pressure:
    return P_1Ls + 0.3 * K_a * q


@equation("P_min", title="Floor: the soil's share with K_min and no cohesion")
def least_share(K_min: Ratio, gamma: UnitWeight, H: Length) -> Pressure:
    return 0.3 * K_min * gamma * H


@equation("p", title="Pressure on a board above the first anchor", cite="Fig. 20")
def ramp_pressure(P_0L: Pressure, P_1L: Pressure, h: Length, h_1: Length) -> Pressure:
    return P_0L + (P_1L - P_0L) * h / h_1


def _load(wall: Wall, board: Board, options: NoOptions) -> BoardLoad:
    study.require_anchors(wall)
    study.warn_outside_range(wall)
    K_a, gamma, c = board.ka(), board.unit_weight(), study.cohesion_of(board.soil)
    H, h_1 = wall.height, wall.supports[0].depth
    share = soil_share(K_a, gamma, H, c)
    if not study.cohesion_as_studied(K_a, c, gamma, H):
        floor = least_share(study.least_coefficient(wall, K_a), gamma, H)
        study.warn_of_cohesion("Eq. 3b", share, floor)
        if share < floor:
            share = given("P_1Ls", floor, Pressure, "The floor governs")
    q = with_slope(board.surcharge, board.slope_surcharge) if board.slope_surcharge else board.surcharge
    pressure = level_pressure(share, K_a, q)
    if board.depth < h_1:
        pressure = ramp_pressure(top_pressure(K_a, q), pressure, board.depth, h_1)
    return uniform_load(board, pressure, includes_uniform=True)


LAGGING = LaggingMethod(
    id="gharedaghi-shahir-lagging",
    title="Lagging of an anchored wall in c-φ soil",
    source=study.PAPER,
    load=_load,
    uses_thickness=False,
    assumptions=(
        when("full", "It needs two rows of anchors or more, and declines struts."),
        "Stages before the second row are not checked.",
        "K_a (typed, or else Rankine's) and c are those of the board's layer; γ is the mean effective weight above it.",
        when("surcharge", "It holds the uniform surcharges that reach the board."),
        when(("surcharge", "water"), "Water and other surcharges are added in full."),
        when("slope", "An endless slope enters K_a."),
        when("broken-ground", "A broken ground line adds to q the stress that gives the wedges' added thrust."),
        when("cohesion", f"{study.COHESION}: 0.3 K_min γH."),
    ),
    limits=(
        study.RANGE,
        "Eq. 3b is used as printed. It has 0.3 K_a q where the text says 0.2, and makes the pile's pressure about 3 "
        "times the lagging's where the text says 5.",
    ),
)
