"""Passive failure of the ground behind the top anchor while it is tested: section 5.11.4."""

from math import inf

from shorecalc.api import (
    Anchor,
    Angle,
    Check,
    Force,
    Length,
    LineLoad,
    Pressure,
    PressureGradient,
    Pressures,
    Profile,
    Ratio,
    Side,
    Soil,
    UnitWeight,
    Wall,
    atan,
    cos,
    curved_coefficient,
    equation,
    given,
    heading,
    note,
    rankine_kp,
    repeat,
    show,
    sqrt,
    table,
    trial,
    warn,
)


@equation("T_th", title="Horizontal test load")
def _horizontal(T_t: Force, theta: Angle) -> Force:
    return T_t * cos(theta)


@equation("F_p", title="Passive force behind one anchor", cite="Eq. 48")
def _uniform_force(K_p: Ratio, gamma: UnitWeight, H_1: Length, s: Length) -> Force:
    return 1.125 * K_p * gamma * H_1**2 * s


@equation("F_p", title="Passive force behind one anchor", cite="after Eq. 48")
def _force(P_p: LineLoad, s: Length) -> Force:
    return P_p * s


@equation("F_a", title="Allowable passive force", cite="5.11.4")
def _allowable(F_p: Force, FS: Ratio) -> Force:
    return F_p / FS


@equation("K_p", title="Passive coefficient, held to the lower bound")
def _bounded(K_m: Ratio, K_n: Ratio) -> Ratio:
    return min(K_m, K_n)


def _level_bound(phi: float, delta: float) -> float:
    with trial():
        return curved_coefficient(phi, delta)


def _fall(wall: Wall, depth: float) -> float:
    """The steepest fall from the top of the wall to the ground over the passive wedge, as a negative slope."""
    surface = wall.surface(behind=True)
    width = 3 * depth  # a wedge with wall friction is seldom wider
    points = [*(point for point in surface.points if 0 < point[0] < width), (width, surface.rise(width))]
    return round(min(0.0, *(atan(rise / distance) for distance, rise in points)), 9)


def _model_coefficient(pressures: Pressures, soil: Soil, fall: float) -> float:
    """A soil's own `kp` is not used: it may allow for the slope and the pile's arching in front."""
    model, of_model = pressures.passive_model, pressures.passive_coefficient
    if of_model is None or model == "rankine" or soil.is_clay or not soil.wall_friction:
        return rankine_kp(soil, fall)
    phi, delta = soil.phi, soil.wall_friction
    if fall and model != "log-spiral":
        note("Under falling ground, only the log-spiral model's wall friction is counted.")
        return rankine_kp(soil, fall)
    given("δ", delta, Angle, "Wall friction")
    if fall:
        given("β", fall, Angle, "Steepest fall of the ground behind the wall")
    title = f'Horizontal passive coefficient by "{model}", with no typed value or rising ground'
    if model == "log-spiral":
        return given("K_p", of_model(soil, fall), Ratio, title)
    own = given("K_m", of_model(soil, 0.0), Ratio, title)
    return _bounded(own, curved_coefficient(phi, delta))


@equation("K_t", title="The layer's typed passive fluid pressure, as a coefficient", symbols={"fluid": "γ_eq"})
def _of_fluid(fluid: PressureGradient, gamma: UnitWeight) -> Ratio:
    return fluid / gamma


@equation("K_p", title="Passive coefficient, at most the typed one; n makes an allowable value ultimate")
def _lesser(K_p: Ratio, n: Ratio, K_t: Ratio) -> Ratio:
    return min(K_p, n * K_t)


def _within_typed(wall: Wall, soil: Soil, k: float, factor: float) -> float:
    """A value typed for the toe may hold arching, so it can lower the model's coefficient but not raise it."""
    fluid, times = soil.passive_fluid_pressure, factor if wall.ground.allowable_passive else 1.0
    if soil.is_clay or times * (soil.kp or (fluid or inf) / soil.unit_weight) >= k:
        return k
    return _lesser(k, times, soil.kp or _of_fluid(fluid or 0.0, soil.unit_weight))


