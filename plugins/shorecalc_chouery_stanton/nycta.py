"""The New York City Transit Authority's rule, as the paper's introduction reports it."""

from shorecalc.api import (
    Board,
    BoardLoad,
    LaggingMethod,
    NoOptions,
    Pressure,
    Ratio,
    Wall,
    given,
    uniform_load,
    warn,
    when,
)
from shorecalc_chouery_stanton.rigid import warn_if_rigid
from shorecalc_chouery_stanton.source import PAPER


def _load(wall: Wall, board: Board, options: NoOptions) -> BoardLoad:
    warn_if_rigid(board)
    pressure = given("p", board.soil_pressure, Pressure, "Soil pressure in full, from the active pressure")
    if any(load.type == "railroad" for load in wall.surcharges):
        warn(
            'The 50 % increase of "nycta" was not applied: beside a railroad, Caltrans allows neither an overstress '
            "(6-4) nor credit for arching (6-5).",
            id="nycta.railroad",
        )
        return uniform_load(board, pressure)
    allowance = given("k", 1.5, Ratio, "Factor on the allowable bending stress", cite="Introduction")
    return uniform_load(board, pressure)._replace(bending_allowance=allowance)


NYCTA = LaggingMethod(
    id="nycta",
    title="Full pressure on lagging, with 50 % more allowable bending stress",
    source=PAPER,
    load=_load,
    uses_thickness=False,
    assumptions=(
        "The board takes the full pressure. A higher allowable bending stress stands in for arching; "
        "the allowable shear stress is unchanged.",
        when(("surcharge", "water"), "The higher stress applies to the whole moment, with surcharge and water."),
        when("railroad", "With a railroad surcharge there is no increase. That rule is Caltrans's, not the paper's."),
    ),
    verification=(
        "The New York City Transit Authority's rule is taken from this paper; its own standard was not consulted.",
    ),
)
