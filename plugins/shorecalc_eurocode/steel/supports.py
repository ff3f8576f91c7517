"""Struts, which are pinned columns that bend under their own weight, and walers."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from shorecalc.api import (
    Anchor,
    Area,
    Check,
    Demands,
    Force,
    Length,
    Moment,
    NotApplicable,
    Ratio,
    Strut,
    Support,
    SupportDemand,
    UnitWeight,
    Wall,
    Weight,
    equation,
    given,
    heading,
    note,
    specify,
    table,
    waler_axial_load,
    waler_forces,
    warn,
    with_temperature,
)
from shorecalc_eurocode.steel.basis import ID, WHY, Lengths, Options
from shorecalc_eurocode.steel.classes import epsilon_of
from shorecalc_eurocode.steel.member import beam_column, bending, member_of, shear
from shorecalc_eurocode.steel.pile import severity

_E = 210e9  # Pa; a row has no modulus of its own, and the pile's may be another material's
_STEEL_WEIGHT = 7850 * 9.80665  # N/m³


@equation("T", title="Design load: the greater of the analysis's and the factored preload")
def _strut_load(T_a: Force, gamma_G: Ratio, T_L: Force) -> Force:
    return max(T_a, gamma_G * T_L)


@equation("T", title="Design load: the analysis's or the test load, which the lock-off load does not exceed")
def _tested_load(T_a: Force, k_t: Ratio, T_k: Force) -> Force:
    return max(T_a, k_t * T_k)


@equation("T", title="Design load: the greatest of the analysis's, the factored lock-off load and the test load")
def _anchor_load(T_a: Force, gamma_G: Ratio, T_L: Force, k_t: Ratio, T_k: Force) -> Force:
    return max(T_a, gamma_G * T_L, k_t * T_k)


@equation("g", title="Weight of the strut")
def _self_weight(gamma_s: UnitWeight, A: Area) -> Weight:
    return gamma_s * A


@equation("w", title="Design load across the strut, from its weight and the incidental load")
def _across(gamma_G: Ratio, g: Weight, gamma_Q: Ratio, q: Weight) -> Weight:
    return gamma_G * g + gamma_Q * q


@equation("M", title="Moment at midspan")
def _strut_moment(w: Weight, L_y: Length) -> Moment:
    return w * L_y**2 / 8


@equation("V", title="Shear at the ends")
def _strut_shear(w: Weight, L_y: Length) -> Force:
    return w * L_y / 2


def _load(support: Support, load: float, service: float, options: Options) -> float:
    if isinstance(support, Anchor):
        given("T_k", service, Force, "Load on one anchor with no load factors")
        if not support.prestress:
            return _tested_load(load, options.waler_test_factor, service)
        return _anchor_load(load, options.gamma_g, support.prestress, options.waler_test_factor, service)
    if support.prestress:
        load = _strut_load(load, options.gamma_g, support.prestress)
    else:
        given("T", load, Force, f"Design load on one {'tie rod' if support.pulls else 'strut'}, T_a")
    return with_temperature(support, load, _E, options.gamma_q)


def _strut(strut: Strut, load: float, options: Options) -> Iterator[Check]:
    heading(title := f"Strut {strut.number}")
    section, f_y, length = strut.need_all("section", "yield_strength", "length", why=WHY)
    braced = strut.unbraced_length or length
    if braced > length * (1 + 1e-9):
        raise strut.fault("unbraced_length", "This is more than the strut's length.", "Shorten it, or leave it out.")
    if strut.inclination:
        note(f"{strut.key}.length is taken as measured along the inclined strut, not on plan.")
    member = member_of(strut.key, title, f"{strut.key}.section", section, f_y, _E, options)
    given("L_y", length, Length, "Length, pinned at both ends, with the web vertical")
    source = "between lateral braces" if strut.unbraced_length else "the whole length, as no braces are given"
    given("L_z", braced, Length, f"Length sideways and in twist, and L_LT: {source}")
    axial = _load(strut, load, 0.0, options)
    if section.weight:
        weight = given("g", section.weight, Weight, "Weight of the strut")
    else:
        weight = _self_weight(_STEEL_WEIGHT, section.need("area", WHY))
    w = _across(options.gamma_g, weight, options.gamma_q, options.strut_load)
    moment, web = _strut_moment(w, length), shear(member, epsilon_of(f_y), _strut_shear(w, length))
    parts = [web.check, *beam_column(member, web, Lengths(length, braced), braced, axial, moment, strut=True)]
    rows = [(part.title, part.cite, part.ratio) for part in parts]
    table(f"Ratios of strut {strut.number}", ["Limit state", "Clause", ("Action over resistance", Ratio)], rows)
    yield _renamed(max(parts, key=severity), f"{strut.key}.strut")


def _waler(wall: Wall, demand: SupportDemand, service: float, options: Options) -> Iterator[Check]:
    support, load = demand.support, demand.axial_load
    heading(title := f"Waler {support.number}")
    section, f_y = support.need_all("waler", "waler_yield_strength", why=WHY)
    member = member_of(support.key, title, f"{support.key}.waler", section, f_y, _E, options)
    if support.inclination:
        note(
            "The waler must be seated with its web in line with the inclined supports. Set level, it also bends about "
            "its weak axis, which is not checked."
        )
    continuous = options.waler_spans == "continuous"
    if continuous and not wall.is_sheet:
        text = f'"{ID}" takes a waler on soldier piles as simple spans; waler_spans is for sheet piling.'
        warn(text, id=f"{ID}.waler-spans-unused")
    span, moment, force = waler_forces(wall, support, _load(support, load, service, options), continuous=continuous)
    if support.waler_unbraced_length is None:
        L_LT = given("L_LT", span, Length, "Unbraced length: the span, as none is given")
    else:
        L_LT = given("L_LT", support.waler_unbraced_length, Length, "Unbraced length, as given")
    web = shear(member, epsilon := epsilon_of(f_y), force)
    yield _renamed(web.check, f"{support.key}.waler_shear")
    yield _renamed(bending(member, epsilon, web.rho, moment, L_LT), f"{support.key}.waler_bending")
    if axial := waler_axial_load(support, demand.load_per_length, options.gamma_g):
        lengths = Lengths(given("L_y", span, Length, "Buckling length: the span"), L_LT)
        given("L_z", L_LT, Length, "Buckling length up or down, and in twist: L_LT")
        for part in beam_column(member, web, lengths, L_LT, axial, moment):
            yield _renamed(part, f"{support.key}.waler_{part.id.rpartition('.')[2]}")


def _renamed(check: Check, id: str) -> Check:
    return Check(id, check.title, check.demand, check.capacity, check.kind, cite=check.cite, reason=check.reason)


def _missing(row: Support, *names: str) -> list[Any]:
    return [row.fault(name, f"This is missing, and {WHY}.", "Add it.") for name in names if getattr(row, name) is None]


def support_checks(wall: Wall, demands: Demands, options: Options) -> Iterator[Check]:
    """Checks each member that is described, and then names the keys of the rest."""
    works: list[Callable[[], Iterator[Check]]] = []
    lacking = []
    for demand, service in zip(demands.supports, (demands.service or demands).supports, strict=True):
        row, load = demand.support, demand.axial_load
        if isinstance(row, Strut):
            if row.section:
                specify(f"{row.key}.strut", "Strut", row.section.name)
            lacking += (missing := _missing(row, "section", "yield_strength", "length"))
            works += [] if missing else [partial(_strut, row, load, options)]
        if row.waler:
            specify(f"{row.key}.waler", "Waler", row.waler.name)
        if wall.needs_waler(row):
            lacking += (missing := _missing(row, "waler", "waler_yield_strength"))
            unheated = isinstance(row, Strut) and row.temperature_rise and not row.section
            works += [] if missing or unheated else [partial(_waler, wall, demand, service.axial_load, options)]
    declined = []
    for work in works:
        try:
            yield from work()
        except NotApplicable as reason:  # the other rows are still checked
            declined.append(str(reason))
    if declined:
        raise NotApplicable(". ".join(declined))
    if lacking:
        raise type(lacking[0])(*(fault for error in lacking for fault in error.faults))