def _warn_of_typed(typed: float, soils: list[Soil], fall: float) -> None:
    angles = [soil.friction_angle for soil in soils if soil.friction_angle]
    if angles and typed > (most := _level_bound(min(angles), min(angles))):
        warn(
            f"The passive_coefficient of {typed:g} behind the top row is above {most:.3g}, which is all that soil "
            f"with φ = {show(min(angles), Angle)} is sure to give, even against a fully rough wall.",
            id="fhwa-anchors.high-passive-coefficient",
        )
    if angles and fall:
        warn(
            "The passive_coefficient behind the top row is used as typed, so it must allow for the falling ground.",
            id="fhwa-anchors.typed-on-slope",
        )


def check_passive(
    wall: Wall,
    pressures: Pressures,
    anchor: Anchor,
    test_load: float,
    typed: float | None,
    factor: float,
    method: str = "fhwa-anchors",
) -> Check:
    id, title = f"{anchor.key}.passive", f"Anchor {anchor.number}: passive failure under test"
    heading(f"Ground behind anchor {anchor.number} under the test load")
    depth = min(1.5 * anchor.depth, wall.height)
    if depth < 1e-6:
        return Check.failed(id, title, "No ground lies above this anchor to resist its test load. Lower the row.")

    fall = _fall(wall, depth)

    def coefficient(soil: Soil) -> float:
        if typed is not None and not soil.is_clay:
            return given("K_p", typed, Ratio, "Passive coefficient behind the wall, as typed")
        return _within_typed(wall, soil, _model_coefficient(pressures, soil, fall), factor)

    soils = [layer.soil for layer in wall.layers(0.0, depth)]
    if typed is None and (bare := [s for s in soils if s.friction_angle is None and s.has_fluid_pressure()]):
        warn(
            f"The ground behind anchor {anchor.number} is not checked under the test load, since a passive fluid "
            f"pressure is for the toe. Give {bare[0].key}.friction_angle or options.{method}.passive_coefficient, "
            "with the unit weight.",
            id="fhwa-anchors.passive-unchecked",
        )
        return Check(id, f"{title} is not checked.", None, None, Force, arises=False)
    if typed is not None:
        _warn_of_typed(typed, soils, fall)
    k = {soil.key: coefficient(soil) for soil in repeat(soils, lambda soil: f"Layer {soil.number}")}
    stress, spacing = Side(wall, True, 0.0, depth, depth).stress, wall.support_spacing(anchor)
    pressure = Profile.joined(
        stress.clip(top, end) * k[soil.key] + Profile.constant(2 * soil.cohesion * sqrt(k[soil.key]), top, end)
        for soil, top, end in wall.layers(0.0, depth)
    )
    cap = wall.ground.max_passive
    capped = cap is not None and pressure.peak()[1] > cap
    if cap is not None and capped:
        note(f"The passive pressure is capped at {show(cap, Pressure)}.")
        pressure = pressure.minimum(Profile.constant(cap, 0.0, depth))
    if len(stress.pieces) == 1 and not soils[0].cohesion and depth == 1.5 * anchor.depth and not capped:
        force = _uniform_force(k[soils[0].key], stress.above(depth) / depth, anchor.depth, spacing)
    else:
        rows = []
        for top, bottom, _ in pressure.pieces:
            soil, mean = wall.soil_at(top), (stress.below(top) + stress.above(bottom)) / 2
            thrust = pressure.clip(top, bottom).area()
            rows.append((str(soil.number), top, bottom, mean, k[soil.key], soil.cohesion, thrust))
        total = sum(row[-1] for row in rows)
        table(
            "Passive thrust behind the wall",
            [
                *("Layer", ("From", Length), ("To", Length), ("Mean σ′_v", Pressure)),
                *(("K_p", Ratio), ("c", Pressure), ("P_p", LineLoad)),
            ],
            [*rows, ("Sum", None, None, None, None, None, total)],
            note="P_p = (K_p σ′_v + 2c√K_p) times the thickness, to 1.5 times the anchor's depth or to the bottom of "
            "excavation.",
            totals=[-1],
        )
        force = _force(total, spacing)
    allowable = _allowable(force, factor)
    reason = 'Lower the row, or count the wall friction: give wall_friction, with passive = "log-spiral".'
    return Check(id, title, _horizontal(test_load, anchor.inclination), allowable, Force, cite="5.11.4", reason=reason)
