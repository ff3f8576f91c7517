"""The pile while an anchor is tested: the jack's load, and the soil behind that pushes back."""

from collections.abc import Iterator
from itertools import pairwise
from math import radians, tan

import attrs

from shorecalc.api import (
    Anchor,
    Angle,
    Area,
    Check,
    Demands,
    Force,
    Inertia,
    Length,
    LineLoad,
    Moment,
    NotApplicable,
    Pressure,
    Profile,
    Ratio,
    SectionModulus,
    Stress,
    Support,
    Wall,
    cos,
    equation,
    given,
    heading,
    note,
    recording,
    table,
    trial,
)
from shorecalc_aisc.local_options import JackOptions, SeatOptions, test_factor
from shorecalc_aisc.rows import severity
from shorecalc_aisc.walers import unfactored

_WHY = '"anchor-test-load" needs it'


@equation("T_t", title="Test load, no less than the lock-off load")
def test_load(k_t: Ratio, T: Force, T_L: Force) -> Force:
    return max(k_t * T, T_L)


@equation("T_t", title="Test load, no less than the factored load or the factored lock-off load")
def factored_test_load(k_t: Ratio, T: Force, T_f: Force, gamma_p: Ratio, T_L: Force) -> Force:
    return max(k_t * T, T_f, gamma_p * T_L)


@equation("T_t", title="Test load, which the lock-off load does not exceed")
def plain_test_load(k_t: Ratio, T: Force) -> Force:
    return k_t * T


@equation("T_t", title="Test load, no less than the factored load; the lock-off load does not exceed it")
def plain_factored_test_load(k_t: Ratio, T: Force, T_f: Force) -> Force:
    return max(k_t * T, T_f)


@equation("p_p", title="Mean net pressure over the length l of that table", symbols={"force": "ΣF", "length": "l"})
def mean_pressure(force: LineLoad, length: Length) -> Pressure:
    return force / length


@equation("P", title="Horizontal load on one pile")
def on_pile(n: Ratio, T_t: Force, alpha: Angle) -> Force:
    return n * T_t * cos(alpha)


@equation("L_e", title="Length over which elastic soil pushes back")
def elastic_length(E: Stress, I_x: Inertia, s: Length, E_s: Stress) -> Length:
    return 3 * (E * I_x / (s * E_s)) ** (1 / 3)  # type: ignore[no-any-return]


@equation("L_p", title="Length over which half of that pressure carries the load")
def plastic_length(P: Force, p_p: Pressure, s: Length) -> Length:
    return 2 * P / (p_p * s)


@equation("L", title="Length over which the soil pushes back")
def loaded_length(L_e: Length, L_p: Length) -> Length:
    return max(L_e, L_p)


@equation("M", title="Moment: at the top anchor, in the span below it, or as before the test")
def top_moment(P: Force, L: Length, M_a: Moment, z: Length, M_0: Moment) -> Moment:
    return max(P * L / 8 + M_a, P * (L / 2 - z), M_0)


@equation("M", title="Moment: at the anchor, or in a span beside it")
def lower_moment(P: Force, L: Length, z: Length, M_0: Moment) -> Moment:
    return max(P * L / 8, M_0 + P * max(L / 32, L / 2 - z))


@equation("f", title="Axial and bending stress")
def normal_stress(N: Force, A: Area, M: Moment, S_x: SectionModulus) -> Stress:
    return N / A + M / S_x


@equation("f_v", title="Shear stress, with the whole load on one side of the anchor")
def shear_stress(P: Force, A_w: Area) -> Stress:
    return P / A_w


@equation("F", title="Stress allowed in a test")
def allowed(k: Ratio, F_y: Stress) -> Stress:
    return k * F_y


def anchors_on_pile(wall: Wall, row: Support, settings: SeatOptions) -> float:
    """How many anchors' load one pile takes in a test. Under a waler, the anchor may stand beside a pile."""
    spread = wall.tributary_width / wall.support_spacing(row)
    if wall.is_sheet or spread >= settings.pile_share:
        return given("n", spread, Ratio, "Supports to one pile: its width of wall over their spacing")
    return given("n", settings.pile_share, Ratio, "Share of one anchor's load on one pile")


