"""Coulomb's wedge under a steady horizontal and vertical acceleration."""

from functools import partial

from shorecalc.api import (
    REQUIRED,
    ActivePressure,
    Angle,
    EarthPressureModel,
    Profile,
    Ratio,
    Side,
    Soil,
    Source,
    Wall,
    active_pressure,
    atan,
    cos,
    equation,
    option,
    options,
    passive_pressure,
    show,
    sin,
    sqrt,
    too_steep,
    warn,
    when,
)
from shorecalc_classical.angles import COHESION, check_passive_wedge, checked_angles

_CITE = "Mononobe-Okabe"
_THEORY = "The Mononobe-Okabe method"


@options
class SeismicOptions:
    kh: Ratio = option(
        REQUIRED,
        "Horizontal seismic coefficient, k_h",
        at_least=0,
        at_most=1,
        usual=(0, 0.5),
        help="Give it as a fraction of g.",
    )
    kv: Ratio = option(
        0.0, "Vertical seismic coefficient, k_v", at_least=-0.5, at_most=0.5, help="A negative value adds weight."
    )


@equation("θ", title="Seismic angle", cite=_CITE)
def seismic_angle(k_h: Ratio, k_v: Ratio) -> Angle:
    return atan(k_h / (1 - k_v))


@equation("r_a", title="Wedge term, active", cite=_CITE)
def active_term(phi: Angle, delta: Angle, beta: Angle, theta: Angle) -> Ratio:
    return sqrt(sin(phi + delta) * sin(phi - theta - beta) / (cos(delta + theta) * cos(beta)))


@equation("K_AE", title="Seismic active coefficient, inclined at δ", cite=_CITE)
def inclined_kae(phi: Angle, delta: Angle, theta: Angle, r_a: Ratio) -> Ratio:
    return cos(phi - theta) ** 2 / (cos(theta) * cos(delta + theta) * (1 + r_a) ** 2)


@equation("K_a", title="Horizontal component, with the vertical acceleration")
def horizontal_kae(k_v: Ratio, K_AE: Ratio, delta: Angle) -> Ratio:
    return (1 - k_v) * K_AE * cos(delta)


@equation("r_p", title="Wedge term, passive", cite=_CITE)
def passive_term(phi: Angle, delta: Angle, beta: Angle, theta: Angle) -> Ratio:
    return sqrt(sin(phi + delta) * sin(phi - theta + beta) / (cos(delta + theta) * cos(beta)))


@equation("K_PE", title="Seismic passive coefficient, inclined at δ", cite=_CITE)
def inclined_kpe(phi: Angle, delta: Angle, theta: Angle, r_p: Ratio) -> Ratio:
    return cos(phi - theta) ** 2 / (cos(theta) * cos(delta + theta) * (1 - r_p) ** 2)


@equation("K_p", title="Horizontal component, with the vertical acceleration")
def horizontal_kpe(k_v: Ratio, K_PE: Ratio, delta: Angle) -> Ratio:
    return (1 - k_v) * K_PE * cos(delta)


def _angles(options: SeismicOptions, soil: Soil, slope: float, *, passive: bool) -> tuple[float, float, float]:
    phi, delta = checked_angles(soil, slope, _THEORY)
    theta = seismic_angle(options.kh, options.kv)
    if theta > phi:
        raise soil.fault(
            "friction_angle",
            f"{_THEORY} has no solution where the seismic angle, {show(theta, Angle)}, exceeds the friction angle.",
            f"Check kh, or type the layer's seismic {'kp' if passive else 'ka'}.",
        )
    if (-slope if passive else slope) > phi - theta:
        raise too_steep(soil, slope, _THEORY, f"φ − θ of layer {soil.number}, {show(phi - theta, Angle)}")
    if delta + theta >= 90:
        problem = f"{_THEORY} has no solution where this and the seismic angle add up to 90° or more."
        raise soil.fault("wall_friction", problem, "Lessen it, or check kh.")
    return phi, delta, theta


def seismic_ka(options: SeismicOptions, soil: Soil, slope: float) -> float:
    phi, delta, theta = _angles(options, soil, slope, passive=False)
    return horizontal_kae(options.kv, inclined_kae(phi, delta, theta, active_term(phi, delta, slope, theta)), delta)


def seismic_kp(options: SeismicOptions, soil: Soil, slope: float) -> float:
    phi, delta, theta = _angles(options, soil, slope, passive=True)
    check_passive_wedge(soil, slope, _THEORY)
    return horizontal_kpe(options.kv, inclined_kpe(phi, delta, theta, passive_term(phi, delta, slope, theta)), delta)


def _warn_of_omissions(side: Side, slot: str, key: str) -> None:
    fluid = f"{slot}_fluid_pressure"
    for soil, _, _ in side.layers:
        for typed in (key, fluid, f"submerged_{fluid}", f"{fluid}_with_water"):
            if getattr(soil, typed) is not None:
                warn(
                    f"Layer {soil.number}'s typed {typed} bypasses Mononobe-Okabe: no earthquake is applied to it. "
                    "Make sure that it is a seismic value.",
                    id="mononobe-okabe.typed-coefficient",
                )
    if side.water is not None and side.water < side.bottom:
        warn(
            "Below the water, Mononobe-Okabe is applied to the buoyant weight alone. The inertia of the water, excess "
            "pore pressure and liquefaction are left out, so the effect of the earthquake is understated there.",
            id="mononobe-okabe.below-water",
        )


def _active(wall: Wall, side: Side, options: SeismicOptions) -> ActivePressure:
    _warn_of_omissions(side, "active", "ka")
    return active_pressure(side, partial(seismic_ka, options), seismic=(options.kh, options.kv))


def _passive(wall: Wall, side: Side, options: SeismicOptions) -> Profile:
    _warn_of_omissions(side, "passive", "kp")
    return passive_pressure(side, partial(seismic_kp, options), seismic=(options.kh, options.kv))


MONONOBE_OKABE = EarthPressureModel(
    id="mononobe-okabe",
    title="Mononobe-Okabe seismic pressure",
    source=Source(
        "Mononobe and Matsuo (1929); Okabe (1926)",
        "Mononobe, N. and Matsuo, H. (1929). On the determination of earth pressures during earthquakes. Proceedings "
        "of the World Engineering Congress, Tokyo, 9. Okabe, S. (1926). General theory of earth pressure. Journal of "
        "the Japan Society of Civil Engineers, 12(1).",
    ),
    options=SeismicOptions,
    active=_active,
    passive=_passive,
    seismic=True,
    assumptions=(
        "The wall is vertical and yields. On each side the inertia raises the active pressure and lowers the passive.",
        "The pressure is (1 − k_v) K σ′_v cos δ, static and seismic together. It grows with depth as a static one "
        "does: the seismic part is not moved up the wall.",
        COHESION,
        when("broken-ground", "Under a broken ground line, the trial wedges carry the same k_h and k_v."),
    ),
    limits=(
        "The seismic angle θ, plus a slope that rises (active) or falls (passive), may not exceed φ.",
        when("clay", "So a layer with φ = 0 needs typed coefficients."),
        "The inertia of the wall, of water, and of surcharges other than uniform ones is left out.",
        "The passive wedge is plane, with the same limits as Coulomb's.",
    ),
)
