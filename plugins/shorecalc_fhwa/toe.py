"""The toe: the base reaction and the load on the shaft, against the resistance in front."""

from itertools import pairwise
from typing import Literal, NamedTuple

from shorecalc.api import (
    Beam,
    CannotStand,
    Force,
    Length,
    LineLoad,
    Moment,
    PileLoads,
    Pressure,
    Pressures,
    Profile,
    Ratio,
    Wall,
    equation,
    given,
    heading,
    note,
    option,
    options,
    recording,
    show,
    table,
    warn,
    when,
)
from shorecalc_fhwa.resistance import (
    WangReese,
    broms,
    note_broms,
    note_soft_ground,
    warn_of_typed_passive,
    within_soft_ground,
)


@options
class Options:
    toe: Literal["broms", "wang-reese"] = option(
        "broms", "Toe resistance method", help="This sets the resistance on the excavation side of a soldier pile."
    )
    factor_of_safety: Ratio = option(1.5, "Factor of safety on toe resistance", at_least=1, usual=(1, 3))
    wedge_spread: Ratio = option(
        1.0,
        when(lambda _, options: options.toe == "wang-reese", "Wedge spread ratio, α/φ"),
        above=0,
        at_most=1,
        help='This applies to "wang-reese". Use 1 in dense sand.',
    )


@equation("FS", title="Factor of safety of the toe", cite="GEC-4")
def safety_factor(F_p: Force, R: Force, F_a: Force) -> Ratio:
    return F_p / (R + F_a)


@equation("FS", title="Factor of safety against turning about the one support")
def turning_factor(M_RS: Moment, M_DR: Moment) -> Ratio:
    return M_RS / M_DR


class Toe(NamedTuple):
    """The embedment, and the maximum moment and shear below the bottom of excavation at a factor of 1.0."""

    required: float | None
    achieved_factor: float | None
    moment: float
    shear: float
    balance: float | None = None  # the depth at which the forces balance at a factor of 1.0
    resistance: Profile = Profile()


def toe_resistance(
    wall: Wall, pressures: Pressures, width: Profile, options: Options
) -> tuple[Profile, WangReese | None]:
    """The resistance per length of one pile, with the combination's factor, and any wedges that give it."""
    if wall.is_sheet:
        return pressures.passive * width, None
    # The rules mix the passive pressure with the soil's own strength, so they take it without its factor.
    if (factor := wall.combination.passive) != 1:
        pressures = pressures._replace(passive=pressures.passive / factor)
    resistance, wedges = broms(wall, pressures, width), None
    if options.toe == "wang-reese":
        wedges = WangReese(wall, pressures, width, options.wedge_spread)
        resistance = wedges.profile() + resistance.clip(wedges.end, pressures.bottom)
    return within_soft_ground(wall, pressures, width, resistance) * factor, wedges


def turning(wall: Wall, load: Profile, bottom: float) -> Profile:
    """The moment about the lowest row of the load down to each depth, from that row's hinge if it has one."""
    row = wall.supports[-1].depth
    top = row if len(wall.supports) > 1 else 0.0
    return (load.clip(top, bottom).split([top, bottom]) * Profile([(top, bottom, (top - row, 1.0))])).integral()


