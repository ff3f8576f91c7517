"""EN 1997-1, Annex C.2: active and passive pressure on a curved failure surface, against a vertical wall."""

from functools import partial

from shorecalc.api import (
    ActivePressure,
    Angle,
    EarthPressureModel,
    NoOptions,
    Profile,
    Ratio,
    Side,
    Soil,
    Wall,
    active_pressure,
    cos,
    curved_coefficient,
    equation,
    given,
    note,
    passive_pressure,
    show,
    tan,
    too_steep,
    trial,
    when,
)
from shorecalc_eurocode.factors import EN_1997

_ACTIVE, _PASSIVE = -1, 1  # the sign of φ and δ


@equation("K_a", title="Active coefficient, horizontal", cite="C.2")
def horizontal(K_n: Ratio, beta: Angle) -> Ratio:
    return K_n * cos(beta) ** 2


@equation("K_c", title="Coefficient of cohesion", cite="C.2")
def of_cohesion(K_n: Ratio, phi: Angle) -> Ratio:
    return (K_n - 1) / tan(phi)


def _normal(sign: int, soil: Soil, slope: float) -> float:
    if soil.wall_friction > soil.phi:
        problem = f"This exceeds the friction angle, {show(soil.phi, Angle)}."
        raise soil.fault("wall_friction", problem, "Give a value from 0 to the friction angle.")
    if abs(slope) > soil.phi:
        raise too_steep(soil, slope, "Annex C")
    return curved_coefficient(sign * soil.phi, sign * soil.wall_friction, slope)


def coefficient(sign: int, soil: Soil, slope: float) -> float:
    symbol, name = ("K_a", "Active") if sign == _ACTIVE else ("K_p", "Passive")
    normal = _normal(sign, soil, slope)
    if not soil.phi:
        return given(symbol, normal, Ratio, f"{name} coefficient, undrained")
    return horizontal.named(symbol, f"{name} coefficient, horizontal")(normal, slope)


def cohesion_coefficient(sign: int, soil: Soil, slope: float) -> float:
    if not soil.phi:
        return given("K_c", 2.0, Ratio, "Coefficient of cohesion, undrained and with no adhesion")
    with trial():
        normal = _normal(sign, soil, slope)
    return of_cohesion(normal, sign * soil.phi)


def _active(wall: Wall, side: Side, options: NoOptions) -> ActivePressure:
    if any(soil.friction_angle for soil in wall.soils):
        note("For the active state, φ and δ enter the equations of Annex C as negative angles.")
    return active_pressure(side, partial(coefficient, _ACTIVE), kc=partial(cohesion_coefficient, _ACTIVE))


def _passive(wall: Wall, side: Side, options: NoOptions) -> Profile:
    return passive_pressure(side, partial(coefficient, _PASSIVE), kc=partial(cohesion_coefficient, _PASSIVE))


ANNEX_C = EarthPressureModel(
    id="annex-c",
    title="Active and passive pressure to Eurocode 7, Annex C",
    source=EN_1997,
    active=_active,
    passive=_passive,
    assumptions=(
        "The wall is vertical, and moves enough to reach both limits. Each layer takes the coefficients of its own φ "
        "and δ, which give the horizontal pressure.",
        when("cohesion", when("wall-friction", "With wall friction, K_c includes an adhesion of c tan δ / tan φ.")),
        when("clay", "Where φ = 0, K = 1 and K_c = 2."),
    ),
    limits=(when("slope", "An endless slope may be no steeper than the friction angle of any layer on that side."),),
    corrections=(
        when("cohesion", "The minimum active pressure in cohesive soil, ground.minimum_ka, is this program's own."),
    ),
    verification=(
        "The equations agree with a digest of the standard and with another program. The standard was not opened.",
    ),
)
