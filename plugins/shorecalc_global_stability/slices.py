"""Cutting many surfaces into slices at once. Each array has a row for each surface and a column for each slice."""

from functools import cache, partial
from itertools import pairwise
from math import cos, radians, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shorecalc_global_stability.slope import Line, Restraint, Slope

Array = NDArray[np.float64]
_Crossing = tuple[NDArray[np.intp], Array, NDArray[np.bool_]]
_FAR = 1e6
_BEHIND, _AROUND = (0.0, 1 / 3), (-1 / 12, 1 / 12)  # a force on the wall, and a tie's at its crossing


class Force(NamedTuple):
    """One force on each surface's mass, with the slice that it acts on."""

    name: str
    x: Array
    y: Array
    fx: Array
    fy: Array
    place: NDArray[np.intp]
    passive: bool = False
    spread: tuple[float, float] | None = None  # from and to, as shares of the mass's depth at the wall


class Slices(NamedTuple):
    x: Array  # the middle of the base
    y: Array
    width: Array
    sin: Array  # of α, which is positive where the base rises with x
    cos: Array
    length: Array
    stratum: NDArray[np.intp]
    cohesion: Array
    tan_phi: Array
    pore: Array
    weight: Array  # of the soil
    centroid: Array  # its level; worked out only under an earthquake
    load: Array  # surcharges and free water
    forces: tuple[Force, ...]
    fx: Array  # all that is not divided by F
    fy: Array
    moment: Array  # of those about the origin, counterclockwise; one for each surface
    held: tuple[Array, Array, Array] | None  # the same three, for the forces that are divided by F
    valid: NDArray[np.bool_]


def level_of(line: Line, x: Array) -> Array:
    return np.interp(x, [point[0] for point in line], [point[1] for point in line])


def segments(slope: Slope) -> Array:
    """Rows of (x1, y1, x2, y2) for every line at which a slice must be cut, bar the upright ones."""
    lines = [each.top for each in slope.strata[1:]] + [slope.water] * bool(slope.water)
    lines += [((each.near, each.level), (each.far, each.level)) for each in slope.strips if each.level < _FAR]
    found: list[tuple[float, float, float, float]] = []
    for line in lines:
        points = [(-_FAR, line[0][1]), *line, (_FAR, line[-1][1])]
        for (x1, y1), (x2, y2) in pairwise(points):
            if found and found[-1][1] == found[-1][3] == y1 == y2 and found[-1][2] == x1:
                found[-1] = (found[-1][0], y1, x2, y2)
            elif x2 > x1:
                found.append((x1, y1, x2, y2))
    return np.array(found).reshape(-1, 4)


def stations(slope: Slope) -> Array:
    """Each x at which a slice must be cut."""
    found = {x for line in (slope.ground, slope.water) if len(line) > 1 for x, _ in line}
    found |= {x for each in slope.strips for x in (each.near, each.far)}
    ties = (each for each in slope.restraints if each.pulls and not each.bond)  # whose force ends abruptly
    found |= {each.head[0] + each.free * cos(radians(each.angle)) for each in ties}
    return np.array(sorted(x for x in found if abs(x) < _FAR))


