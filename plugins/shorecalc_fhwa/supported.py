"""Support loads and moments by the tributary area method and by the hinge method."""

from itertools import pairwise

from shorecalc.api import (
    Beam,
    Check,
    EmbedmentAnalysis,
    Force,
    Length,
    LineLoad,
    Moment,
    NotApplicable,
    PileLoads,
    PileResponse,
    Pressures,
    Profile,
    SectionModulus,
    Stress,
    Wall,
    equation,
    given,
    heading,
    hinged_reactions,
    loaded_width,
    note,
    pile_deflection,
    record_loads,
    recording,
    repeat,
    show,
    table,
    trial,
    warn,
    when,
)
from shorecalc_fhwa.source import GEC_4
from shorecalc_fhwa.toe import Options, solve_toe
from shorecalc_fhwa.weak_base import Design, hangs, on_weak_base


@equation("M", title="Moment in a span, from its maximum load", cite="GEC-4")
def span_moment(w: LineLoad, L: Length) -> Moment:
    return w * L**2 / 10


@equation("R", title="Base reaction", cite="GEC-4", symbols={"load": "Σw h", "held": "ΣT"})
def base_reaction(load: Force, held: Force) -> Force:
    return load - held


@equation("M_a", title="Allowable moment of the embedded length, which the ground braces")
def allowable_moment(F_y: Stress, S_x: SectionModulus) -> Moment:
    return 0.6 * F_y * S_x


@equation("M_r", title="Factored resistance of the embedded length, which the ground braces")
def factored_resistance(F_y: Stress, S_x: SectionModulus) -> Moment:
    return 0.9 * F_y * S_x


@equation("V_max", title="Design shear")
def design_shear(V_w: Force, V_e: Force) -> Force:
    return max(V_w, V_e)


def _loads(wall: Wall, pressures: Pressures) -> tuple[PileLoads, Profile, list[float]]:
    """The driving loads, their part above the bottom of excavation, and the supports' depths."""
    base, depths = wall.height, [support.depth for support in wall.supports]
    if depths[-1] >= base:
        raise NotApplicable(
            "it needs a span between the lowest support and the bottom of excavation; raise that support"
        )
    heading("Load on the pile")
    title = (
        "Width of the strip of wall"
        if wall.is_sheet
        else "Pile spacing: the width loaded above the bottom of excavation"
    )
    given("s", wall.tributary_width, Length, title)
    width = loaded_width(wall, pressures.bottom)
    loads = PileLoads(pressures.driving * width, Profile(), width, Profile(), pressures)
    record_loads(loads, base, depths)
    return loads, loads.driving.clip(0.0, base).split([0.0, base]), depths


def _respond(
    wall: Wall, loads: PileLoads, options: Options, beam: Beam, moment: float, deflection: Profile | None
) -> PileResponse:
    given("M_w", moment, Moment, "Maximum moment above the bottom of excavation")
    depth, shear = beam.shear.peak()
    below = ": V − T, just below the support" * (abs(beam.shear.above(depth) - shear) > 1e-6 * abs(shear))
    given("V_w", abs(shear), Force, f"Maximum shear above the bottom of excavation, at {show(depth, Length)}{below}")
    reaction = base_reaction(beam.load.area(), sum(force for _, force in beam.reactions))
    toe = solve_toe(wall, loads, reaction, options)
    design = Design(beam, moment, abs(shear), deflection)
    corrected = on_weak_base(wall, loads, options, toe, design)
    heading("Design moment and shear")
    if corrected is design:
        given("M_max", moment, Moment, "Design moment: M_w", cite="GEC-4")
    else:
        given("M_max", corrected.moment, Moment, "Design moment: M_w on the weak base")
    return PileResponse(
        required=toe.required,
        factor_of_safety=options.factor_of_safety,
        achieved_factor=toe.achieved_factor,
        beam=corrected.beam,
        deflection=corrected.deflection,
        max_moment=corrected.moment,
        max_shear=corrected.shear if hangs(wall, toe) else design_shear(corrected.shear, toe.shear),
        checks=_check_shaft(wall, toe.moment, moment) if toe.moment > moment and not hangs(wall, toe) else (),
    )


