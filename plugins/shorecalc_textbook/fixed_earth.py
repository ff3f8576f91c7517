"""Fixed earth support for a wall with one row: Blum's elastic line, or his equivalent beam."""

from typing import Literal, NamedTuple

from attrs import evolve

from shorecalc.api import (
    Beam,
    CannotStand,
    EmbedmentAnalysis,
    Force,
    Length,
    Load,
    Moment,
    NotApplicable,
    PileLoads,
    PileResponse,
    Pressures,
    Profile,
    Ratio,
    RigidDeflection,
    Rigidity,
    Source,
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
    record_forces,
    record_loads,
    record_peaks,
    recording,
    show,
    trial,
    when,
)
from shorecalc_textbook.continuous_beam import continuous
from shorecalc_textbook.shared import at_factor, embedment, one_row

_FACTORS = (0.02, 50.0)  # the range in which the factor achieved is sought


@options
class Options:
    factor_of_safety: Ratio = option(1.3, "Factor of safety on passive resistance", at_least=1, usual=(1, 3))
    solution: Literal["elastic-line", "equivalent-beam"] = option(
        "elastic-line", "Solution", help="The equivalent beam has a hinge where the net pressure first resists."
    )


@equation("T", title="Support load, from the load's moment M_0 about the depth z_0, where the pile has none")
def support_load(M_0: Moment, z_0: Length, z_a: Length) -> Force:
    return M_0 / (z_0 - z_a)


@equation("B_t", title="B on the tangent at the pivot, at the support; it equals the table's B there")
def tangent(B_O: RigidDeflection, A_O: Rigidity, z_O: Length, z_a: Length) -> RigidDeflection:
    return B_O - A_O * (z_O - z_a)


@equation("z_t", title="Depth of the toe, with 20 % for the length below the pivot")
def extended(H: Length, z_O: Length) -> Length:
    return H + 1.2 * (z_O - H)


class _Fixed(NamedTuple):
    pivot: float
    hinge: float  # the depth about which moments give the support's load
    beam: Beam
    toe: float  # with the 20 %, and long enough to give the force at the pivot
    turning: Profile  # the moment that kicks out a toe at each depth, by free earth support
    clamped: bool  # False where free earth support already leaves the toe no outward slope


class _Pile:
    def __init__(self, wall: Wall, loads: PileLoads, hinged: bool) -> None:
        self.wall, self.loads, self.hinged, self.row = wall, loads, hinged, wall.supports[0].depth
        self.bottom = loads.pressures.bottom
        self.arm = Profile([(0.0, self.bottom, (-self.row, 1.0))])
        with trial():
            self.behind, self.front = loads.pressures.reverse()

    def below_pivot(self, factor: float) -> list[Load]:
        loads = self.loads
        return [
            Load(
                "Passive, retained side" + f", over {factor:.4g}" * (factor != 1),
                self.behind / factor,
                loads.passive_width,
            ),
            Load("Net water", loads.pressures.water, loads.width),
            Load("Active, excavation side", self.front, loads.width, resists=True),
        ]

    def free_toe(self, factor: float) -> tuple[float, float] | None:
        """Where the net load first resists, and the toe by free earth support: the same if it is not pushed out."""
        base, net = self.wall.height, self.loads.net(factor)
        turning = (net * self.arm).integral()
        if (resisted := base if net.below(base) <= 0 else net.first_fall(base)) is None:
            return None
        toe = resisted if turning.above(resisted) <= 0 else turning.first_fall(base)
        return None if toe is None else (resisted, toe)

    def solve(self, factor: float) -> _Fixed | None:
        if (found := self.free_toe(factor)) is None:
            return None
        (resisted, free_toe), net, row = found, self.loads.net(factor), self.row
        free = Beam.under(net)
        if self.hinged:
            lack = free.moment - self.arm * (free.moment.above(resisted) / (resisted - row))
        else:  # the support's offset from the tangent at a pivot that has no moment
            bending = free.bending
            lack = bending - Profile.constant(bending.above(row), 0.0, self.bottom)
            lack += (free.moment * self.arm / 3 - free.moment.integral()) * self.arm
        clamped = free_toe > resisted and lack.above(free_toe) > 0
        if (pivot := lack.first_fall(free_toe) if clamped else free_toe) is None:
            return None
        hinge = resisted if self.hinged and clamped else pivot
        beam = Beam.under(net.clip(0.0, pivot), [(row, free.moment.above(hinge) / (hinge - row))])
        toe: float | None = self.wall.height + 1.2 * (pivot - self.wall.height)
        if clamped and (needed := -beam.shear.above(pivot)) > 0:
            back = sum((x.pressure * x.width * (-1 if x.resists else 1) for x in self.below_pivot(factor)), Profile())
            left = (back.clip(pivot, self.bottom) * -1.0).integral(needed)
            toe = toe if left.above(toe or 0.0) <= 0 else left.first_fall(toe or 0.0)
        turning = (net * self.arm).integral()
        if toe is not None and turning.above(toe) > 1e-6:
            toe = turning.first_fall(toe)
        return None if toe is None or toe > self.bottom else _Fixed(pivot, hinge, beam, toe, turning, clamped)

    def factor_achieved(self, toe: float) -> float:
        def enough(factor: float) -> bool:
            found = self.solve(factor)
            return found is not None and found.toe <= toe and found.turning.above(toe) <= 1e-6

        lowest, highest = _FACTORS
        return highest if enough(highest) else bisect(enough, highest, lowest, 1e-10) if enough(lowest) else 0.0

    def record(self, found: _Fixed, factor: float) -> None:
        if not recording():
            return
        (pivot, hinge, beam, toe, _, clamped), row, base = found, self.row, self.wall.height
        if factor != 1:
            note(f"The passive pressure in this table is divided by {factor:.4g}.")
        record_loads(at_factor(self.loads, factor), pivot, [row, hinge])
        free = Beam.under(beam.load)
        free.record("Shear and moment of the load alone, with no support", [hinge], peaks=False)
        support_load(free.moment.above(hinge), hinge, row)
        beam.record("Shear and moment down to the pivot", [hinge], bending=clamped and not self.hinged)
        given("z_O", pivot, Length, "Depth of the pivot, where the moment is zero")
        if not clamped:
            note("The load above the support leaves the toe nothing to fix, so the pivot is the free earth toe.")
        elif not self.hinged:
            tangent(beam.bending.above(pivot), beam.moment.integral().above(pivot), pivot, row)
        usual = extended(base, pivot)
        if clamped:
            given("R", -beam.shear.above(pivot), Force, "Force at the pivot, which the forces below it must reach")
            record_forces("Forces below the pivot", self.below_pivot(factor), pivot, toe, pivot, arm="below")
        if toe > usual + 1e-9:
            given("z_t", toe, Length, "The first deeper toe that gives R, and holds by free earth support")
        embedment(toe, base)


