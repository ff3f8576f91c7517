"""Section 7-5.02: the simplified method for a cantilever."""

from typing import NamedTuple

from shorecalc.api import (
    CALTRANS,
    Beam,
    EmbedmentAnalysis,
    Force,
    Length,
    Moment,
    PileLoads,
    PileResponse,
    Pressures,
    Ratio,
    Wall,
    equation,
    given,
    heading,
    note,
    pile_loads,
    record_open_forces,
    recording,
    show,
    when,
)
from shorecalc_caltrans.cantilever import (
    ASSUMPTIONS,
    CORRECTION,
    Options,
    balance_depth,
    balance_depths,
    deflection,
    no_balance,
)
from shorecalc_caltrans.equilibrium import Equilibrium
from shorecalc_caltrans.rigorous import spread_shear

INCREASE = 1.2


@equation("D_0", title="Depth of O below the bottom of excavation")
def pivot_depth(z: Length, y: Length, H: Length) -> Length:
    return z + y - H


@equation("D", title="Embedment, with 20 % for the length below O", cite="Eq. 7-5-52")
def embedment(D_0: Length) -> Length:
    return 1.2 * D_0


@equation("y", title="Place of O for the embedment provided")
def provided_pivot(H: Length, D_p: Length, z: Length) -> Length:
    return H + D_p / 1.2 - z


@equation("FS", title="Factor of safety achieved", cite="Eq. 7-5-94")
def safety_factor(M_RS: Moment, M_DR: Moment) -> Ratio:
    return M_RS / M_DR


@equation("k", title="Share by which R gives way to that shear")
def spread_share(D_e: Length, D_0: Length) -> Ratio:
    return min(10 * (D_e / D_0 - 1.2), 1)


@equation("V_max", title="Maximum shear")
def design_shear(R: Force, k: Ratio, V_r: Force, V_u: Force) -> Force:
    return max(R - k * (R - V_r), V_u)


class _Toe(NamedTuple):
    """The depth of O, and of the toe."""

    pivot: float
    depth: float
    deepened: bool = False  # whether the 20 % is too little


def _solve(wall: Wall, limit: Equilibrium, factor: float) -> _Toe | None:
    """The first toe that balances and holds."""
    base, moment = wall.height, limit.beam(factor).moment
    if (first := balance_depth(wall, moment)) is None:
        return None
    start = base + INCREASE * (first - base)
    if limit.holds(start, factor):
        return _Toe(first, start)
    toe = limit.first_toe(start, factor, lambda toe: moment.above(base + (toe - base) / INCREASE) <= 0)
    if toe is None:
        return None
    pivot = max(z for z in balance_depths(moment, first) if z <= base + (toe - base) / INCREASE + 1e-6)
    return _Toe(pivot, toe, toe > base + INCREASE * (pivot - base) + 1e-6)


