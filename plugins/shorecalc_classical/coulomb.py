"""Coulomb's plane wedge, against a vertical wall."""

from shorecalc.api import (
    ActivePressure,
    Angle,
    EarthPressureModel,
    NoOptions,
    Profile,
    Ratio,
    Side,
    Soil,
    Source,
    Wall,
    active_pressure,
    cos,
    equation,
    passive_pressure,
    sin,
    sqrt,
    when,
)
from shorecalc_classical.angles import COHESION, check_passive_wedge, checked_angles

_THEORY = "Coulomb's theory"


@equation("r_a", title="Wedge term, active", cite="Coulomb")
def active_term(phi: Angle, delta: Angle, beta: Angle) -> Ratio:
    return sqrt(sin(phi + delta) * sin(phi - beta) / (cos(delta) * cos(beta)))


@equation("K_aδ", title="Active coefficient, inclined at δ", cite="Coulomb")
def inclined_ka(phi: Angle, delta: Angle, r_a: Ratio) -> Ratio:
    return cos(phi) ** 2 / (cos(delta) * (1 + r_a) ** 2)


@equation("K_a", title="Active coefficient, horizontal component", symbols={"K": "K_aδ"})
def horizontal_ka(K: Ratio, delta: Angle) -> Ratio:
    return K * cos(delta)


@equation("r_p", title="Wedge term, passive", cite="Coulomb")
def passive_term(phi: Angle, delta: Angle, beta: Angle) -> Ratio:
    return sqrt(sin(phi + delta) * sin(phi + beta) / (cos(delta) * cos(beta)))


@equation("K_pδ", title="Passive coefficient, inclined at δ", cite="Coulomb")
def inclined_kp(phi: Angle, delta: Angle, r_p: Ratio) -> Ratio:
    return cos(phi) ** 2 / (cos(delta) * (1 - r_p) ** 2)


@equation("K_p", title="Passive coefficient, horizontal component", symbols={"K": "K_pδ"})
def horizontal_kp(K: Ratio, delta: Angle) -> Ratio:
    return K * cos(delta)


def coulomb_ka(soil: Soil, slope: float) -> float:
    phi, delta = checked_angles(soil, slope, _THEORY)
    return horizontal_ka(inclined_ka(phi, delta, active_term(phi, delta, slope)), delta)


def coulomb_kp(soil: Soil, slope: float) -> float:
    phi, delta = checked_angles(soil, slope, _THEORY)
    check_passive_wedge(soil, slope, _THEORY)
    return horizontal_kp(inclined_kp(phi, delta, passive_term(phi, delta, slope)), delta)


def _active(wall: Wall, side: Side, options: NoOptions) -> ActivePressure:
    return active_pressure(side, coulomb_ka)


def _passive(wall: Wall, side: Side, options: NoOptions) -> Profile:
    return passive_pressure(side, coulomb_kp)


COULOMB = EarthPressureModel(
    id="coulomb",
    title="Coulomb's active and passive pressure",
    source=Source(
        "Coulomb (1776)",
        "Coulomb, C. A. (1776). Essai sur une application des règles de maximis et minimis à quelques problèmes de "
        "statique relatifs à l'architecture. Mémoires présentés à l'Académie Royale des Sciences, 7, 343–382.",
    ),
    active=_active,
    passive=_passive,
    assumptions=(
        "The wall is vertical, and the soil slides on a plane.",
        when("layers", "Each layer takes the coefficient of its own φ and δ."),
        when(
            "wall-friction",
            "The pressure is inclined at the wall friction δ. Only its horizontal component is applied.",
        ),
        COHESION,
    ),
    limits=(
        when("slope", "An endless slope may be no steeper than the friction angle of any layer on that side."),
        when(
            ("wall-friction", "slope"),
            "A plane overstates the passive pressure. There is a warning where δ exceeds φ/3 or δ plus the slope "
            "exceeds 2φ/3, and a refusal where φ, δ and the slope add up to 89° or more.",
        ),
    ),
)
