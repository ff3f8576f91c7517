"""The axial capacity of the wall in the ground: section 5.6."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from shorecalc.api import (
    Check,
    Demands,
    Force,
    Length,
    MemberCheck,
    Soil,
    Wall,
    bad_option,
    bisect,
    given,
    note,
    show,
    specify,
    trial,
    warn,
    when,
)
from shorecalc_fhwa.axial_options import AxialOptions, Part, factor_of_safety, is_typed, typed_resistance
from shorecalc_fhwa.bearing import Bearing, is_shaft, tip_zone
from shorecalc_fhwa.source import GEC_4

_ID, _TITLE = "pile.axial_capacity", "Axial capacity in the ground"
_STEP = 0.5  # m, of the search for the embedment
_FURTHEST = 30.0  # m beyond the toe, of the same search
_PARTS: dict[Part, str] = {"shaft": "skin friction", "tip": "end bearing"}


def _check(wall: Wall, demands: Demands, settings: AxialOptions) -> Iterator[Check]:
    load, embedment = demands.axial_load, demands.embedment
    if not load:
        return
    for part in () if is_shaft(wall) else _PARTS:
        if not is_typed(wall, settings, part):
            problem = "This is missing. It is worked out only for a pile in a hole filled with concrete or lean mix."
            fix = "Give unit_shaft_resistance and unit_tip_resistance from the geotechnical report; either may be 0."
            raise bad_option("fhwa-axial", f"unit_{part}_resistance", problem, fix)
    if embedment is None:
        yield Check.failed(_ID, _TITLE, "The analysis found no embedment at which to check it.")
        return
    zone = tip_zone(wall)
    bearing = Bearing(wall, settings, wall.height + embedment + _FURTHEST + 1)
    given("P", load, Force, "Compression on the strip" if wall.is_sheet else "Compression on one pile")
    given("D", embedment, Length, "Embedment provided" if wall.embedment else "Embedment that the lateral loads need")
    if settings.ignore_shaft:
        note(f"The top {show(settings.ignore_shaft, Length)} below the bottom of excavation has no skin friction.")
    if wall.pile.backfill_above not in (None, wall.pile.backfill):
        note(f"Only the {wall.pile.backfill} backfill, below the final bottom of excavation, carries load.")
    _state_factors(wall, settings, wall.height + embedment + zone)
    capacity = bearing.allowable(embedment)
    _warn_of_range(wall, settings, wall.height + embedment + zone)
    with trial():
        needed = _embedment_needed(bearing, load, embedment, zone)
    if needed is None:
        reason = "No deeper toe in the layers described carries the load. Use a larger pile, or flatter anchors."
    else:
        reason = f"The axial load needs an embedment of {show(needed, Length)}. Set wall.embedment to more than that."
        if needed:
            given("D_a", needed, Length, "Embedment at which Q_a reaches P, by trial of the same working")
            specify("pile.axial_embedment", "Embedment for axial load alone", needed, Length, found=True)
        else:
            note("The tip alone could carry the load.")
    yield Check(_ID, _TITLE, load, capacity, Force, cite="5.6", reason=reason, embedment=needed)


def _state_factors(wall: Wall, settings: AxialOptions, bottom: float) -> None:
    """Says what is done to each typed unit resistance."""
    soils = [layer.soil for layer in wall.layers(wall.height, bottom)]
    for part, name in _PARTS.items():
        factor, key = getattr(settings, f"{part}_factor"), f"options.fhwa-axial.{part}_factor"
        typed = [soil for soil in soils if typed_resistance(soil, settings, part)]
        if factor == 1 and is_typed(wall, settings, part):
            specify(f"pile.{part}_basis", name.capitalize(), f"allowable, as typed ({part}_factor = 1)")
            note(f"The typed {name} is allowable, so FS = 1. Any that is worked out here keeps GEC-4's factor.")
        elif factor == 1:
            warn(
                f"{key} = 1 leaves GEC-4's ultimate {name} with no factor of safety. Type the report's allowable "
                f"unit_{part}_resistance, or remove the factor.",
                id="fhwa-axial.no-factor",
            )
        elif factor is None and typed:
            factors = sorted({factor_of_safety(wall, settings, soil, part, computed=False) for soil in typed})
            warn(
                f"The typed {name} is taken as ultimate, and divided by the default factor of safety, "
                f"{' or '.join(f'{each:g}' for each in factors)}. If it is allowable, set {key} = 1.",
                id=f"fhwa-axial.default-{part}-factor",
            )


def _all_typed(soil: Soil, settings: AxialOptions) -> bool:
    return all(typed_resistance(soil, settings, part) is not None for part in _PARTS)


def _embedment_needed(bearing: Bearing, load: float, embedment: float, zone: float) -> float | None:
    """The start of the range of embedments that serve: the range that holds this one, or else the next below it."""
    wall, settings = bearing.wall, bearing.settings

    def serves(depth: float) -> bool:
        return bearing.allowable(depth) >= load

    deepest = embedment + _FURTHEST
    depths = {embedment, *(_STEP * place for place in range(int(deepest / _STEP)))}
    for soil, top, _ in wall.layers(wall.height, wall.height + deepest + zone):
        # The resistance jumps where a layer comes within reach of the tip, and where the tip enters it.
        depths |= {top - wall.height - reach + side for reach in (0.0, zone) for side in (-1e-6, 1e-6)}
        has_rule = is_shaft(wall) and not soil.rock and (soil.is_clay or soil.spt_n is not None)
        if not has_rule and not _all_typed(soil, settings):
            deepest = min(deepest, top - wall.height - zone)
    if serves(embedment):
        upward = pairwise(sorted((depth for depth in depths if 0 <= depth <= embedment), reverse=True))
        return next((bisect(serves, upper, lower, 1e-4) for lower, upper in upward if not serves(upper)), 0.0)
    downward = pairwise(sorted(depth for depth in depths if embedment <= depth < deepest))
    return next((bisect(serves, upper, lower, 1e-4) for upper, lower in downward if serves(lower)), None)


def _warn_of_range(wall: Wall, settings: AxialOptions, bottom: float) -> None:
    if wall.surface(behind=False).lowest < 0:
        warn(
            "The axial capacity takes the ground in front as level, and is overstated where it falls away.",
            id="fhwa-axial.sloping-ground",
        )
    for soil, _, _ in wall.layers(wall.height, bottom):
        if soil.rock or _all_typed(soil, settings):
            continue
        if soil.is_clay and not 24e3 <= soil.cohesion <= 150e3:
            warn(
                f"Layer {soil.number} is outside the strengths, 24 to 150 kPa (500 to 3,100 psf), for which the axial "
                "resistance of clay is relied on here. Give unit resistances from the geotechnical report.",
                id="fhwa-axial.clay-strength-range",
            )
        elif soil.cohesion and not soil.is_clay:
            warn(
                f"For axial capacity, layer {soil.number} is taken as sand. If it is clay, give unit resistances.",
                id="fhwa-axial.layer-taken-as-sand",
            )


def _is_layered_below(wall: Wall, _: object) -> bool:
    return len(list(wall.layers(wall.height, inf))) > 1


AXIAL = MemberCheck(
    id="fhwa-axial",
    title="Axial capacity of the pile",
    source=GEC_4,
    options=AxialOptions,
    pile=_check,
    applies=lambda wall: bool(wall.pile.axial_load) or any(x.pulls and x.inclination for x in wall.supports),
    covers=(_ID,),
    assumptions=(
        when("full", "The pile below the bottom of excavation carries the whole load."),
        when(lambda wall, _: not wall.pile.axial_load, "The wall's own weight is not counted."),
        when(lambda wall, _: wall.pile.axial_load, "The wall's own weight counts only in the additional axial load."),
        when("clay", "A layer of soil is clay where φ = 0, and otherwise sand."),
        when("sand", "N is the uncorrected blow count."),
    ),
    limits=(
        when(
            ("sheet-piling", lambda wall, _: not wall.pile.hole_diameter or wall.pile.backfill == "granular"),
            "Driven piles, piles in granular backfill and sheet piles need typed unit resistances.",
        ),
        when("rock", "Rock needs typed unit resistances."),
        "Settlement and downdrag are not checked.",
        when("sand", "The tip's resistance in sand needs a settlement of about 5 % of B."),
    ),
    corrections=(
        when(
            "sand",
            when(
                lambda _, options: options.beta_depth == "mean",
                "z in β is (H + D)/2, as in Example 1; section 5.6.4.2 measures it from the top of the wall, which "
                "gives less.",
            ),
        ),
        when(_is_layered_below, "The tip takes the weakest layer within two diameters, not the average."),
        when(lambda wall, _: any((x.spt_n or 0) > 50 for x in wall.soils), "N is at most 50."),
        when("clay", "The clay's adhesion is at most 0.55 S_u."),
        when(
            lambda _, options: 1 in (options.shaft_factor, options.tip_factor),
            "A factor of 1 applies only to typed resistances, where there are any. The rest keep GEC-4's factors.",
        ),
    ),
    verification=(
        "Only the rules for sand are verified by a published example. The rest were read in a digest of GEC-4.",
    ),
)
