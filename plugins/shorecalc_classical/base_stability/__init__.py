"""Whether the bottom of excavation holds: heave, piping and uplift."""

from collections.abc import Iterator

from shorecalc.api import Check, GroundDemand, MemberCheck, NotApplicable, Source, Wall, trial, wettest, when
from shorecalc_classical.base_stability.heave import check_heave
from shorecalc_classical.base_stability.options import ID, BaseOptions
from shorecalc_classical.base_stability.water import check_piping, check_uplift


def _is_dry_sand(wall: Wall, options: BaseOptions) -> bool:
    dry = wall.ground.water_behind is None and options.piezometric_level is None
    return dry and not any(soil.is_clay for soil in wall.soils)


def _ground(wall: Wall, demand: GroundDemand, options: BaseOptions) -> Iterator[Check]:
    if wall.surface(behind=False).lowest < 0:
        raise NotApplicable("the ground in front falls away, which calls for an analysis of the slope's stability")
    cuts = [*demand.earlier, wall]

    def checks() -> Iterator[Check]:
        yield from check_heave(cuts, options)
        yield from check_piping(wettest([wall, *demand.earlier]), demand.embedment, options)
        yield from check_uplift(cuts, options)

    if all(_is_dry_sand(cut, options) for cut in cuts):
        with trial():
            idle = [check.id for check in checks() if not check.arises]
        if len(idle) == 3:  # one sentence says it for all
            yield Check.ruled_out(idle[0], "None of the three arises: there is no clay, and no water behind the wall.")
            yield from (Check.ruled_out(id, "") for id in idle[1:])
            return
    yield from checks()


BASE_STABILITY = MemberCheck(
    id=ID,
    title="Heave, piping and uplift at the bottom of excavation",
    source=Source(
        "Caltrans, Skempton (1951) and Terzaghi (1943)",
        "California Department of Transportation. Trenching and Shoring Manual, Example 10-2. Skempton, A. W. (1951). "
        "The bearing capacity of clays. Building Research Congress, London. Terzaghi, K. (1943). Theoretical Soil "
        "Mechanics. Wiley.",
    ),
    options=BaseOptions,
    ground=_ground,
    # Where the ground falls away, the core's screens name whatever arises.
    applies=lambda wall: wall.surface(behind=False).lowest >= 0,
    covers=("ground.heave", "ground.piping", "ground.uplift"),
    assumptions=(
        when(_is_dry_sand, "Each is checked only where the ground gives rise to it."),
        when(
            ("clay", "water"),
            "Each check sets the factor required, as its demand, against the factor achieved at the worst stage.",
        ),
        when(
            "clay",
            "Heave is in total stress. The embedment, free water in the cut and rising ground in front give no help.",
        ),
        when(
            "water",
            "Piping is over the whole embedment. All the head is lost in front, which holds for any width, unless a "
            "share is typed or there is linear seepage in a wide cut.",
        ),
        when(
            "water",
            "Uplift is resisted by weight alone. A layer under clay is taken as confined, at the level of the water "
            "behind unless another is given.",
        ),
    ),
    limits=(
        when("water", "The default factors for piping and uplift are this program's."),
        when(
            "clay",
            "Skempton's factor already allows for depth, so with side shear a narrow cut's factor is above Bjerrum "
            "and Eide's. A mean strength may overstate ground with a thin weak seam.",
        ),
        when("cohesion", "Only φ = 0 marks a layer as clay."),
        when("water", "Permeability is not known, so silt that confines a layer must be named."),
    ),
    corrections=(
        when("clay", "Side shear is at most half the block's weight, so that the factor stays finite and positive."),
        when(
            "clay", "The trial blocks in layered ground, and the rules for slopes and local loads, are this program's."
        ),
    ),
    verification=(
        "The heave formula and its factor of 1.5 are confirmed against paraphrases of the Caltrans manual (10-3) and "
        "GEC-4 (5.8.2.2). Skempton's factor is second-hand.",
    ),
)
