"""Flanges and webs with concentrated forces (Section J10): a pile or a waler under a seat."""

from collections.abc import Iterator

from shorecalc.api import (
    INCH,
    Anchor,
    Angle,
    Check,
    Deadman,
    Demands,
    Fault,
    Force,
    InputError,
    Ratio,
    Section,
    Size,
    Stress,
    Strut,
    Support,
    SupportDemand,
    Wall,
    cos,
    equation,
    given,
    heading,
    note,
    specify,
    sqrt,
    table,
    trial,
    warn,
)
from shorecalc_aisc.basis import Basis, Strength, of_pair
from shorecalc_aisc.jacking import anchors_on_pile
from shorecalc_aisc.local_options import SeatOptions, seated_members, test_factor
from shorecalc_aisc.rows import E, severity
from shorecalc_aisc.walers import support_load

_WHY = '"aisc-360-seats" needs it'
_BEARING = 6 * INCH  # this program's own, and specified as a minimum


@equation("R", title="Force on the pile's flange")
def on_pile(n: Ratio, T: Force, alpha: Angle) -> Force:
    return n * T * cos(alpha)


@equation("R", title="Force on the waler's flange: a support's, or a pile's if that is greater")
def on_waler(n: Ratio, T: Force) -> Force:
    return max(n, 1) * T


@equation("R_o", title="Force that passes straight through the waler, from a strut to a pile")
def opposed(n: Ratio, T: Force) -> Force:
    return min(n, 1) * T


@equation("k", title="Outer face of the flange to the toe of the fillet")
def fillet(d: Size, h: Size) -> Size:
    return (d - h) / 2


@equation("R_n", title="Flange local bending", cite="Eq. J10-1")
def flange_bending(F_y: Stress, t_f: Size) -> Force:
    return 6.25 * F_y * t_f**2


@equation("R_n", title="Flange local bending, halved within 10 t_f of the end", cite="Eq. J10-1")
def end_flange_bending(F_y: Stress, t_f: Size) -> Force:
    return 6.25 * F_y * t_f**2 / 2


@equation("R_n", title="Web local yielding", cite="Eq. J10-2")
def yielding(F_y: Stress, t_w: Size, k: Size, l_b: Size) -> Force:
    return F_y * t_w * (5 * k + l_b)


@equation("R_n", title="Web local yielding, within d of the end", cite="Eq. J10-3")
def end_yielding(F_y: Stress, t_w: Size, k: Size, l_b: Size) -> Force:
    return F_y * t_w * (2.5 * k + l_b)


@equation("R_n", title="Web local crippling", cite="Eq. J10-4")
def crippling(t_w: Size, l_b: Size, d: Size, t_f: Size, E: Stress, F_y: Stress) -> Force:
    return 0.80 * t_w**2 * (1 + 3 * (l_b / d) * (t_w / t_f) ** 1.5) * sqrt(E * F_y * t_f / t_w)  # type: ignore[no-any-return]


@equation("R_n", title="Web local crippling, within d / 2 of the end", cite="Eqs. J10-5a, J10-5b")
def end_crippling(t_w: Size, l_b: Size, d: Size, t_f: Size, E: Stress, F_y: Stress) -> Force:
    return 0.40 * t_w**2 * (1 + max(3 * l_b / d, 4 * l_b / d - 0.2) * (t_w / t_f) ** 1.5) * sqrt(E * F_y * t_f / t_w)  # type: ignore[no-any-return]


@equation("R_n", title="Web compression buckling", cite="Eq. J10-8")
def buckling(t_w: Size, E: Stress, F_y: Stress, h: Size) -> Force:
    return 24 * t_w**3 * sqrt(E * F_y) / h


def _bearing_length(row: Support, member: str, crossing: Section | None) -> float:
    if row.bearing_length is not None:
        length, source = row.bearing_length, "as given"
    elif crossing and crossing.flange_width and crossing.flange_width < _BEARING:
        length, source = crossing.flange_width, "the width of the flange that crosses it"
    else:
        length, source = _BEARING, "the minimum to be provided"
    specify(f"{row.key}.{member}_bearing_length", f"Bearing on {member}", length, Size)
    return given("l_b", length, Size, f"Bearing length: {source}")


