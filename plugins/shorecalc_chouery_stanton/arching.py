"""The load on a flexible board against elastic soil.

The paper's s, b and t mean other things in the rest of a report, so its s is b here, and its b is l/2.
"""

from collections.abc import Callable
from functools import partial
from typing import Literal

from shorecalc.api import (
    Board,
    BoardLoad,
    BoardStress,
    Force,
    Inertia,
    LaggingMethod,
    Length,
    Moment,
    Pressure,
    Ratio,
    RigidDeflection,
    Size,
    Wall,
    equation,
    figure,
    given,
    note,
    option,
    options,
    recording,
    table,
    when,
)
from shorecalc_chouery_stanton import approximate
from shorecalc_chouery_stanton.half_plane import ONE_BAY
from shorecalc_chouery_stanton.rigid import warn_if_rigid
from shorecalc_chouery_stanton.source import PAPER

_WHY = '"chouery-stanton" needs it'
_PLOTTED = [step / 50 for step in range(-49, 50)]  # short of the flanges, where the pressure is unbounded
_SYMBOLS = {"modulus": "(1/β)", "ratio": "(ρ/β)"}

Curves = dict[str, Callable[[float], float]]


@options
class Options:
    solution: Literal["approximate", "exact"] = option(
        "approximate",
        "Solution type",
        help="The approximate solution is the paper's parabola. The other is the converged series.",
    )
    bays: Literal["many", "one"] = option(
        "many", "Lagged bays", help="The model is either a run of lagged bays or one bay in a rigid wall."
    )
    friction: bool = option(
        False,
        "Friction between soil and lagging",
        help="The soil grips the boards (Eq. 52), which gives an upper bound on arching.",
    )
    plane: Literal["strain", "stress"] = option(
        "strain", "Plane strain or plane stress", help="This sets the condition assumed for a slice of soil."
    )


@equation("I", title="Moment of inertia of the board")
def inertia(b: Size, t: Size) -> Inertia:
    return b * t**3 / 12


@equation("1/β", title="Modulus of the soil in plane strain", cite="Eq. 6")
def plane_strain_modulus(E_s: BoardStress, mu: Ratio) -> BoardStress:
    return E_s / (1 - mu**2)


@equation("ρ/β", title="Ratio of the soil's compliances in plane strain", cite="Eq. 6")
def plane_strain_ratio(mu: Ratio) -> Ratio:
    return mu / (1 - mu)


@equation("A", title="Stiffness of the soil relative to the board", cite="Eq. 14", symbols=_SYMBOLS)
def relative_stiffness(modulus: BoardStress, b: Size, l: Size, E: BoardStress, I: Inertia) -> Ratio:
    return modulus * b * (l / 2) ** 3 / (2 * E * I)


@equation("A", title="Stiffness of the soil relative to the board, with friction", cite="Eq. 52", symbols=_SYMBOLS)
def stiffness_with_friction(modulus: BoardStress, ratio: Ratio, b: Size, l: Size, E: BoardStress, I: Inertia) -> Ratio:
    return 2 * modulus * b * (l / 2) ** 3 / ((3 - ratio) * (1 + ratio) * E * I)


@equation("Γ", title="Flange ratio", cite="Eq. 40")
def flange_ratio(s: Length, l: Length) -> Ratio:
    return (s - l) / l


@equation("A_lim", title="Maximum A without tension behind the board", cite="Figs. 6 and 7")
def tension_limit(A_max: Ratio) -> Ratio:
    return 0.91 * A_max


@equation("M", title="Moment at midspan", cite="Eq. 45")
def moment(R_m: Ratio, p: Pressure, b: Length, l: Length) -> Moment:
    return R_m * p * b * l**2 / 8


@equation("V", title="Shear at the flange", cite="Eq. 44")
def shear(R_v: Ratio, p: Pressure, b: Length, l: Length) -> Force:
    return R_v * p * b * l / 2


@equation("EIΔ", title="Rigidity times the deflection at midspan", cite="Eq. 12")
def rigid_deflection(R_d: Ratio, p: Pressure, b: Length, l: Length) -> RigidDeflection:
    return 5 * R_d * p * b * l**4 / 384


def _load(wall: Wall, board: Board, options: Options) -> BoardLoad:
    warn_if_rigid(board)
    p = given("p", board.soil_pressure, Pressure, "Soil pressure before arching, from the active pressure")
    A = _stiffness(board, options)
    ratio = ONE_BAY if options.bays == "one" else _flange_ratio(wall, board)
    (R_v, R_m, R_d), curves = (_exact if options.solution == "exact" else _approximate)(A, ratio)
    sizes = p, board.width, board.span
    load = BoardLoad(p, moment(R_m, *sizes), shear(R_v, *sizes), rigid_deflection(R_d, *sizes))
    if recording() and p > 0:
        curves["Before arching"] = lambda eta: 1.0
        lines = {name: [(eta * board.span / 2, p * at(eta)) for eta in _PLOTTED] for name, at in curves.items()}
        title = "Soil pressure across the span; it rises without limit at each flange"
        figure(title, ("Distance from midspan", Length), ("Pressure", Pressure), lines, cite="Eqs. 24 and 38")
    return load


def _stiffness(board: Board, options: Options) -> float:
    if options.plane == "strain":
        E_s, mu = board.soil.need_all("modulus", "poisson_ratio", why=_WHY)
        modulus = plane_strain_modulus(E_s, mu)
    else:
        modulus = given("1/β", board.soil.need("modulus", _WHY), BoardStress, "In plane stress, E_s", cite="Eq. 6")
    E = given("E", board.lagging.need("modulus", _WHY), BoardStress, "Modulus of the board")
    sizes = board.width, board.span, E, inertia(board.width, board.thickness)
    note("The paper's board width s is b here, and its half-span b is l/2. Here s is the spacing of the piles.")
    if not options.friction:
        return relative_stiffness(modulus, *sizes)
    mu = board.soil.need("poisson_ratio", _WHY)
    if options.plane == "strain":
        return stiffness_with_friction(modulus, plane_strain_ratio(mu), *sizes)
    return stiffness_with_friction(modulus, given("ρ/β", mu, Ratio, "In plane stress, μ", cite="Eq. 6"), *sizes)


