"""The check: every stage under static loads, and again in any earthquake."""

from collections.abc import Iterator, Mapping
from math import inf
from typing import Any

import attrs

from shorecalc.api import (
    Anchor,
    Check,
    Deadman,
    Force,
    GroundDemand,
    InputError,
    Length,
    LineLoad,
    NotApplicable,
    Ratio,
    Slip,
    Support,
    Wall,
    heading,
    note,
    recording,
    table,
    warn,
)
from shorecalc_global_stability.options import Options
from shorecalc_global_stability.record import record_families, record_surface
from shorecalc_global_stability.search import Searched, search_stage
from shorecalc_global_stability.section import slope_of, weak_layers
from shorecalc_global_stability.slope import Line

_UNSETTLED = 0.02  # a factor that the last widening cut by more than this is no result
_CLOSE = 1.1  # over twice the most that a finer search has lowered the factor of a block
_LENGTHS = {Anchor: ("unbonded_length", "bond_length"), Deadman: ("length",)}


def check_stability(wall: Wall, demand: GroundDemand, options: Options) -> Iterator[Check]:
    why = "global stability needs the toe, and no analysis has found it"
    toe = wall.height + (wall.need("embedment", why) if demand.embedment is None else demand.embedment)
    rows = {row.key: row for _, each in demand.stages for row in (*each.supports, *each.buried)}
    rows |= {each.support.key: each.support for each in demand.supports}
    loads = {each.support.key: each.axial_load for each in demand.supports}
    forces, lacking = _forces(wall, rows, loads)
    kh = demand.kh if options.kh is None else options.kh
    shaken = kh or any(load.category == "seismic" for _, each in demand.stages for load in each.surcharges)
    for id, coefficient in {"global": None, **({"seismic": kh or 0.0} if shaken else {})}.items():
        check = _check(id, demand, toe, rows, forces, options, coefficient)
        if lacking and not check.ok:  # the rows that were left out might have held it
            raise InputError(*(fault for error in lacking for fault in error.faults))
        yield check


def _forces(
    wall: Wall, rows: Mapping[str, Support], loads: Mapping[str, float]
) -> tuple[dict[str, float], list[InputError]]:
    """Along each row that can be counted, per length of wall; and what each of the others lacks."""
    forces, lacking, listed = {}, [], []
    why = "global stability needs it to count the row, without which the wall fails"
    for key, row in rows.items():
        try:
            lengths = row.need_all(*_LENGTHS.get(type(row), ()), why=why)
            load = max(loads[key], 0.0) if loads else row.need("prestress", f"with no analysis, {why}")
        except InputError as error:
            lacking.append(error)
            note(f"{row.type.title()} {row.number} is not counted, since {error.faults[0].key} is not known.")
            continue
        spacing = wall.support_spacing(row)
        forces[key] = load / spacing
        listed.append((f"{row.type.title()} {row.number}", load, spacing, load / spacing, *[*lengths, None, None][:2]))
    table(
        "Support forces",
        ["Row", ("Load", Force), ("Spacing", Length), ("Force", LineLoad), ("Free length", Length), ("Bond", Length)],
        listed,
        note="Each is the row's static design load, with no load factor." if loads else "Each is its prestress.",
    )
    return forces, lacking


def _check(
    id: str,
    demand: GroundDemand,
    toe: float,
    rows: Mapping[str, Support],
    forces: Mapping[str, float],
    options: Options,
    kh: float | None,
) -> Check:
    found, slips, staged, held = [], [], len(demand.stages) > 1, False
    required = options.required_factor if kh is None else options.seismic_factor
    for name, wall in demand.stages:
        sized = {part: tuple([rows[row.key] for row in getattr(wall, part)]) for part in ("supports", "buried")}
        slope = slope_of(wall.changed(**sized), toe, forces, options, kh)
        searched = search_stage(slope, wall.height, toe, options)
        if _is_close_call(searched, required):
            finer = search_stage(slope, wall.height, toe, _finer(options))
            searched = min(searched, finer, key=lambda each: min((x.factor for x in each.surfaces), default=inf))
        found += [(name, slope, each) for each in searched.surfaces]
        if own := min(searched.surfaces, key=lambda each: each.factor, default=None):
            trials = tuple([(factor, _by_depth(line)) for factor, line in searched.trials])
            slips.append(Slip(name, own.factor, _by_depth(own.points), trials))
        elif searched.held:
            held = True
            note(f"{name}: no circle is driven, since the supports, ground and water in front outweigh the slide.")
        elif slope.floor < -toe - 1e-6:
            raise NotApplicable(f"no slip surface under the toe has a factor of safety ({name.lower()})")
    if not found:
        why = "nothing drives any circle under the toe" if held else "no surface can pass under a toe in rock"
        return Check.ruled_out(f"stability.{id}", f"Global stability does not arise: {why}.")
    stage, slope, worst = min(reversed(found), key=lambda each: each[2].factor)
    when = f" ({stage.lower()})" * staged
    title = "Global stability" if kh is None else "Global stability in an earthquake"
    if recording():
        heading(f"{title}: the search")
        record_families([(name, each) for name, _, each in found], staged=staged)
        record_surface(slope, worst, f"{title}: the critical surface{when}")
    if falling := max(each.falling for _, _, each in found if each.factor < 1.1 * worst.factor):
        edge = f"the critical surface lies at the edge of the widest search, whose last widening cut F by {falling:.1%}"
        fix = "Give the slope its height, or the firm ground below"
        if falling > _UNSETTLED and worst.factor >= required:
            raise NotApplicable(f"{edge}. {fix}")
        warn(f"{title}: {edge}. {fix}.", id="global-stability.edge")
    wide, narrow = ([x.bottom for x in weak_layers(slope, -toe, -6 * toe, ratio)] for ratio in (0.84, 0.76))
    if options.noncircular == "weak-layers" and wide != narrow:
        warn(
            f"{title}: a layer under the toe is near the strength at which a sliding block is searched, where the "
            'factor can step. Set noncircular = "always" to search either way.',
            id="global-stability.near-weak",
        )
    reason = "Deepen the toe, lengthen the anchors past the critical surface, or lessen the cut or the surcharge."
    slips.sort(key=lambda each: each.stage != stage)
    return Check(f"stability.{id}", title + when, required, worst.factor, Ratio, reason=reason, slips=tuple(slips))


def _finer(options: Any) -> Options:
    finer: Options = attrs.evolve(options, search=min(2 * options.search, 4))
    return finer


def _is_close_call(searched: Searched, required: float) -> bool:
    """Whether a wall with a noncircular surface passes by so little that a finer search might fail it."""
    lowest = min((each.factor for each in searched.surfaces), default=inf)
    return required <= lowest < _CLOSE * required and any(each.circle is None for each in searched.surfaces)


def _by_depth(line: Line) -> Line:
    return tuple([(x, -y) for x, y in line])
