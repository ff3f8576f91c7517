"""A strut: a pinned column that also bends under its own weight."""

from shorecalc.api import (
    PCF,
    Area,
    Check,
    Force,
    Length,
    Moment,
    Ratio,
    Stress,
    Strut,
    UnitWeight,
    Weight,
    equation,
    given,
    heading,
    note,
    table,
    trial,
    warn,
    with_temperature,
)
from shorecalc_aisc.basis import Basis, Options
from shorecalc_aisc.elements import needs
from shorecalc_aisc.member import Bracing, Member, euler_load, member_checks
from shorecalc_aisc.rows import E, Row, severity

_STEEL_WEIGHT = 490 * PCF


@equation("P", title="Design load: the greater of the analysis's and the preload")
def design_load(T_a: Force, T_L: Force) -> Force:
    return max(T_a, T_L)


@equation("P", title="Factored load: the greater of the analysis's and the factored preload")
def factored_load(T_a: Force, gamma_p: Ratio, T_L: Force) -> Force:
    return max(T_a, gamma_p * T_L)


@equation("w_s", title="Weight of the strut, with the factor on permanent loads")
def factored_weight(gamma_D: Ratio, w: Weight) -> Weight:
    return gamma_D * w


@equation("w_i", title="Incidental load, with the factor on live loads")
def factored_incidental(gamma_L: Ratio, w: Weight) -> Weight:
    return gamma_L * w


@equation("w_s", title="Weight of the strut")
def self_weight(gamma_s: UnitWeight, A_g: Area) -> Weight:
    return gamma_s * A_g


@equation("M", title="Moment from the strut's weight and the incidental load")
def strut_moment(w_s: Weight, w_i: Weight, L_cx: Length) -> Moment:
    return (w_s + w_i) * L_cx**2 / 8


@equation("V", title="Shear from the same loads")
def strut_shear(w_s: Weight, w_i: Weight, L_cx: Length) -> Force:
    return (w_s + w_i) * L_cx / 2


def _member(strut: Strut) -> Member:
    section, F_y, length = strut.need_all("section", "yield_strength", "length", why='"aisc-360" needs it')
    braced = strut.unbraced_length or length
    if braced > length * (1 + 1e-9):
        raise strut.fault("unbraced_length", "This is more than the strut's length.", "Shorten it, or leave it out.")
    if strut.inclination and strut.type != "raker":
        warn(
            f'"aisc-360" takes {strut.key}.length as measured along the inclined strut, not on plan.',
            id="aisc-360.inclined-strut-length",
        )
    given("F_y", F_y, Stress, "Yield strength")
    given("L_cx", length, Length, "Length, pinned at both ends, with the web vertical")
    source = "between lateral braces" if strut.unbraced_length else "the whole length, as no braces are given"
    given("L_cy", braced, Length, f"Length sideways, and L_cz and L_b, with C_b = 1.0: {source}")
    return Member(strut.key, f"Strut {strut.number}", section, F_y, E, Bracing(braced, 1.0, length, braced))


def check_strut(strut: Strut, load: float, basis: Basis, options: Options) -> Row:
    if not basis.accidental:
        heading(f"Strut {strut.number}")
    member = _member(strut)
    section, length = member.section, member.bracing.L_cx
    if not strut.prestress:
        P = given("P", load, Force, "Load on one strut, T_a")
    elif basis.factored:
        P = factored_load(load, basis.factor_on("preload"), strut.prestress)
    else:
        P = design_load(load, strut.prestress)
    P = with_temperature(strut, P, E, basis.thermal_factor)
    if section.weight:
        weight = given("w_s", section.weight, Weight, "Weight of the strut")
    else:
        weight = self_weight(_STEEL_WEIGHT, *needs(section, "area"))
    extra = given("w_i", options.strut_load, Weight, "Incidental load")
    if basis.factored:
        weight = factored_weight(basis.factor_on("permanent"), weight)
        extra = extra and factored_incidental(basis.factor_on("live"), extra)
    if strut.temperature_rise is None:
        note("A rise in temperature adds to the load in a strut, and is not counted.")
    parts = list(
        member_checks(member, basis, strut_moment(weight, extra, length), strut_shear(weight, extra, length), P)
    )
    table(
        f"Ratios of strut {strut.number}",
        ["Limit state", "Clause", ("Required over available", Ratio)],
        [(part.title, part.cite, part.ratio) for part in parts],
    )
    worst = max(parts, key=severity)
    id, title = f"{strut.key}.strut", worst.title
    check = Check(id, title, worst.demand, worst.capacity, worst.kind, cite=worst.cite, reason=worst.reason)
    with trial():
        P_e1 = euler_load(E, needs(section, "inertia")[0], length)
    found = {part.id.rpartition(".")[2]: part for part in parts}
    bending, column = found["bending"], found.get("compression")
    axial = (column.demand, column.capacity) if column else (None, None)
    return Row(
        member,
        (check,),
        (P, *axial, bending.demand, bending.capacity, P_e1, check.ratio),
        length,
        own=strut.key * bool(strut.temperature_rise),
    )


COLUMNS = (
    ("P", Force),
    ("P_r", Force),
    ("P_c", Force),
    ("M_r", Moment),
    ("M_c", Moment),
    ("P_e1", Force),
    ("Ratio", Ratio),
)
