"""Surfaces of straight pieces: the rules that they keep, their factors, and adding and dropping corners."""

from collections.abc import Sequence
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shorecalc_global_stability.equilibrium import spencer
from shorecalc_global_stability.slices import Array
from shorecalc_global_stability.slope import Point, Restraint, Slope
from shorecalc_global_stability.surfaces import along, slice_polylines

# A surface must bend upward only, and keep within these angles. Without such rules a search finds false minimums.
STEEPEST_EXIT, STEEPEST_ENTRY = 45.0, 65.0
_OUT, _INTO = np.tan(np.radians([STEEPEST_EXIT, STEEPEST_ENTRY]))
FAR = 1e5  # m; no surface reaches farther from the wall
_ROUGH = 3  # how many times fewer slices the first steps take. Corners and layers cut a block often enough.


class Polyline(NamedTuple):
    xs: Array
    ys: Array
    factor: float


class Rules(NamedTuple):
    """What the trials of one search share."""

    slope: Slope
    inside: tuple[Point, ...]  # points that the mass must hold
    slices: int
    start: float  # Spencer's first factor
    effort: int = 1


def rough(rules: Rules) -> Rules:
    return rules._replace(slices=max(rules.slices // _ROUGH, 4))


def factors_of(rules: Rules, xs: Array, ys: Array) -> Array:
    run, found = np.diff(xs), np.full(len(xs), np.inf)
    angles = np.degrees(np.arctan2(np.diff(ys), run))
    sound = (run > 1e-4).all(axis=1) & (np.diff(angles) > -1e-6).all(axis=1)
    sound &= (angles[:, 0] >= -STEEPEST_EXIT - 1e-6) & (angles[:, -1] <= STEEPEST_ENTRY + 1e-6)
    for x, y in rules.inside:
        sound &= (xs[:, 0] <= x) & (x < xs[:, -1])
        sound[sound] = along(xs[sound], ys[sound], np.full((sound.sum(), 1), x))[:, 0] <= y + 1e-9
    if sound.any():
        # Many trials are mended into one and the same, though their idle corners differ.
        xs, ys = xs[sound], ys[sound]
        marks = xs[:, 0] + np.e * xs[:, -1] + np.pi * (np.diff(xs) * (ys[:, 1:] + ys[:, :-1])).sum(axis=1)
        _, first, again = np.unique(marks.round(7), return_index=True, return_inverse=True)
        slices = slice_polylines(rules.slope, xs[first], ys[first], rules.slices)
        found[sound] = spencer(slices, np.full(len(first), rules.start))[0][again]
    return found


def _to_ground(slope: Slope, xs: Array, ys: Array) -> None:
    """Lengthens or shortens the first and last pieces, so that they end at the ground and at the crack."""
    ground = np.array([(-FAR, slope.ground[0][1]), *slope.ground, (FAR, slope.ground[-1][1])])
    (x1, y1), (wide, high) = ground[:-1].T, np.diff(ground, axis=0).T
    for end, before, depth in ((0, 1, 0.0), (-1, -2, slope.crack)):
        run, rise = xs[:, end] - xs[:, before], ys[:, end] - ys[:, before]
        x, y = x1 - xs[:, before, None], y1 - depth - ys[:, before, None]
        across = run[:, None] * high - rise[:, None] * wide
        across[across == 0] = 1e-30
        far, share = (x * high - y * wide) / across, (x * rise[:, None] - y * run[:, None]) / across
        far = np.where((far > 0) & (far < 1e9) & (np.abs(share - 0.5) < 0.5 + 1e-12), far, np.inf).min(axis=1)
        far[far == np.inf] = 0.0  # a piece of no length, which has no factor
        xs[:, end], ys[:, end] = xs[:, before] + far * run, ys[:, before] + far * rise


@cache
def _triples(count: int) -> tuple[NDArray[np.intp], ...]:
    """Each inner corner with each pair on its two sides, and where each corner's pairs begin."""
    left, middle, right = np.array(sorted(combinations(range(count), 3), key=lambda each: each[1])).T
    return left, middle, right, np.searchsorted(middle, np.arange(1, count - 1))


def mended(rules: Rules, trials: Array) -> tuple[Array, Array]:
    """Brings trial surfaces within the rules, so that few are lost where the best lies against one."""
    xs, ys = trials[:, 0].copy(), np.maximum(trials[:, 1], rules.slope.floor)
    rise, rows = np.diff(ys), np.arange(len(xs))
    run = np.maximum(np.diff(xs), np.maximum(np.maximum(rise / _INTO, -rise / _OUT), 1e-3))
    fixed = (np.abs(xs) + 1e3 * (ys - ys.min(axis=1)[:, None])).argmin(axis=1)
    anchor = xs[rows, fixed]
    xs[:, 0], xs[:, 1:] = 0.0, run.cumsum(axis=1)
    xs += (anchor - xs[rows, fixed])[:, None]
    for x, y in rules.inside:
        over = np.maximum(along(xs, ys, np.full((len(xs), 1), x))[:, 0] - y, 0.0)
        piece = np.clip((xs <= x).sum(axis=1), 1, xs.shape[1] - 1)
        for corner in (piece - 1, piece):
            ys[rows, corner] = np.maximum(ys[rows, corner] - over, rules.slope.floor)
    left, middle, right, firsts = _triples(xs.shape[1])
    chord = ys[:, left] + (ys[:, right] - ys[:, left]) * (xs[:, middle] - xs[:, left]) / (xs[:, right] - xs[:, left])
    ys[:, 1:-1] = np.minimum(ys[:, 1:-1], np.minimum.reduceat(chord, firsts, axis=1))
    _to_ground(rules.slope, xs, ys)
    return xs, ys


def tips_of(supports: Sequence[Restraint]) -> list[Point]:
    """The far end of each tie."""
    ties = ((each.head[1], each.free + each.bond, np.radians(each.angle)) for each in supports if each.pulls)
    return [(length * np.cos(angle), y - length * np.sin(angle)) for y, length, angle in ties]


def held_by(supports: Sequence[Restraint], xs: Array, ys: Array) -> Array:
    """How many of them hold each mass, with at least a quarter of any bond."""
    count = np.zeros(len(xs))
    for each in supports:
        length, angle = each.free + each.bond * 0.75, np.radians(each.angle)
        x, y = np.full((len(xs), 1), length * np.cos(angle)), each.head[1] - length * np.sin(angle)
        count += (x[:, 0] > xs[:, -1]) | (along(xs, ys, x)[:, 0] > y) if each.pulls else xs[:, 0] > -x[:, 0]
    return count


def load_edges(slope: Slope, reach: float) -> list[float]:
    return sorted({each.near for each in slope.strips if 0.01 < each.near < reach})[:4]


def padded(line: Polyline, corners: Array, count: int) -> Polyline:
    while len(corners) < count:
        piece = (np.abs(np.diff(np.interp(corners, line.xs, line.ys))) + 0.1 * np.diff(corners)).argmax()
        corners = np.insert(corners, piece + 1, corners[piece : piece + 2].mean())
    return Polyline(corners, np.interp(corners, line.xs, line.ys), line.factor)


def divided(slope: Slope, lines: Sequence[Polyline], more: int) -> list[Polyline]:
    """The same lines, with a corner at each boundary of a layer, and then at the middles of their tallest pieces."""
    found, tips = [], [y for _, y in tips_of([each for each in slope.restraints if not each.bond])]
    for line in lines:
        xs, span = line.xs.tolist(), np.ptp(line.ys)
        for piece, level in product(range(len(xs) - 1), {*tips, *(each.top[-1][1] for each in slope.strata[1:])}):
            (x1, x2), (y1, y2) = line.xs[piece : piece + 2], line.ys[piece : piece + 2]
            if min(y1, y2) + 0.002 * span < level < max(y1, y2) - 0.02 * span and len(xs) < 14:
                xs.append(x1 + (x2 - x1) * (level - y1) / (y2 - y1))
        xs += [x for x in (0.0, *load_edges(slope, line.xs[-1] - 0.1)) if np.abs(np.array(xs) - x).min() > 0.002 * span]
        found.append(np.sort(xs))
    count = max(map(len, found)) + more
    for place, line in enumerate(lines):
        while len(corners := found[place]) < count:
            piece = (np.abs(np.diff(np.interp(corners, line.xs, line.ys))) + 0.1 * np.diff(corners)).argmax()
            found[place] = np.insert(corners, piece + 1, corners[piece : piece + 2].mean())
    return [Polyline(xs, np.interp(xs, x.xs, x.ys), x.factor) for xs, x in zip(found, lines, strict=True)]


def plain(line: Polyline) -> Polyline:
    """Without the corners at which it does not bend."""
    bends = np.r_[True, np.diff(np.diff(line.ys) / np.diff(line.xs)) > 1e-6, True]
    return Polyline(line.xs[bends], line.ys[bends], line.factor) if bends.sum() > 2 else line


def alike(one: Polyline, other: Polyline, within: float = 0.1) -> bool:
    xs = np.concatenate((one.xs, other.xs))
    gaps = np.interp(xs, one.xs, one.ys) - np.interp(xs, other.xs, other.ys)
    return bool(np.abs(gaps).max() < within * np.ptp(one.ys))


def distinct(lines: Sequence[Polyline], within: float, count: int) -> list[Polyline]:
    """The lowest few that are not one and the same."""
    kept = list[Polyline]()
    for line in sorted(lines, key=lambda each: each.factor):
        if not kept or (line.factor < within * kept[0].factor and not any(alike(line, each) for each in kept)):
            kept.append(line)
    return kept[:count]
