"""A pile that is continuous over all its supports."""

from collections.abc import Sequence

from attrs import evolve

from shorecalc.api import (
    Beam,
    CannotStand,
    EmbedmentAnalysis,
    Force,
    Length,
    PileLoads,
    PileResponse,
    Pressures,
    Ratio,
    RigidDeflection,
    Source,
    Wall,
    bisect,
    equation,
    given,
    heading,
    note,
    pile_deflection,
    pile_loads,
    record_loads,
    record_peaks,
    recording,
    show,
    table,
    when,
)
from shorecalc_textbook.shared import Options, at_factor, below_the_cut, embedment, known_toe, one_row, record_length
from shorecalc_textbook.three_moments import Continuous


@equation("FS", title="Factor of safety achieved")
def safety_factor(R_p: Force, R_d: Force) -> Ratio:
    return R_p / R_d


def _balance(wall: Wall, solver: Continuous, rows: Sequence[float], bottom: float) -> tuple[float, bool] | None:
    """The toe's depth, and whether a pin there carries nothing. If the toe is never pushed out, it does carry."""
    base, net = wall.height, solver.load
    short = base if net.below(base) <= 0 else net.first_fall(base)
    if short is None or short >= bottom:
        return None
    if short < rows[-1] + 1e-4 or solver.pin(rows, short) <= 0:
        return short, False
    toes, depth = {bottom, *net.depths}, short
    while depth < bottom:
        toes.add(depth := depth + max(0.05 * (depth - base), 0.05))
    for toe in sorted([each for each in toes if short < each <= bottom]):
        if solver.pin(rows, toe) <= 0:
            return bisect(lambda z: solver.pin(rows, z) <= 0, short, toe), True
        short = toe
    return None


def _record_fit(beam: Beam, fixed: Sequence[float], *, tabled: bool = False) -> None:
    """Shows that the support loads are right. `tabled` if the beam's integrals are already written."""
    if not recording():
        return
    if not tabled:
        beam.record("Shear, moment and their integrals", fixed, bending=True)
    if len(fixed) < 3:
        return
    bent = [beam.bending.above(depth) for depth in fixed]
    slope = (bent[-1] - bent[0]) / (fixed[-1] - fixed[0])
    table(
        "No deflection at any support",
        [("Depth, z", Length), ("B", RigidDeflection), ("Straight line", RigidDeflection)],
        [(z, B, bent[0] + slope * (z - fixed[0])) for z, B in zip(fixed, bent, strict=True)],
        note="The support loads solve the three-moment equations. EI times the deflection is B less the straight line "
        "through its first and last values here. The two agree at each depth, and the moment is zero at the pile's "
        "end; only these loads give both.",
    )


def _record_toe(wall: Wall, loads: PileLoads, solver: Continuous, found: tuple[float, bool], factor: float) -> None:
    rows, (toe, balanced) = [row.depth for row in wall.supports], found
    heading(f"Embedment at a factor of safety of {factor:g}")
    note(f"The passive pressure in this table is divided by {factor:g}.")
    record_loads(at_factor(loads, factor), toe, rows)
    if balanced:
        _record_fit(solver.beam(rows, toe), [*rows, toe])
        given("z_t", toe, Length, "Depth of the toe: the shear, the moment and the deflection are all zero there")
    else:
        given("z_t", toe, Length, "Depth at which the net load first resists; the toe is not pushed out there")
    embedment(toe, wall.height)


def _achieved(wall: Wall, loads: PileLoads, rows: Sequence[float], toe: float) -> float | None:
    heading("Factor of safety of the embedment provided")
    note("A pin at the toe provided takes R_d from the driving pressures alone, and R_p from the passive alone.")
    record_loads(loads, toe, rows)
    forces = []
    for symbol, name, load in (("R_d", "driving", loads.driving), ("R_p", "passive", loads.resisting)):
        solver = Continuous(load.split([0.0, toe]))
        if recording():
            note(f"Under the {name} pressures alone, taken as positive:")
            _record_fit(solver.beam(rows, toe, pinned=True), [*rows, toe])
        forces.append(given(symbol, solver.pin(rows, toe), Force, "Load on the pin: the shear at the toe"))
    return safety_factor(forces[1], forces[0]) if forces[0] > 0 else None


