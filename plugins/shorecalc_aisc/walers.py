"""A waler: a beam between the wall and a row of supports. The rules for its moment and shear are statics."""

import attrs

from shorecalc.api import (
    Anchor,
    Demands,
    Force,
    Length,
    LineLoad,
    Moment,
    Ratio,
    Stress,
    Strut,
    Support,
    SupportDemand,
    Wall,
    equation,
    given,
    heading,
    note,
    waler_axial_load,
    waler_forces,
    warn,
    with_temperature,
)
from shorecalc_aisc.basis import Basis, Options
from shorecalc_aisc.member import Bracing, Member, member_checks
from shorecalc_aisc.rows import E, Row
from shorecalc_aisc.struts import factored_load

COLUMNS = (
    ("T", Force),
    ("s_h", Length),
    ("w", LineLoad),
    ("M_r", Moment),
    ("M_c", Moment),
    ("V_r", Force),
    ("V_c", Force),
)


@equation("T", title="Load from one anchor: the greater of its test load and its lock-off load")
def tested_load(k_t: Ratio, T_a: Force, T_L: Force) -> Force:
    return max(k_t * T_a, T_L)


@equation("T", title="Load from one strut: the greater of the analysis's and any preload")
def strut_load(T_a: Force, T_L: Force) -> Force:
    return max(T_a, T_L)


@equation("T", title="Load from one tie rod: the greater of the analysis's and any preload")
def tie_load(T_a: Force, T_L: Force) -> Force:
    return max(T_a, T_L)


@equation("T", title="Load from one anchor: its test load, which the lock-off load does not exceed")
def tested_alone(k_t: Ratio, T_a: Force) -> Force:
    return k_t * T_a


@equation("T", title="Load from one anchor: its factored or test load, which the lock-off load does not exceed")
def factored_or_tested(T_a: Force, k_t: Ratio, T_s: Force) -> Force:
    return max(T_a, k_t * T_s)


@equation("T", title="Load from one anchor: its factored load, its test load or its factored lock-off load")
def factored_anchor_load(T_a: Force, k_t: Ratio, T_s: Force, gamma_p: Ratio, T_L: Force) -> Force:
    return max(T_a, k_t * T_s, gamma_p * T_L)


def unfactored(support: Support, demands: Demands) -> float:
    """The load on which an anchor's test is based, which has no earthquake in it."""
    assert demands.service is not None
    static = [each for each in demands.service.combinations if each.combination.gives_deflection] or [demands.service]
    return max(each.supports[support.number - 1].axial_load for each in static)


def support_load(support: Support, load: float, basis: Basis, test_factor: float, source: str = "for walers") -> float:
    """The maximum load along one support, with its test, its preload and its temperature."""
    preload = support.prestress or 0.0
    if isinstance(support, Anchor):
        factor = given("k_t", test_factor, Ratio, f"Test load over design load, {source}")
        if basis.factored:
            design = given("T_s", unfactored(support, basis.factored), Force, "Design load, with no load factors")
            if not preload:
                return factored_or_tested(load, factor, design)
            return factored_anchor_load(load, factor, design, basis.factor_on("preload"), preload)
        return tested_load(factor, load, preload) if preload else tested_alone(factor, load)
    if basis.factored:
        load = factored_load.named("T")(load, basis.factor_on("preload"), preload)
    else:
        load = (tie_load if support.pulls else strut_load)(load, preload)
    return with_temperature(support, load, E, basis.thermal_factor)


def loaded_waler(wall: Wall, support: Support, T: float, options: Options) -> tuple[Member, float, float]:
    """The waler under the load T along each support, with its moment and its shear."""
    section, F_y = support.need_all("waler", "waler_yield_strength", why='"aisc-360" needs it')
    continuous = options.waler_spans == "continuous"
    if continuous and not wall.is_sheet:
        warn(
            '"aisc-360" takes a waler on soldier piles as simple spans; waler_spans is for sheet piling.',
            id="aisc-360.waler-spans-unused",
        )
    span, moment, shear = waler_forces(wall, support, T, continuous=continuous)
    if support.waler_unbraced_length is None:
        L_b = given("L_b", span, Length, "Unbraced length, with C_b = 1.0: the span, as none is given")
    else:
        L_b = given("L_b", support.waler_unbraced_length, Length, "Unbraced length as given, with C_b = 1.0")
    if support.waler_axial_load or support.waler_end_wall:
        given("L_cx", span, Length, "Effective length in the plane of bending: the span")
        given("L_cy", L_b, Length, "Effective length up or down, and L_cz in twist: L_b")
    return Member(support.key, f"Waler {support.number}", section, F_y, E, Bracing(L_b, 1.0, span, L_b)), moment, shear


def check_waler(wall: Wall, demand: SupportDemand, basis: Basis, options: Options) -> Row:
    support = demand.support
    heading(f"Waler {support.number}")
    _, F_y = support.need_all("waler", "waler_yield_strength", why='"aisc-360" needs it')
    given("F_y", F_y, Stress, "Yield strength")
    if support.inclination:
        note(
            "The waler must be seated with its web in line with the inclined supports. Set level, it also bends about "
            "its weak axis, which is not checked."
        )
    T, spacing = (
        support_load(support, demand.axial_load, basis, options.waler_test_factor),
        wall.support_spacing(support),
    )
    member, moment, shear = loaded_waler(wall, support, T, options)
    axial = waler_axial_load(support, demand.load_per_length, basis.factor_on("preload") if basis.factored else 1.0)
    checks = tuple(
        attrs.evolve(part, id=f"{support.key}.waler_{part.id.rpartition('.')[2]}")
        for part in member_checks(member, basis, moment, shear, axial)
    )
    bending, web = checks[:2]
    cells = (T, spacing, T / spacing, bending.demand, bending.capacity, web.demand, web.capacity)
    is_own = bool(axial or (isinstance(support, Strut) and support.temperature_rise))
    return Row(member, checks, cells, member.bracing.L_cx, spacing, support.key * is_own)
