"""Section 7-5.01: the rigorous method for a cantilever."""

from shorecalc.api import (
    CALTRANS,
    Beam,
    EmbedmentAnalysis,
    Force,
    Length,
    LineLoad,
    Moment,
    PileLoads,
    PileResponse,
    Pressure,
    Pressures,
    Profile,
    Ratio,
    Totals,
    Wall,
    bisect,
    equation,
    given,
    heading,
    note,
    pile_loads,
    record_open_forces,
    recording,
    show,
    warn,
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
from shorecalc_caltrans.reversal import Reversal, first_reversal

_FACTORS = (0.02, 50.0)  # the range in which the factor achieved is sought


@equation("V_O", title="Shear at O")
def net_force(F_DR: Force, F_RS: Force, FS: Ratio) -> Force:
    return F_DR - F_RS / FS


@equation("M_O", title="Moment at O")
def net_moment(M_DR: Moment, M_RS: Moment, FS: Ratio) -> Moment:
    return M_DR - M_RS / FS


@equation("E", title="Net resisting load at O", cite="Eq. 7-5-25")
def load_at_pivot(p_p: Pressure, b_p: Length, FS: Ratio, p_d: Pressure, b: Length) -> LineLoad:
    return p_p * b_p / FS - p_d * b


@equation(
    "J",
    title="Net load at the tip: retained-side passive, less excavation-side active, plus net water",
    cite="Eq. 7-5-13",
)
def load_at_tip(p_p_back: Pressure, b_p: Length, FS: Ratio, p_a_front: Pressure, u: Pressure, b: Length) -> LineLoad:
    return p_p_back * b_p / FS - (p_a_front - u) * b


@equation("Z_2", title="Length below O at which the forces balance", cite="Eq. 7-5-20")
def reversed_length(V_O: Force, E: LineLoad, J: LineLoad) -> Length:
    return 2 * V_O / (E - J)


@equation(
    "M_b", title="Moment about the tip that the loads below O resist; it equals M_O, so all balances", cite="Eq. 7-5-21"
)
def balancing_moment(V_O: Force, Z_2: Length, E: LineLoad, J: LineLoad) -> Moment:
    return -V_O * Z_2 + Z_2**2 * (2 * E - J) / 6


@equation("D", title="Embedment", cite="Eq. 7-5-24")
def embedment(z: Length, y: Length, Z_2: Length, H: Length) -> Length:
    return z + y + Z_2 - H


@equation("V_max", title="Maximum shear, where the load below O passes through zero", cite="Eq. 7-5-27")
def reversal_shear(J: LineLoad, E: LineLoad, Z_2: Length) -> Force:
    return J**2 * Z_2 / (2 * (J + E))


class _Ground:
    """The loads on the pile, and those that act at the tip once it turns back into the soil."""

    def __init__(self, limit: Equilibrium) -> None:
        self.wall, self.loads, self.limit = limit.wall, limit.loads, limit
        self.behind, self.front = limit.reverse()
        self.passive, self.rest = limit.back

    def solve(self, factor: float) -> Reversal | None:
        beam, top = Beam.under(self.loads.net(factor)), self.wall.height
        first = balance_depth(self.wall, beam.moment)
        for pivot in () if first is None else balance_depths(beam.moment, first):
            if found := first_reversal(beam, self.passive / factor + self.rest, top, pivot):
                return found
            top = pivot
        return None

    def beam(self, found: Reversal) -> Beam:
        below = Profile.through([(found.pivot, -found.E), (found.tip, found.J)])
        return Beam.under(Profile.joined([self.loads.net().clip(0.0, found.pivot), below]))

    def factor_achieved(self, toe: float) -> float | None:
        """The maximum factor at which the wall balances within the depth provided."""

        def enough(factor: float) -> bool:
            found = self.solve(factor)
            return found is not None and found.tip <= toe

        lowest, highest = _FACTORS
        if enough(highest) or not enough(lowest):
            warn(
                f"The factor of safety of the embedment lies outside the range searched, {lowest:g} to {highest:g}.",
                id="caltrans-rigorous.factor-out-of-range",
            )
            return None
        return bisect(enough, highest, lowest, 1e-9)


def _analyze(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    limit = Equilibrium(wall, pile_loads(wall, pressures))
    ground, base, factor = _Ground(limit), wall.height, options.factor_of_safety
    unity = ground.solve(1.0)
    if unity is None or limit.first_toe(unity.tip, 1.0) is None:
        raise no_balance(wall, pressures.bottom)
    factored = unity if factor == 1 else ground.solve(factor)
    beam = ground.beam(unity)
    achieved = None if wall.embedment is None else ground.factor_achieved(base + wall.embedment)
    if recording():
        solutions = {
            f"Embedment at the factor of safety of {factor:g}": (factor, factored if factor != 1 else None),
            "Embedment at a factor of safety of 1.0": (1.0, unity),
            "Factor of safety of the embedment provided": (
                achieved or 0.0,
                ground.solve(achieved) if achieved else None,
            ),
        }
        _record(ground, beam, unity, {title: (at, found) for title, (at, found) in solutions.items() if found})
    # The straight line below O may ask more of a weak layer than it has.
    toe = factored and limit.first_toe(factored.tip, factor)
    if toe and factored and toe > factored.tip:
        limit.record_required(toe, factor)
    if achieved is not None and wall.embedment is not None:
        achieved = limit.factor_achieved(base + wall.embedment, achieved)
    return PileResponse(
        required=None if toe is None else toe - base,
        factor_of_safety=factor,
        achieved_factor=achieved,
        beam=beam,
        deflection=deflection(wall, beam, unity.tip, options, symbol="D"),
    )


def spread_shear(limit: Equilibrium) -> float | None:
    """The maximum shear by this method, with its working, for a wall whose embedment another method sets."""
    ground = _Ground(limit)
    if (found := ground.solve(1.0)) is None:
        return None
    beam = ground.beam(found)
    if recording():
        heading("Shear by the rigorous method, at a factor of safety of 1.0")
        totals = record_open_forces(ground.loads.parts, [found.pivot], base=ground.wall.height)[found.pivot]
        _record_solution(ground, totals, 1.0, found)
        beam.record("Shear and moment by the rigorous method")
    return given("V_r", abs(beam.shear.peak()[1]), Force, "Maximum shear in that table")


def _record(ground: _Ground, beam: Beam, unity: Reversal, solutions: dict[str, tuple[float, Reversal]]) -> None:
    base, peak, (shear_at, shear) = ground.wall.height, beam.moment.peak()[0], beam.shear.peak()
    heading("Forces and moments")
    depths = [min(peak, unity.pivot), *(found.pivot for _, found in solutions.values())]
    sums = record_open_forces(ground.loads.parts, depths, base=base)
    note(
        "Below O the net load runs straight from E, resisting, to J at the tip, Z_2 further down. One value "
        "of y balances "
        "both the forces and the moments; the lines that follow it show that both do.",
        cite="7-5.01",
    )
    for title, (factor, found) in solutions.items():
        heading(title)
        if title.endswith("provided"):
            given("FS", factor, Ratio, "The maximum factor at which the embedment found is within that provided")
        _record_solution(ground, sums[found.pivot], factor, found)
    heading("Maximum moment and shear, at a factor of safety of 1.0")
    if peak < unity.pivot:
        sums[peak].record_root(f"The shear is zero{sums[peak].source}: F_DR − F_RS = 0", 1.0, peak, forces=True)
        sums[peak].record_value("M_max", "Maximum moment: M_DR − M_RS at that y", "net moment", peak)
    else:
        given(
            "M_max", abs(beam.moment.peak()[1]), Moment, f"Maximum moment, at {show(peak, Length)} in the table below"
        )
    if shear_at > unity.pivot + 1e-9:
        reversal_shear(unity.J, unity.E, unity.tip - unity.pivot)
    else:
        given("V_max", abs(shear), Force, f"Maximum shear, at {show(shear_at, Length)} in the table below")


def _record_solution(ground: _Ground, totals: Totals, factor: float, found: Reversal) -> None:
    loads: PileLoads = ground.loads
    pressures, (pivot, tip, E, J) = loads.pressures, found
    y = given("y", pivot - totals.start, Length, f"Place of O{totals.source}, at the depth {show(pivot, Length)}")
    sums = {
        symbol: totals.record_value(symbol, f"{which.capitalize()} above O", which, pivot)
        for symbol, which in (
            ("F_DR", "driving force"),
            ("F_RS", "resisting force"),
            ("M_DR", "driving moment"),
            ("M_RS", "resisting moment"),
        )
    }
    V = net_force(sums["F_DR"], sums["F_RS"], factor)
    net_moment(sums["M_DR"], sums["M_RS"], factor)
    parts = ", ".join(
        f"{name.lower()} {show(each.above(pivot), Pressure)}" for name, each in pressures.parts if each.above(pivot)
    )
    note(
        f"The pressures are interpolated in their tables: at O, where p_d sums {parts or 'nothing'}; and for J at the "
        f"tip, at {show(tip, Length)}."
    )
    width = loads.width.above(tip)
    upper = load_at_pivot(
        pressures.passive.above(pivot),
        loads.passive_width.above(pivot),
        factor,
        pressures.driving.above(pivot),
        loads.width.above(pivot),
    )
    if abs(upper - E) > 1e-4 * abs(J):
        given("E", E, LineLoad, "O lies on a jump in the load, so E takes the value within the jump that balances")
    at = tip + 1e-6 if (ground.passive / factor + ground.rest).above(tip) * (1 + 1e-4) < found.J else tip
    full = load_at_tip(
        ground.behind.above(at),
        loads.passive_width.above(at),
        factor,
        ground.front.above(at),
        pressures.water.above(at),
        width,
    )
    if abs(full - J) > 1e-4 * abs(J):
        given("J", J, LineLoad, "The tip just reaches stronger ground, and needs only this much of its resistance")
    Z_2 = (
        reversed_length(V, E, J) if abs(E - J) > 1e-3 * abs(J) else given("Z_2", tip - pivot, Length, "Length below O")
    )
    balancing_moment(V, Z_2, E, J)
    embedment(totals.start, y, Z_2, ground.wall.height)


RIGOROUS = EmbedmentAnalysis(
    id="caltrans-rigorous",
    title="Cantilever by the rigorous method",
    source=CALTRANS,
    options=Options,
    analyze=_analyze,
    assumptions=(
        "From a point O, at Z_2 above the tip, the net load runs straight to its value at the tip: passive behind less "
        "active in front, with the net water and without surcharge. Forces and moments both balance, and no "
        "20 % is added.",
        *ASSUMPTIONS,
    ),
    limits=(
        when(
            "layers",
            "The manual works this method for one layer only; in layered ground the straight line may cross a "
            "boundary.",
        ),
    ),
    corrections=(CORRECTION,),
)
