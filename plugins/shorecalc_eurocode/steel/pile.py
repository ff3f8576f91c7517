"""The pile or the sheet piling: its lengths, and its checks stage by stage."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import inf

from shorecalc.api import (
    Check,
    Demands,
    Force,
    Length,
    Moment,
    NotApplicable,
    Ratio,
    StageDemand,
    Stress,
    Wall,
    equation,
    given,
    heading,
    note,
    show,
    table,
    trial,
    warn,
)
from shorecalc_eurocode.steel.basis import ID, WHY, Lengths, Member, Options
from shorecalc_eurocode.steel.classes import epsilon_of
from shorecalc_eurocode.steel.member import beam_column, bending, member_of, shear
from shorecalc_eurocode.steel.sheets import sheet_checks, sheet_column

_Column = Callable[[Lengths, float, float], tuple[Check, Check]]  # of the lengths, the axial load and the moment


@equation("L_y", title="Buckling length as a cantilever, fixed at D_e below the cut")
def _cantilever_length(L_0: Length, D_e: Length) -> Length:
    return 2.1 * (L_0 + D_e)


@equation("L_y", title="Buckling length from the support at z to D_e below the cut H, pinned at both")
def _span_length(H: Length, z: Length, D_e: Length) -> Length:
    return H - z + D_e


@equation("L_y", title="Buckling length of the overhang a with the span L_1 below it")
def _overhang_length(a: Length, L_1: Length) -> Length:
    return 2 * a + L_1


@equation("L_y", title="Buckling length of the end a, which has no toe, with the span L_1 above it")
def _toeless_length(a: Length, L_1: Length) -> Length:
    return 2 * a + L_1


def _free_cantilever(wall: Wall) -> bool:
    """Whether the length given leaves a cantilever wall with no brace above the bottom of excavation."""
    return not wall.dug.supports and (wall.pile.unbraced_length or 0.0) >= wall.height - 1e-9


def _unbraced_length(wall: Wall, demands: Demands) -> float:
    typed = wall.pile.unbraced_length
    if typed == 0:
        note("The pile is braced continuously (pile.unbraced_length = 0), so it does not buckle laterally or twist.")
        return 0.0
    edges = ([0.0, *stage.held_at, stage.wall.height] for stage in demands.stages)
    exposed = max(lower - upper for each in edges for upper, lower in pairwise(each))
    if typed is None:
        note("The lagging and the soil above the cut are not counted as bracing.")
    elif typed >= exposed or not _free_cantilever(wall):
        return given("L_LT", typed, Length, "Unbraced length, as given")
    return given("L_LT", exposed, Length, "Unbraced length: the longest of any stage, with any unplanned excavation")


def _buckling_lengths(wall: Wall, stage: StageDemand, embedment: float) -> Lengths:
    # The ground at the cut is too soft to be a support, so a length runs on to the toe that equilibrium needs.
    cut, depths = stage.wall.height, stage.held_at
    if stage.required is None:
        D = given("D_e", wall.height + embedment - cut, Length, "Embedment below this cut, as provided")
    else:
        D = given("D_e", stage.required, Length, "Embedment that this cut requires")
    if not depths and (stage.is_later or wall.pile.axial_load or not wall.dug.supports):
        L_y, sways = _cantilever_length(cut, D), True
    else:
        depths = depths or [wall.dug.supports[0].depth]  # the anchor that loads the first cut's pile holds it too
        spans = [lower - upper for upper, lower in pairwise(depths)] + [_span_length(cut, depths[-1], D)]
        L_y, sways = max(spans), False
        if L_y > spans[-1]:
            given("L_y", L_y, Length, "The longest span between supports, which is longer")
        if wall.embedment == 0 and depths[-1] < cut and cut >= wall.height - 1e-9:
            L_y = max(L_y, _toeless_length(cut - depths[-1], spans[-2] if len(spans) > 1 else depths[0]))
        if wall.pile.axial_load and depths[0]:  # the anchors' load enters below the overhang
            overhang = _overhang_length(depths[0], spans[0])
            L_y, sways = max(L_y, overhang), overhang > L_y
    if wall.is_sheet:
        return Lengths(L_y, 0.0, sways)
    braced = wall.pile.unbraced_length
    if braced is None:
        L_z, title = L_y, "the longest L_y"
    elif _free_cantilever(wall):
        L_z, title = max(L_y, 2.1 * braced), "the greater of L_y and 2.1 pile.unbraced_length"
    else:
        L_z, title = braced, "pile.unbraced_length"
    return Lengths(L_y, given("L_z", L_z, Length, f"Buckling length along the wall, and in twist: {title}"), sways)


def severity(check: Check) -> float:
    return inf if check.ratio is None else check.ratio


def _axial_checks(wall: Wall, demands: Demands, column: _Column) -> Iterator[Check]:
    """Each stage of each combination has its own length, axial load and moment. The worst are worked in full."""
    stages = [stage for each in demands.combinations or (demands,) for stage in each.stages if stage.axial_load > 0]
    if not stages:
        return
    if (embedment := demands.embedment) is None:
        reason = "No embedment was found, so the pile has no buckling length at which to check it."
        yield Check.failed("pile.compression", "Pile compression", reason)
        return
    staged = len({stage.name for stage in demands.stages}) > 1

    def work(stage: StageDemand) -> tuple[Lengths, tuple[Check, Check]]:
        lengths = _buckling_lengths(wall, stage, embedment)
        return lengths, column(lengths, stage.axial_load, stage.moment)

    def label(stage: StageDemand) -> str:
        return ", ".join(filter(None, (stage.name * staged, stage.wall.combination.name)))

    with trial():
        found = [work(stage) for stage in stages]
    if len(stages) > 1:
        heading("Axial load, stage by stage" if staged else "Axial load in each combination")
        table(
            "Compression, and compression with bending",
            ["Case", ("L_y", Length), ("N_Ed", Force), ("Resistance", Force), ("M_Ed", Moment), ("U", Ratio)],
            [
                (
                    label(stage),
                    lengths.L_y,
                    N.demand,
                    N.capacity,
                    stage.moment * (N.demand or 0) / stage.axial_load,
                    U.ratio,
                )
                for stage, (lengths, (N, U)) in zip(stages, found, strict=True)
            ],
            note="A stage's axial load sums the maximum T_v, over all stages, of each anchor in place and of the one "
            "installed from its cut. The worst cases are worked below, and the others follow the same equations.",
        )
    worst = [max(reversed(range(len(stages))), key=lambda place: severity(found[place][1][part])) for part in (0, 1)]
    for part, place in enumerate(worst):
        stage = stages[place]
        if part == 0 or place != worst[0]:
            heading(f"Axial load: {label(stage)}")
            checks = work(stage)[1]
        check, name = checks[part], stage.name * staged
        yield Check(
            check.id,
            check.title + f" ({name.lower()})" * staged,
            check.demand,
            check.capacity,
            check.kind,
            cite=check.cite,
            reason=check.reason,
            stage=name if part else "",
            combination=stage.wall.combination.name,
        )


def _head(wall: Wall, demands: Demands) -> float:
    """The maximum difference between the water levels, at any stage and with any unplanned excavation."""
    toe, heads = wall.height + (demands.embedment or 0.0), [0.0]
    for stage in demands.stages:
        behind, in_front = stage.wall.ground.water_behind, stage.wall.water_in_front
        if behind is not None:
            heads.append(min(toe if in_front is None else in_front, toe) - behind)
    return max(heads)


def _soldier_pile(wall: Wall, demands: Demands, member: Member) -> Iterator[Check]:
    L_LT, epsilon = _unbraced_length(wall, demands), epsilon_of(member.f_y)
    heading("Shear")
    web = shear(member, epsilon, demands.shear)
    yield web.check
    heading("Bending")
    yield bending(member, epsilon, web.rho, demands.moment, L_LT)
    yield from _axial_checks(wall, demands, lambda lengths, N, M: beam_column(member, web, lengths, L_LT, N, M))


def pile_checks(wall: Wall, demands: Demands, options: Options) -> Iterator[Check]:
    if wall.pile.section and not wall.pile.section.is_steel:
        if not wall.supports:
            raise NotApplicable("it checks steel, and the wall is given by its stiffness or capacities")
        note("The wall is not of steel, so only its struts and walers are checked here.")
        return
    _, f_y = wall.pile.need_all("section", "yield_strength", why=WHY)
    if not 1.85e11 <= (E := wall.pile.modulus) <= 2.2e11:
        raise NotApplicable(f"it is for steel, and a modulus of {show(E, Stress)} is not that of steel")
    member = member_of("pile", "Pile", "pile.section", wall.section, f_y, E, options)
    if wall.is_sheet:
        sheet = yield from sheet_checks(member, wall.strip, _head(wall, demands), demands.moment, demands.shear)
        yield from _axial_checks(wall, demands, lambda lengths, N, M: sheet_column(sheet, lengths, N, M))
        return
    for check in _soldier_pile(wall, demands, member):
        yield check
        if not check.ok and check.id != "pile.shear" and wall.pile.unbraced_length is None and not member.is_tube:
            warn(
                f'"{ID}" takes the exposed pile as unbraced. If it is braced, give pile.unbraced_length.',
                id=f"{ID}.unbraced-pile",
            )