def cut(slope: Slope, edges: Array, levels: Array, y: Array, *, spread: bool = False) -> Slices:
    """`edges` and `levels` are the ends of the bases, and `y` is the level of the surface at each one's middle.

    With `spread`, a few slices share each point force. On one alone, a force can outweigh its slice, and a search of
    corners would bend the surface there to use that.
    """
    width, rise, x = np.diff(edges), np.diff(levels), (edges[:, 1:] + edges[:, :-1]) / 2
    chord = np.hypot(width, rise)
    real = width > 1e-9
    safe = np.where(real, chord, 1.0)
    ground = level_of(slope.ground, x)
    water = level_of(slope.water, x) if slope.water else None
    weight, lever, stratum = _column(slope, x, y, ground, water)
    pore, load, fx = slope.pore_ratio * weight, np.zeros_like(x), np.zeros_like(x)
    weight *= width
    moment = np.zeros(len(x))
    if water is not None:
        pore = slope.water_unit_weight * np.maximum(water - y, 0.0)
        if slope.excess[0] or slope.excess[1]:
            # Where the ground in front falls away, the flow rises to that lower ground.
            fall = np.maximum(slope.outlet - ground, 0.0)
            front, behind = (
                level_of(line, at) if line else 0.0 for line, at in zip(slope.excess, (y + fall, y), strict=True)
            )
            pore = np.maximum(pore + np.where(x < 0, front, behind), 0.0)
        pool = slope.water_unit_weight * np.maximum(water - ground, 0.0)
        if pool.any():
            load += pool * width
            climb = 4 * (level_of(slope.ground, x + width / 8) - level_of(slope.ground, x - width / 8)) * (pool > 0)
            fx += pool * (climb := climb * real)
            moment -= (fx * ground - slope.water_unit_weight * climb**3 / 12).sum(axis=1)
    for near, far, pressure, level in slope.strips:
        load += pressure * width * ((x > near) & (x < far) & (y < level))
    fy = -(weight + load)
    moment += (x * fy).sum(axis=1)
    if slope.kh:
        fx -= slope.kh * weight
        moment += slope.kh * (lever * width).sum(axis=1)
        lever = lever * width / np.where(weight > 0, weight, 1.0)
    forces, held, rows = tuple(_forces(slope, edges, levels)), None, np.arange(len(x))
    depth = None
    for each in forces:
        if each.passive and held is None:
            held = np.zeros_like(x), np.zeros_like(x), np.zeros(len(x))
        sums = held if held is not None and each.passive else (fx, fy, moment)
        if spread and each.spread:
            depth = _depth(slope, edges, levels) if depth is None else depth
            widths = np.diff(np.clip(edges, *((each.x + depth * share)[:, None] for share in each.spread)))
            shares = widths / np.maximum(widths.sum(axis=1), 1e-12)[:, None]
            sums[0][:] += each.fx[:, None] * shares
            sums[1][:] += each.fy[:, None] * shares
        else:
            sums[0][rows, each.place] += each.fx
            sums[1][rows, each.place] += each.fy
        sums[2][:] += each.x * each.fy - each.y * each.fx
    strata = slope.strata
    return Slices(
        x=x,
        y=y,
        width=width,
        sin=rise / safe * real,
        cos=np.where(real, width / safe, 1.0),
        length=chord * real,
        stratum=stratum,
        cohesion=np.array([each.cohesion for each in strata])[stratum],
        tan_phi=np.tan(np.radians([each.friction_angle for each in strata]))[stratum] * real,
        pore=pore,
        weight=weight,
        centroid=lever,
        load=load,
        forces=forces,
        fx=fx,
        fy=fy,
        moment=moment,
        held=held,
        valid=((y <= ground + 1e-6) | ~real).all(axis=1) & (levels.min(axis=1) >= slope.floor - 1e-6),
    )


def _depth(slope: Slope, edges: Array, levels: Array) -> Array:
    """Of each mass, just behind the wall."""
    return np.maximum(level_of(slope.ground, np.array([1e-6])) - _at(edges, levels, 0.0)[1], 1e-3)


def _column(
    slope: Slope, x: Array, y: Array, ground: Array, water: Array | None
) -> tuple[Array, Array, NDArray[np.intp]]:
    """The weight of soil over each base per unit of width, its first moment about y = 0, and the base's stratum."""
    weight, lever, stratum = np.zeros_like(x), np.zeros_like(x), np.zeros(x.shape, dtype=np.intp)
    top, dry, extra, lowest = np.maximum(ground, y), 0.0, 0.0, y.min(initial=_FAR)
    for place, each in enumerate(slope.strata):
        if place:
            if max(level for _, level in each.top) < lowest:
                break
            top = np.maximum(np.minimum(top, each.top[0][1] if len(each.top) == 1 else level_of(each.top, x)), y)
            stratum += top > y
        # Each stratum adds its change of unit weight over the whole height from its top down to the base.
        wet = each.saturated_unit_weight - each.unit_weight
        for change, upper in ((each.unit_weight - dry, top), (0.0 if water is None else wet - extra, water)):
            if change and upper is not None:
                height = (top if upper is top else np.maximum(np.minimum(top, upper), y)) - y
                weight += change * height
                if slope.kh:
                    lever += change * height * (y + height / 2)
        dry, extra = each.unit_weight, wet
    return weight, lever, stratum


