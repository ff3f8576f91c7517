"""Shear in the plane of the web, with no stiffeners (Chapter G)."""

from shorecalc.api import Area, Force, Ratio, Section, Size, Stress, equation, note, sqrt, trial
from shorecalc_aisc.basis import Strength, of_pair
from shorecalc_aisc.elements import is_welded, needs, one_member, wall_ratio, web_ratio


@equation("V_n", title="Nominal strength", cite="Eq. G2-1")
def web_strength(F_y: Stress, d: Size, t_w: Size, C_v1: Ratio) -> Force:
    return 0.6 * F_y * d * t_w * C_v1


@equation("λ_y", title="Limit for a stocky rolled web", cite="G2.1(a)")
def stocky_limit(E: Stress, F_y: Stress) -> Ratio:
    return 2.24 * sqrt(E / F_y)


@equation("λ_v", title="Limit for a web that yields in shear", cite="G2")
def yielding_limit(k_v: Ratio, E: Stress, F_y: Stress) -> Ratio:
    return 1.10 * sqrt(k_v * E / F_y)


@equation("C_v1", title="Web shear coefficient", cite="Eqs. G2-3, G2-4")
def web_coefficient(lambda_v: Ratio, lambda_w: Ratio) -> Ratio:
    return min(1, lambda_v / lambda_w)


@equation("C_v2", title="Web shear coefficient", cite="Eqs. G2-9, G2-10")
def box_coefficient(lambda_v: Ratio, lambda_w: Ratio) -> Ratio:
    return min(1, lambda_v / lambda_w)


@equation("C_v2", title="Web shear coefficient, for elastic buckling", cite="Eq. G2-11")
def elastic_coefficient(k_v: Ratio, E: Stress, lambda_w: Ratio, F_y: Stress) -> Ratio:
    return 1.51 * k_v * E / (lambda_w**2 * F_y)


@equation("V_n", title="Nominal strength", cite="Eq. G4-1")
def box_strength(F_y: Stress, h: Size, t_w: Size, C_v2: Ratio) -> Force:
    return 0.6 * F_y * 2 * h * t_w * C_v2


@equation("V_n", title="Nominal strength", cite="Eq. G5-1")
def round_strength(F_cr: Stress, A_g: Area) -> Force:
    return F_cr * A_g / 2


@equation("F_cr", title="Critical shear stress", cite="Eq. G5-2b")
def round_stress(E: Stress, lam: Ratio, F_y: Stress) -> Stress:
    return min(0.78 * E / lam**1.5, 0.6 * F_y)


def shear_strength(section: Section, F_y: float, E: float) -> Strength:
    """V_n of a member or a pair."""
    one = one_member(section)
    with trial():  # the working for flexure has shown it
        ratio = wall_ratio(one, F_y, E) if one.shape == "round" else web_ratio(one)
    if one.shape == "round":
        return Strength(round_strength(round_stress(E, ratio, F_y), *needs(one, "area")), "Eq. G5-1")
    if one.shape == "box":
        k_v = 5.0
        if ratio <= 1.37 * sqrt(k_v * E / F_y):
            C_v2 = box_coefficient(yielding_limit(k_v, E, F_y), ratio)
        else:
            C_v2 = elastic_coefficient(k_v, E, ratio, F_y)
        h, t_w = needs(one, "web_height", "web_thickness")
        return Strength(box_strength(F_y, h, t_w, C_v2), "Eq. G4-1")
    d, t_w = needs(one, "depth", "web_thickness")
    formula = web_strength.named("V_n,1") if section.single else web_strength
    rolled = one.shape == "I" and not is_welded(one)
    if rolled and ratio <= stocky_limit(E, F_y):
        note("λ_w is within this limit, which gives C_v1 = 1.0 and the factor below.", cite="G2.1(a)")
        strength = Strength(formula(F_y, d, t_w, 1.0), "Eq. G2-1", 1.00, 1.50)
    else:
        strength = Strength(formula(F_y, d, t_w, web_coefficient(yielding_limit(5.34, E, F_y), ratio)), "Eq. G2-1")
    return of_pair("V", strength) if section.single else strength
