"""Sheet piling (EN 1993-5, 5.2). β_B and β_D are already in the section's properties."""

from collections.abc import Generator
from typing import NamedTuple

from shorecalc.api import (
    Area,
    Check,
    Force,
    Inertia,
    Moment,
    NotApplicable,
    Ratio,
    SectionModulus,
    Size,
    Stress,
    bad_option,
    equation,
    given,
    heading,
    note,
    sqrt,
    warn,
)
from shorecalc_eurocode.steel.basis import ID, Lengths, Member
from shorecalc_eurocode.steel.buckling import column
from shorecalc_eurocode.steel.classes import Plate, class_of, epsilon_of
from shorecalc_eurocode.steel.member import modulus_of, on_one, plastic_shear, section_moment, shear_share, squash_load
from shorecalc_eurocode.steel.water import water_factor

_STOCKY = 0.04  # of N_Ed / N_cr, up to which buckling is ignored


class Sheet(NamedTuple):
    """A strip of wall, with what its checks in bending and shear found."""

    member: Member
    plastic: bool
    A_v: float
    rho: float
    M_c: float
    M_V: float


@equation("p", title="Width of wall for each web, at most")
def _pitch(h: Size, t_w: Size, s: Size, A_w: Area) -> Size:
    return h * t_w * s / A_w


@equation("b", title="Width of a flange, at most: it and a square web give the whole moment of inertia")
def _widest_flange(I_y: Inertia, p: Size, s: Size, h: Size, t_f: Size, t_w: Size) -> Size:
    return (4 * I_y * p / s - t_w * (h - t_f) ** 3 / 3) / (t_f * (h - t_f) ** 2)


@equation("c_w", title="Slant length of a web, at most")
def _longest_web(h: Size, p: Size) -> Size:
    return sqrt(h**2 + p**2)


@equation("A_v", title="Shear area, from the webs' area A_w over the whole depth", cite="Eq. 5.6")
def _between_flanges(A_w: Area, h: Size, t_f: Size) -> Area:
    return A_w * (h - t_f) / h


@equation("λ_w", title="Slenderness of the web, which n piles share", cite="Eq. 5.8")
def _web_slenderness(c_w: Size, n: Ratio, t_w: Size, f_y: Stress, E: Stress) -> Ratio:
    return 0.346 * c_w / (n * t_w) * sqrt(f_y / E)


@equation("f_bv", title="Shear buckling strength", cite="EN 1993-1-3, Table 6.1")
def _buckling_strength(lambda_w: Ratio, f_y: Stress) -> Stress:
    return min(0.58, 0.48 / lambda_w, 0.67 / lambda_w**2) * f_y


@equation("V_b,Rd", title="Shear buckling resistance", cite="Eq. 5.7")
def _web_buckling(A_v: Area, f_bv: Stress, gamma_M0: Ratio) -> Force:
    return A_v * f_bv / gamma_M0


@equation("M_V,Rd", title="Bending resistance with the shear, where c_w = (h − t_f) / sin α", cite="Eq. 5.9")
def _with_shear(W_y: SectionModulus, rho: Ratio, A_v: Area, c_w: Size, f_y: Stress, gamma_M0: Ratio) -> Moment:
    return (W_y - rho * A_v * c_w / 4) * f_y / gamma_M0


@equation("f_y", title="Yield strength from here on, reduced for the water pressure", symbols={"f": "f_y"})
def _reduced_yield(rho_P: Ratio, f: Stress) -> Stress:
    return rho_P * f


@equation("U_0", title="The cross-section in compression and bending", cite="Eqs. 5.20 to 5.22")
def _with_axial(N_Ed: Force, N_Rd: Force, M_Ed: Moment, k: Ratio, M_Rd: Moment) -> Ratio:
    return N_Ed / N_Rd + M_Ed / (k * M_Rd)