def _at(edges: Array, levels: Array, x: float) -> _Crossing:
    """The slice just beyond an x, the surface's level there, and whether the mass reaches that x."""
    rows, place = np.arange(len(edges)), np.clip((edges <= x + 1e-9).sum(axis=1) - 1, 0, edges.shape[1] - 2)
    left, right = edges[rows, place], edges[rows, place + 1]
    share = (x - left) / np.maximum(right - left, 1e-12)
    level = levels[rows, place] + share * (levels[rows, place + 1] - levels[rows, place])
    return place, level, (edges[:, 0] <= x + 1e-9) & (x < edges[:, -1])


def _forces(slope: Slope, edges: Array, levels: Array) -> list[Force]:
    zero, found, at = np.zeros(len(edges)), [], cache(partial(_at, edges, levels))
    for name, (x, y), force in slope.thrusts:
        place, level, within = at(x)
        found.append(
            Force(name, zero + x, zero + y, np.where(within & (level <= y), -force, zero), zero, place, spread=_BEHIND)
        )
    if slope.crack and slope.flooded:
        last = np.maximum((edges < edges[:, -1:] - 1e-9).sum(axis=1) - 1, 0)
        push = zero - slope.water_unit_weight * slope.crack**2 / 2
        found.append(Force("Water in the crack", edges[:, -1], levels[:, -1] + slope.crack / 3, push, zero, last))
    if (dowel := slope.dowel) is not None:
        place, level, within = at(dowel.x)
        shear = level_of(dowel.forces, level) * (within & (level > dowel.forces[0][0] + 1e-6))
        found.append(Force("The pile's shear", zero + dowel.x, level, shear, zero, place, passive=True, spread=_BEHIND))
    return found + [_restraint(each, edges, levels, at(each.head[0]), slope.passive) for each in slope.restraints]


def _restraint(support: Restraint, edges: Array, levels: Array, at_head: _Crossing, passive: bool) -> Force:
    (x, y), level, fall = support.head, cos(radians(support.angle)), sin(radians(support.angle))
    first, under, reached = at_head
    within = reached & (under <= y + 1e-9)
    zero, rows = np.zeros(len(edges)), np.arange(len(edges))
    if not support.pulls:
        force = support.force * (within & (edges[:, 0] > x - support.free * level))
        return Force(support.name, zero + x, zero + y, force * level, force * fall, first, passive, spread=_BEHIND)
    gap = y - (edges - x) * fall / level - levels  # from the surface up to the tie
    beyond = (gap <= 0) & (edges > x)
    place = np.maximum(beyond.argmax(axis=1) - 1, 0)
    before, after = gap[rows, place], gap[rows, place + 1]
    share = np.clip(before / np.maximum(before - after, 1e-12), 0.0, 1.0)
    crossing = edges[rows, place] + share * (edges[rows, place + 1] - edges[rows, place])
    crosses = beyond.any(axis=1)  # or else it leaves by the tension crack
    crossing, place = np.where(crosses, crossing, edges[:, -1]), np.where(crosses, place, first)
    along = (crossing - x) / level
    kept = np.clip((support.free + support.bond - along) / max(support.bond, 1e-9), 0.0, 1.0)
    force = support.force * kept * within
    return Force(support.name, crossing, y - along * fall, force * level, -force * fall, place, passive, _AROUND)