def _test_load(anchor: Anchor, demands: Demands, settings: JackOptions) -> float:
    factor, source = test_factor(demands, settings)
    given("k_t", factor, Ratio, f"Test load over design load, {source}")
    place = anchor.number - 1
    if strength := [each for each in demands.combinations if each.combination.is_factored]:
        factored = max(each.supports[place].axial_load for each in strength)
        gamma = max(each.combination.apparent or each.combination.earth for each in strength)
        if not anchor.prestress:
            return plain_factored_test_load(factor, unfactored(anchor, demands), factored)
        return factored_test_load(factor, unfactored(anchor, demands), factored, gamma, anchor.prestress)
    load, lock_off = demands.supports[place].axial_load, demands.supports[place].prestress
    return test_load(factor, load, lock_off) if lock_off else plain_test_load(factor, load)


def _zone(depth: float, length: float) -> tuple[float, float]:
    top = max(depth - length / 2, 0.0)
    return top, top + length


def _passive_length(spare: Profile, depth: float, needed: float, toe: float) -> float | None:
    """The length about the anchor over which `spare` sums to `needed`. None if the whole pile is too short."""
    total, short, long = spare.clip(0.0, toe).integral(), 0.0, 2 * toe

    def carried(length: float) -> float:
        top, bottom = _zone(depth, length)
        return total.above(min(bottom, toe)) - total.below(top)

    if carried(long) < needed:
        return None
    for _ in range(40):
        middle = (short + long) / 2
        short, long = (middle, long) if carried(middle) < needed else (short, middle)
    return long


def _record_spare(wall: Wall, service: Demands, spare: Profile, top: float, bottom: float) -> None:
    pressures = service.pressures
    with trial():
        parts = [x.clip(top, bottom) for x in (pressures.reverse(0.0)[0], pressures.driving - pressures.water)]
    depths = sorted({round(z, 6) for part in parts for z in (top, *part.simplified().depths, bottom)})
    if len(depths) > 8:  # a curved load
        depths = [top, *(layer.bottom for layer in wall.layers(top, bottom))]
    rows = [
        (a, b, *(part.clip(a, b).area() / (b - a) for part in parts), spare.clip(a, b).area())
        for a, b in pairwise(depths)
    ]
    table(
        "The soil behind the pile, over a length found by trial",
        [("From", Length), ("To", Length), ("Mean passive", Pressure), ("Mean driving", Pressure), ("F", LineLoad)],
        [*rows, (None, None, None, None, spare.clip(top, bottom).area())],
        note="Passive is the passive model's, on the retained side: K_p σ′_v in sand. Driving is the final stage's "
        "earth and surcharge. F is the area of the excess.",
        totals=[-1],
    )


def _before(wall: Wall, anchor: Anchor, service: Demands) -> tuple[float, float, bool]:
    """The moment before the test, the compression from the other loads, and whether this is the first row."""
    dug = [row.key for row in wall.dug.supports]
    earlier = dug[: dug.index(anchor.key)] if anchor.key in dug else [x.key for x in wall.supports if x != anchor]
    moments = [
        stage.moment
        for stage in service.stages
        if anchor.key in dug and not stage.is_later and len(stage.wall.supports) == len(earlier)
    ]
    if moments or (earlier == [] and anchor.key in dug and not wall.cut_for(anchor)):
        moment = given("M_0", max(moments, default=0.0), Moment, "Maximum moment at the cut for this row")
    else:
        moment = given("M_0", service.moment, Moment, "Maximum moment of any stage, as this row has no cut analyzed")
    rows = [each for each in service.supports if each.support.key in earlier and each.support.pulls]
    down = sum(x.load_per_length * wall.tributary_width * tan(radians(x.support.inclination)) for x in rows)
    return moment, wall.pile.axial_load + down, not earlier


