"""The hinge method for a braced cut, whose sheeting needs no toe."""

from shorecalc.api import (
    Beam,
    EmbedmentAnalysis,
    Force,
    Length,
    Moment,
    PileResponse,
    Pressures,
    Profile,
    Ratio,
    Wall,
    equation,
    heading,
    hinged_reactions,
    note,
    pile_deflection,
    pile_loads,
    record_loads,
    record_peaks,
    warn,
    when,
)
from shorecalc_textbook.shared import DAS, Options, below_the_cut, known_toe, one_row, record_length


@equation("M_c", title="Moment of the cantilever, at the lowest row")
def cantilever_moment(M_n: Moment, V_t: Force, L_c: Length, M_t: Moment) -> Moment:
    return M_n + V_t * L_c - M_t


@equation("T", title="Load on the row above the lowest, with that moment in its span")
def relieved(T_0: Force, M_c: Moment, L: Length) -> Force:
    return T_0 - M_c / L


@equation("T", title="Load on the lowest row", symbols={"above": "ΣT"})
def remainder(V_t: Force, above: Force) -> Force:
    return V_t - above


@equation("k", title="Share of the cantilever's load that leaves the row above with half of T_0")
def counted_share(T_0: Force, T: Force) -> Ratio:
    return 0.5 * T_0 / (T_0 - T)


def _loaded_to(wall: Wall, net: Profile, toe: float) -> float:
    """The last depth at which the net load has a moment that kicks the toe out about the lowest row.

    The finished wall leans on no toe, so there the ground below the cut holds only its own load.
    """
    base, lowest = wall.height, wall.supports[-1].depth
    top = lowest if wall.reach else base
    turning = (net.clip(top, toe) * Profile([(top, toe, (top - lowest, 1.0))])).integral()
    if turning.above(toe) > 0:
        return toe
    end = base
    while (fall := turning.first_fall(end + 1e-6)) is not None:
        end = fall
    return end


def _with_cantilever(load: Profile, depths: list[float], hinged: list[float], end: float) -> Beam:
    """`hinged` holds the loads on all rows but the lowest, with a hinge there."""
    load, lowest = load.clip(0.0, end).split([0.0, end]), depths[-1]
    free = Beam.under(load)
    total, forces = free.shear.above(end), list(hinged)
    if end > lowest + 1e-9:
        free.record("Shear and moment of the load alone, down to the cantilever's end", depths, peaks=False)
        note(
            "M_n is the load's moment at the lowest row, V_t and M_t are at the end, and L_c is the length between. "
            "T_0 is the load with a hinge at the lowest row, and L is the span above that row."
        )
        moment = cantilever_moment(free.moment.above(lowest), total, end - lowest, free.moment.above(end))
        forces[-1] = relieved(hinged[-1], moment, lowest - depths[-2])
    return Beam.under(load, list(zip(depths, [*forces, remainder(total, sum(forces))], strict=True)))


def _minimums(wall: Wall, load: Profile, hinged: list[float], beam: Beam) -> list[Beam]:
    """A cantilever relieves the row above it only as far as its load is really there."""
    depths, found = [row.depth for row in wall.supports], []
    below = beam.load.clip(wall.height, load.depths[-1])
    if below.moment(depths[-1]) < -1e-6 * abs(beam.moment.peak()[1]):
        heading("Minimum loads, with no load below the bottom of excavation")
        found.append(_with_cantilever(load, depths, hinged, wall.height))
        found[0].record("Shear and moment with no load below the bottom of excavation")
    best = max((beam, *found), key=lambda each: each.reactions[-2][1])
    if hinged[-1] > 0 and (left := best.reactions[-2][1]) < 0.5 * hinged[-1]:
        heading("Minimum load on the row above a long cantilever")
        warn(
            "The cantilever below the lowest row takes more than half the load off the row above. That row is designed "
            "for half its load with no cantilever. Consider a lower row.",
            id="braced-cut.long-cantilever",
        )
        end, share = best.load.depths[-1], counted_share(hinged[-1], left)
        lighter = load.clip(0.0, depths[-1]) + load.clip(depths[-1], end) * share
        found.append(_with_cantilever(lighter, depths, hinged, end))
        found[-1].record("Shear and moment with that share")
    return found


def _analyze(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    factor, depths = options.factor_of_safety, [row.depth for row in wall.supports]
    if len(depths) == 1:
        return one_row(wall, pressures, factor, "braced-cut")
    loads, toe, end = below_the_cut(pile_loads(wall, pressures), factor), known_toe(wall), wall.height
    load = loads.net()
    heading("Load on the pile")
    if toe > wall.height + 1e-9:
        end = _loaded_to(wall, load, toe)
        part = "row" if wall.reach else "bottom of excavation"
        record_length(toe, end, factor, f"where the net load below the {part} has no moment about the lowest row")
    record_loads(loads, end, depths)
    heading("Support loads with a hinge at the lowest row")
    hinged = hinged_reactions(load, depths)
    heading("Support loads, shear and moment, with the cantilever below the lowest row")
    beam = _with_cantilever(load, depths, hinged, end)
    deflection = pile_deflection(wall, beam, depths)
    record_peaks(beam)
    return PileResponse(
        required=0.0,
        factor_of_safety=factor,
        beam=beam,
        deflection=deflection,
        minimums=tuple(_minimums(wall, load, hinged, beam)),
        carries_toe=True,
    )


BRACED_CUT = EmbedmentAnalysis(
    id="braced-cut",
    title="Braced cut by the hinge method, with no toe",
    source=DAS,
    options=Options,
    analyze=_analyze,
    cantilever=False,
    supported=True,
    later_stages=True,
    applies=lambda wall: wall.embedment == 0,
    assumptions=(
        "The pile has a hinge at every row but the first and the lowest, and is a cantilever below the lowest. With "
        "two rows or more it requires no embedment.",
        "A stage with one row needs a toe, and is analyzed by free earth support.",
        "Deflection is the bending of each span between supports that do not move.",
    ),
    limits=(
        "Axial load may need a toe; it is a separate check.",
        when(("clay", "water"), "Basal heave and piping may need one too, and are separate checks."),
    ),
    corrections=(
        "By this program's own rule, any pile below the cut carries the net pressure there, with the passive pressure "
        "divided by the factor of safety where it outweighs the driving pressure. It is counted down to the depth at "
        "which that load has no moment about the lowest row. At stages other than the final one, it also holds as much "
        "of the cantilever as it can.",
        "By this program's own rule, load below the cut does not relieve the rows above, and no cantilever takes more "
        "than half the design load off the row above it.",
    ),
    verification=("The book was not opened. The figures agree with the statics worked in closed form.",),
)
