"""Passive pressure on a curved failure surface, with the closed forms that bound it."""

from shorecalc.api import (
    Angle,
    EarthPressureModel,
    NoOptions,
    Profile,
    Ratio,
    Side,
    Soil,
    Source,
    Wall,
    cos,
    equation,
    given,
    note,
    passive_pressure,
    sin,
    sqrt,
    tan,
    when,
)
from shorecalc_classical import coulomb, radial_field
from shorecalc_classical.angles import LARGEST_KP, checked_angles


@equation("K_R", title="Lower bound: a smooth wall and level ground", cite="Rankine")
def level_bound(phi: Angle) -> Ratio:
    return tan(45 + phi / 2) ** 2


@equation("r", title="Slope term", cite="Rankine")
def slope_term(phi: Angle, beta: Angle) -> Ratio:
    return sqrt(sin(phi + beta) * sin(phi - beta))


@equation("K_R", title="Lower bound: wall friction equal to the fall of the ground, horizontal", cite="Rankine")
def sloped_bound(beta: Angle, r: Ratio) -> Ratio:
    return cos(beta) ** 2 * ((cos(beta) + r) / (cos(beta) - r))


@equation("K_C", title="Upper bound: a plane wedge, horizontal", cite="Coulomb")
def wedge_bound(phi: Angle, r_p: Ratio) -> Ratio:
    return (cos(phi) / (1 - r_p)) ** 2


_sloped_upper_bound = sloped_bound.named(
    "K_R", "Upper bound: wall friction equal to the fall of the ground, which is more than δ; horizontal"
)


def log_spiral_kp(soil: Soil, slope: float) -> float:
    phi, delta = checked_angles(soil, slope, "The log-spiral method")
    given("φ", phi, Angle, "Friction angle")
    given("δ", delta, Angle, "Wall friction")
    given("β", slope, Angle, "Slope, positive where it rises away from the wall")
    k = radial_field.horizontal_kp(phi, delta, slope)
    if k > LARGEST_KP:
        problem = f"With this wall friction and slope, K_p comes to {k:.3g}, which no real soil gives."
        raise soil.fault("friction_angle", problem, "Check the angles, or type the layer's kp.")
    if slope >= 0:
        level_bound(phi)
    else:
        (sloped_bound if delta >= -slope else _sloped_upper_bound)(slope, slope_term(phi, slope))
    if phi + delta + slope < 89:
        # The two theories touch where δ = −β, and there the solver's last digits could pass the bound.
        k = min(k, wedge_bound(phi, coulomb.passive_term(phi, delta, slope)))
    else:
        note("A plane wedge locks as φ + δ + β nears 90°, so Coulomb's theory gives no upper bound here.")
    inclined = given("K_pδ", k / cos(delta), Ratio, "Passive coefficient, inclined at δ, from the stress field")
    return coulomb.horizontal_kp(inclined, delta)


def _passive(wall: Wall, side: Side, options: NoOptions) -> Profile:
    if any(not soil.has_typed_passive for soil, _, _ in side.layers):
        note(
            "K_pδ is found numerically. The soil is at failure throughout, with stresses that grow in proportion to "
            "the distance from the top of this side's ground at the wall. The equations of equilibrium are integrated "
            "from the wall, where the stress is inclined at δ, to Rankine's zone under the surface. Halving the step "
            "changes the result by less than 0.001 %."
        )
        note(
            "To check it, compare K_p with the bounds K_R and K_C. Or read a Caquot and Kérisel chart at φ and β/φ, "
            "multiply by its reduction factor for δ/φ, and compare with K_pδ; readings usually agree within 6 %."
        )
    return passive_pressure(side, log_spiral_kp)


def _applies(wall: Wall) -> bool:
    """Elsewhere it is Rankine's pressure. On ground that falls away, Rankine's is too high."""
    shaped = wall.ground.slope_in_front or wall.surface(behind=False).lowest < 0
    return bool(shaped or any(x.wall_friction for x in wall.soils) or any(x.type == "raker" for x in wall.supports))


LOG_SPIRAL = EarthPressureModel(
    id="log-spiral",
    title="Passive pressure on a curved failure surface",
    source=Source(
        "Caquot and Kérisel (1948)",
        "Caquot, A. and Kérisel, J. (1948). Tables for the Calculation of Passive Pressure, Active Pressure and "
        "Bearing Capacity of Foundations. Gauthier-Villars, Paris.",
    ),
    passive=_passive,
    applies=_applies,
    assumptions=(
        "The wall is vertical. Each layer takes the coefficient of a uniform cohesionless soil with its own φ and δ.",
        when(
            "wall-friction",
            "The wall can carry the upward drag of the wall friction δ. Only the horizontal component is applied.",
        ),
        when("cohesion", "Cohesion adds 2c√K_p, with the horizontal K_p. There is no wall adhesion."),
    ),
    limits=(when(("wall-friction", "slope"), "δ runs from 0 to φ, and an endless slope from −φ to φ."),),
    corrections=(
        "The coefficient is computed from the stress field, not taken from a chart.",
        when(
            "slope",
            "The charts use one reduction factor for δ at every slope, so they differ most under steep slopes with "
            "little wall friction.",
        ),
    ),
    verification=("The results were compared with second-hand readings of the charts, not with the original tables.",),
)
