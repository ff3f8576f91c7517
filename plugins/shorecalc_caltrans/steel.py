"""The pile's steel by allowable stress, as in Example 7-3."""

from collections.abc import Iterator

from shorecalc.api import (
    CALTRANS,
    Area,
    Check,
    Demands,
    Force,
    MemberCheck,
    Moment,
    NotApplicable,
    Ratio,
    SectionModulus,
    Size,
    Stress,
    Wall,
    equation,
    given,
    note,
    option,
    options,
    show,
    warn,
    when,
)


@options
class Options:
    railroad: bool = option(
        False,
        "Railroad allowable stresses",
        help="They are 0.55 F_y in bending and 0.35 F_y in shear, with no overstress. They apply in any case with a "
        "railroad surcharge.",
    )
    overstress: Ratio = option(
        1.0,
        "Overstress factor",
        at_least=1,
        at_most=1.34,
        help="It multiplies the pile's allowable stresses, for at most 90 days with no dynamic load and no railroad.",
    )
    overstress_barred: bool = option(
        False,
        when(lambda _, options: options.overstress != 1, "Bar on the overstress"),
        help='The standard "caltrans" sets it where section 6-4 allows no overstress.',
    )
    axial: bool = option(
        False,
        when(("supports", "permanent-load"), "Axial stress"),
        help="It is added to the bending stress. A soldier pile still needs a check of its buckling as a column.",
    )


@equation("f_b", title="Bending stress")
def bending_stress(M: Moment, S_x: SectionModulus) -> Stress:
    return M / S_x


@equation("F_b", title="Allowable bending stress", cite="Eq. 7-5-107")
def allowable_bending(F_y: Stress) -> Stress:
    return 0.60 * F_y


@equation("F_b", title="Allowable bending stress beside a railroad", cite="Union Pacific")
def railroad_bending(F_y: Stress) -> Stress:
    return 0.55 * F_y


@equation("A_w", title="Area of the web")
def web_area(d: Size, t_w: Size) -> Area:
    return d * t_w


@equation("f_v", title="Shear stress")
def shear_stress(V: Force, A_w: Area) -> Stress:
    return V / A_w


@equation("F_v", title="Allowable shear stress")
def allowable_shear(F_y: Stress) -> Stress:
    return 0.40 * F_y


@equation("F_v", title="Allowable shear stress beside a railroad", cite="Union Pacific")
def railroad_shear(F_y: Stress) -> Stress:
    return 0.35 * F_y


@equation("F′", title="With the temporary overstress", cite="6-4")
def overstressed(k: Ratio, F: Stress) -> Stress:
    return k * F


def _beside_railroad(wall: Wall, options: Options) -> bool:
    if any(load.type == "railroad" for load in wall.surcharges):
        note("There is a railroad surcharge, so the railroad's allowable stresses apply.")
        return True
    if options.railroad and wall.lagging is not None:
        warn(
            "The pile takes the railroad's allowable stresses, but with no railroad surcharge the lagging's method "
            "does not know of the track. Beside a railroad, lagging takes no reduction for arching.",
            id="caltrans-steel.railroad-lagging",
        )
    return options.railroad


def _overstress(typed: float, railroad: bool, barred: bool) -> float:
    if typed == 1:
        return 1.0
    if railroad:
        warn(
            f"The overstress of {typed:g} was not applied: none is allowed beside a railroad (Caltrans 6-4).",
            id="caltrans-steel.overstress-not-applied",
        )
        return 1.0
    if barred:
        warn(
            f"The overstress of {typed:g} was not applied. Caltrans 6-4 allows it only for 90 days or less with no "
            "dynamic load: see days_open and dynamic_loads under [options.caltrans].",
            id="caltrans-steel.overstress-barred",
        )
        return 1.0
    warn(
        f"The pile's allowable stresses are raised by {typed:g}. Caltrans 6-4 allows that only if the excavation is "
        "open for 90 days or less, with no dynamic load such as traffic or pile driving. It is not applied to struts.",
        id="caltrans-steel.overstress",
    )
    return typed