@equation("U_y", title="Buckling with bending", cite="Eq. 5.13", symbols={"N_b": "N_b,y,Rd", "M_c": "M_c,Rd"})
def _buckling(N_Ed: Force, N_b: Force, M_Ed: Moment, M_c: Moment, gamma_M1: Ratio, gamma_M0: Ratio) -> Ratio:
    return N_Ed / N_b + 1.15 * M_Ed * gamma_M1 / (M_c * gamma_M0)


def _flange(member: Member, strip: float) -> float | None:
    """Its width, or an upper bound on a Z pile's."""
    s = member.section
    if s.flange_width or s.interlocks != "outer":
        return s.flange_width
    if not (s.depth and s.flange_thickness and s.web_thickness and s.shear_area and s.inertia):
        return None
    p = _pitch(s.depth, s.web_thickness, strip, s.shear_area)
    widest = _widest_flange(s.inertia, p, strip, s.depth, s.flange_thickness, s.web_thickness)
    return widest if widest > 0 else None


def _class(member: Member, epsilon: float, b: float | None) -> int:
    section, stated = member.section, member.options.sheet_class
    limits = (45, 66) if section.interlocks == "outer" else (37, 49)
    if section.interlocks is None:
        note("The position of the interlocks is not given, so the stricter rules of Z and U piles apply, with β_B = 1.")
    if b and section.flange_thickness:
        ratio = b / section.flange_thickness
        if section.flange_width:
            name = "Flange, b / t_f: {} ε, {} ε".format(*limits)
            found = class_of(member, [Plate(name, ratio, limits[0] * epsilon, limits[1] * epsilon)], "Table 5-1")
            if stated and stated > found:
                note(f"Class {stated} is used, as the option sheet_class states.")
            return max(found, stated or found)
        if not stated and ratio <= limits[1] * epsilon:
            note(
                f"The flange's width is not tabulated, so the class is not confirmed. b / t_f is at most {ratio:.1f}, "
                f"within 66 ε = {66 * epsilon:.1f}, so it is class 3 or better.",
                cite="Table 5-1",
            )
            return 3
    if not stated:
        problem = f"This is missing, and without the size of its flanges {section.name} could be in class 4."
        fix = "Add the mill's class for this steel, or type the section with flange_width and flange_thickness."
        raise bad_option(ID, "sheet_class", problem, fix)
    note(f"The class is {stated}, as the option sheet_class states. The flanges are not checked for it.")
    return stated


def _webs(member: Member, strip: float) -> tuple[float, float]:
    """The shear area, and the slant length of a web."""
    section = member.section
    if section.web_height:
        return given("A_v", member.needs("shear_area")[0], Area, "Shear area", cite="Eq. 5.6"), section.web_height
    A_w, h, t_w = member.needs("shear_area", "depth", "web_thickness")
    c_w = _longest_web(h, _pitch(h, t_w, strip, A_w))
    if not section.flange_thickness:
        note("The flange is taken to be as thick as the web.")
    return _between_flanges(A_w, h, section.flange_thickness or t_w), c_w