def _check_shaft(wall: Wall, embedded: float, design: float) -> tuple[Check, ...]:
    """The bottom of excavation is a firm support, as the method assumes, only if the shaft carries its reaction."""
    advice = (
        "The bottom of excavation gives little support, so the lowest row may carry more too; compare "
        '"caltrans-free-earth".'
    )
    warn(
        f"With the cut at {show(wall.height, Length)}, the embedded length's moment, {show(embedded, Moment)}, "
        f"exceeds FHWA's design moment, {show(design, Moment)}, which counts only the pile above the bottom of "
        f"excavation. {advice}",
        id="fhwa.embedded-moment",
    )
    section, strength = wall.pile.section, wall.pile.yield_strength
    if section and section.moment_capacity:
        if wall.combination.is_factored and section.capacity_basis == "allowable":
            return ()  # the combination with no load factors makes the check
        capacity = given("M_c", wall.section.need("moment_capacity"), Moment, "Moment capacity, from the value typed")
    elif section is None or section.section_modulus is None or strength is None:
        return ()
    else:
        formula = factored_resistance if wall.combination.is_factored else allowable_moment
        capacity = formula(strength, wall.section.need("section_modulus"))
    return (
        Check("pile.embedded_bending", "Bending of the embedded length", embedded, capacity, Moment, reason=advice),
    )