def _analyze(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    factor, base = options.factor_of_safety, wall.height
    if len(wall.supports) > 1:
        if not wall.reach:
            raise NotApplicable('it is for a wall with one row; use "continuous-beam"')
        note("This stage has more than one support, and is analyzed as a continuous beam.")
        return continuous(wall, pressures, factor)
    if wall.embedment == 0:
        return one_row(wall, pressures, factor, "fixed-earth")
    with trial():
        pile = _Pile(wall, pile_loads(wall, pressures), options.solution == "equivalent-beam")
    if (free := pile.free_toe(1.0)) and free[0] == free[1]:
        return _pushed_back(pile, factor)
    pile_loads(wall, pressures)
    if (unity := pile.solve(1.0)) is None:
        raise CannotStand(
            f"no embedment up to {show(pressures.bottom - base, Length)} fixes the toe, even with a factor of safety "
            "of 1.0." + ' Free earth support ("continuous-beam") asks less of the ground.' * bool(free)
        )
    if recording():
        pressures.reverse()
    safe, achieved = _embedments(pile, factor)
    heading("Support load, shear and moment, at a factor of safety of 1.0")
    pile.record(unity, 1.0)
    deflection = pile_deflection(wall, unity.beam, [pile.row, unity.pivot])
    record_peaks(unity.beam)
    return PileResponse(
        required=None if safe is None else safe.toe - base,
        balanced_at=None if safe is None else safe.pivot - base,
        factor_of_safety=factor,
        achieved_factor=achieved,
        beam=unity.beam,
        deflection=deflection,
    )


def _embedments(pile: _Pile, factor: float) -> tuple[_Fixed | None, float | None]:
    """The solution at the factor of safety, and the factor that a typed embedment achieves."""
    if (safe := pile.solve(factor)) and factor != 1:
        heading(f"Embedment at the factor of safety of {factor:g}")
        pile.record(safe, factor)
    if pile.wall.embedment is None:
        return safe, None
    achieved = pile.factor_achieved(pile.wall.height + pile.wall.embedment)
    heading("Factor of safety of the embedment provided")
    note(f"It is sought from {_FACTORS[0]:g} to {_FACTORS[1]:g}, and is no more than free earth support gives.")
    given("FS", achieved, Ratio, "The maximum factor at which the toe is fixed within the embedment provided")
    if recording() and achieved and (found := pile.solve(achieved)):
        pile.record(found, achieved)
    return safe, achieved


def _pushed_back(pile: _Pile, factor: float) -> PileResponse:
    """A toe that moves back has no fixity. Free earth support gives the forces, and checks the top turning out."""
    own = one_row(pile.wall, pile.loads.pressures, factor, "fixed-earth")
    if recording():
        pile.loads.pressures.reverse()
    if factor == 1 and (unity := pile.solve(1.0)):
        pile.record(unity, 1.0)
    safe, achieved = _embedments(pile, factor)
    if achieved is not None and own.achieved_factor is not None:
        achieved = min(achieved, own.achieved_factor)
    return evolve(own, required=None if safe is None else safe.toe - pile.wall.height, achieved_factor=achieved)


FIXED_EARTH = EmbedmentAnalysis(
    id="fixed-earth",
    title="Wall with one row by fixed earth support",
    source=Source("Blum (1931)", "Blum, H. (1931). Einspannungsverhältnisse bei Bohlwerken. Ernst & Sohn, Berlin."),
    options=Options,
    analyze=_analyze,
    cantilever=False,
    supported=True,
    later_stages=True,
    assumptions=(
        "The pile does not move at the support, and has no deflection, slope or moment at a pivot. One force R there "
        "stands for the ground below, and the embedment is 1.2 times the depth of the pivot.",
        when(
            lambda _, options: options.solution == "equivalent-beam",
            "The equivalent beam puts a hinge where the net pressure first resists, in place of the condition on "
            "slope.",
        ),
        "The factor of safety divides the passive resistance and sets the embedment. The support load, shear and "
        "moment come from a second solution at a factor of 1.0.",
        when("rows", "A later stage with more than one support is analyzed as a continuous beam."),
    ),
    limits=(
        "Fixity needs a flexible pile in firm ground. A stiff pile, or one in loose sand or in clay that creeps, takes "
        "a moment and a support load nearer those of free earth support.",
    ),
    corrections=(
        "By this program's own rule, the toe goes deeper where the 20 % cannot give R, and must also hold by free "
        "earth support at the same factor of safety.",
    ),
    verification=("The original was not opened. The figures agree with the elastic line worked in closed form.",),
)
