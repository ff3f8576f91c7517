"""Steel sheet piling under factored loads."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from shorecalc.api import (
    Area,
    Check,
    Demands,
    Force,
    Inertia,
    Length,
    MemberCheck,
    Moment,
    NotApplicable,
    Ratio,
    SectionModulus,
    StageDemand,
    Stress,
    Wall,
    equation,
    given,
    heading,
    note,
    option,
    options,
    pi,
    show,
    sqrt,
    trial,
    when,
)
from shorecalc_aashto.source import AASHTO

_ID = "aashto-sheet-piling"


@options
class Options:
    flexure_resistance: Ratio = option(0.90, "Resistance factor on flexure", above=0, at_most=1)
    shear_resistance: Ratio = option(1.0, "Resistance factor on shear", above=0, at_most=1)
    axial_resistance: Ratio = option(0.90, "Resistance factor on compression", above=0, at_most=1)


@equation("M_r", title="Factored flexural resistance, at first yield", cite="Table 11.5.7-1")
def flexural_resistance(phi_f: Ratio, F_y: Stress, S_x: SectionModulus) -> Moment:
    return phi_f * F_y * S_x


@equation("V_r", title="Factored shear resistance, at yield of the webs")
def shear_resistance(phi_v: Ratio, F_y: Stress, A_w: Area) -> Force:
    return phi_v * F_y * A_w / sqrt(3)


@equation("L_c", title="Effective length as a cantilever, fixed at D_e below the cut H")
def cantilever_length(H: Length, D_e: Length) -> Length:
    return 2.1 * (H + D_e)


@equation("L_c", title="Effective length from the support at z to D_e below the cut H, pinned at both")
def span_length(H: Length, z: Length, D_e: Length) -> Length:
    return H - z + D_e


@equation("P_e", title="Elastic buckling load")
def euler_load(E: Stress, I_x: Inertia, L_c: Length) -> Force:
    return pi**2 * E * I_x / L_c**2


@equation("P_r", title="Factored resistance in compression, by Rankine's column formula")
def axial_resistance(phi_c: Ratio, F_y: Stress, A: Area, P_e: Force) -> Force:
    return phi_c / (1 / (F_y * A) + 1 / P_e)


@equation("U", title="Interaction, with the moment amplified by the axial load")
def interaction(P_u: Force, P_r: Force, M_u: Moment, M_r: Moment, P_e: Force) -> Ratio:
    return P_u / P_r + M_u / (M_r * (1 - P_u / P_e))


def _effective_length(wall: Wall, stage: StageDemand, embedment: float) -> float:
    cut, depths = stage.wall.height, stage.held_at
    if stage.required is None:
        D = given("D_e", wall.height + embedment - cut, Length, "Embedment below this cut, as provided")
    else:
        D = given("D_e", stage.required, Length, "Embedment that this cut requires")
    if not depths and (stage.is_later or wall.pile.axial_load or not wall.dug.supports):
        return cantilever_length(cut, D)
    depths = depths or [wall.dug.supports[0].depth]  # the anchor that loads the first cut's piling holds it too
    spans = [*(lower - upper for upper, lower in pairwise(depths)), span_length(cut, depths[-1], D)]
    overhang = 2 * depths[0] + spans[0] if wall.pile.axial_load else 0.0  # the anchors' load enters below it
    if wall.embedment == 0 and cut >= wall.height - 1e-9:
        end = 2 * (cut - depths[-1]) + (spans[-2] if len(spans) > 1 else depths[0])
        if end > max(overhang, *spans):
            return given("L_c", end, Length, "Twice the end with no toe plus the span above it, which is longer")
    if overhang > max(spans):
        return given("L_c", overhang, Length, "Twice the overhang plus the span below it, which is longer")
    if max(spans) > spans[-1]:
        return given("L_c", max(spans), Length, "The longest span between supports, which is longer")
    return spans[-1]


def _interaction(wall: Wall, demands: Demands, F_y: float, M_r: float, options: Options) -> Check:
    id, title, embedment = "pile.interaction", "Pile compression with bending", demands.embedment
    if embedment is None:
        return Check.failed(id, title, "No embedment was found, so the piling has no effective length.")
    area, inertia = wall.section.need_all("area", "inertia", why="the axial load needs it")
    staged = len({stage.name for stage in demands.stages}) > 1

    def at(stage: StageDemand) -> Check:
        name, under = stage.name * staged, stage.wall.combination.name
        heading(f"Compression with flexure ({', '.join(filter(None, (name.lower(), under)))})")
        named = title + f" ({name.lower()})" * staged
        P_e = euler_load(wall.pile.modulus, inertia, _effective_length(wall, stage, embedment))
        P_u = given("P_u", stage.axial_load, Force, "Factored compression, with the row installed from this cut")
        if P_u >= P_e:
            reason = "The axial load buckles the piling."
            return Check(id, named, None, None, Ratio, reason=reason, stage=name, combination=under)
        ratio = interaction(P_u, axial_resistance(options.axial_resistance, F_y, area, P_e), stage.moment, M_r, P_e)
        return Check(id, named, ratio, 1.0, Ratio, stage=name, combination=under)

    with trial():
        worst = max((stage for stage in demands.stages if stage.axial_load > 0), key=lambda x: at(x).ratio or inf)
    check = at(worst)
    if len(demands.stages) > 1:
        note("Every other stage and combination has a lower ratio by the same working.")
    return check


def _pile(wall: Wall, demands: Demands, options: Options) -> Iterator[Check]:
    if not wall.is_sheet:
        raise NotApplicable('it is for sheet piling; "aisc-360" checks soldier piles')
    if wall.pile.section and not wall.pile.section.is_steel:
        raise NotApplicable('it is for steel, and the section is given by its stiffness; choose "given-capacity"')
    if not 1.85e11 <= wall.pile.modulus <= 2.2e11:
        raise NotApplicable(f"it is for steel, and a modulus of {show(wall.pile.modulus, Stress)} is not that of steel")
    _, F_y = wall.pile.need_all("section", "yield_strength", why=f'"{_ID}" needs it')
    section = wall.section
    heading("Flexure and shear")
    S_x = given("S_x", section.need("section_modulus"), SectionModulus, "Section modulus", cite=section.source)
    M_r = flexural_resistance(options.flexure_resistance, F_y, S_x)
    yield Check("pile.bending", "Pile bending", demands.moment, M_r, Moment)
    if section.shear_area is not None:
        A_w = given("A_w", section.shear_area, Area, "Area that carries shear", cite=section.source)
        yield Check(
            "pile.shear", "Pile shear", demands.shear, shear_resistance(options.shear_resistance, F_y, A_w), Force
        )
    if demands.axial_load > 0:
        yield _interaction(wall, demands, F_y, M_r, options)
    section.need("shear_area", "the check of shear needs it")


SHEET_PILING = MemberCheck(
    id=_ID,
    title="Steel sheet piling by resistance factors",
    source=AASHTO,
    options=Options,
    pile=_pile,
    loads="factored",
    applies=lambda wall: wall.is_sheet and (wall.pile.section is None or wall.pile.section.is_steel),
    covers=("pile.bending", "pile.shear", "pile.interaction"),
    assumptions=("The section is fully effective to first yield, and cannot buckle along the wall.",),
    limits=(
        "Not checked: local and shear buckling, and corrosion.",
        when("anchors", "Nor are the loads at the anchors' heads."),
    ),
    corrections=(
        "The rules for shear, the effective length, the column's strength and the linear interaction are this "
        "program's own, from mechanics.",
    ),
    verification=(
        "The factor on flexure is that of Table 11.5.7-1. That on shear is second-hand, and that on compression is "
        "not confirmed.",
    ),
)