def _forces(
    wall: Wall, solver: Continuous, end: float, balanced: bool, factor: float, required: float | None
) -> PileResponse:
    rows = [row.depth for row in wall.supports]
    beam = solver.beam(rows, end)
    deflection = pile_deflection(wall, beam, rows)
    _record_fit(beam, [*rows, end] if balanced else rows, tabled=deflection is not None)
    record_peaks(beam)
    minimums = []
    if not balanced and end > max(wall.height, rows[-1] + 1e-4) and solver.pin(rows, end) < 0:
        heading("Minimum loads, with the toe held")
        note("The toe moves back into the soil, so the rows and the pile are also designed for a pin there.")
        minimums.append(solver.beam(rows, end, pinned=True))
        _record_fit(minimums[0], [*rows, end])
    return PileResponse(
        required=required, factor_of_safety=factor, beam=beam, deflection=deflection, minimums=tuple(minimums)
    )


def _without_toe(wall: Wall, loads: PileLoads, factor: float) -> PileResponse:
    rows, toe, loads = [row.depth for row in wall.supports], known_toe(wall), below_the_cut(loads, factor)
    solver = Continuous(loads.net())
    end, balanced = _balance(wall, solver, rows, toe) or (toe, False)
    if end < toe and solver.pin(rows, toe) > 0:  # deeper ground drives the pile again
        end, balanced = toe, False
    heading("Support loads, shear and moment, with a cantilever below the lowest support")
    if toe > wall.height + 1e-9:
        record_length(toe, end, factor, "where the pile is no longer pushed out")
    record_loads(loads, end, rows)
    return evolve(_forces(wall, solver, end, balanced, factor, 0.0), carries_toe=True)


def continuous(wall: Wall, pressures: Pressures, factor: float) -> PileResponse:
    """A stage with two supports or more."""
    loads, base, rows = pile_loads(wall, pressures), wall.height, [row.depth for row in wall.supports]
    if wall.embedment == 0 or wall.toeless or rows[-1] > base - 1e-6:
        return _without_toe(wall, loads, factor)
    solver, reduced = Continuous(loads.net()), Continuous(loads.net(factor))
    if (unity := _balance(wall, solver, rows, pressures.bottom)) is None:
        raise CannotStand(
            f"no embedment up to {show(pressures.bottom - base, Length)} holds the toe, even with a factor of safety "
            "of 1.0."
        )
    safe = unity if factor == 1 else _balance(wall, reduced, rows, pressures.bottom)
    if safe and recording():
        _record_toe(wall, loads, reduced, safe, factor)
    achieved = None if wall.embedment is None else _achieved(wall, loads, rows, base + wall.embedment)
    heading("Support loads, shear and moment, at a factor of safety of 1.0")
    given("z_t", unity[0], Length, "Depth of the toe at that factor")
    record_loads(loads, unity[0], rows)
    required = None if safe is None else safe[0] - base
    return evolve(_forces(wall, solver, *unity, factor, required), achieved_factor=achieved)


def _analyze(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    if len(wall.supports) == 1:
        return one_row(wall, pressures, options.factor_of_safety, "continuous-beam")
    return continuous(wall, pressures, options.factor_of_safety)


CONTINUOUS_BEAM = EmbedmentAnalysis(
    id="continuous-beam",
    title="Supported wall as a continuous beam",
    source=Source(
        "The three-moment equations", "Clapeyron's theorem of three moments, as in any text on structural analysis."
    ),
    options=Options,
    analyze=_analyze,
    cantilever=False,
    supported=True,
    later_stages=True,
    assumptions=(
        "The pile has a constant EI and no hinges, and its supports do not move. The toe is at the depth where a pin "
        "would carry nothing.",
        when("one-row", "With one row this is free earth support."),
        "The factor of safety divides the passive resistance and sets the embedment. Support loads, shear and moment "
        "come from a second solution at a factor of 1.0.",
        when(
            lambda wall, _: (
                wall.embedment == 0
                or wall.hanging_toe
                or wall.later
                or any(row.depth >= wall.height - 1e-6 for row in wall.supports)
            ),
            "With an embedment of 0, or a support at the bottom of excavation, the pile is a cantilever below the "
            "lowest support and requires no embedment.",
        ),
    ),
    limits=(
        "Each stage starts from a straight pile, though a real row is installed on one that has already moved. Rows "
        'close together are sensitive to that; compare "beam-springs".',
        "The toe counts on the moment at the lowest row, so it is usually shorter than with a hinge there.",
    ),
    corrections=(
        "By this program's own rule, the toe reaches at least the depth at which the net load first resists.",
        "By this program's own rule, where no embedment is required, any pile below the cut carries the net pressure "
        "there, with the passive pressure divided by the factor of safety where it outweighs the driving pressure.",
    ),
)
