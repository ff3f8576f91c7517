"""Lagging under 0.6 of the soil pressure."""

from typing import Literal

from shorecalc.api import (
    CALTRANS,
    PSF,
    Board,
    BoardLoad,
    LaggingMethod,
    Pressure,
    Wall,
    equation,
    given,
    is_soft_clay,
    note,
    option,
    options,
    uniform_load,
    warn,
    when,
)


@options
class LaggingOptions:
    surcharge: Literal["full", "reduced"] = option(
        "full",
        when("surcharge", "Surcharge on the lagging"),
        help="Surcharges act either in full or at 0.6 of their value, like the soil.",
    )
    cap: bool = option(
        False, "Soil pressure cap of 400 psf", help="The cap applies only where there is no surcharge or rising ground."
    )
    arching: bool = option(
        True,
        "Soil arching",
        help="Turn this off for running or flowing ground, and beside existing facilities: there, set arching = false.",
    )


@equation("p", title="Pressure on the lagging, reduced for arching", cite="Example 7-1A")
def reduced_pressure(p_a: Pressure) -> Pressure:
    return 0.6 * p_a


@equation("p", title="Soil and surcharge pressure on the lagging, reduced for arching")
def reduced_with_surcharge(p_a: Pressure, p_s: Pressure) -> Pressure:
    return 0.6 * (p_a + p_s)


@equation("p", title="Pressure on the lagging, reduced for arching and capped")
def capped_pressure(p_a: Pressure, p_max: Pressure) -> Pressure:
    return min(0.6 * p_a, p_max)


def _bar_to_arching(wall: Wall, board: Board, options: LaggingOptions) -> str | None:
    soil = board.soil
    if not options.arching:
        return "the project says that the soil cannot arch"
    if any(load.type == "railroad" for load in wall.surcharges):
        return "the wall is beside a railroad"
    if is_soft_clay(wall, soil):
        return "soft clay cannot arch"
    return None


def _load(wall: Wall, board: Board, options: LaggingOptions) -> BoardLoad:
    p_a = given("p_a", board.soil_pressure, Pressure, "Soil pressure at the board, from the active model")
    if reason := _bar_to_arching(wall, board, options):
        note(f"There is no reduction and no cap, since {reason}.")
        return uniform_load(board, p_a)
    if board.lagging.material == "concrete":
        warn(
            "Soil arches only over lagging that yields. Rigid concrete planks may carry the full pressure. See "
            "full-pressure.",
            id="caltrans-lagging.rigid-lagging",
        )
    if wall.ground.water_behind is not None and wall.ground.water_behind < wall.height:
        warn(
            "Soil below the water table may not arch. If it can run, set options.caltrans-lagging.arching = false.",
            id="caltrans-lagging.below-water",
        )
    if options.cap:
        if not any(load.on_lagging for load in wall.surcharges) and wall.surface(behind=True).highest <= 0:
            return uniform_load(
                board, capped_pressure(p_a, given("p_max", 400 * PSF, Pressure, "Cap, with no surcharge"))
            )
        warn(
            "The 400 psf cap on the lagging is not applied, since there is a surcharge or rising ground.",
            id="caltrans-lagging.cap-not-applied",
        )
    surcharge = max(board.uniform_pressure, 0.0) + board.other_pressure
    if options.surcharge == "full" or not surcharge:
        return uniform_load(board, reduced_pressure(p_a))
    p_s = given("p_s", surcharge, Pressure, "Pressure of all the surcharges at the board")
    return uniform_load(board, reduced_with_surcharge(p_a, p_s), includes_uniform=True)._replace(includes_others=True)


LAGGING = LaggingMethod(
    id="caltrans-lagging",
    title="Lagging under 0.6 of the soil pressure",
    source=CALTRANS,
    options=LaggingOptions,
    load=_load,
    uses_thickness=False,
    assumptions=(
        "The lagging yields and the soil arches, so the board carries 0.6 of the selected active model's pressure.",
        when(
            ("railroad", "clay", lambda _, options: not options.arching),
            "There is no reduction beside a railroad, in soft clay, or where the project says that the soil cannot "
            "arch.",
        ),
    ),
    limits=(
        when(
            lambda _, options: options.arching,
            "The reduction is taken, which Section 6-5 allows only where no existing facility stands beside the wall.",
        ),
    ),
    verification=(
        "Chapter 7 gives the factor of 0.6. The 400 psf cap and the exceptions agree with a paraphrase of section 6-5.",
    ),
)
