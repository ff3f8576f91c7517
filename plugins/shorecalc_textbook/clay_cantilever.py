"""The classical cantilever in clay: a net resistance of 4c − q in front, and 4c + q behind the toe."""

from typing import NamedTuple

from shorecalc.api import (
    Beam,
    CannotStand,
    EmbedmentAnalysis,
    Force,
    Length,
    LineLoad,
    Moment,
    NotApplicable,
    PileResponse,
    Pressure,
    Pressures,
    Profile,
    Ratio,
    Wall,
    bisect,
    equation,
    given,
    heading,
    note,
    option,
    options,
    pile_deflection,
    pile_loads,
    record_loads,
    record_peaks,
    recording,
    resisting_share,
    show,
    total_stress,
    when,
)
from shorecalc_textbook.shared import DAS, embedment, known_toe


@options
class Options:
    factor_of_safety: Ratio = option(1.5, "Factor of safety on the clay's strength", at_least=1, usual=(1, 3))


@equation("q", title="Vertical stress at the bottom of excavation", symbols={"soil": "Σγh"})
def overburden(k_q: Ratio, soil: Pressure, q_s: Pressure, k_f: Ratio, u_f: Pressure) -> Pressure:
    return k_q * (soil + q_s) - k_f * u_f


@equation("r", title="Resistance of the clay, 4c, with arching on its passive half only")
def resistance(k_p: Ratio, c: Pressure, b: Length, b_p: Length) -> LineLoad:
    return k_p * 2 * c * (b + b_p)


@equation("w", title="Net load below the bottom of excavation, before any other surcharge")
def net_load(q: Pressure, b: Length, r: LineLoad, FS: Ratio) -> LineLoad:
    return q * b - r / FS


@equation("L", title="Length above the toe over which the resistance reverses, from the forces")
def reversed_length(V_t: Force, r: LineLoad, FS: Ratio) -> Length:
    return -V_t * FS / r


@equation("M_r", title="Moment of the reversal about the toe; it cancels M_t, so all balances")
def reversal_moment(r: LineLoad, L: Length, FS: Ratio) -> Moment:
    return r * L**2 / (3 * FS)


class _Clay(NamedTuple):
    base: float
    bottom: float
    driving: Profile  # on one pile
    q: float
    b: float
    r: float

    def free(self, factor: float) -> Beam:
        """With no reversal."""
        return Beam.under(self.driving - Profile.constant(self.r / factor, self.base, self.bottom))

    def toe(self, factor: float) -> float | None:
        if self.r / factor <= self.q * self.b:
            return None
        free = self.free(factor)
        return (free.moment + free.shear * free.shear * (factor / (3 * self.r))).first_fall(self.base)

    def beam(self, toe: float, factor: float) -> Beam:
        free = self.free(factor).clip(toe)
        net_load(self.q, self.b, self.r, factor)
        given("z_t", toe, Length, "Depth of the toe at which the forces and the moments both balance")
        free.record("Shear and moment with no reversal; V_t and M_t are those at the toe", peaks=False)
        length = reversed_length(free.shear.above(toe), self.r, factor)
        reversal_moment(self.r, length, factor)
        embedment(toe, self.base)
        return Beam.under(free.load + Profile.through([(toe - length, 0.0), (toe, 2 * self.r / factor)]))

    def factor_achieved(self, toe: float) -> float:
        def enough(factor: float) -> bool:
            return (found := self.toe(factor)) is not None and found <= toe

        highest = self.r / max(self.q * self.b, 1e-6 * self.r)
        return bisect(enough, highest, 0.01) if enough(0.01) else 0.0


def _require_one_clay(wall: Wall, toe: float) -> None:
    first = wall.soil_at(wall.height)
    for soil, _, _ in wall.layers(wall.height, max(toe, wall.height + 1e-3)):
        typed = soil.ka is not None or soil.kp is not None or soil.passive_pressure is not None
        fluid = soil.has_fluid_pressure(passive=True) or soil.has_fluid_pressure(passive=False)
        if wall.backfill or not soil.is_clay or soil.cohesion != first.cohesion or typed or fluid:
            raise NotApplicable(
                "it needs one clay (φ = 0, with no typed pressures) from the bottom of excavation to the toe, and "
                f'{"the backfill" if wall.backfill else f"layer {soil.number}"} is not that; use "caltrans-rigorous"'
            )


def _require_plain(wall: Wall) -> None:
    ground = wall.ground
    if ground.slope_behind or ground.slope_in_front or ground.surface_behind or ground.surface_in_front:
        raise NotApplicable("it is for level ground on both sides")
    if ground.ignore_passive or ground.max_passive is not None:
        raise NotApplicable("it has a resistance of its own, without ground.ignore_passive or ground.max_passive")
    if wall.combination.limit_state == "seismic":
        raise NotApplicable("it has no term for an earthquake")