def solve_toe(wall: Wall, loads: PileLoads, reaction: float, options: Options) -> Toe:
    """The first depth at which the resistance is enough for a base reaction on one pile."""
    base, pressures, factor = wall.height, loads.pressures, options.factor_of_safety
    bottom, width = pressures.bottom, loads.width.clip(base, pressures.bottom)
    if wall.hangs:
        return Toe(None, None, 0.0, 0.0)
    heading("The toe")
    if reaction < -1e-3:
        warn(
            "The base reaction is negative: the toe is pushed back into the retained soil. The toe is sized for the "
            "same force toward the excavation, where the ground is weaker. Consider raising the lowest support.",
            id="fhwa.negative-base-reaction",
        )
    reaction = abs(reaction)
    resistance, wedges = toe_resistance(wall, pressures, width, options)
    resistance, driving = resistance.split([base, bottom]), loads.driving.clip(base, bottom).split([base, bottom])
    demand, capacity = driving.integral(reaction), resistance.integral()

    # With one row the pile is determinate, so its moments must balance as well as its forces.
    moments = [turning(wall, each, bottom) for each in (loads.driving, resistance) if len(wall.supports) == 1]

    def depth_for(factor: float) -> float | None:
        short = demand * factor - capacity
        found = short.first_fall(base)
        found = base if found is None and short.above(bottom) <= 0 else found
        if found is not None and moments and moments[0].above(found) * factor > moments[1].above(found):
            return short.maximum((moments[0] * factor - moments[1]).clip(base, bottom)).first_fall(found - 1e-6)
        return found

    unity, factored = depth_for(1.0), depth_for(factor)
    if unity is None:
        problem = (
            f"no embedment up to {show(bottom - base, Length)} resists the base reaction of {show(reaction, Force)}, "
            "even with a factor of safety of 1.0."
        )
        if moments:
            raise CannotStand(problem)
        note(problem[0].upper() + problem[1:])
        return Toe(None, None, 0.0, 0.0)
    provided = None if wall.embedment is None else base + wall.embedment
    marks = {"Embedment at a factor of safety of 1.0": unity}
    marks |= (
        {}
        if factored is None or factor == 1
        else {f"Embedment at a factor of safety of {factor:.2f}, with no increase": factored}
    )
    marks |= {} if provided is None else {"Embedment provided": provided}
    deepest = max(marks.values())
    warn_of_typed_passive(wall, width.below(base), deepest, wedges is not None and wedges.end > base)
    if wedges:
        wedges.warn_of_range(deepest)
    depths: list[float] = []
    if recording():
        curved = wedges is not None and wedges.end > base
        straight = resistance.clip(wedges.end if wedges else base, bottom).simplified()
        breaks = [*straight.depths, *pressures.passive.simplified().depths, *driving.simplified().depths]
        steps = [base + (deepest - base) * i / 8 for i in range(8 * curved)]
        depths = sorted({round(z, 9) for z in (base, *breaks, *steps, *marks.values()) if base <= z <= deepest})
        if wall.is_sheet:
            note("Sheet piling has the plain passive resistance: w_p is p_p times the strip's width.")
        elif wedges is None or deepest > wedges.end:
            note_broms(wall, width, deepest)
        if wedges:
            wedges.record(depths[1:], factored or unity)
        if not wall.is_sheet:
            note_soft_ground(wall, deepest)
        if not wall.is_sheet and wall.combination.passive != 1:
            note(
                f"Those rules take p_p with no factor. {wall.combination.name} then multiplies w_p by "
                f"{wall.combination.passive:.4g}, once. In the table below, p_p and w_p both have that factor."
            )
        _record_forces(base, loads, resistance, depths)
    achieved = None
    for title, depth in marks.items():
        given("D", depth - base, Length, title)
        achieved = None
        if demand.above(depth) > 0:
            achieved = safety_factor(capacity.above(depth), reaction, demand.above(depth) - reaction)
            if moments and moments[0].above(depth) * achieved > moments[1].above(depth) * (1 + 1e-9):
                note("M_RS and M_DR are the moments about the support of w_p and of the driving load, down to D.")
                achieved = turning_factor(moments[1].above(depth), moments[0].above(depth))
    shear = (demand - capacity).clip(base, unity)
    shaft = Beam((driving - resistance).clip(base, unity), shear, shear.integral())
    note(
        "At a factor of 1.0 the shear in the shaft is R + F_a − F_p. Its area, from a hinge at the bottom of "
        "excavation to the depth at which it vanishes, is the moment that a shaft with a free head would carry."
    )
    rows = [(z - base, shear.above(z), shaft.moment.above(z)) for z in depths[1:] if z <= unity + 1e-8]
    table("The shaft at a factor of 1.0", [("Depth below excavation", Length), ("V", Force), ("M", Moment)], rows)
    return Toe(
        None if factored is None else factored - base,
        None if provided is None else achieved,
        given("M_e", abs(shaft.moment.peak()[1]), Moment, "Maximum moment in the embedded length"),
        given("V_e", abs(shaft.shear.peak()[1]), Force, "Maximum shear in the embedded length"),
        unity,
        resistance,
    )


def _record_forces(base: float, loads: PileLoads, resistance: Profile, depths: list[float]) -> None:
    driving, passive = loads.driving, loads.pressures.passive
    rows = [
        (
            *(top - base, end - base, passive.above(end), driving.below(top), driving.above(end)),
            *(driving.clip(base, end).area(), resistance.below(top), resistance.above(end)),
            resistance.clip(base, end).area(),
        )
        for top, end in pairwise(depths)
    ]
    curved = any(
        abs(load.clip(top, end).area() - (load.below(top) + load.above(end)) * (end - top) / 2)
        > 1e-4 * abs(load.clip(base, end).area())
        for load in (driving, resistance)
        for top, end in pairwise(depths)
    )
    table(
        "Forces on the shaft, by depth below the bottom of excavation",
        [
            *(("From", Length), ("To", Length), ("p_p bottom", Pressure)),
            *(("w_a top", LineLoad), ("w_a bottom", LineLoad), ("F_a", Force)),
            *(("w_p top", LineLoad), ("w_p bottom", LineLoad), ("F_p", Force)),
        ],
        rows,
        note="w_a is the driving pressure times the shaft's width. F_a and F_p are the areas "
        "of w_a and w_p from the bottom of excavation to the row's bottom."
        + " Where a load is curved, trapezoids come close to them."
        * curved,
    )