def _seat(wall: Wall, demand: SupportDemand, member: str, demands: Demands, settings: SeatOptions) -> Check:
    row, is_pile, basis = (
        demand.support,
        member == "pile",
        Basis(demands.factored, 1.0, demands if demands.factored else None),
    )
    heading(f"The {member} at row {row.number}")
    if is_pile:
        section, F_y = wall.pile.need_all("section", "yield_strength", why=_WHY)
    else:
        section, F_y = row.need_all("waler", "waler_yield_strength", why=_WHY)
    d, t_f, t_w, h = (section.single or section).need_all(
        "depth", "flange_thickness", "web_thickness", "web_height", why=_WHY
    )
    T = support_load(row, demand.axial_load, basis, *test_factor(demands, settings))
    if is_pile and isinstance(row, Anchor):
        n = anchors_on_pile(wall, row, settings)
    else:
        n = wall.tributary_width / wall.support_spacing(row)
    R = on_pile(n, T, row.inclination) if is_pile else T if wall.is_sheet else on_waler(n, T)
    l_b = _bearing_length(row, member, row.waler if is_pile else None if wall.is_sheet else wall.pile.section)
    end = row.depth if is_pile else float("inf")
    if any(abs(end / limit - 1) < 0.1 for limit in (d, d / 2, *[10 * t_f] * isinstance(row, Deadman))):
        warn(
            f"Row {row.number} is near a distance from the top of the pile at which the strengths of J10 step down.",
            id="aisc-360-seats.near-end",
        )
    parts: list[Check] = []

    def limit_state(name: str, force: float, strength: Strength) -> None:
        capacity = basis.available("P", of_pair("P", strength) if section.single else strength)
        title = f"{member.title()} {name} at row {row.number}"
        parts.append(Check(f"{row.key}.{member}_seat", title, force, capacity, Force, cite=strength.cite))

    yields, cripples = yielding if end > d else end_yielding, crippling if end >= d / 2 else end_crippling
    limit_state("web yielding", R, Strength(yields(F_y, t_w, fillet(d, h), l_b), yields.cite, 1.00, 1.50))
    limit_state("web crippling", R, Strength(cripples(t_w, l_b, d, t_f, E, F_y), cripples.cite, 0.75, 2.00))
    if isinstance(row, Strut) and not is_pile and not wall.is_sheet:
        limit_state("web buckling", opposed(n, T), Strength(buckling(t_w, E, F_y, h), buckling.cite))
    if isinstance(row, Deadman) and is_pile:
        bends = flange_bending if end >= 10 * t_f else end_flange_bending
        limit_state("flange bending", R, Strength(bends(F_y, t_f), bends.cite))
    table(
        f"{section.name} at row {row.number}",
        ["Limit state", "Clause", ("Required", Force), ("Available", Force), ("Ratio", Ratio)],
        [(part.title, part.cite, part.demand, part.capacity, part.ratio) for part in parts],
    )
    return max(parts, key=severity)


def seat_checks(wall: Wall, demands: Demands, settings: SeatOptions) -> Iterator[Check]:
    """Checks each seat that is described, and then names the keys of the rest."""
    faults: list[Fault] = []
    note("The design is by LRFD, from the factored loads." if demands.factored else "The design is by ASD.")
    for demand in demands.supports:
        row = demand.support
        for member in seated_members(wall, row):
            if row.stiffeners in (member, "both"):
                note(f"The {member} has stiffeners at row {row.number}. Neither they nor its web are checked.")
                specify(f"{row.key}.{member}_stiffeners", f"{member.title()} stiffeners", "required")
                continue
            try:
                with trial():
                    _seat(wall, demand, member, demands, settings)
            except InputError as error:
                faults += error.faults
                continue
            check = _seat(wall, demand, member, demands, settings)
            if not check.ok:
                warn(
                    f"The {member} is too weak under its seat at row {row.number}. Give a longer {row.key}."
                    f"bearing_length or a heavier section, or provide stiffeners and give {row.key}.stiffeners.",
                    id="aisc-360-seats.too-weak",
                )
            yield check
    if faults:
        raise InputError(*dict.fromkeys(faults))
