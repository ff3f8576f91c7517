"""A board in bending, shear and bearing (EN 1995-1-1, 6.1)."""

from collections.abc import Iterator

from shorecalc.api import (
    BoardStress,
    Check,
    Force,
    Lagging,
    LaggingDemand,
    Length,
    Moment,
    NotApplicable,
    Ratio,
    Size,
    Wall,
    equation,
    given,
    heading,
    note,
    show,
    specify,
    warn,
)
from shorecalc_eurocode.timber.material import ID, Options, modification_factor, strengths_of


@equation("k_h", title="Depth factor", cite="3.2(3)")
def _depth_factor(h_0: Size, t: Size) -> Ratio:
    return min(max(h_0 / t, 1) ** 0.2, 1.3)


@equation("f_m,d", title="Design bending strength", cite="2.4.1", symbols={"f_k": "f_m,k"})
def _bending_strength(k_mod: Ratio, k_h: Ratio, f_k: BoardStress, gamma_M: Ratio) -> BoardStress:
    return k_mod * k_h * f_k / gamma_M


@equation("f_d", title="Design strength", cite="2.4.1")
def _strength(k_mod: Ratio, f_k: BoardStress, gamma_M: Ratio) -> BoardStress:
    return k_mod * f_k / gamma_M


@equation("σ_m,d", title="Bending stress")
def _bending_stress(M: Moment, b: Size, t: Size) -> BoardStress:
    return 6 * M / (b * t**2)


@equation("τ_d", title="Shear stress", cite="6.1.7")
def _shear_stress(V: Force, k_cr: Ratio, b: Size, t: Size) -> BoardStress:
    return 1.5 * V / (k_cr * b * t)


@equation("σ_c,90,d", title="Bearing stress on the flange")
def _bearing_stress(V: Force, b: Size, l_b: Size) -> BoardStress:
    return V / (b * l_b)


@equation("l_max", title="Flange available to each of the n boards that it holds")
def _outstand(b_f: Size, t_w: Size, n: Ratio) -> Size:
    return (b_f - t_w) / n


@equation("l_max", title="Half the width of the pile, the most that a board can bear on")
def _half_pile(s: Length, l: Length) -> Size:
    return (s - l) / 2


def _seat(wall: Wall, lagging: Lagging, span: float) -> float:
    """The maximum length of board that can bear on the pile."""
    section = wall.pile.section
    if section is not None and (section.shape in ("box", "round") or section.diameter):
        text = "This pile has no flange to hold the lagging. The seat that holds the boards needs its own design."
        warn(text, id=f"{ID}.no-flange")
    elif section is not None and (one := section.single or section).flange_width:
        boards = 1 if section.single and one.shape == "channel" else 2
        if (offered := _outstand(one.flange_width, one.web_thickness or 0.0, boards)) <= 0:
            raise section.fault("web_thickness", "The web leaves no flange for the lagging.", "Check it.")
        return offered
    if wall.tributary_width - span < 1e-6:
        problem = "The span is the whole spacing and no flange is given, so the boards have nothing to bear on."
        raise lagging.fault("clear_span", problem, "Shorten it, or add a pile.section with a flange.")
    return _half_pile(wall.tributary_width, span)


def _bearing_length(wall: Wall, lagging: Lagging, span: float, asked: float) -> float:
    if (offered := _seat(wall, lagging, span)) < asked * (1 - 1e-9):
        text = f"The pile offers the lagging {show(offered, Size)} of bearing, which is used in place of"
        warn(f"{text} {show(asked, Size)}.", id=f"{ID}.short-bearing")
    length = given("l_b", min(offered, asked), Size, "Bearing length, at most l_max")
    specify("lagging.bearing_length", "Minimum bearing of each end of a board", length, Size)
    return length


def lagging_checks(wall: Wall, demand: LaggingDemand, options: Options) -> Iterator[Check]:
    lagging, b, t, gamma_M = wall.lagging, demand.width, demand.thickness, options.gamma_m
    assert lagging is not None
    if lagging.material != "timber":
        raise NotApplicable(f'it checks timber, and lagging.material is "{lagging.material}"')
    if lagging.allowable_bending or lagging.allowable_shear:
        warn(f'"{ID}" does not use the allowable stresses in [lagging].', id=f"{ID}.allowable-unused")
    heading("Strength of the timber")
    f_k, k_mod = strengths_of(lagging, options), modification_factor(options)

    heading("Bending")
    if demand.bending_allowance != 1:
        note("The lagging method's increase is for allowable stresses, and is not applied to a design strength.")
    if options.depth_factor and not options.bending_strength:
        k_h = _depth_factor(0.15, t)
    else:
        k_h = given("k_h", 1.0, Ratio, "Depth factor, which is left out")
    stress, f_d = _bending_stress(demand.moment, b, t), _bending_strength(k_mod, k_h, f_k.bending, gamma_M)
    yield Check("lagging.bending", "Lagging bending", stress, f_d, BoardStress, cite="6.1.6")

    heading("Shear")
    stress = _shear_stress(demand.shear, options.crack_factor, b, t)
    f_d = _strength.named("f_v,d", "Design shear strength", f_k="f_v,k")(k_mod, f_k.shear, gamma_M)
    yield Check("lagging.shear", "Lagging shear", stress, f_d, BoardStress, cite="6.1.7")

    heading("Bearing")
    stress = _bearing_stress(demand.shear, b, _bearing_length(wall, lagging, demand.span, options.bearing_length))
    f_d = _strength.named("f_c,90,d", "Design bearing strength", f_k="f_c,90,k")(k_mod, f_k.bearing, gamma_M)
    yield Check("lagging.bearing", "Lagging bearing", stress, f_d, BoardStress, cite="6.1.5")
