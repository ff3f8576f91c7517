"""The trapezoid for sand."""

from shorecalc.api import (
    EarthPressureModel,
    Envelope,
    Length,
    NotApplicable,
    Pressure,
    Profile,
    Ratio,
    Side,
    Source,
    UnitWeight,
    Wall,
    active_thrust,
    coefficients_by_depth,
    equation,
    mean_unit_weight,
    note,
    option,
    options,
    rankine_ka,
    require_firm_base,
    trial,
    warn,
    when,
)

BOOK = Source(
    "Tschebotarioff (1951)",
    "Tschebotarioff, G. P. (1951). Soil Mechanics, Foundations, and Earth Structures. McGraw-Hill.",
)


@options
class SandOptions:
    ordinate: Ratio = option(0.25, "Trapezoid ordinate", at_least=0.1, at_most=1, help="Give it as a fraction of γH.")


@equation("p", title="Ordinate of the trapezoid")
def ordinate(k: Ratio, gamma: UnitWeight, H: Length) -> Pressure:
    return k * gamma * H


def _envelope(wall: Wall, side: Side, options: SandOptions) -> Envelope:
    for soil, _, _ in side.layers:
        if soil.is_clay:
            raise NotApplicable(f"it is for sand, and layer {soil.number} is clay (φ = 0)")
    if side.slope > 0:
        raise NotApplicable("its ordinate takes no endless slope; give ground.slope_height if the slope levels off")
    if wall.surface(behind=True).lowest < 0:
        note("The ground falls away from the wall. The diagram takes no credit for that.")
    if any(layer.soil.ka or layer.soil.has_fluid_pressure() for layer in side.layers):
        warn(
            "Tschebotarioff's ordinate does not use a typed coefficient or fluid pressure.",
            id="tschebotarioff.typed-coefficient",
        )
    require_firm_base(wall)
    H = wall.height
    p = ordinate(options.ordinate, mean_unit_weight(side), H)
    note("The pressure rises over the top 0.1 H and falls over the bottom 0.2 H.")
    diagram = Profile.through([(0.0, 0.0), (0.1 * H, p), (0.8 * H, p), (H, 0.0)])
    if side.slope_surcharge:
        note("The slope adds K_a Δσ_v, layer by layer.")
        diagram += coefficients_by_depth(side, rankine_ka) * side.slope_surcharge
    with trial():
        active_force = active_thrust(side)
    if diagram.area() < active_force:
        warn(
            "Tschebotarioff's diagram carries less than Rankine's active force here. Raise its ordinate.",
            id="tschebotarioff.below-active",
        )
    return Envelope(diagram)


SAND = EarthPressureModel(
    id="tschebotarioff",
    title="Apparent pressure in sand: Tschebotarioff's trapezoid",
    source=BOOK,
    options=SandOptions,
    envelope=_envelope,
    least_supports=1,
    assumptions=(
        "Layers enter only by their mean unit weight above the bottom of excavation.",
        when("water", "It is buoyant below the water."),
        "Friction and cohesion do not change the ordinate, so it warns where the load is less than Rankine's active "
        "force.",
        when(
            "broken-ground", "A broken ground line is the uniform surcharge that gives the trial wedges' added thrust."
        ),
        when("slope", "An endless rising slope is declined."),
        when(("water", "surcharge"), "Net water and surcharges are added, a uniform one as K_a q."),
        "Below the bottom of excavation the pressure is Rankine's.",
    ),
    limits=(
        when(
            "clay",
            "For sand only: clay (φ = 0) above the bottom of excavation is declined, and so is weak clay below it.",
        ),
    ),
    verification=(
        "The ordinate of 0.25 γH and the ramps were not confirmed: neither the book nor any statement of them was "
        "found. Check them before relying on them.",
    ),
)
