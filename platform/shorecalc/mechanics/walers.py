"""The statics of a waler, a beam between the wall and a row of supports, and the heat that adds to its load."""

from shorecalc.model.members import Strut, Support
from shorecalc.model.wall import Wall
from shorecalc.record.equation import equation
from shorecalc.record.recorder import given, trial
from shorecalc.units.kinds import Area, Force, Length, LineLoad, Moment, Ratio, Stress


@equation("w", title="Load per length of waler, along the supports")
def _line_load(T: Force, s_h: Length) -> LineLoad:
    return T / s_h


@equation("M", title="Moment of a simple span")
def _simple_moment(w: LineLoad, L: Length) -> Moment:
    return w * L**2 / 8


@equation("M", title="Maximum moment of three or more equal, continuous spans")
def _continuous_moment(w: LineLoad, L: Length) -> Moment:
    return 3 * w * L**2 / 28


@equation("V", title="Shear, as over two continuous spans, the worst case")
def _uniform_shear(w: LineLoad, L: Length) -> Force:
    return 5 * w * L / 8


@equation("M", title="Moment of a simple span under n loads, one at midspan")
def _odd_moment(w: LineLoad, a: Length, n: Ratio, L: Length) -> Moment:
    return w * a * (n * L / 4 - a * (n**2 - 1) / 8)


@equation("M", title="Moment of a simple span under n loads, one at a / 4 from midspan")
def _even_moment(w: LineLoad, a: Length, n: Ratio, L: Length) -> Moment:
    return w * a * n * ((L / 2 - a / 4) ** 2 / L - a * (n - 2) / 8)


@equation("V", title="Shear: a whole span's load, since a support may stand beside a pile")
def _point_shear(w: LineLoad, L: Length) -> Force:
    return w * L


def _point_moment(w: float, a: float, L: float) -> float:
    """The maximum moment of a simple span L under loads w a, spaced at a, wherever they fall."""
    formulas = (_even_moment, _odd_moment)
    with trial():
        n = max(range(1, int(L / a) + 2), key=lambda n: formulas[n % 2](w, a, n, L))
    return formulas[n % 2](w, a, given("n", n, Ratio, "Number of loads on the span that gives the most moment"), L)


def waler_forces(wall: Wall, support: Support, load: float, *, continuous: bool = False) -> tuple[float, float, float]:
    """A waler's span, moment and shear, from the load along one support. On soldier piles its spans are simple."""
    spacing = wall.support_spacing(support)
    w = _line_load(load, spacing)
    if wall.is_sheet:
        L = given("L", spacing, Length, "Span: the spacing of the supports")
        return L, (_continuous_moment if continuous else _simple_moment)(w, L), _uniform_shear(w, L)
    L = given("L", max(spacing, wall.tributary_width), Length, "Span: the wider spacing, of supports or of piles")
    a = given("a", min(spacing, wall.tributary_width), Length, "Spacing of the point loads w a: the closer of the two")
    return L, _point_moment(w, a, L), _point_shear(w, L)


@equation("N", title="Axial load in the waler: that typed, and this row's load on the end wall that it props")
def _axial_load(gamma: Ratio, N_0: Force, T_h: LineLoad, L_e: Length) -> Force:
    return gamma * N_0 + T_h * L_e


def waler_axial_load(support: Support, load_per_length: float, factor: float = 1.0) -> float:
    """The compression in a row's waler. `factor` goes on the typed force, since the row's load has its own."""
    if not (support.waler_axial_load or support.waler_end_wall):
        return 0.0
    return _axial_load(factor, support.waler_axial_load or 0.0, load_per_length, support.waler_end_wall or 0.0)


@equation("ε_T", title="Free thermal strain, at 12 millionths for each °C of the rise t")
def _strain_celsius(t: Ratio) -> Ratio:
    return 12 * t / 10**6


@equation("ε_T", title="Free thermal strain, at 12 millionths for each 1.8 °F of the rise t")
def _strain_fahrenheit(t: Ratio) -> Ratio:
    return 12 * t / (1.8 * 10**6)


@equation("T", title="Load on one strut, with that from its rise in temperature")
def _heated(T_0: Force, gamma_T: Ratio, beta: Ratio, epsilon_T: Ratio, E: Stress, A: Area) -> Force:
    return T_0 + gamma_T * beta * epsilon_T * E * A


def with_temperature(support: Support, load: float, modulus: float, factor: float = 1.0) -> float:
    """The load along one support, plus `factor` times the thermal load of a steel strut that has a rise typed."""
    if not isinstance(support, Strut) or not (rise := support.temperature_rise):
        return load
    area = support.need("section", "its temperature needs it").need("area", "the strut's temperature needs it")
    strain = _strain_fahrenheit(support.temperature_rise_f) if support.temperature_rise_f else _strain_celsius(rise)
    source = "as given" if support.thermal_restraint else "taken as full"
    restraint = given("β", support.thermal_restraint or 1.0, Ratio, f"Degree of restraint: {source}")
    return _heated(load, factor, restraint, strain, modulus, area)