def _pile(wall: Wall, demands: Demands, options: Options) -> Iterator[Check]:
    if wall.pile.section and not wall.pile.section.is_steel:
        raise NotApplicable('it is for steel, and the section is given by its stiffness; choose "given-capacity"')
    _, strength = wall.pile.need_all("section", "yield_strength", why='"caltrans-steel" needs it')
    section, railroad = wall.section, _beside_railroad(wall, options)
    overstress = _overstress(options.overstress, railroad, options.overstress_barred)

    def raised(stress: float, symbol: str) -> float:
        if overstress == 1:
            return stress
        return overstressed.named(symbol.replace("F", "F′"), F=symbol)(overstress, stress)

    if demands.axial_load and not options.axial:
        warn(
            '"caltrans-steel" does not count the axial load on the pile; "aisc-360" does.',
            id="caltrans-steel.axial-load-ignored",
        )
    modulus = given("S_x", section.need("section_modulus"), SectionModulus, "Section modulus", cite=section.source)
    stress = bending_stress(demands.moment, modulus)
    allowed = raised((railroad_bending if railroad else allowable_bending)(strength), "F_b")
    yield Check("pile.bending", "Pile bending", stress, allowed, Stress)
    if demands.axial_load and options.axial:
        from shorecalc_caltrans.combined import combined_check

        yield combined_check(wall, demands, stress, allowed)
    if section.shear_area is not None:
        title = "Area that carries shear"
        if section.family in ("PZ", "PZC") and section.depth and section.web_thickness:
            pitch = wall.strip * section.depth * section.web_thickness / section.shear_area
            web = f"{show(section.depth, Size)} × {show(section.web_thickness, Size)}"
            title += f": a web of {web} in every {show(pitch, Size)}"
        area = given("A_w", section.shear_area, Area, title, cite=section.source)
    elif section.depth is not None and section.web_thickness is not None:
        area = web_area(section.depth, section.web_thickness)
    else:
        note("The section has no shear area, nor a depth and web thickness.")
        warn(
            "The pile's shear cannot be checked without a shear area. Give pile.section a shear_area.",
            id="caltrans-steel.no-shear-area",
        )
        return
    stress = shear_stress(demands.shear, area)
    allowed = raised((railroad_shear if railroad else allowable_shear)(strength), "F_v")
    yield Check("pile.shear", "Pile shear", stress, allowed, Stress)


STEEL = MemberCheck(
    id="caltrans-steel",
    title="Steel pile by allowable stress",
    source=CALTRANS,
    options=Options,
    pile=_pile,
    applies=lambda wall: wall.pile.section is None or wall.pile.section.is_steel,
    covers=("pile.bending", "pile.shear"),
    assumptions=(
        when("soldier-piles", "The soil and lagging brace the pile against buckling."),
        when("sheet-piling", "The soil braces the piling against buckling."),
        when(("supports", lambda wall, _: wall.pile.axial_load), "Axial load counts only with the option axial."),
        when(
            "railroad",
            "Beside a railroad (the option, or any railroad surcharge) the allowable stresses are 0.55 F_y in "
            "bending and 0.35 F_y in shear, and a typed overstress is not applied.",
        ),
    ),
    limits=(when("railroad", "The railroad's stresses are Union Pacific's; its current rules govern."),),
    corrections=(
        when(lambda _, options: options.axial, "The sum of the axial and bending stresses is this program's."),
        when("sheet-piling", when(lambda _, options: options.axial, "So is its amplification in sheet piling.")),
    ),
    verification=(
        "Chapter 7 gives 0.60 F_y. The overstress and its exceptions agree with a paraphrase of section 6-4. The 0.40 "
        "F_y in shear was not confirmed.",
        "The railroad's stresses are from Union Pacific's undated shoring pages.",
    ),
)
