"""Eq. 2 and Fig. 19: the pressure on the soldier pile."""

from shorecalc.api import (
    EarthPressureModel,
    Envelope,
    Length,
    LineLoad,
    Pressure,
    Profile,
    Ratio,
    Side,
    UnitWeight,
    Wall,
    active_thrust,
    coefficients_by_depth,
    equation,
    given,
    heading,
    mean_by_thickness,
    mean_unit_weight,
    note,
    option,
    options,
    rankine_ka,
    require_firm_base,
    sqrt,
    warn,
    when,
)
from shorecalc_gharedaghi_shahir import study
from shorecalc_gharedaghi_shahir.prestress import specify_prestress


@options
class PileOptions:
    prestress_pressure: Pressure | None = option(
        None,
        "Prestress pressure, P",
        above=0,
        otherwise="the diagram's mean pressure",
        help="This is P of Eq. 1, which may come from a stability analysis.",
    )


@equation("P_0", title="Pressure at the top", cite="Eq. 2a")
def top_pressure(K_a: Ratio, q: Pressure) -> Pressure:
    return K_a * q


@equation("P_1s", title="The soil's share of P_1", cite="Eq. 2b, with γ restored")
def soil_share(K_a: Ratio, gamma: UnitWeight, H: Length, h_1: Length, h_3: Length, c: Pressure) -> Pressure:
    return 0.75 * K_a * gamma * H**2 / (H - h_1 - h_3) - 2 * sqrt(K_a) * c


@equation("P_1", title="Pressure from the first anchor to the last", cite="Eq. 2b")
def level_pressure(P_1s: Pressure, K_a: Ratio, q: Pressure) -> Pressure:
    return P_1s + 1.7 * K_a * q


@equation("P_min", title="Floor: the ordinate that carries the force of K_min γ z")
def least_share(K_min: Ratio, gamma: UnitWeight, H: Length, h_1: Length, h_3: Length) -> Pressure:
    return K_min * gamma * H**2 / (2 * H - h_1 - h_3)


@equation("q", title="Uniform surcharge, with the slope")
def with_slope(q_u: Pressure, q_s: Pressure) -> Pressure:
    return q_u + q_s


@equation("K_a", title="Coefficient that gives the force of the typed fluid pressures")
def matching_coefficient(P_a: LineLoad, gamma: UnitWeight, H: Length) -> Ratio:
    return 2 * P_a / (gamma * H**2)


def _properties(wall: Wall, side: Side) -> tuple[float, float, float]:
    """K_a, γ and c of the ground above the bottom of excavation."""
    soils = [layer.soil for layer in side.layers]
    wet = side.water is not None and side.water < wall.height
    if (wet and any(s.submerged_active_fluid_pressure or s.active_fluid_pressure_with_water for s in soils)) or (
        all(s.active_fluid_pressure for s in soils)
        and len({(s.active_fluid_pressure, s.typed_unit_weight) for s in soils}) > 1
    ):
        bare = wall.changed(soils=tuple(soil.changed(cohesion=0.0) for soil in wall.soils))
        thrust, gamma = active_thrust(Side(bare, True, side.top, side.bottom, side.shown_to)), mean_unit_weight(side)
        cohesion = mean_by_thickness(wall, "c", "Cohesion", Pressure, study.cohesion_of)
        return matching_coefficient(thrust, gamma, wall.height), gamma, cohesion
    by_depth = coefficients_by_depth(side, rankine_ka)
    each = {soil.number: by_depth.below(top) for soil, top, _ in side.layers}
    K_a = by_depth.below(0.0)
    if len(each) > 1:
        K_a = mean_by_thickness(wall, "K_a", "Active coefficient", Ratio, lambda soil: each[soil.number])
    return K_a, mean_unit_weight(side), mean_by_thickness(wall, "c", "Cohesion", Pressure, study.cohesion_of)


