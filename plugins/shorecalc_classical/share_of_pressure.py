"""Lagging under the share of the design pressure that a geotechnical report allows."""

from typing import Literal

from shorecalc.api import (
    REQUIRED,
    Board,
    BoardLoad,
    Force,
    LaggingMethod,
    Length,
    Moment,
    Pressure,
    Ratio,
    Source,
    Wall,
    equation,
    given,
    is_soft_clay,
    note,
    option,
    options,
    show,
    uniform_load,
    warn,
    when,
)


@options
class ShareOptions:
    share: Ratio = option(
        REQUIRED, "Share of the design pressure", above=0, at_most=1, usual=(0.25, 1), help='Write 0.5 or "50 %".'
    )
    cap: Pressure | None = option(
        None,
        "Maximum pressure on the lagging",
        above=0,
        usual=(5e3, 1e5),
        otherwise="no cap",
        help="It limits what is shared. Water, and surcharges that are not shared, are added to it.",
    )
    share_surcharges: bool = option(
        True,
        when("surcharge", "Sharing of surcharges"),
        help="If false, surcharges act in full, evenly across the span.",
    )
    distribution: Literal["uniform", "triangle"] = option(
        "uniform", "Distribution across the span", help="The triangle is zero at the piles and peaks at midspan."
    )


@equation("p", title="Share of the soil pressure")
def _of_soil(r: Ratio, p_a: Pressure) -> Pressure:
    return r * p_a


@equation("p", title="Share of the soil and surcharge pressure")
def _of_all(r: Ratio, p_a: Pressure, p_s: Pressure) -> Pressure:
    return r * (p_a + p_s)


@equation("p", title="Pressure on the lagging, within the cap")
def _capped(p: Pressure, p_max: Pressure) -> Pressure:
    return min(p, p_max)


@equation("M", title="Moment at midspan, under a triangle that peaks there")
def _triangle_moment(p: Pressure, b: Length, l: Length) -> Moment:
    return p * b * l**2 / 12


@equation("V", title="Shear at the flange")
def _triangle_shear(p: Pressure, b: Length, l: Length) -> Force:
    return p * b * l / 4


def _warn_of_arching(wall: Wall, board: Board) -> None:
    if board.lagging.material == "concrete":
        warn(
            "Soil arches only over lagging that yields. Rigid concrete planks may carry the full pressure. See "
            "full-pressure.",
            id="share-of-pressure.rigid-lagging",
        )
    if wall.ground.water_behind is not None and wall.ground.water_behind < wall.height:
        warn(
            'Soil below the water table may not arch. If it can run, use lagging = "full-pressure".',
            id="share-of-pressure.below-water",
        )


def _load(wall: Wall, board: Board, options: ShareOptions) -> BoardLoad:
    p_a = given("p_a", board.soil_pressure, Pressure, "Soil pressure at the board, from the active model")
    railroad = any(load.type == "railroad" for load in wall.surcharges)
    if railroad or is_soft_clay(wall, board.soil):
        where = "beside a railroad" if railroad else f"in the soft clay of layer {board.soil.number}"
        warn(
            f"Arching cannot be relied on {where}, so the lagging takes the full pressure, evenly, with no share "
            "and no cap.",
            id="share-of-pressure.no-arching",
        )
        return uniform_load(board, p_a)
    if options.share < 1 or options.cap is not None or options.distribution == "triangle":
        _warn_of_arching(wall, board)
    share, shared = given("r", options.share, Ratio, "Share, as typed"), options.share_surcharges
    surcharge = max(board.uniform_pressure, 0.0) + board.other_pressure if shared else 0.0
    if surcharge:
        p = _of_all(share, p_a, given("p_s", surcharge, Pressure, "Pressure of all the surcharges at the board"))
    else:
        p = _of_soil(share, p_a)
    if options.cap is not None:
        if p > options.cap and (surcharge or wall.surface(behind=True).highest > 0):
            what = "the surcharges" if surcharge else "the rising ground"
            warn(
                f"The cap of {show(options.cap, Pressure)} on the lagging also cuts off the pressure of {what}. Check "
                "that the report means it to."
                + " To add them beyond it, set options.share-of-pressure.share_surcharges = false."
                * bool(surcharge),
                id="share-of-pressure.capped-surcharge",
            )
        p = _capped(p, options.cap)
    if options.distribution == "uniform":
        load = uniform_load(board, p)
    else:
        note("The pressure rises in a straight line from zero at each pile to p at midspan.")
        b, l = board.width, board.span
        load = BoardLoad(p, _triangle_moment(p, b, l), _triangle_shear(p, b, l), p * b * l**4 / 120)
    return load._replace(includes_uniform=shared, includes_others=shared, includes_ground_line=True)


SHARE_OF_PRESSURE = LaggingMethod(
    id="share-of-pressure",
    title="Lagging under a share of the design pressure",
    source=Source("The geotechnical report", "The project's geotechnical report, and the statics of a simple span."),
    options=ShareOptions,
    load=_load,
    uses_thickness=False,
    assumptions=(
        "The lagging yields and the soil arches, so a board carries the typed share of the selected active model's "
        "pressure, whether that is a theory or a diagram.",
        when("surcharge", "Surcharges are shared and capped with the soil, unless share_surcharges is false."),
        when("water", "Water always acts in full."),
    ),
    limits=("The share and the cap are the geotechnical engineer's.",),
    corrections=(
        when(
            ("clay", "railroad"),
            "By this program's own rule, boards in soft clay or beside a railroad take the full pressure, evenly.",
        ),
    ),
)