def _flange_ratio(wall: Wall, board: Board) -> float:
    spacing = wall.tributary_width
    if board.span > spacing * (1 + 1e-9):
        raise board.lagging.fault("clear_span", "This is more than the spacing of the piles.", "Shorten it.")
    return flange_ratio(spacing, min(board.span, spacing))  # equal lengths in different units may differ by rounding


def _capped(A: float, limit: float) -> float:
    if limit >= A:
        note("A is within A_lim, so it is used as it is.")
        return A
    note("A exceeds A_lim, and soil cannot pull on the board. Using A_lim is conservative.", cite="Example 2")
    return given("A", limit, Ratio, "Relative stiffness used")


def _by_parabola(A: float, ratio: float) -> tuple[float, float, float]:
    row = approximate.coefficients(ratio)
    if recording():
        one = ratio == ONE_BAY
        table(
            "Coefficients for one bay" if one else "Coefficients for this Γ",
            [(name, Ratio) for name in ("K", "S", "M_c", "D")],
            [row[1:]],
            note="Integrated from the paper's equations. M_c is its M. D, which it does not list, is the like "
            "coefficient of the improved deflection at midspan.",
            cite="Eqs. 20 to 23" if one else "Eqs. 40 to 43; compare Table 3",
        )
    d_1 = approximate.amplitude(row.K, A)
    return (
        approximate.shear_factor(row.S, A, d_1),
        approximate.moment_factor(row.M, A, d_1),
        approximate.deflection_factor(row.D, A, d_1),
    )


def _approximate(A: float, ratio: float) -> tuple[tuple[float, float, float], Curves]:
    title = "The A that brings the parabola's midspan pressure to zero"
    A_max = given("A_max", approximate.coefficients(ratio).A_max, Ratio, title, cite="Eq. 46")
    A = _capped(A, tension_limit(A_max))
    return _by_parabola(A, ratio), {"Approximate": partial(approximate.pressure, A, ratio)}


def _exact(A: float, ratio: float) -> tuple[tuple[float, float, float], Curves]:
    from shorecalc_chouery_stanton import exact  # here, since it loads numpy

    series = exact.series(ratio)
    A = _capped(A, given("A_lim", series.tension_limit, Ratio, "The A that brings the exact midspan pressure to zero"))
    factors = exact.factors(A, ratio)
    if recording():
        note("First the approximate solution at the same A, as a check by hand on the exact one.")
        rough = _by_parabola(A, ratio)
        names = "R_v, shear", "R_m, moment", "R_d, deflection"
        table(
            "Modification factors: the exact ones are used",
            ["Factor", ("Exact", Ratio), ("Approximate", Ratio), "Difference"],
            [(name, x, y, f"{100 * (y / x - 1):+.1f} %") for name, x, y in zip(names, factors, rough, strict=True)],
            note=f"The exact solution is a series of {exact.MODES} beam modes. The paper expects the two to differ by "
            "1 to 2 %; against the converged series, by under 3 % in shear and moment.",
            cite="Eq. 11" if ratio == ONE_BAY else "Eq. 38",
        )
    return factors, {"Exact": partial(series.pressure, A), "Approximate": partial(approximate.pressure, A, ratio)}


ARCHING = LaggingMethod(
    id="chouery-stanton",
    title="Lagging load by elastic arching",
    source=PAPER,
    options=Options,
    load=_load,
    assumptions=(
        "The soil is linear elastic and in full contact with the boards, which are simple spans between rigid piles.",
        when(
            ("surcharge", "water"),
            "Only the soil's own pressure arches. The paper treats neither surcharge nor water, so both act in full.",
        ),
    ),
    limits=(
        when("full", "The paper gives no measurements."),
        "The result rests on the soil's modulus: a low one is the safe side.",
        "A is held at the limit beyond which the soil would pull on the board: 0.91 A_max in the approximate "
        "solution, and zero midspan pressure in the exact one.",
        when(lambda _, options: options.friction, "Friction gives an upper bound on A, and so the lowest load."),
        when(
            lambda _, options: options.solution == "approximate",
            "The approximate shear is up to 3 % below the exact one, and its moment up to 3 % above.",
        ),
        when(
            lambda _, options: options.solution == "exact",
            "The paper's exact solution covers one bay and Γ = 0; the series here extends it to any Γ.",
        ),
    ),
    corrections=(
        "Eq. 13's denominator is 2j − 2k + 1. Eq. 40's sum and the integrals of Eqs. 42 and 43 need a minus sign, "
        "and Eq. 46's power is −2i.",
        "Table 3's M is 0.0006 below Eq. 43's integral, which is used.",
        "Table 3's K is a series cut at 16 terms, which matters only below Γ = 0.1. At Γ = 0 the integral gives "
        "K = 0.1025 and A_max = 12.63, not 0.1031 and 12.73.",
        when(
            lambda _, options: options.solution == "exact",
            "Table 1's exact R_v is a series cut at 30 terms. The converged value, up to 1.5 % higher, is used.",
        ),
        when(
            lambda _, options: options.solution == "exact",
            "One bay's exact midspan pressure reaches zero at A = 14.45, not 16.5; at Γ = 0 it is 11.49, not 11.53.",
        ),
    ),
)
