"""A soldier pile: its unbraced and effective lengths, and its checks."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

import attrs

from shorecalc.api import (
    Check,
    Demands,
    Force,
    Length,
    Moment,
    NotApplicable,
    Ratio,
    StageDemand,
    Strut,
    Wall,
    equation,
    given,
    heading,
    note,
    table,
    trial,
    warn,
)
from shorecalc_aisc.basis import Basis, Options, taken, with_origin
from shorecalc_aisc.flexure import flexural_strength
from shorecalc_aisc.member import Bracing, Member, compression, interaction, member_checks


@equation("L_cx", title="Effective length as a cantilever, fixed at D_e below the cut")
def cantilever_length(L_0: Length, D_e: Length) -> Length:
    return 2.1 * (L_0 + D_e)


@equation("L_cx", title="Effective length from the support at z to D_e below the cut H, pinned at both")
def span_length(H: Length, z: Length, D_e: Length) -> Length:
    return H - z + D_e


@equation("L_cx", title="Effective length of the overhang a with the span L_1 below it")
def overhang_length(a: Length, L_1: Length) -> Length:
    return 2 * a + L_1


@equation("L_cx", title="Effective length of the end a, which has no toe, with the span L_1 above it")
def toeless_length(a: Length, L_1: Length) -> Length:
    return 2 * a + L_1


def _exposed(whole: Wall, demands: Demands) -> tuple[float, list[float]]:
    """The cantilever at the top, and the length below each support, each at the stage when it is longest."""
    wall = whole.dug
    depths = [support.depth for support in wall.supports]
    cuts = [*(wall.cut_for(row) if wall.check_stages else row.depth for row in wall.supports), wall.height]
    free, spans = [cuts[0]], [cut - upper for upper, cut in zip(depths, cuts[1:], strict=True)]
    for stage in demands.stages:
        edges = [*stage.held_at, stage.wall.height]
        if stage.is_later:
            free.append(edges[0])
            spans += [lower - upper for upper, lower in pairwise(edges)]
        if wall.embedment == 0 and stage.held_at and stage.wall.height >= wall.height - 1e-9:
            free.append(edges[-1] - edges[-2])  # with no toe, the bottom is a cantilever too
    return max(free), spans


def _free_cantilever(wall: Wall) -> bool:
    """Whether the length given leaves a cantilever wall with no brace above the bottom of excavation."""
    return not wall.dug.supports and (wall.pile.unbraced_length or 0.0) >= wall.height - 1e-9


def _flexural_bracing(wall: Wall, demands: Demands, F_y: float, cb: float) -> tuple[float, float]:
    length = wall.pile.unbraced_length
    if length == 0:
        note("The pile is braced continuously, so it does not buckle laterally or twist.")
        return 0.0, 1.0
    if length is not None:
        title, factor = "Unbraced length, as given", 1.0 if _free_cantilever(wall) else cb
    else:
        note("The lagging and the soil above the cut are not counted as bracing.")
        cantilever, spans = _exposed(wall, demands)
        length, factor, title = cantilever, 1.0, "Unbraced length: the cantilever from the top to the cut"
        if wall.embedment == 0:
            title = "Unbraced length: the longer cantilever, at the top or below the lowest support"
        if any(stage.is_later for stage in demands.stages):
            note("The lengths cover the later stages too, each with the rows then in place.")
        if spans:
            with trial():
                free = flexural_strength(wall.section, F_y, wall.pile.modulus, cantilever).nominal
                held = flexural_strength(wall.section, F_y, wall.pile.modulus, max(spans), cb).nominal
            if (held, -max(spans)) <= (free, -cantilever):
                length, factor = max(spans), cb
                title = "Unbraced length: the longest from a support to the next or to the cut"
            if wall.check_stages:
                note("A length runs to the cut made before the next support is installed, which includes the overdig.")
    if factor != cb:
        warn(
            '"aisc-360" does not use its option cb: an unbraced cantilever governs, and F1 gives it C_b = 1.0.',
            id="aisc-360.cb-unused",
        )
    return given("L_b", length, Length, title), given("C_b", factor, Ratio, "Moment gradient factor", cite="F1")


def _effective_lengths(wall: Wall, stage: StageDemand, embedment: float | None) -> tuple[float, float, bool]:
    """L_cx and L_cy at one stage, and whether the loaded top of the pile is free to sway."""
    # The ground at the cut is too soft to be a support, so a length runs on to the toe that equilibrium needs.
    cut, depths = stage.wall.height, stage.held_at
    if stage.required is None:
        assert embedment is not None
        D = given("D_e", wall.height + embedment - cut, Length, "Embedment below this cut, as provided")
    else:
        D = given("D_e", stage.required, Length, "Embedment that this cut requires")
    if not depths and (stage.is_later or wall.pile.axial_load or not wall.dug.supports):
        L_cx, sways = cantilever_length(cut, D), True
    else:
        depths = depths or [wall.dug.supports[0].depth]  # the anchor that loads the first cut's pile holds it too
        spans = [lower - upper for upper, lower in pairwise(depths)] + [span_length(cut, depths[-1], D)]
        L_cx, sways = max(spans), False
        if L_cx > spans[-1]:
            given("L_cx", L_cx, Length, "The longest span between supports, which is longer")
        if wall.embedment == 0 and depths[-1] < cut and cut >= wall.height - 1e-9:
            L_cx = max(L_cx, toeless_length(cut - depths[-1], spans[-2] if len(spans) > 1 else depths[0]))
        if wall.pile.axial_load and depths[0]:  # the anchors' load enters below the overhang
            overhang = overhang_length(depths[0], spans[0])
            L_cx, sways = max(L_cx, overhang), overhang > L_cx
    braced = wall.pile.unbraced_length
    if braced is None:
        L_cy, title = L_cx, "the longest L_cx"
    elif _free_cantilever(wall):
        L_cy, title = max(L_cx, 2.1 * braced), "the greater of L_cx and 2.1 L_b"
    else:
        L_cy, title = braced, "the unbraced length given"
    given("L_cy", L_cy, Length, f"Effective length along the wall, and L_cz in twist: {title}")
    return L_cx, L_cy, sways


def _axial_checks(wall: Wall, demands: Demands, member: Member, basis: Basis, M_c: float) -> Iterator[Check]:
    """Each stage has its own length, axial load and moment. The worst in each check is worked in full."""

    def alone(stage: StageDemand) -> tuple[Member, Check]:
        lengths = _effective_lengths(wall, stage, demands.embedment)
        column = member._replace(bracing=Bracing(member.bracing.L_b, member.bracing.C_b, *lengths))
        return column, compression(column, basis, stage.axial_load)

    def when(place: int) -> str:
        parts = ", ".join(filter(None, (stages[place].name.lower() * staged, combination(stages[place]) * combined)))
        return parts and f" ({parts})"

    def combination(stage: StageDemand) -> str:
        return stage.wall.combination.name

    def label(stage: StageDemand) -> str:
        return ", ".join(filter(None, (stage.name * staged, combination(stage) * combined)))

    def worst(checks: list[Check]) -> int:
        ratios = [inf if check.ratio is None else check.ratio for check in checks]
        return max(reversed(range(len(ratios))), key=ratios.__getitem__)

    staged, combined = len({x.name for x in demands.stages}) > 1, len(set(map(combination, demands.stages))) > 1
    stages = [stage for stage in demands.stages if stage.axial_load > 0]
    with trial():
        columns = [alone(stage) for stage in stages]
        moments = [basis.required("M", stage.moment) for stage in stages]
        both = [
            interaction(column, basis, check, M_r, M_c) for (column, check), M_r in zip(columns, moments, strict=True)
        ]
    if len(demands.stages) > 1:
        heading("Axial load, stage by stage")
        table(
            "Compression and interaction at each stage",
            ["Stage", ("L_cx", Length), ("P_r", Force), ("P_c", Force), ("M_r", Moment), ("U", Ratio), "Verdict"],
            [
                (
                    label(stage),
                    column.bracing.L_cx,
                    check.demand,
                    check.capacity,
                    M_r,
                    U.ratio,
                    "OK" if U.ok else "FAILS",
                )
                for stage, (column, check), M_r, U in zip(stages, columns, moments, both, strict=True)
            ],
            note="A stage's axial load sums the maximum T_v, over all stages, of each anchor in place and of the one "
            "installed from its cut."
            + " So the first cut's L_cx runs from the first anchor, which holds the pile as soon as it loads it."
            * any(not (x.held_at or x.is_later or wall.pile.axial_load) for x in stages)
            + " The worst stages are worked below.",
        )
    first, second = worst([check for _, check in columns]), worst(both)
    heading(f"Compression{when(first)}")
    column, check = alone(stages[first])
    title = check.title + f" ({stages[first].name.lower()})" * staged
    yield attrs.evolve(check, title=title, combination=combination(stages[first]))
    heading(f"Compression with flexure{when(second)}")
    if second != first:
        column, check = alone(stages[second])
    stage = stages[second]
    check = interaction(column, basis, check, basis.required("M", stage.moment), M_c, stage.name * staged)
    yield attrs.evolve(check, combination=combination(stage))


def is_covered(wall: Wall) -> bool:
    """Whether the pile is a steel member, which sheet piling and concrete are not."""
    return not wall.is_sheet and (wall.pile.section is None or wall.pile.section.is_steel)


def pile_checks(wall: Wall, demands: Demands, options: Options) -> Iterator[Check]:
    demands = taken(demands, options)
    if not is_covered(wall) and wall.supports and demands.combination.name:
        return  # under a standard, the verdict says whether another check has covered the piling
    basis = Basis.of(options, demands)
    has_members = any(row.waler or (isinstance(row, Strut) and row.section) for row in wall.supports)
    has_members = has_members or (options.support_loss and bool(wall.supports))
    if wall.pile.section and not wall.pile.section.is_steel:
        if not has_members:
            raise NotApplicable('it is for steel, and the section is given by its stiffness; choose "given-capacity"')
        note('The wall is not of steel, so "aisc-360" checks only its struts and walers.')
        return
    if wall.is_sheet:
        if not has_members:
            raise NotApplicable(
                'it does not cover sheet piling ("caltrans-steel" does), and no strut or waler is given'
            )
        warn(
            '"aisc-360" does not check sheet piling, which the Specification does not cover; "caltrans-steel" does.',
            id="aisc-360.sheet-piling",
        )
        return
    if any(load.type == "railroad" for load in wall.surcharges):
        warn(
            'A railroad may allow less stress in the pile than "aisc-360" does. Union Pacific allows 0.55 F_y in '
            'bending and 0.35 F_y in shear, which "caltrans-steel" checks.',
            id="aisc-360.railroad",
        )
    section, F_y = wall.pile.need_all("section", "yield_strength", why='"aisc-360" needs it')
    member = Member(
        "pile", "Pile", section, F_y, wall.pile.modulus, Bracing(*_flexural_bracing(wall, demands, F_y, options.cb))
    )
    for check in _checks(wall, demands, member, basis):
        yield with_origin(check, demands)
        if not check.ok and check.id != "pile.shear" and wall.pile.unbraced_length is None:
            warn(
                '"aisc-360" takes the exposed pile as unbraced. If it is braced, give pile.unbraced_length.',
                id="aisc-360.unbraced-pile",
            )


def _checks(wall: Wall, demands: Demands, member: Member, basis: Basis) -> Iterator[Check]:
    checks = member_checks(member, basis, demands.moment, demands.shear, 0.0)
    yield (bending := next(checks))
    yield from checks
    if demands.axial_load <= 0:
        return
    if demands.embedment is None:
        reason = "No embedment was found, so the pile has no effective length at which to check it."
        yield Check.failed("pile.compression", "Pile compression", reason)
    else:
        yield from _axial_checks(wall, demands, member, basis, bending.capacity or 0.0)
