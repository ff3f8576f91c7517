"""The two reduced pressure diagrams of Fig. 4, after Macnab (2002)."""

from shorecalc.api import (
    Board,
    BoardLoad,
    Force,
    LaggingMethod,
    Length,
    Moment,
    NoOptions,
    Pressure,
    Wall,
    equation,
    is_soft_clay,
    uniform_load,
    when,
)
from shorecalc_perko_boulden.arching import PAPER, soil_pressure, unarched, warn_if_rigid


@equation("p", title="Pressure on the lagging", cite="Fig. 4")
def half_pressure(p_a: Pressure) -> Pressure:
    return p_a / 2


@equation("M", title="Moment at midspan, where the pressure falls to zero", cite="Fig. 4")
def triangular_moment(p_a: Pressure, b: Length, l: Length) -> Moment:
    return p_a * b * l**2 / 24


@equation("V", title="Shear at the flange", cite="Fig. 4")
def triangular_shear(p_a: Pressure, b: Length, l: Length) -> Force:
    return p_a * b * l / 4


def _half(wall: Wall, board: Board, options: NoOptions) -> BoardLoad:
    warn_if_rigid(board)
    if is_soft_clay(wall, board.soil):
        return unarched(board)
    return uniform_load(board, half_pressure(soil_pressure(board)))


def _triangular(wall: Wall, board: Board, options: NoOptions) -> BoardLoad:
    warn_if_rigid(board)
    if is_soft_clay(wall, board.soil):
        return unarched(board)
    p, b, l = soil_pressure(board), board.width, board.span
    # A uniform load (5/384) less a triangle that peaks at midspan (1/120).
    return BoardLoad(p, triangular_moment(p, b, l), triangular_shear(p, b, l), 3 * p * b * l**4 / 640)


_SHARED = (
    "The soil pressure is the selected active model's.",
    when("surcharge", "Surcharges act in full, across the span."),
)
_LIMITS = (
    "A rule of thumb for lagging that yields, quoted by the paper from Macnab (2002). It grows with depth "
    "without limit.",
    when("clay", "Soft clay cannot arch, and takes the full pressure."),
)

HALF_ACTIVE = LaggingMethod(
    id="half-active",
    title="Lagging under half the active pressure",
    source=PAPER,
    load=_half,
    uses_thickness=False,
    assumptions=("Half the soil pressure acts evenly across the span.", *_SHARED),
    limits=_LIMITS,
)

TRIANGULAR = LaggingMethod(
    id="triangular",
    title="Lagging under a triangular pressure",
    source=PAPER,
    load=_triangular,
    uses_thickness=False,
    assumptions=("The soil pressure is full at the piles and falls in a straight line to zero at midspan.", *_SHARED),
    limits=_LIMITS,
)