def sheet_checks(
    member: Member, strip: float, head: float, moment: float, shear: float
) -> Generator[Check, None, Sheet]:
    """Yields the checks in bending and shear, and returns what those under axial load need."""
    heading("Class")
    given("s", strip, Size, "Width of the strip of wall")
    section, epsilon, gamma_M0 = member.section, epsilon_of(member.f_y), member.options.gamma_m0
    b = _flange(member, strip)
    W_y, plastic = modulus_of(member, plastic=_class(member, epsilon, b) == 2)
    if (rho_P := water_factor(member, epsilon, head, b)) < 1:
        member = member._replace(f_y=_reduced_yield(rho_P, member.f_y))
    f_y = member.f_y
    heading("Bending and shear")
    M_V = M_c = section_moment(W_y, f_y, gamma_M0)
    M_Ed, cite = on_one(member, "M", moment), "EN 1993-5, 5.2.2"
    if not (section.shear_area and section.web_thickness and (section.web_height or section.depth)):
        yield Check("pile.bending", "Pile bending, with no allowance for shear", M_Ed, M_c, Moment, cite=cite)
        member.needs("shear_area", "web_thickness", *(() if section.depth else ("web_height",)))
    A_v, c_w = _webs(member, strip)
    V_Rd = V_pl = plastic_shear(A_v, f_y, gamma_M0)
    (t_w,), piles = member.needs("web_thickness"), 2 if section.interlocks == "neutral-axis" else 1
    if (ratio := c_w / (piles * t_w)) > 72 * epsilon:
        f_bv = _buckling_strength(_web_slenderness(c_w, piles, t_w, f_y, member.E), f_y)
        V_Rd = min(V_pl, _web_buckling(A_v, f_bv, gamma_M0))
    else:
        note(f"One pile's web has c / t_w = {ratio:.1f}, within 72 ε = {72 * epsilon:.1f}, so it does not buckle.")
    V_Ed = on_one(member, "V", shear)
    if rho := shear_share(V_Ed, V_pl):
        M_V = _with_shear(W_y, rho, A_v, c_w, f_y, gamma_M0)
    reason = "" if M_V > 0 else "The shear leaves no resistance to bending."
    yield Check("pile.bending", "Pile bending", M_Ed, max(M_V, 0.0), Moment, cite=cite, reason=reason)
    yield Check("pile.shear", "Pile shear", V_Ed, V_Rd, Force, cite=cite)
    return Sheet(member, plastic, A_v, rho, M_c, M_V)


def sheet_column(sheet: Sheet, lengths: Lengths, axial: float, moment: float) -> tuple[Check, Check]:
    """The checks in compression, and in compression with bending."""
    member, options = sheet.member, sheet.member.options
    N_Ed, M_Ed = on_one(member, "N", axial), on_one(member, "M", moment)
    N_Rd = squash_load(member.needs("area", "inertia")[0], sheet.rho, sheet.A_v, member.f_y, options.gamma_m0)
    y, cite = column(member, "y", lengths.L_y), "EN 1993-5, 5.2.3"
    alone = Check("pile.compression", "Pile compression", N_Ed, min(N_Rd, y.N_b), Force, cite=cite)
    id, title = "pile.interaction", "Pile compression with bending"
    if min(sheet.M_V, N_Rd) <= 0:
        return alone, Check.failed(id, title, "The shear leaves no resistance to bending.")
    k = (1.33 if member.section.interlocks == "neutral-axis" else 1.11) if sheet.plastic else 1.0
    given("k", k, Ratio, "Factor for the profile and its class")
    U = _with_axial.named("U_0", M_Rd="M_V,Rd" if sheet.rho else "M_c,Rd")(N_Ed, N_Rd, M_Ed, k, sheet.M_V)
    share = N_Ed / y.N_cr
    if abs(share / _STOCKY - 1) < 0.1:
        warn(
            "The axial load on the sheet piling is near 0.04 N_cr, above which buckling counts and the ratio steps up.",
            id=f"{ID}.near-buckling-limit",
        )
    if share <= _STOCKY:
        note(f"N_Ed / N_cr = {share:.4f} is no more than 0.04, so buckling with bending is not checked.", cite=cite)
        return alone, Check(id, title, U, 1.0, Ratio, cite=cite)
    U = max(U, _buckling(N_Ed, y.N_b, M_Ed, sheet.M_c, options.gamma_m1, options.gamma_m0))
    if lengths.sways and U <= 1:
        raise NotApplicable(
            f"pile.axial_load is {share:.3f} of the buckling load of a wall whose top can sway. Above 0.04, that needs "
            "a second-order analysis. Choose a stiffer section"
        )
    return alone, Check(id, title, U, 1.0, Ratio, cite=cite)