def _tributary(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    loads, load, depths = _loads(wall, pressures)
    # A line force is a piece that `peak` passes over.
    most = 1.01 * abs(load.peak()[1]) + 1e3
    if any(abs(load.below(top)) > most for top in load.depths[:-1] if top > depths[0] - 1e-9):
        raise NotApplicable(
            'w L²/10 has no term for a horizontal line force at or below the first support; use "fhwa-hinge"'
        )
    spans = list(pairwise([*depths, wall.height]))
    shares = list(pairwise([0.0, *((upper + lower) / 2 for upper, lower in spans), wall.height]))
    forces = [load.clip(*share).area() for share in shares]
    heading("Support loads, shear and moment")
    names = [*(f"Support {support.number}" for support in wall.supports), "Bottom of excavation"]
    table(
        "Load on one pile by tributary height",
        ["Carried by", ("From", Length), ("To", Length), ("Area of w", Force)],
        [(name, *share, force) for name, share, force in zip(names, shares, forces, strict=True)],
        cite="GEC-4",
    )
    beam = Beam.under(load, list(zip(depths, forces[:-1], strict=True)))
    beam.record("Shear and moment under these support loads", [top for top, _ in shares], peaks=False)
    note(
        "Tributary loads balance the forces but not the moments, so below the first support this table and the plotted "
        "moment are not design values. Those follow. The method gives no deflection."
    )
    moments = [given("M_1", abs(beam.moment.clip(0.0, depths[0]).peak()[1]), Moment, "Moment of the overhang")]
    for upper, lower in repeat(spans, lambda span: f"Span from {show(span[0], Length)} to {show(span[1], Length)}"):
        moments.append(span_moment(abs(load.clip(upper, lower).peak()[1]), lower - upper))
    if len(depths) == 1:
        moments.append(_simple_span(load, depths[0], wall.height, max(moments)))
    return _respond(wall, loads, options, beam, max(moments), None)


def _simple_span(load: Profile, support: float, base: float, so_far: float) -> float:
    """One span has none of the continuity that w L²/10 counts on, and statics alone gives its moment."""
    with trial():
        beam = Beam.under(load, [(support, hinged_reactions(load, [support, base])[0])])
    moment = abs(beam.moment.peak()[1])
    if recording() and moment > so_far * (1 + 1e-9):
        note(
            "One span is not continuous. By statics, with no moment at the bottom of excavation, its moment is "
            "greater than these."
        )
        beam.record("Shear and moment of the single span")
    return moment


def _hinge(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    loads, load, depths = _loads(wall, pressures)
    heading("Support loads, shear and moment")
    hinges = [*depths, wall.height]
    beam = Beam.under(load, list(zip(depths, hinged_reactions(load, hinges), strict=True)))
    deflection = pile_deflection(wall, beam, hinges)
    return _respond(wall, loads, options, beam, abs(beam.moment.peak()[1]), deflection)


def _may_lose_passive(wall: Wall, _: Options) -> bool:
    weak = any((soil.friction_angle or 0) < 25 for soil in wall.soils)
    return bool(weak or wall.ground.ignore_passive or wall.ground.max_passive)


_TOE = (
    when(
        "full",
        "The toe carries the base reaction and the pressure on the shaft. The embedment is the first depth at "
        "which the resistance is the factor of safety times their sum.",
    ),
    "At the toe, only forces are balanced.",
    when(
        ("one-row", "later-stages", lambda wall, _: wall.check_stages),
        "With one row in place, so are the moments about it, which are shown only if they govern.",
    ),
    when("full", "The resistance comes from the project's passive pressure, layer by layer, with effective stresses."),
    when("full", "A soldier pile has no more than that pressure over its spacing, or over a typed passive width."),
    when("full", "Sheet piles have just that pressure."),
    when("full", "The plotted shear and moment stop at the bottom of excavation."),
)
_VERIFICATION = (
    "The hinge at the bottom of excavation, w L²/10, Broms's toe and the factor of 1.5 agree with a paraphrase of "
    "GEC-4 chapter 5; the original was not opened. Wang and Reese's toe is confirmed only by the figures of Design "
    "Example 1.",
)
_CORRECTIONS = (
    when(
        ("cohesion", "water", "slope", "typed-pressure", "earthquake", "later-stages", _may_lose_passive),
        "GEC-4 takes the bottom of excavation as a support only in competent ground (5.3.3). Where the ground there "
        "is not competent, the support loads, shear and moment pass to those of free earth support, by a rule of this "
        "program's own.",
    ),
    "The embedded length's own moment and shear are added, as for a shaft with a free head. That shear is used "
    "where it is the greater.",
    when(
        "full",
        "Where that moment exceeds the design moment there is a warning, and a separate check compares it with "
        "0.6 F_y S_x, or under load factors with 0.9 F_y S_x.",
    ),
    when(
        lambda wall, _: any(soil.cohesion and not soil.is_clay for soil in wall.soils),
        "Broms has no toe for soil with both friction and cohesion. Here it takes the greater of his toes for sand and "
        "for clay, each with one of the two strengths.",
    ),
    when(
        lambda _, options: options.toe == "wang-reese",
        "Wang and Reese's toe is for one level sand. Here each depth takes the lowest φ above it and no cohesion, the "
        "wedges shrink in step with any passive pressure below Rankine's, and Broms's toe takes over from the first "
        "clay.",
    ),
)

TRIBUTARY = EmbedmentAnalysis(
    id="fhwa-tributary",
    title="Supported wall by FHWA's tributary area method",
    source=GEC_4,
    options=Options,
    analyze=_tributary,
    cantilever=False,
    supported=True,
    assumptions=(
        "Each support takes the load to the middle of its spans, and the bottom of excavation the lower half of the "
        "last. The moment is the largest of the overhang's and each span's w L²/10, with w the maximum load in that "
        "span.",
        *_TOE,
    ),
    limits=("Under a long overhang the first support's load is less than statics gives; compare fhwa-hinge.",),
    verification=_VERIFICATION,
    corrections=(*_CORRECTIONS, "With one support, the moment is no less than statics gives for the single span."),
)

HINGE = EmbedmentAnalysis(
    id="fhwa-hinge",
    title="Supported wall by FHWA's hinge method",
    source=GEC_4,
    options=Options,
    analyze=_hinge,
    cantilever=False,
    supported=True,
    assumptions=(
        "The pile has a hinge at every support but the first, and at the bottom of excavation.",
        when("full", "Deflection is the bending of each span between points that do not move."),
        *_TOE,
    ),
    corrections=_CORRECTIONS,
    verification=(
        *_VERIFICATION,
        "The support loads are checked against a recomputation, not a published figure.",
    ),
)