def _row(
    wall: Wall, anchor: Anchor, demands: Demands, spare: Profile, settings: JackOptions
) -> tuple[Check, list[float | None]]:
    heading(f"Test of anchor {anchor.number}")
    service, section, s = demands.service or demands, wall.section, wall.tributary_width
    id, title, z = "pile.test_load", f"Pile under the test of anchor {anchor.number}", anchor.depth
    area, S_x, I_x = section.need_all("area", "section_modulus", "inertia", why=_WHY)
    P = on_pile(
        anchors_on_pile(wall, anchor, settings), T_t := _test_load(anchor, demands, settings), anchor.inclination
    )
    reach = _passive_length(spare, z, 2 * P / s, toe := wall.height + (demands.embedment or 0.0))
    if reach is None:
        reason = "Half of the net passive pressure behind the whole pile is less than the test load."
        return Check.failed(id, title, reason), [z, T_t, P, None, None, None, None, None]
    if recording():
        top, bottom = _zone(z, reach)
        _record_spare(wall, service, spare, top, min(bottom, toe))
        if bottom > toe:
            note("The length l runs on past the toe, where the soil gives nothing.")
    L_p = plastic_length(P, mean_pressure(2 * P / s, reach), s)
    near = wall.layers(*_zone(z, max(L_p, elastic_length.function(wall.pile.modulus, I_x, s, settings.soil_modulus))))
    E_s = min([settings.soil_modulus, *(layer.soil.modulus for layer in near if layer.soil.modulus)])
    given(
        "E_s", E_s, Stress, "Modulus of the soil" + ", that of a layer near the anchor" * (E_s < settings.soil_modulus)
    )
    L = loaded_length(elastic_length(wall.pile.modulus, I_x, s, E_s), L_p)
    M_0, N_0, is_first = _before(wall, anchor, service)
    M_a = None
    if is_first:
        M_a = abs(service.pressures.driving.clip(0.0, z).moment(z)) * s if z else 0.0
        M = top_moment(P, L, given("M_a", M_a, Moment, "Moment of the final driving pressure above the anchor"), z, M_0)
    else:
        M = lower_moment(P, L, z, M_0)
    what = "Compression: P tan α" + ", plus the T_v of the rows before it" * (wall.pile.axial_load < N_0)
    what += ", plus the additional axial load" * bool(wall.pile.axial_load)
    N = given("N", N_0 + P * tan(radians(anchor.inclination)), Force, what)
    F_y = wall.pile.need("yield_strength", _WHY)
    bending = Check(id, title, normal_stress(N, area, M, S_x), allowed(settings.bending_ratio, F_y), Stress)
    if section.shear_area is None and section.shape in ("I", "channel") and section.depth and section.web_thickness:
        web = section.depth * section.web_thickness * (2 if section.single else 1)
    else:
        web = section.need("shear_area", _WHY)
    shear = Check(
        id, f"{title}, in shear", shear_stress(P, web), allowed.named("F_v")(settings.shear_ratio, F_y), Stress
    )
    return max(bending, shear, key=severity), [z, T_t, P, L, M_0, M_a, M, N]


def jacking_checks(wall: Wall, demands: Demands, settings: JackOptions) -> Iterator[Check]:
    anchors = [x.support for x in demands.supports if isinstance(x.support, Anchor)]
    anchors = [row for row in anchors if demands.supports[row.number - 1].axial_load > 0 or row.prestress]
    if not anchors:
        return
    if not wall.pile.need_all("section", "yield_strength", why=_WHY)[0].is_steel:
        raise NotApplicable("it is for steel, and the section is given by its stiffness")
    pressures = (demands.service or demands).pressures
    with trial():
        passive = pressures.reverse(0.0)[0]
        spare = (passive - pressures.driving + pressures.water).maximum(Profile.constant(0.0, 0.0, pressures.bottom))
        found = [_row(wall, row, demands, spare, settings) for row in anchors]
    note("Earth loads have no factors here. L is centered on the anchor, at the depth z, or starts at the top.")
    worst = max(range(len(found)), key=lambda place: severity(found[place][0]))
    check = _row(wall, anchors[worst], demands, spare, settings)[0]
    if len(found) > 1:
        is_top = [cells[5] is not None for _, cells in found]
        other = (
            " A lower row has M = max(P L/8, M_0 + P max(L/32, L/2 − z)), and its N adds the T_v of the rows before it."
            if is_top[worst]
            else " The top row has M = max(P L/8 + M_a, P (L/2 − z), M_0), with M_a from the driving pressure above it."
        )
        table(
            "The test of each anchor",
            [
                *("Row", ("z", Length), ("T_t", Force), ("P", Force), ("L", Length), ("M_0", Moment), ("M_a", Moment)),
                *(("M", Moment), ("N", Force), ("Ratio", Ratio)),
            ],
            [(str(row.number), *cells, each.ratio) for row, (each, cells) in zip(anchors, found, strict=True)],
            note="The worst row is worked above." + other * (len(set(is_top)) > 1),
        )
    yield attrs.evolve(check, combination=demands.service.combination.name) if demands.service else check