def _analyze(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    loads, base, factor = pile_loads(wall, pressures), wall.height, options.factor_of_safety
    limit = Equilibrium(wall, loads)
    unity = _solve(wall, limit, 1.0)
    if unity is None:
        raise no_balance(wall, pressures.bottom)
    factored = unity if factor == 1 else _solve(wall, limit, factor)
    beam = limit.beam(1.0).clip(unity.pivot)
    provided = None if wall.embedment is None else base + wall.embedment / INCREASE
    if recording():
        _record(wall, loads, beam, factor, unity, factored, provided)
    required = None if factored is None else INCREASE * (factored.pivot - base)
    if factored and factored.deepened:
        required = limit.record_required(factored.depth, factor)
    achieved = None
    if provided is not None and wall.embedment is not None:
        driving, resisting = (load.clip(0.0, provided).moment(provided) for load in (loads.driving, loads.resisting))
        achieved = limit.factor_achieved(base + wall.embedment, resisting / driving) if driving > 0 else None
    return PileResponse(
        required=required,
        balanced_at=None if factored is None else factored.pivot - base,
        factor_of_safety=factor,
        achieved_factor=achieved,
        beam=beam,
        max_shear=_spread_shear(limit, beam, unity) if unity.deepened else None,
        deflection=deflection(wall, beam, unity.pivot, options, symbol="D_0"),
    )


def _spread_shear(limit: Equilibrium, beam: Beam, unity: _Toe) -> float | None:
    """The design shear where R is not a force that the pile can have, since 20 % more length cannot give it."""
    base, at_pivot = limit.wall.height, abs(beam.shear.above(unity.pivot))
    limit.record_turn("The ground below O, at a factor of safety of 1.0", unity.depth, 1.0)
    given("D_e", unity.depth - base, Length, "Minimum embedment in equilibrium at a factor of safety of 1.0")
    note(
        "That is more than 1.2 D_0, so the reaction spreads over a longer length than R supposes. By this program's "
        "own rule the shear passes from R to that of the rigorous method, V_r, as D_e grows to 1.3 D_0. The plotted "
        "shear still ends at R."
    )
    rigorous = spread_shear(limit)
    if rigorous is None or rigorous >= at_pivot:
        given("V_max", abs(beam.shear.peak()[1]), Force, "Maximum shear: the rigorous method gives none below R")
        return None
    upper = max(value for _, value in beam.shear.turning_points())
    given("V_u", upper, Force, "Maximum shear toward the excavation, in the table below")
    return design_shear(at_pivot, spread_share(unity.depth - base, unity.pivot - base), rigorous, upper)


def _record(
    wall: Wall, loads: PileLoads, beam: Beam, factor: float, unity: _Toe, toe: _Toe | None, provided: float | None
) -> None:
    base, pivot, factored = wall.height, unity.pivot, toe and toe.pivot
    peak, (shear_at, shear) = beam.moment.peak()[0], beam.shear.peak()
    heading("Forces and moments")
    sums = record_open_forces(loads.parts, [z for z in (peak, pivot, factored, provided) if z is not None], base=base)

    def solve(depth: float, factor: float) -> float:
        totals = sums[depth]
        divided = "M_RS" if factor == 1 else f"M_RS / {factor:g}"
        y = totals.record_root(
            f"Moments about O balance{totals.source}: M_DR − {divided} = 0", factor, depth, cite="7-5.02"
        )
        if totals.start == base:
            return given("D_0", y, Length, "Depth of O below the bottom of excavation")
        return pivot_depth(totals.start, y, base)

    if factored is not None and factor != 1:
        heading(f"Embedment at the factor of safety of {factor:g}")
        title = f"Embedment{'' if toe and toe.deepened else ' required'}, with 20 % for the length below O"
        embedment.named("D", title)(solve(factored, factor))
    heading("Embedment at a factor of safety of 1.0")
    embedment(solve(pivot, 1.0))
    reaction = sums[pivot].record_value(
        "R", f"Sum of the forces above O{sums[pivot].source}: F_DR − F_RS", "net force", pivot
    )
    note(
        f"R is {'not above zero, as the method requires' if reaction <= 1e-6 else 'above zero'}.", cite="7-5.02, step 4"
    )
    if provided is not None and wall.embedment is not None:
        heading("Factor of safety of the embedment provided")
        provided_pivot(base, wall.embedment, sums[provided].start)
        resisting = sums[provided].record_value(
            "M_RS", f"Resisting moment{sums[provided].source}", "resisting moment", provided
        )
        driving = sums[provided].record_value("M_DR", "Driving moment", "driving moment", provided)
        if driving > 0:
            safety_factor(resisting, driving)
    heading("Maximum moment and shear, at a factor of safety of 1.0")
    sums[peak].record_root(
        f"The shear is zero{sums[peak].source}: F_DR − F_RS = 0", 1.0, peak, forces=True, cite="Eq. 7-5-53"
    )
    sums[peak].record_value("M_max", "Maximum moment: M_DR − M_RS at that y", "net moment", peak)
    if unity.deepened:
        return
    if abs(shear_at - pivot) < 1e-6:
        given("V_max", abs(shear), Force, "Maximum shear: the size of R, at O", cite="Eq. 7-5-56")
    else:
        given("V_max", abs(shear), Force, f"Maximum shear, at {show(shear_at, Length)} in the table below")


SIMPLIFIED = EmbedmentAnalysis(
    id="caltrans-simplified",
    title="Cantilever by the simplified method",
    source=CALTRANS,
    options=Options,
    analyze=_analyze,
    assumptions=(
        when("full", "The pile turns about a point O, and one force R at O stands for the ground below it."),
        "The embedment is 1.2 times the depth of the pivot O; that 20 % is not a factor of safety.",
        *ASSUMPTIONS,
    ),
    corrections=(
        when("full", "The manual's example misprints signs in Eq. 7-5-92; every driving term is positive here."),
        CORRECTION,
    ),
)