def _clay(wall: Wall, pressures: Pressures) -> _Clay:
    loads, base, bottom, by = pile_loads(wall, pressures), wall.height, pressures.bottom, wall.combination
    b, b_p = loads.width.below(base), loads.passive_width.below(base)
    record_loads(loads, base)
    heading("Net load in the clay")
    note(
        "The weight of the clay below the bottom of excavation acts on both sides and cancels. q_s is the uniform "
        "surcharge, and u_f the pressure of free water on the bottom of excavation. k_q is the combination's maximum "
        "load factor, and k_f and k_p are its factors on that water and on the passive pressure."
    )
    level = wall.water_in_front
    pool = 0.0 if level is None else max(base - level, 0.0) * wall.ground.water_unit_weight
    factors = [getattr(by, load.category) for load in wall.surcharges if load.is_uniform]
    weight = given("Σγh", total_stress(wall, base), Pressure, "Soil weight above the bottom of excavation")
    q = overburden(max(by.earth, by.water, *factors), weight, wall.uniform_surcharge(base), by.front, pool)
    others = sum((each for _, each in pressures.surcharges), Profile()).clip(base, bottom)
    driving = loads.driving.clip(0.0, base) + (Profile.constant(q, base, bottom) + others) * b
    return _Clay(base, bottom, driving, q, b, resistance(by.passive, wall.soil_at(base).cohesion, b, b_p))


def _analyze(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    base, factor = wall.height, options.factor_of_safety
    _require_plain(wall)
    _require_one_clay(wall, base)
    clay = _clay(wall, pressures)
    if Beam.under(clay.driving).moment.above(base) <= 0:
        raise NotApplicable("the net load above the bottom of excavation pushes the wall back into the soil")
    unity, safe = clay.toe(1.0), clay.toe(factor)
    if unity is None or resisting_share(wall, wall.soil_at(base)) < 1:
        raise CannotStand(f"no embedment up to {show(clay.bottom - base, Length)} in this clay balances it.")
    _require_one_clay(wall, max(base + wall.embedment_factor * ((safe or unity) - base), known_toe(wall)))
    if safe and factor != 1:
        heading(f"Embedment at the factor of safety of {factor:g}")
        clay.beam(safe, factor)
    achieved = None if wall.embedment is None else clay.factor_achieved(base + wall.embedment)
    if achieved and recording() and (toe := clay.toe(achieved)):
        heading("Factor of safety of the embedment provided")
        clay.beam(toe, given("FS", achieved, Ratio, "The factor at which the embedment found is that provided"))
    heading("Shear and moment, at a factor of safety of 1.0")
    beam = clay.beam(unity, 1.0)
    note("Over the length L the reversal adds a load that grows from zero to 2r at the toe.")
    deflection = pile_deflection(wall, beam, [base + 0.25 * (unity - base), unity])
    record_peaks(beam)
    return PileResponse(
        required=None if safe is None else safe - base,
        factor_of_safety=factor,
        achieved_factor=achieved,
        beam=beam,
        deflection=deflection,
    )


CLAY_CANTILEVER = EmbedmentAnalysis(
    id="clay-cantilever",
    title="Cantilever in clay by the classical method",
    source=DAS,
    options=Options,
    analyze=_analyze,
    assumptions=(
        "Below the bottom of excavation the clay is undrained, and its net resistance is 4c − q, where q is the "
        "vertical stress at that level. Near the toe it reverses along a straight line to 4c + q.",
        "The factor of safety divides c below the bottom of excavation, and sets the embedment. Shear, moment and "
        "deflection come from a second solution at a factor of 1.0.",
        "Deflection is the pile's bending alone, and is zero at the toe and at a quarter of the embedment.",
    ),
    limits=(
        when("full", "It takes level ground, any soil in the cut, and one clay below it. It declines other ground."),
        "Where 2c exceeds q, 4c − q counts on tension between the clay and the pile, which the Caltrans methods leave "
        "out. It is for the short term only.",
    ),
    corrections=(
        "The default factor of safety of 1.5 is this program's own.",
        when("full", "To add a share to the depth instead, set it to 1 and give wall.embedment_factor."),
        when(
            ("soldier-piles", "load-factors"),
            "By this program's own rule, arching on a soldier pile widens only the passive 2c and never the "
            "overburden, and a combination puts its maximum load factor on all of q.",
        ),
    ),
    verification=(
        "The book was not opened. The figures agree with a worked example of the method in public course notes.",
    ),
)