def _envelope(wall: Wall, side: Side, options: PileOptions) -> Envelope:
    study.require_anchors(wall)
    require_firm_base(wall)
    study.warn_outside_range(wall)
    K_a, gamma, c = _properties(wall, side)
    raised, H, last = side.slope_surcharge, wall.height, wall.supports[-1].depth
    heading("The diagram of Fig. 19")
    h_1 = given("h_1", wall.supports[0].depth, Length, "Depth to the first anchor")
    h_3 = given("h_3", H - last, Length, "Last anchor to the bottom of excavation")
    if h_1 + h_3 > H / 3 + 1e-6:
        warn(
            "The anchors span less than two thirds of the cut, the minimum that Gharedaghi and Shahir studied. "
            "Eq. 2b grows without limit as the first and last rows come together.",
            id="gharedaghi-shahir.short-anchor-span",
        )
    P_1s = soil_share(K_a, gamma, H, h_1, h_3, c)
    if not study.cohesion_as_studied(K_a, c, gamma, H):
        floor = least_share(study.least_coefficient(wall, K_a), gamma, H, h_1, h_3)
        study.warn_of_cohesion("Eq. 2b", P_1s, floor)
        if P_1s < floor:
            P_1s = given("P_1s", floor, Pressure, "The floor governs")
    elif P_1s < least_share.function(min(K_a, wall.ground.minimum_ka), gamma, H, h_1, h_3):
        warn(
            "With this cohesion Gharedaghi and Shahir's diagram carries less than the force from ground.minimum_ka. "
            "It is used as published; make sure that the cohesion will last.",
            id="gharedaghi-shahir.below-minimum-ka",
        )
    q = with_slope(wall.uniform_surcharge(), raised) if raised else wall.uniform_surcharge()
    top_pressure(K_a, q)
    level_pressure(P_1s, K_a, q)
    note("The pressure runs straight from P_0 at the top to P_1 at the first anchor, and from the last to zero at H.")
    if side.surcharge.above(H) < side.surcharge.below(0.0):
        note(
            "A surcharge that stops above the bottom of excavation has its share of the diagram cut off at that depth."
        )

    def diagram(top: float, level: float) -> Profile:
        return Profile.through([(0.0, top), (h_1, level), (last, level), (H, 0.0)])

    for_unit_surcharge = diagram(top_pressure.function(K_a, 1.0), level_pressure.function(0.0, K_a, 1.0))
    soil = diagram(0.0, P_1s) + for_unit_surcharge * raised
    uniform = for_unit_surcharge * side.surcharge if side.surcharge else Profile()
    specify_prestress(wall, soil + uniform, options.prestress_pressure)
    return Envelope(soil, uniform)


PILE = EarthPressureModel(
    id="gharedaghi-shahir",
    title="Apparent pressure on anchored soldier piles in c-φ soil",
    source=study.PAPER,
    options=PileOptions,
    envelope=_envelope,
    least_supports=2,
    assumptions=(
        when("full", "It needs two rows of anchors or more, and declines struts and weak clay below the cut."),
        "Below the bottom of excavation the pressure is Rankine's.",
        when(
            "layers",
            "Layers above the bottom of excavation are averaged by thickness: K_a (typed, or else Rankine's), c and γ.",
        ),
        when("water", "γ is buoyant below the water."),
        when(("water", "surcharge"), "Net water and surcharges that are not uniform are added."),
        when(
            "surcharge",
            "The diagram holds the uniform surcharge, down to that surcharge's bottom. Cohesion does not lessen its "
            "share.",
        ),
        when("slope", "An endless slope enters K_a."),
        when("broken-ground", "A broken ground line adds to q the stress that gives the wedges' added thrust."),
        when("cohesion", f"{study.COHESION}: the diagram carries at least K_min γH²/2."),
    ),
    limits=(
        when("full", "The paper has no worked example."),
        study.RANGE,
        when("full", "Its Table 7 fits only its own soils, and is not used."),
    ),
    corrections=(
        "Eq. 2b is printed without γ, so its first term is not a pressure. With γ restored, the load is 1.21 "
        "to 1.44 times Terzaghi and Peck's over the paper's six geometries; the paper reports 1.3 on average.",
    ),
)
